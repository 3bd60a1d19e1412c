using System.Runtime.Intrinsics;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spectra;
using NoiseVib.Units;

namespace NoiseVib.Noise.Fta;

/// <summary>Applies <see cref="FtaFormulas"/> to a profile. The result is the same in all bands.</summary>
internal sealed class FtaPropagation(IndexedScene scene, IPropagationSettings settings)
    : CutProfilePropagation(scene, reflects: false)
{
    /// <summary>Hemispherical spreading at 1 m. Ground and barriers only take away from it.</summary>
    public static readonly double MaxGain = Decibels.ToEnergy(-FtaFormulas.SpreadingAtOneMetre);

    private readonly GroundProfile ground = new(scene.Ground);
    private readonly Terrain terrain = scene.Terrain;

    protected override Vector256<float> AttenuateProfile(DiffractionGeometry top, TracedPath? trace)
    {
        double d = Math.Max(1, Profile.Length);
        double decades = FtaFormulas.DecadesBeyondReference(Feet(d));
        ground.Cut(Profile);
        double groundFactor = ground.Mean(0, Profile.PlanLength);
        double meanHeight = (Profile.Source.Height + Profile.Receiver.Height) / 2;
        double g = G(groundFactor, meanHeight);
        trace?.Measures.Add(("G", g));

        double insertionLoss = 0;
        if (Profile.EdgeCount > 0)
        {
            double hb = BarrierHeight();
            double a = FtaFormulas.BarrierAttenuation(Feet(top.Z));
            double gWithBarrier = G(groundFactor, meanHeight + hb);
            insertionLoss = FtaFormulas.InsertionLoss(a, g, gWithBarrier, decades);
            trace?.Measures.AddRange([("P_m", top.Z), ("Hb_m", hb), ("G_barrier", gWithBarrier), ("A", a)]);
        }

        double spreading = FtaFormulas.Spreading(d);
        double groundAttenuation = FtaFormulas.GroundAttenuation(g, decades);
        double shielding = Math.Max(insertionLoss, Profile.Receiver.Allowance);
        trace?.AddLoss("Adiv", spreading);
        trace?.AddLoss("Agr", groundAttenuation);
        trace?.AddLoss("IL", shielding);
        double attenuation = spreading + groundAttenuation + shielding;
        return Vector256.Create((float)Math.Exp(-Octaves.NepersPerDecibel * attenuation));
    }

    private static double Feet(double metres) => metres / Length.MetresPerFoot;

    private double G(double groundFactor, double effectiveHeight) =>
        settings.FtaG ?? groundFactor * FtaFormulas.SoftGroundG(Feet(effectiveHeight));

    /// <summary>
    /// Hb: the greatest height of an edge above the ground. A ridge is measured from the line between the feet of
    /// source and receiver.
    /// </summary>
    private double BarrierHeight()
    {
        double max = 0;
        var edges = Profile.Edges;
        float[] tops = Profile.Crossings.Top;
        for (int i = 0; i < edges.Length; i++)
        {
            int edge = edges[i];
            // Partway across a level roof the path does not bend, and only chance puts an edge there.
            bool isInner = i > 0 && i < edges.Length - 1;
            if (isInner && tops[edges[i - 1]] == tops[edge] && tops[edges[i + 1]] == tops[edge])
                continue;
            double along = Profile.Crossings.Along[edge];
            double foot =
                edge < Profile.WallCount
                    ? terrain.At(Profile.PointAt(along))
                    : double.Lerp(Profile.Source.Ground, Profile.Receiver.Ground, along / Profile.PlanLength);
            max = Math.Max(max, tops[edge] - foot);
        }
        return max;
    }
}
