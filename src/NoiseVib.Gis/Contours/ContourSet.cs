using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Rasters;
using NoiseVib.Grids;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Contours;

/// <summary>The contours of a raster, in the result CRS.</summary>
/// <param name="Raster">What they were drawn from.</param>
/// <param name="Levels">Rising. Band i runs from level i to the next, and the last has no top.</param>
/// <param name="Rings">
/// The closed lines of each level, with the higher values on their left. They run on under buildings and just past the
/// grid's edge.
/// </param>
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
    public List<Polygon> BuildBand(int level)
    {
        var rings = Rings[level].Concat(level + 1 < Levels.Length ? Rings[level + 1] : []);
        Polygon[] filled = [.. rings.Select(Planar.Factory.CreatePolygon).OrderByDescending(polygon => polygon.Area)];
        int[] parents = FindParents(filled);

        // A ring directly inside a shell is one of its holes. Any other ring is a shell.
        var holesOfShell = new OrderedDictionary<int, List<LinearRing>>();
        for (int i = 0; i < filled.Length; i++)
        {
            if (holesOfShell.TryGetValue(parents[i], out var holes))
                holes.Add(filled[i].Shell);
            else
                holesOfShell.Add(i, []);
        }
        return
        [
            .. holesOfShell.Select(shell => Planar.Factory.CreatePolygon(filled[shell.Key].Shell, [.. shell.Value])),
        ];
    }

    /// <summary>Each cell's band, counted from 1; 0 is under the lowest level.</summary>
    public static byte[] BandNumbers(Raster raster, double[] levels)
    {
        var numbers = new byte[raster.Values.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            if (i % 65_536 == 0)
                Cancellation.ThrowIfRequested();
            float value = raster.Values[i];
            int band = levels.Length;
            while (band > 0 && value < (float)levels[band - 1])
                band--;
            numbers[i] = float.IsNaN(value) ? RasterWriter.NoBand : (byte)band;
        }
        return numbers;
    }

    /// <summary>For each polygon, the smallest other that contains it, or -1. They come largest first.</summary>
    private static int[] FindParents(Polygon[] polygons)
    {
        var index = Planar.Index(polygons);
        var locators = new IndexedPointInAreaLocator?[polygons.Length];

        bool Contains(int outer, Polygon inner)
        {
            if (!polygons[outer].EnvelopeInternal.Covers(inner.EnvelopeInternal))
                return false;
            var locator = locators[outer] ??= new(polygons[outer]);
            return locator.Locate(inner.Coordinate) == Location.Interior;
        }

        int FindParent(Polygon polygon, int position)
        {
            Cancellation.ThrowIfRequested();
            var larger = index.Query(new Envelope(polygon.Coordinate)).Where(other => other < position);
            return larger.OrderDescending().FirstOrDefault(other => Contains(other, polygon), -1);
        }

        return [.. polygons.Select(FindParent)];
    }
}
