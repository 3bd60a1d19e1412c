using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// In a city, most reflected paths reach the 25 dB cap on Dz. This stops the search for such a path as soon as the cap
/// is certain. No path is dropped, and the result is that of the full search. One instance for each thread.
/// <list type="number">
/// <item>On flat ground, if the walls that last screened this reflection prove the cap, skip the search.</item>
/// <item>If the outer edges alone give Dz over 25 dB, skip the inner edges.</item>
/// </list>
/// </summary>
internal sealed class CappedReflectionShortcut(
    IndexedScene scene,
    PathBatch paths,
    ImageSourceFinder imageSources,
    TopDiffraction top,
    Screening screening
)
{
    /// <summary>The cap, with 0.1% to spare for rounding.</summary>
    private const float SurelyCapped = 1.001f * ScreeningFormulas.MaxDzOverSeveralEdges;

    private readonly CappedReflectionCache? cache = scene.Terrain == Terrain.Flat ? new(scene, paths) : null;
    private readonly float highestBarrier = (float)scene.HighestBarrier;

    public void ClearCache() => cache?.Clear();

    /// <summary>Sets Abar of the current reflected paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Screen(BandRange bands, in BandLanes agr)
    {
        uint cappedLanes = LanesCappedByCachedWalls(bands);
        if (cappedLanes == paths.Live)
        {
            screening.SetAbarAtMaxDz(bands, agr);
            return;
        }

        top.FindOuterEdges(paths.Live & ~cappedLanes);
        cache?.AddOuterEdges(top);
        screening.SetDzOverTop(bands, top, cappedLanes);
        if (InnerEdgesCanMatter(bands) && top.FindInnerEdges())
            screening.SetDzOverTop(bands, top, cappedLanes);
        screening.SetAbarOverTop(bands, agr, top.WithSeveralEdges | cappedLanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint LanesCappedByCachedWalls(BandRange bands)
    {
        if (cache?.CrossCachedWalls(imageSources.FacadeNumber) is not { } rows)
            return 0;
        var maxWavelength = Vector512.MinNative(
            imageSources.MaxWavelength,
            Lanes.Of(screening.Wavelength(bands.Lowest))
        );
        return DzLowerBound.LanesOverCap(paths, rows, highestBarrier, maxWavelength);
    }

    /// <summary>Whether any path with several edges is still under the cap, in a band that the wall reflects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool InnerEdgesCanMatter(BandRange bands)
    {
        var isUnderCap = Floats.Zero;
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            isUnderCap |=
                Vector512.LessThan(screening.DzArguments[band], Lanes.Of(SurelyCapped))
                & Vector512.GreaterThan(imageSources.MaxWavelength, Lanes.Of(screening.Wavelength(band)));
        }
        return (isUnderCap.Bits() & top.WithSeveralEdges) != 0;
    }
}
