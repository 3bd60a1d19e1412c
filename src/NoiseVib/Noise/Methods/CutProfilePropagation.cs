using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Methods;

/// <summary>A method that needs every edge of the band, and so takes the paths of a bundle one at a time.</summary>
internal abstract class CutProfilePropagation(IndexedScene scene, bool reflects) : Propagation(scene, reflects)
{
    /// <summary>The share of the power that arrives along <see cref="Propagation.Profile"/>, which is cut.</summary>
    protected abstract Vector256<float> Attenuate(TracedPath? path);

    protected sealed override void Attenuate(BandRange bands, ref BandLanes gain, TracedPath? path)
    {
        for (uint rest = Paths.Live; rest != 0; rest &= rest - 1)
        {
            int lane = Lanes.First(rest);
            Paths.Aim(Profile, lane);
            Profile.Cut();
            var shares = Attenuate(path);
            for (int band = bands.Lowest; band <= bands.Highest; band++)
                gain[band].Lane(lane) = shares[band];
        }
    }
}
