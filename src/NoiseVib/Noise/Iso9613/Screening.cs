using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Lateral;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;
using NoiseVib.Spectra;
using static NoiseVib.Noise.Iso9613.ScreeningFormulas;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// Applies <see cref="ScreeningFormulas"/> in each band to diffraction paths that have already been found.
/// One instance for each thread.
/// </summary>
/// <remarks>
/// NoInlining is for speed: inlined, these methods use up their caller's inlining budget, and vector operations are
/// then left as calls.
/// </remarks>
internal class Screening(PathBatch paths)
{
    /// <summary>The ratio of energy that Abar leaves.</summary>
    public BandLanes Transmission;

    /// <summary>10^(Dz/10) of the paths last given.</summary>
    public BandLanes DzArguments;

    private readonly float[] wavelengths = [.. Octaves.Frequencies.Select(hertz => (float)(SoundSpeed / hertz))];

    protected PathBatch Paths => paths;

    public float Wavelength(int band) => wavelengths[band];

    /// <summary>Sets Dz over the top, before its cap.</summary>
    /// <param name="bands">The bands wanted.</param>
    /// <param name="top">The paths.</param>
    /// <param name="cappedLanes">Lanes for which no path was found, because Dz is known to reach 25 dB.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public virtual void SetDzOverTop(BandRange bands, TopDiffraction top, uint cappedLanes)
    {
        var kmet = Kmet(top.Dss, top.Dsr, paths.Length, top.Z);
        var zKmet = Vector512.ConditionalSelect(
            Lanes.Mask(cappedLanes),
            Lanes.Of(TopDiffraction.NoPathDifference),
            top.Z * kmet
        );
        SetDz(bands, top.E, zKmet);
    }

    /// <summary>Caps the Dz of <see cref="SetDzOverTop"/>, and sets Abar from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void SetAbarOverTop(BandRange bands, in BandLanes agr, uint lanesWithSeveralEdges)
    {
        var maxDz = MaxDz(lanesWithSeveralEdges);
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            var cappedDz = Vector512.MinNative(DzArguments[band], maxDz);
            DzArguments[band] = cappedDz;
            Transmission[band] = AbarOverTop(cappedDz, agr[band]);
        }
    }

    /// <summary>Sets Abar for a Dz of 25 dB in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetAbarAtMaxDz(BandRange bands, in BandLanes agr)
    {
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            Transmission[band] = AbarOverTop(Lanes.Of(MaxDzOverSeveralEdges), agr[band]);
    }

    /// <summary>Adds the paths round one side to Abar, in the lanes that have one. Their Kmet is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void AddLateralPaths(BandRange bands, LateralDiffraction lateral, uint lanes)
    {
        SetDz(bands, lateral.E, lateral.Z);
        var hasPath = Lanes.Mask(lanes);
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            Transmission[band] = AbarCombined(Transmission[band], AbarLateral(DzArguments[band]) & hasPath);
    }

    /// <summary>Records the first lane's terms, after <see cref="SetAbarOverTop"/>.</summary>
    public void DescribeTop(TracedPath trace, TopDiffraction top)
    {
        bool hasEdge = top.Z[0] > -TopDiffraction.NoPathDifference / 2;
        if (!hasEdge)
            return;
        DescribeDz(trace, "top", top.Z[0], top.E[0]);
        DescribeKmet(trace, top);
        trace.AddStep("Abar_top", Octaves.ToLoss(Transmission.InLane(0)));
    }

    /// <summary>Records the first lane's terms, after <see cref="AddLateralPaths"/>.</summary>
    public void DescribeLateral(TracedPath trace, LateralDiffraction lateral)
    {
        var route = lateral.ToRoute();
        trace.Routes.Add(route);
        DescribeDz(trace, route.Name, lateral.Z[0], lateral.E[0]);
    }

    protected virtual void DescribeKmet(TracedPath trace, TopDiffraction top) =>
        trace.Measures.Add(("Kmet", Kmet(top.Dss, top.Dsr, paths.Length, top.Z)[0]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetDz(BandRange bands, Floats e, Floats zKmet)
    {
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            float wavelength = wavelengths[band];
            DzArguments[band] = DzArgument(C3(e, wavelength), zKmet, wavelength);
        }
    }

    private void DescribeDz(TracedPath trace, string route, double z, double e)
    {
        trace.Measures.AddRange([($"z_{route}_m", z), ($"e_{route}_m", e)]);
        trace.AddStep($"Dz_{route}", Octaves.ToLoss(Vector256<float>.One / DzArguments.InLane(0)));
    }
}
