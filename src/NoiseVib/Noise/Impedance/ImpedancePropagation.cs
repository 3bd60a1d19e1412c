using System.Runtime.Intrinsics;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Impedance;

/// <summary>Ren and Attenborough's model, equations 3 to 8.</summary>
internal sealed class ImpedancePropagation(
    IndexedScene scene,
    IPropagationSettings settings,
    ImpedanceGround ground,
    GroundEffectTable groundEffects
) : CutProfilePropagation(scene, reflects: settings.Reflections > 0)
{
    /// <summary>Tangents whose slopes differ by less than this are parallel.</summary>
    private const double ParallelSlopes = 1e-9;

    private readonly Vector256<float> airAbsorption = AirAbsorption.PerMetre(settings);
    private readonly Vector256<float> inverseWavelengths = Octaves.Of(band =>
        Octaves.Frequencies[band] / ImpedanceGround.SoundSpeed
    );

    protected override Vector256<float> AttenuateProfile(DiffractionGeometry top, TracedPath? trace)
    {
        double d = Math.Max(1, Profile.Length);
        double spreading = 1 / (4 * Math.PI * d * d);
        var aatm = airAbsorption * (float)d;
        bool isScreened = Profile.EdgeCount > 0;
        var effect = isScreened ? OverBarrier(trace) : OverOpenGround();
        trace?.AddLoss("Adiv", -10 * Math.Log10(spreading));
        trace?.AddLoss("Aatm", Octaves.ToArray(aatm));
        trace?.AddLoss(isScreened ? "Abar" : "Agr", Octaves.ToLoss(effect));
        var throughAir = Lanes.Exp((aatm * -Octaves.NepersPerDecibel).ToVector512()).GetLower();
        return throughAir * effect * (float)spreading;
    }

    private Vector256<float> OverOpenGround()
    {
        // On a slope, the distance along the ground stands in for the range.
        double range = double.Hypot(Profile.PlanLength, Profile.Receiver.Ground - Profile.Source.Ground);
        return groundEffects.At(Profile.Source.Height, Profile.Receiver.Height, range);
    }

    /// <summary>Equation 8: four paths, from the source or its ground image to the receiver or its image.</summary>
    private Vector256<float> OverBarrier(TracedPath? trace)
    {
        var source = Profile.Source;
        var receiver = Profile.Receiver;
        var (edgeAlong, edgeZ) = EquivalentThinBarrier();
        double beyondEdge = Profile.PlanLength - edgeAlong;

        double fromSource = double.Hypot(edgeAlong, edgeZ - source.Z);
        double fromImage = double.Hypot(edgeAlong, edgeZ - source.Ground + source.Height);
        double toReceiver = double.Hypot(beyondEdge, edgeZ - receiver.Z);
        double toImage = double.Hypot(beyondEdge, edgeZ - receiver.Ground + receiver.Height);
        var sourceSide = ground.ReflectedEnergy(source.Height, Math.Max(0, edgeZ - source.Ground), edgeAlong);
        var receiverSide = ground.ReflectedEnergy(receiver.Height, Math.Max(0, edgeZ - receiver.Ground), beyondEdge);
        trace?.Measures.AddRange([
            ("edge_along_m", edgeAlong),
            ("edge_elevation_m", edgeZ),
            ("z_top_m", fromSource + toReceiver - Profile.Length),
        ]);
        return Diffracted("A_direct", Vector256<float>.One, fromSource + toReceiver, trace)
            + Diffracted("A_source_image", sourceSide, fromImage + toReceiver, trace)
            + Diffracted("A_receiver_image", receiverSide, fromSource + toImage, trace)
            + Diffracted("A_both_images", sourceSide * receiverSide, fromImage + toImage, trace);
    }

    /// <summary>The point where the tangents from source and receiver over the obstacles meet.</summary>
    private (double Along, double Z) EquivalentThinBarrier()
    {
        double sourceZ = Profile.Source.Z;
        double receiverZ = Profile.Receiver.Z;
        double dp = Profile.PlanLength;
        var crossings = Profile.Crossings;
        int first = Profile.Edges[0];
        int last = Profile.Edges[^1];
        double sourceSlope = (crossings.Top[first] - sourceZ) / crossings.Along[first];
        double receiverSlope = (crossings.Top[last] - receiverZ) / (dp - crossings.Along[last]);
        double along =
            first == last || sourceSlope + receiverSlope < ParallelSlopes
                ? crossings.Along[first]
                : Math.Clamp((receiverZ - sourceZ + receiverSlope * dp) / (sourceSlope + receiverSlope), 0, dp);
        return (along, sourceZ + sourceSlope * along);
    }

    /// <summary>weight/(3 + 20 N). As in the paper, N is against the straight line from source to receiver.</summary>
    private Vector256<float> Diffracted(string name, Vector256<float> weight, double length, TracedPath? trace)
    {
        var fresnelNumber = inverseWavelengths * (float)(2 * Math.Max(0, length - Profile.Length));
        var energyRatio = weight / (Vector256.Create(3f) + fresnelNumber * 20);
        trace?.AddStep(name, Octaves.ToLoss(energyRatio));
        return energyRatio;
    }
}
