using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Clearance;

/// <summary>A machine's location, once it is clear of barriers.</summary>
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

    /// <summary>A smaller part of an area, in square metres, is no room for a machine.</summary>
    private const double MinRoom = 1;

    /// <summary>
    /// Two moved points are joined only by a line that keeps this share of their distance from barriers.
    /// </summary>
    private const double MinJoinClearance = 0.9;

    /// <summary>Drops the points of a moved path that lie on a straight line, in metres.</summary>
    private const double SimplifyTolerance = 0.001;

    private readonly BarrierLines barriers = new(scene, height);

    private BarrierStrip Strip => field ??= new(barriers, Distance);

    private AreaClearance Areas => field ??= new(barriers, Strip);

    private PointClearance Points => field ??= new(barriers, Strip, Areas, scene, footprints);

    /// <summary>The location must be all of one dimension, and outside buildings.</summary>
    public ClearedLocation Apply(Geometry location)
    {
        if (!IsTooNear(location))
            return Unchanged(location);

        var parts = Planar.Parts(location).Select(part => IsTooNear(part) ? Clear(part) : Unchanged(part)).ToList();
        var all = Planar.Collect(parts.Select(part => part.Location));
        var moves = parts.SelectMany(part => part.Moves).ToList();
        return new(Planar.Keep(all, all.Dimension), moves, parts.Exists(part => part.IsCrossed))
        {
            IsCutShort = parts.Exists(part => part.IsCutShort),
        };
    }

    private static ClearedLocation Unchanged(Geometry location) => new(location, [], IsCrossed: false);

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
        var remainder = Areas.Clear(polygon);
        if (!remainder.IsEmpty)
        {
            var toRemainder = new DistanceIndex(remainder);
            bool isCutShort = polygon.Coordinates.Any(corner =>
                toRemainder.DistanceTo(Xy.Of(corner)) > MaxUnremarkedLoss
            );
            return new(remainder, [], IsCrossed: IsSplit(remainder)) { IsCutShort = isCutShort };
        }

        // It stays an area of about its own width, so that it keeps its share of the time beside other polygons.
        var outline = MoveLine(polygon.Shell);
        double width = Math.Clamp(2 * polygon.Area / polygon.Length, Slack, Distance);
        var widened = Planar.Buffer(outline.Location, width);
        var ribbon = Planar.Keep(Planar.Difference(widened, Strip.Area), Dimension.Surface);
        bool hasRoom = !ribbon.IsEmpty && barriers.DistanceTo(outline.Location) >= Distance / 2 + Slack;
        ribbon = footprints.Outside(hasRoom ? ribbon : Planar.Buffer(outline.Location, Slack));
        return outline with { Location = ribbon.IsEmpty ? polygon : ribbon };
    }

    /// <summary>Whether there is room on both sides. A barrier against a corner leaves one part.</summary>
    private static bool IsSplit(Geometry remainder) => Planar.Parts(remainder).Count(part => part.Area >= MinRoom) > 1;

    private ClearedLocation ClearPath(LineString path)
    {
        var runs = Strip.Split(path.Coordinates).ConvertAll(run => (run.IsInside, Line: LineOf(run.Points)));
        bool IsLost((bool IsInside, LineString Line) run) =>
            run.Line.Length <= MaxCrossingLength && (run.IsInside || IsStub(run.Line, path));
        if (runs.TrueForAll(IsLost))
            return MoveLine(path);

        var kept = runs.Where(run => !IsLost(run))
            .Select(run => run.IsInside ? MoveLine(run.Line) : Unchanged(run.Line))
            .ToList();
        Geometry[] parts = [.. kept.SelectMany(run => Planar.Parts(run.Location))];
        bool isCrossed = parts
            .Zip(parts.Skip(1))
            .Any(pair => barriers.Separate(Xy.Of(pair.First.Coordinates[^1]), Xy.Of(pair.Second.Coordinate)));
        return new(Planar.Collect(parts), [.. kept.SelectMany(run => run.Moves)], isCrossed)
        {
            IsCutShort = !isCrossed && runs.Exists(run => IsLost(run) && barriers.DistanceTo(run.Line) == 0),
        };
    }

    /// <summary>Whether a part of a path only pokes through a barrier.</summary>
    private bool IsStub(LineString part, LineString path) =>
        barriers.DistanceTo(path) <= SiteSide.DrawingTolerance && Areas.Margin.Covers(part);

    private ClearedLocation MoveLine(LineString line) =>
        Move([.. Planar.Densify(line.Coordinates, Step).Select(Xy.Of)]);

    /// <summary>
    /// Moves a row of points and joins them again where there is room. With no length left, it gives a point.
    /// </summary>
    private ClearedLocation Move(List<Xy> row)
    {
        var moves = row.ConvertAll(Points.Move);
        var lines = Rejoin(moves.ConvertAll(move => move.To))
            .Where(stretch => stretch.Count > 1)
            .Select(stretch => DouglasPeuckerSimplifier.Simplify(LineOf(stretch), SimplifyTolerance));
        var moved = Planar.Collect(lines);
        if (!moved.IsEmpty)
            moved = footprints.Outside(moved);
        if (moved.IsEmpty)
            moved = Planar.Point(moves[0].To.X, moves[0].To.Y);
        return new(moved, moves.FindAll(move => move.Distance > 0), IsCrossed: false);
    }

    /// <summary>Splits a row of points into stretches, wherever the line between two would go near a barrier.</summary>
    private List<List<Xy>> Rejoin(List<Xy> points)
    {
        List<Xy> stretch = [points[0]];
        List<List<Xy>> stretches = [stretch];
        foreach (var next in points.Skip(1))
        {
            Cancellation.ThrowIfRequested();
            var last = stretch[^1];
            double clearance = Math.Min(barriers.DistanceTo(last), barriers.DistanceTo(next));
            if (barriers.DistanceTo(BarrierLines.Link(last, next)) < MinJoinClearance * clearance)
            {
                stretch = [next];
                stretches.Add(stretch);
            }
            else if ((next - last).Length > Slack)
            {
                stretch.Add(next);
            }
        }
        return stretches;
    }
}
