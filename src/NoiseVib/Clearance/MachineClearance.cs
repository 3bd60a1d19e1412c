using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Clearance;

/// <summary>Where a machine's sound comes from, once it has room.</summary>
/// <param name="Location">Points, paths or areas; never empty.</param>
/// <param name="Moves">The points that were moved, or those of a stretch that was.</param>
/// <param name="IsCrossed">Whether a barrier runs across it, and the machine is left on both sides.</param>
internal sealed record ClearedLocation(Geometry Location, IReadOnlyList<MovedPoint> Moves, bool IsCrossed)
{
    /// <summary>Whether a path has lost an end that pokes through a barrier, or an area a narrow arm.</summary>
    public bool IsCutShort { get; init; }
}

/// <summary>
/// Keeps machines of one height away from the barriers that are taller. A source on a barrier's line would be on
/// whichever side rounding put it, and on the outer one the barrier is a reflector and no screen.
/// <list type="bullet">
/// <item>An area or a path loses the strip along the barrier, and any sliver that the barrier cuts off.</item>
/// <item>A point, a path along the barrier, or an area with no room on either side is moved.</item>
/// <item>No location ever becomes empty.</item>
/// </list>
/// One thread at a time may use it.
/// </summary>
internal sealed class MachineClearance(Scene scene, Footprints footprints, double height)
{
    /// <summary>How far a machine keeps from a barrier, in metres.</summary>
    public const double Distance = 0.5;

    /// <summary>A machine within this many metres of that distance is left where it is.</summary>
    public const double Slack = 0.005;

    /// <summary>A path that stays in the strip for longer than this, in metres, runs along the barrier.</summary>
    private const double MaxCrossingLength = 3;

    /// <summary>An area that loses a part this far from what is left, in metres, has lost more than a strip.</summary>
    private const double MaxUnremarkedLoss = 5;

    /// <summary>A path is moved by points this many metres apart.</summary>
    private const double Step = 0.5;

    private readonly BarrierLines barriers = new(scene, height);

    private BarrierStrip Strip => field ??= new(barriers, Distance);

    private AreaClearance Areas => field ??= new(barriers, Strip);

    private PointClearance Points => field ??= new(barriers, Strip, Areas, scene, footprints);

    /// <summary>The location must be all of one dimension, and outside buildings.</summary>
    public ClearedLocation Apply(Geometry location)
    {
        if (!IsTooNear(location))
            return new(location, [], IsCrossed: false);

        var parts = Planar
            .Parts(location)
            .Select(part => IsTooNear(part) ? Clear(part) : new(part, [], false))
            .ToList();
        var all = Planar.Collect(parts.Select(part => part.Location));
        return new(
            Planar.Keep(all, all.Dimension),
            [.. parts.SelectMany(part => part.Moves)],
            parts.Exists(part => part.IsCrossed)
        )
        {
            IsCutShort = parts.Exists(part => part.IsCutShort),
        };
    }

    private static LineString LineOf(List<Xy> points) =>
        Planar.Factory.CreateLineString([.. points.Select(point => point.ToCoordinate())]);

    private bool IsTooNear(Geometry location) => barriers.DistanceTo(location) < Distance - Slack;

    private ClearedLocation Clear(Geometry part) =>
        part switch
        {
            Polygon polygon => ClearArea(polygon),
            LineString path => ClearPath(path),
            _ => Move([Xy.Of(part.Coordinate)]),
        };

