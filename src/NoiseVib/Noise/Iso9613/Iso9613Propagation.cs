using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>ISO 9613-2:1996, with the rules of ISO/TR 17534-3 for screening. It works in energy, not in decibels.</summary>
internal sealed class Iso9613Propagation(IndexedScene scene, NoiseSettings settings) : Propagation(scene, settings.Reflections > 0)
{
    /// <summary>A lateral path may stray this many times as far from the direct line as the top path does.</summary>
    private const double MostStray = 8;

    /// <summary>The 11 dB of equation 7.</summary>
    private const double Sphere = 12.589254117941673;

    /// <summary>Dz is at most 20 dB over one edge, and 25 dB over more.</summary>
    private const float OneEdgeCap = 100, ManyEdgesCap = 316.227766f;

    private readonly Vector256<float> wavelengths = Octaves.Of(band => 340 / Octaves.Frequencies[band]);
    private readonly Vector256<float> air = AirAbsorption.PerMetre(settings);
    private readonly GroundEffect ground = new(scene.Ground);
    private readonly LateralBand? lateral = settings.Lateral && scene.Walls.Length > 0 ? new(scene) : null;
    private readonly DeepShadows? shadows = settings.Reflections > 0 && scene.Walls.Length > 0 ? new(scene) : null;
    private double longestSounded = 340.0 / 63;

    public override void Focus(Xy centre, double radius, BandRange bands)
    {
        base.Focus(centre, radius, bands);
        longestSounded = wavelengths[bands.Lowest];
        shadows?.Forget();
    }

    protected override double ShortestWave(int highestBand) => wavelengths[highestBand];

    protected override Vector256<float> Reflects(double longestWave) => Vector256.LessThan(wavelengths, Vector256.Create((float)longestWave));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Vector256<float> Attenuate(TracedPath? path) => Attenuate(path, isCapped: false);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Vector256<float> AttenuateEcho(in Reflection reflection, TracedPath? path)
    {
        if (path is null && shadows is not null && shadows.Reaches(Section, reflection.Number, double.MinNative(longestSounded, reflection.LongestWave), ManyEdgesCap))
            return Attenuate(null, isCapped: true);
        Section.Cut();
        var gain = Attenuate(path, isCapped: false);
        shadows?.Remember(Section, reflection.Number);
        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> OverTop(Vector256<float> agr, Vector256<float> bracket) => Vector256.LessThanOrEqualAll(agr, Vector256<float>.Zero)
        ? Vector256<float>.One / bracket
        : Vector256.MinNative(Vector256<float>.One, Octaves.Exp(Vector256.MaxNative(agr, Vector256<float>.Zero) * Octaves.NepersPerDecibel) / bracket);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<float> Attenuate(TracedPath? path, bool isCapped)
    {
        double d = double.MaxNative(1, Section.Length), dp = Section.PlanLength, hs = Section.Source.Height, hr = Section.Receiver.Height;
        double spreading = 1 / (Sphere * d * d);
        var aatm = air * (float)d;
        path?.Loss("Adiv", -10 * Math.Log10(spreading));
        path?.Loss("Aatm", Octaves.ToArray(aatm));

        Vector256<float> agr;
        if (settings.GroundMethod == GroundMethod.General)
        {
            agr = ground.General(Section, path);
        }
        else
        {
            double hm = Section.MeanHeight(), omega = GroundEffect.Omega(dp, hs, hr);
            agr = Vector256.Create((float)GroundEffect.Alternative(hm, d));
            spreading *= omega;
            path?.Measures.Add(("hm_m", hm));
            path?.Loss("-DOmega", -10 * Math.Log10(omega));
        }
        path?.Loss("Agr", Octaves.ToArray(agr));

        // Equations 21 and 22.
        float cmet = settings.C0 > 0 && dp > 10 * (hs + hr) ? (float)(settings.C0 * (1 - 10 * (hs + hr) / dp)) : 0;
        var gain = Octaves.Exp((aatm + agr + Vector256.Create(cmet)) * -Octaves.NepersPerDecibel) * (float)spreading;
        var screening = isCapped ? OverTop(agr, Vector256.Create(ManyEdgesCap)) : Screening(agr, path);
        path?.Loss("Abar", Octaves.ToLoss(screening));
        path?.Loss("Cmet", cmet);
        return gain * screening;
    }

    /// <summary>Equations 12 and 13, and the sum over the top, left and right paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Screening(Vector256<float> agr, TracedPath? path)
    {
        var one = Vector256<float>.One;
        var top = Section.Pull();
        if (top.Edges == 0)
            return one;

        // Equation 18.
        float kmet = top.Z > 0 ? Octaves.Exp(Vector256.Create(-MathF.Sqrt((float)(top.Dss * top.Dsr * Section.Length * (0.5 / (2000 * 2000))) / (float)top.Z)))[0] : 1;
        var bracket = Vector256.MinNative(Bracket(top, kmet), Vector256.Create(top.Edges == 1 ? OneEdgeCap : ManyEdgesCap));
        var share = OverTop(agr, bracket);
        if (path is not null)
        {
            Describe(path, "top", top, bracket);
            path.Measures.Add(("Kmet", kmet));
            path.Step("Abar_top", Octaves.ToLoss(share));
        }
        if (lateral is null || Section.BandCount == 0 || Section.IsFolded || Section.RestsOnTerrain)
            return share;
        return Vector256.MinNative(one, share + Round(lateral, left: true, path) + Round(lateral, left: false, path));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<float> Round(LateralBand band, bool left, TracedPath? path)
    {
        var detour = band.Pull(Section, left, MostStray * Section.Stray);
        if (detour.Edges == 0)
            return Vector256<float>.Zero;
        var bracket = Bracket(detour, kmet: 1);
        if (path is not null)
        {
            path.Routes.Add(band.ToRoute());
            Describe(path, path.Routes[^1].Name, detour, bracket);
        }
        return Vector256<float>.One / bracket;
    }

    /// <summary>Equations 14 and 15: Dz is ten times the logarithm of this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Bracket(in Detour detour, float kmet)
    {
        var waves = wavelengths * wavelengths * 25;
        var e2 = Vector256.Create((float)(detour.E * detour.E));
        var c3OverWavelength = (e2 + waves) / ((e2 * (1f / 3) + waves) * wavelengths);
        return Vector256.MaxNative(Vector256<float>.One, Vector256.Create(3f) + c3OverWavelength * (20 * (float)detour.Z * kmet));
    }

    private static void Describe(TracedPath path, string route, Detour detour, Vector256<float> bracket)
    {
        path.Measures.AddRange([($"z_{route}_m", detour.Z), ($"e_{route}_m", detour.E)]);
        path.Step($"Dz_{route}", Octaves.ToLoss(Vector256<float>.One / bracket));
    }
}
