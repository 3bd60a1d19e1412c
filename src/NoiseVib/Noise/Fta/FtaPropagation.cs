using System.Runtime.Intrinsics;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spectra;
using NoiseVib.Units;

namespace NoiseVib.Noise.Fta;

/// <summary>The FTA manual's formula of chapter 12, with the ground factor and barrier of its chapter 6. All bands fare alike.</summary>
internal sealed class FtaPropagation(IndexedScene scene, IPropagationSettings settings)
    : CutProfilePropagation(scene, reflects: false)
{
    /// <summary>Hemispherical spreading at 1 m. Ground and barriers only take away from it.</summary>
    public static readonly double MaxGain = Decibels.ToEnergy(-8);

    private readonly GroundProfile ground = new(scene.Ground);
    private readonly Terrain terrain = scene.Terrain;

    /// <summary>Figure 6-5: G over soft ground, from the effective height in feet.</summary>
    public static double SoftGround(double heff) =>
        heff < 5 ? 0.66
        : heff > 42 ? 0
        : 0.75 * (1 - heff / 42);

    /// <summary>Table 6-9: a barrier's attenuation, from the path difference in feet.</summary>
    public static double BarrierAttenuation(double p) =>
        p > 0 ? Math.Min(15, 20 * Math.Log10(2.51 * Math.Sqrt(p) / Math.Tanh(4.46 * Math.Sqrt(p))) + 5) : 0;

    protected override Vector256<float> Attenuate(TracedPath? path)
    {
        double d = Math.Max(1, Profile.Length),
            decades = Math.Max(0, Math.Log10(Feet(d) / 50));
        ground.Cut(Profile);
        double factor = ground.Mean(0, Profile.PlanLength),
            heights = Profile.Source.Height + Profile.Receiver.Height;
        double g = settings.FtaG ?? factor * SoftGround(Feet(heights / 2));
        path?.Measures.Add(("G", g));

        double insertionLoss = 0;
        var top = Profile.FindDiffraction();
        if (Profile.EdgeCount > 0)
        {
            double hb = BarrierHeight(),
                a = BarrierAttenuation(Feet(top.Z));
            double gWith = settings.FtaG ?? factor * SoftGround(Feet(heights / 2 + hb));
            insertionLoss = Math.Max(0, a - 10 * (g - gWith) * decades);
            path?.Measures.AddRange([("P_m", top.Z), ("Hb_m", hb), ("G_barrier", gWith), ("A", a)]);
        }
        double spreading = 20 * Math.Log10(d) + 8,
            shielding = Math.Max(insertionLoss, Profile.Receiver.Allowance);
        path?.Loss("Adiv", spreading);
        path?.Loss("Agr", 10 * g * decades);
        path?.Loss("IL", shielding);
        return Vector256.Create(
            (float)Math.Exp(-Octaves.NepersPerDecibel * (spreading + 10 * g * decades + shielding))
        );
    }

    private static double Feet(double metres) => metres / Length.MetresPerFoot;

    /// <summary>The band's greatest height above the ground; for a ridge, above the line from the source's foot to the receiver's.</summary>
    private double BarrierHeight()
    {
        double most = 0;
        var band = Profile.Edges;
        float[] tops = Profile.Crossings.Top;
        for (int i = 0; i < band.Length; i++)
        {
            int edge = band[i];
            // Partway across one level roof the band does not bend, and only chance puts an edge there.
            if (i > 0 && i < band.Length - 1 && tops[band[i - 1]] == tops[edge] && tops[band[i + 1]] == tops[edge])
                continue;
            double along = Profile.Crossings.Along[edge];
            double foot =
                edge < Profile.WallCount
                    ? terrain.At(Profile.PlaceAt(along))
                    : double.Lerp(Profile.Source.Ground, Profile.Receiver.Ground, along / Profile.PlanLength);
            most = Math.Max(most, tops[edge] - foot);
        }
        return most;
    }
}