    private ClearedLocation ClearArea(Polygon polygon)
    {
        var left = Areas.Clear(polygon);
        if (!left.IsEmpty)
        {
            var fromLeft = new DistanceIndex(left);
            bool isCutShort = polygon.Coordinates.Any(corner => fromLeft.DistanceTo(Xy.Of(corner)) > MaxUnremarkedLoss);
            return new(left, [], IsCrossed: IsSplit(left)) { IsCutShort = isCutShort };
        }

        // It stays an area of about its own width, so that it keeps its share of the time beside other polygons.
        var outline = Move([.. Planar.Densify(polygon.Shell.Coordinates, Step).Select(Xy.Of)]);
        double width = Math.Clamp(2 * polygon.Area / polygon.Length, Slack, Distance);
        var ribbon = Planar.Keep(
            Planar.Difference(Planar.Buffer(outline.Location, width), Strip.Area),
            Dimension.Surface
        );
        bool hasRoom = !ribbon.IsEmpty && barriers.DistanceTo(outline.Location) >= Distance / 2 + Slack;
        ribbon = footprints.Outside(hasRoom ? ribbon : Planar.Buffer(outline.Location, Slack));
        return outline with { Location = ribbon.IsEmpty ? polygon : ribbon };
    }

    /// <summary>Whether there is room on both sides. A barrier against a corner leaves one part.</summary>
    private static bool IsSplit(Geometry left) => Planar.Parts(left).Count(part => part.Area >= 1) > 1;

    private ClearedLocation ClearPath(LineString path)
    {
        var runs = Strip.Split(path.Coordinates).ConvertAll(run => (run.IsInside, Line: LineOf(run.Points)));
        bool IsLost((bool IsInside, LineString Line) run) =>
            run.Line.Length <= MaxCrossingLength && (run.IsInside || IsStub(run.Line, path));
        if (runs.TrueForAll(IsLost))
            return Move([.. Planar.Densify(path.Coordinates, Step).Select(Xy.Of)]);

        var kept = runs.Where(run => !IsLost(run))
            .Select(run =>
                run.IsInside
                    ? Move([.. Planar.Densify(run.Line.Coordinates, Step).Select(Xy.Of)])
                    : new(run.Line, [], false)
            )
            .ToList();
        Geometry[] pieces = [.. kept.SelectMany(run => Planar.Parts(run.Location))];
        bool isCrossed = pieces
            .Zip(pieces.Skip(1))
            .Any(pair => barriers.Separate(Xy.Of(pair.First.Coordinates[^1]), Xy.Of(pair.Second.Coordinate)));
        return new(Planar.Collect(pieces), [.. kept.SelectMany(run => run.Moves)], isCrossed)
        {
            IsCutShort = !isCrossed && runs.Exists(run => IsLost(run) && barriers.DistanceTo(run.Line) == 0),
        };
    }

    /// <summary>Whether a piece of a path only pokes through a barrier.</summary>
    private bool IsStub(LineString piece, LineString path) =>
        barriers.DistanceTo(path) <= SiteSide.DrawingTolerance && Areas.Margin.Covers(piece);

    /// <summary>Moves a row of points, and joins them again where that leaves room. With no length left, it gives a point.</summary>
    private ClearedLocation Move(List<Xy> row)
    {
        var moves = row.ConvertAll(Points.Move);
        List<List<Xy>> stretches =
        [
            [moves[0].To],
        ];
        foreach (var next in moves.Skip(1).Select(move => move.To))
        {
            var last = stretches[^1][^1];
            double room = Math.Min(barriers.DistanceTo(last), barriers.DistanceTo(next));
            if (barriers.DistanceTo(BarrierLines.Link(last, next)) < 0.9 * room)
                stretches.Add([next]);
            else if ((next - last).Length > Slack)
                stretches[^1].Add(next);
        }

        var lines = stretches
            .Where(stretch => stretch.Count > 1)
            .Select(stretch => DouglasPeuckerSimplifier.Simplify(LineOf(stretch), 0.001));
        var moved = Planar.Collect(lines);
        moved = moved.IsEmpty ? moved : footprints.Outside(moved);
        return new(
            moved.IsEmpty ? Planar.Point(moves[0].To.X, moves[0].To.Y) : moved,
            moves.FindAll(move => move.Distance > 0),
            IsCrossed: false
        );
    }
}
