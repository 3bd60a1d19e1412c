using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>
/// Makes valid polygons from the pieces of an area's outline, each of which has the area on its left.
/// <list type="bullet">
/// <item>Pieces meet only at their ends. Where several do, the outline takes the sharpest left turn.</item>
/// <item>An outline that comes back to a point is parted there, into a shell and a hole or into two holes.</item>
/// </list>
/// </summary>
internal static class PolygonAssembler
{
    public static List<Polygon> Of(List<Coordinate[]> pieces)
    {
        var rings = Rings(pieces)
            .Select(ring => (Ring: Planar.Factory.CreateLinearRing(ring), Area: -Area.OfRingSigned(ring)))
            .ToList();
        LinearRing[] shells =
        [
            .. rings.Where(each => each.Area > 0).OrderByDescending(each => each.Area).Select(each => each.Ring),
        ];
        var (index, locators) = (Planar.Index(shells), new IndexedPointInAreaLocator?[shells.Length]);
        var holes = rings
            .Where(each => each.Area < 0)
            .Select(each => each.Ring)
            .ToLookup(hole =>
            {
                // Rings may touch at a corner, but never along a side. Some shell holds the hole, so the largest needs no test.
                var point = Xy.Of(hole.GetCoordinateN(0)).Towards(Xy.Of(hole.GetCoordinateN(1)), 0.5).ToCoordinate();
                int[] round =
                [
                    .. index
                        .Query(new Envelope(point))
                        .Where(shell => shells[shell].EnvelopeInternal.Covers(hole.EnvelopeInternal))
                        .OrderDescending(),
                ];
                return round.First(shell =>
                    shell == round[^1] || (locators[shell] ??= new(shells[shell])).Locate(point) == Location.Interior
                );
            });
        return [.. shells.Select((shell, i) => Planar.Factory.CreatePolygon(shell, [.. holes[i]]))];
    }

    private static IEnumerable<Coordinate[]> Rings(List<Coordinate[]> pieces)
    {
        var leaving = new Dictionary<Xy, int>(pieces.Count);
        var (sibling, isUsed) = (new int[pieces.Count], new bool[pieces.Count]);
        for (int i = 0; i < pieces.Count; i++)
            (sibling[i], leaving[Xy.Of(pieces[i][0])]) = (leaving.GetValueOrDefault(Xy.Of(pieces[i][0]), -1), i);

        int Next(Coordinate[] piece)
        {
            int best = leaving[Xy.Of(piece[^1])];
            double Turn(int other) =>
                AngleUtility.NormalizePositive(
                    AngleUtility.Angle(piece[^1], piece[^2]) - AngleUtility.Angle(piece[^1], pieces[other][1])
                );
            for (int other = sibling[best]; other >= 0; other = sibling[other])
                best = Turn(other) < Turn(best) ? other : best;
            return best;
        }

        var (path, passed) = (new List<Coordinate>(), new Dictionary<Xy, int>());
        for (int first = 0; first < pieces.Count; first++)
        {
            for (int piece = first; !isUsed[piece]; piece = Next(pieces[piece]))
            {
                var points = pieces[piece];
                isUsed[piece] = true;
                passed.Add(Xy.Of(points[0]), path.Count);
                path.AddRange(points.AsSpan(..^1));
                if (!passed.TryGetValue(Xy.Of(points[^1]), out int start))
                    continue;
                Coordinate[] ring = [.. path.Skip(start), points[^1]];
                path.RemoveRange(start, path.Count - start);
                foreach (var point in ring)
                    passed.Remove(Xy.Of(point));
                yield return ring;
            }
            if (path.Count > 0)
                throw new InvalidOperationException("A band's outline does not close.");
        }
    }
}
