using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Methods;

/// <summary>A method that needs every diffracting edge, and so takes the paths of a batch one at a time.</summary>
internal abstract class CutProfilePropagation(IndexedScene scene, bool reflects) : Propagation(scene, reflects)
{
    /// <summary>The ratio of the power that arrives along <see cref="Propagation.Profile"/>.</summary>
    /// <param name="top">The diffraction path over the profile.</param>
    /// <param name="trace">Where to record the terms, if they are wanted.</param>
    protected abstract Vector256<float> AttenuateProfile(DiffractionGeometry top, TracedPath? trace);

    protected sealed override void Attenuate(BandRange bands, ref BandLanes gain, TracedPath? trace)
    {
        for (uint remaining = Paths.Live; remaining != 0; remaining &= remaining - 1)
        {
            int lane = Lanes.First(remaining);
            Paths.StartProfile(Profile, lane);
            Profile.Cut();
            var top = Profile.FindDiffraction();
            var laneGain = AttenuateProfile(top, trace);
            for (int band = bands.Lowest; band <= bands.Highest; band++)
                gain[band].Lane(lane) = laneGain[band];
        }
    }
}
