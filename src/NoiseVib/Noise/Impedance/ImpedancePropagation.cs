using System.Runtime.Intrinsics;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Impedance;

/// <summary>Ren and Attenborough's model, equations 3 to 8.</summary>
internal sealed class ImpedancePropagation(IndexedScene scene, IPropagationSettings settings, ImpedanceGround ground)
    : CutProfilePropagation(scene, settings.Reflections > 0)
{
    private readonly Vector256<float> air = AirAbsorption.PerMetre(settings);
    private readonly Vector256<float> perWavelength = Octaves.Of(band =>
        Octaves.Frequencies[band] / ImpedanceGround.SoundSpeed
    );

    protected override Vector256<float> Attenuate(TracedPath? path)
    {
        double d = Math.Max(1, Profile.Length),
            spreading = 1 / (4 * Math.PI * d * d),
            hs = Profile.Source.Height,
            hr = Profile.Receiver.Height;
        var aatm = air * (float)d;
        Profile.FindDiffraction();
        // On a slope, the distance along the ground stands in for the range.
        var effect =
            Profile.EdgeCount > 0
                ? OverBarrier(path)
                : ground.Effect(
                    hs,
                    hr,
                    double.Hypot(Profile.PlanLength, Profile.Receiver.Ground - Profile.Source.Ground)
                );
        path?.Loss("Adiv", -10 * Math.Log10(spreading));
        path?.Loss("Aatm", Octaves.ToArray(aatm));
        path?.Loss(Profile.EdgeCount > 0 ? "Abar" : "Agr", Octaves.ToLoss(effect));
        return Lanes.Exp((aatm * -Octaves.NepersPerDecibel).ToVector512()).GetLower() * effect * (float)spreading;
    }

    /// <summary>Four paths over the thin barrier that stands where the tangents from source and receiver meet.</summary>
    private Vector256<float> OverBarrier(TracedPath? path)
    {
        var (source, receiver, edges, dp) = (Profile.Source, Profile.Receiver, Profile.Crossings, Profile.PlanLength);
        var (first, last) = (Profile.Edges[0], Profile.Edges[^1]);
        double up = (edges.Top[first] - source.Z) / edges.Along[first],
            down = (edges.Top[last] - receiver.Z) / (dp - edges.Along[last]);
        double along =
            first == last || up + down < 1e-9
                ? edges.Along[first]
                : Math.Clamp((receiver.Z - source.Z + down * dp) / (up + down), 0, dp);
        double z = source.Z + up * along;

        double fromSource = double.Hypot(along, z - source.Z),
            fromImage = double.Hypot(along, z - source.Ground + source.Height);
        double toReceiver = double.Hypot(dp - along, z - receiver.Z),
            toImage = double.Hypot(dp - along, z - receiver.Ground + receiver.Height);
        var before = ground.Bounce(source.Height, Math.Max(0, z - source.Ground), along);
        var after = ground.Bounce(receiver.Height, Math.Max(0, z - receiver.Ground), dp - along);
        path?.Measures.AddRange([
            ("edge_along_m", along),
            ("edge_elevation_m", z),
            ("z_top_m", fromSource + toReceiver - Profile.Length),
        ]);
        return Over("A_direct", Vector256<float>.One, fromSource + toReceiver, path)
            + Over("A_source_image", before, fromImage + toReceiver, path)
            + Over("A_receiver_image", after, fromSource + toImage, path)
            + Over("A_both_images", before * after, fromImage + toImage, path);
    }

    /// <summary>As in the paper, each Fresnel number is against the straight line from source to receiver.</summary>
    private Vector256<float> Over(string name, Vector256<float> weight, double length, TracedPath? path)
    {
        var fresnel = perWavelength * (float)(2 * Math.Max(0, length - Profile.Length));
        var share = weight / (Vector256.Create(3f) + fresnel * 20);
        path?.Step(name, Octaves.ToLoss(share));
        return share;
    }
}
