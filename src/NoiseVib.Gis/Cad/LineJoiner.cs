using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;
using NetTopologySuite.Noding.Snap;
using NetTopologySuite.Operation.Polygonize;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Cad;

/// <summary>Finds the areas that loose lines enclose. They may overshoot, or miss each other by a small gap.</summary>
internal static class LineJoiner
{
    /// <summary>The outer ring of each enclosed area.</summary>
    public static List<Polygon> Enclosed(IEnumerable<LineString> lines, double maxGap)
    {
        var noder = new SnappingNoder(maxGap);
        noder.ComputeNodes([.. lines.Select(line => new NodedSegmentString(line.Coordinates, null))]);
        var polygonizer = new Polygonizer();
        // A wall that two neighbours both draw must be given once.
        var seen = new HashSet<(Xy, Xy)>();
        foreach (var points in noder.GetNodedSubstrings().Select(piece => piece.Coordinates))
        {
            Cancellation.ThrowIfRequested();
            foreach (var (from, to) in points.Zip(points.Skip(1)))
            {
                var start = Xy.Of(from);
                var end = Xy.Of(to);
                if (start != end && seen.Add(start.IsBefore(end) ? (start, end) : (end, start)))
                    polygonizer.Add(Planar.Factory.CreateLineString([from, to]));
            }
        }
        return
        [
            .. polygonizer.GetPolygons().OfType<Polygon>().Select(face => Planar.Factory.CreatePolygon(face.Shell)),
        ];
    }
}
