using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Rasters;
using NoiseVib.Grids;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>The contours of a raster, in the result CRS.</summary>
/// <param name="Raster">What they were drawn from.</param>
/// <param name="Levels">Rising. Band i runs from level i to the next, and the last has no top.</param>
/// <param name="Rings">The closed lines of each level, with the higher ground on their left. They run on under buildings and just past the grid's edge.</param>
/// <param name="Surface">The values that were traced.</param>
internal sealed record ContourSet(
    Raster Raster,
    double[] Levels,
    IReadOnlyList<LinearRing>[] Rings,
    ContourInput Surface
)
{
    public static ContourSet Trace(Raster raster, double[] levels)
    {
        var surface = new ContourInput(raster, levels);
        return new(raster, levels, RingTracer.Trace(surface), surface);
    }

    /// <summary>The polygons of one band: what lies inside an odd number of its two levels' rings.</summary>
    public List<Polygon> Band(int level)
    {
        Polygon[] discs =
        [
            .. Rings[level]
                .Concat(level + 1 < Levels.Length ? Rings[level + 1] : [])
                .Select(Planar.Factory.CreatePolygon)
                .OrderByDescending(disc => disc.Area),
        ];
        var index = Planar.Index(discs);
        var locators = new IndexedPointInAreaLocator?[discs.Length];
        var holes = new List<LinearRing>?[discs.Length];
        for (int i = 0; i < discs.Length; i++)
        {
            // Larger discs come first, so the last one that holds this is its parent.
            int parent = index
                .Query(new Envelope(discs[i].Coordinate))
                .Where(other => other < i && discs[other].EnvelopeInternal.Covers(discs[i].EnvelopeInternal))
                .OrderDescending()
                .FirstOrDefault(
                    other => (locators[other] ??= new(discs[other])).Locate(discs[i].Coordinate) == Location.Interior,
                    -1
                );
            if (parent >= 0 && holes[parent] is { } parentHoles)
                parentHoles.Add(discs[i].Shell);
            else
                holes[i] = [];
        }
        return
        [
            .. discs
                .Index()
                .Where(disc => holes[disc.Index] is not null)
                .Select(disc => Planar.Factory.CreatePolygon(disc.Item.Shell, [.. holes[disc.Index] ?? []])),
        ];
    }

    /// <summary>Each cell's band, counted from 1; 0 is under the lowest level.</summary>
    public static byte[] BandNumbers(Raster raster, double[] levels) =>
        Array.ConvertAll(raster.Values, value =>
            float.IsNaN(value)
                ? RasterWriter.NoBand
                : (byte)(Array.FindLastIndex(levels, level => value >= (float)level) + 1)
        );
}
