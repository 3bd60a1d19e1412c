using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Assessment;

/// <summary>
/// The points of a building's façades: at ear height on each storey, in columns at most 5 m apart along each open wall,
/// with one more column at the point nearest to each machine. Lengths are in metres.
/// </summary>
internal sealed class FacadeLattice
{
    public const double Spacing = 5;

    /// <summary>How far a column keeps from the end of its wall.</summary>
    private const double Inset = 0.15;

    /// <summary>A wall no longer than this is left out.</summary>
    private const double MinWallLength = 0.01;

    /// <summary>Walls shorter than this, as in a curve, share a column with their neighbours.</summary>
    private const double ShortWallLength = 2;

    /// <summary>Short walls share a column only if they face the same way, to within about 45°.</summary>
    private const double MinSharedCosine = 0.7;

    /// <summary>A machine's nearest point that is this close to a column uses that column.</summary>
    private const double MergeDistance = 0.05;

    /// <summary>The fractions along a wall from which its nearest point to a machine is sought.</summary>
    private static readonly double[] SearchStarts = [0, 0.5, 1];

    private readonly SceneSources[] scenes;
    private readonly Building building;

    public FacadeLattice(Building building, SceneSources[] scenes)
    {
        this.building = building;
        this.scenes = scenes;
        Floors = new Floors(building, scenes[0].Model.Scene.Scene);
        var walls = scenes
            .SelectMany(scene => scene.Walls[building])
            .Concat(ExposedWalls.RaisedWallsOf(building, scenes[0].Model.Scene.Scene))
            .DistinctBy(wall => (wall.Line.A, wall.Line.B, wall.Base))
            .Where(wall => LengthOf(wall) > MinWallLength)
            .ToList();
        foreach (var wall in walls.OrderByDescending(LengthOf))
            AddRegularColumns(wall);
        if (walls.Count > 0)
            AddNearestColumns(walls);
    }

    public Floors Floors { get; }

    public List<Column> Columns { get; } = [];

    private static double LengthOf(Wall wall) => (wall.Line.B - wall.Line.A).Length;

    private static Xy Outward(Wall wall) => (wall.Line.B - wall.Line.A).Left * (-1 / LengthOf(wall));

    private static Xy PointOn(Wall wall, double fraction) => wall.Line.A.Towards(wall.Line.B, fraction);

    private static Xy PointBefore(Wall wall, double fraction) =>
        PointOn(wall, fraction) + Outward(wall) * Endpoint.FacadeGap;

    /// <summary>Measured from in front of the wall, so that at a corner the wall that faces the machine wins.</summary>
    private static NearestPoint FindNearest(Wall wall, Outline outline) =>
        SearchStarts
            .Select(start =>
            {
                var source = outline.Nearest(PointOn(wall, start));
                double fraction = source.FractionAlong(wall.Line.A, wall.Line.B);
                return new NearestPoint(wall, fraction, (PointBefore(wall, fraction) - source).Length);
            })
            .MinBy(point => point.Distance);

    private void AddRegularColumns(Wall wall)
    {
        double length = LengthOf(wall);
        if (length >= ShortWallLength)
        {
            int steps = (int)Math.Ceiling(length / Spacing);
            for (int step = 0; step <= steps; step++)
                AddColumn(wall, (double)step / steps, isNearest: false);
            return;
        }

        bool Serves(Column column) =>
            (column.At - PointOn(wall, 0.5)).Length < ShortWallLength
            && column.Outward.Dot(Outward(wall)) > MinSharedCosine;

        if (!Columns.Exists(Serves))
            AddColumn(wall, 0.5, isNearest: false);
    }

    private void AddNearestColumns(List<Wall> walls)
    {
        var emitters = scenes
            .SelectMany(scene => scene.SourceSet.Emitters)
            .DistinctBy(emitter => emitter.Outline.Edges.Length == 1 ? (object)emitter.Outline.Edges[0] : emitter);
        foreach (var emitter in emitters)
        {
            var nearest = walls.Select(wall => FindNearest(wall, emitter.Outline)).MinBy(point => point.Distance);
            AddColumn(nearest.Wall, nearest.Fraction, isNearest: true);
        }
    }

    private void AddColumn(Wall wall, double fraction, bool isNearest)
    {
        double inset = Math.Min(0.5, Inset / LengthOf(wall));
        var at = PointBefore(wall, Math.Clamp(fraction, inset, 1 - inset));
        int existing = isNearest ? Columns.FindIndex(column => (column.At - at).Length < MergeDistance) : -1;
        if (existing >= 0)
        {
            Columns[existing] = Columns[existing] with { IsNearest = true };
            return;
        }

        double ground = scenes[0].Model.Scene.Terrain.At(at);
        double[] coveredHeights = Array.ConvertAll(scenes, scene => CoveredHeight(scene, at, ground));
        double bottom = Math.Max(coveredHeights.Min(), wall.Base - ground);
        var heights = PointHeights(ground, bottom, top: wall.Line.TopA - ground);
        if (heights.Count == 0)
            return;

        AssessmentPoint PointAt(double height) =>
            new(
                new Endpoint(at, ground, height) { OnFacade = true },
                IsOpen: Array.ConvertAll(coveredHeights, covered => height > covered)
            );

        Columns.Add(new Column(at, Outward(wall), isNearest, [.. heights.Select(PointAt)]));
    }

    /// <summary>
    /// The height up to which a position is under a neighbour's roof, or covered by a barrier against the wall.
    /// It is infinite where the building is demolished.
    /// </summary>
    private double CoveredHeight(SceneSources scene, Xy at, double ground)
    {
        if (!scene.Standing.Contains(building))
            return double.PositiveInfinity;
        var indexed = scene.Model.Scene;
        return indexed
            .Footprints.Containing(at.ToCoordinate())
            .Select(neighbour => indexed.Scene.RoofOf(neighbour) - ground)
            .Append(0)
            .Append(scene.Model.BarrierTopAgainst(at) - ground)
            .Max();
    }

    /// <summary>The heights above the ground of the points on a wall that is open from one height to another.</summary>
    private List<double> PointHeights(double ground, double bottom, double top)
    {
        var heights = Floors.HeightsAt(ground, top).Where(height => height > bottom).ToList();

        // A low wall, or a tall strip above a neighbour's roof, may have windows between the usual heights.
        bool mayHaveWindows = bottom > 0 ? !Floors.IsCounted && top - bottom > Floors.EarHeight : top > 0;
        if (heights.Count == 0 && mayHaveWindows)
            heights.Add((top + bottom) / 2);
        return heights;
    }

    /// <summary>The points above one position on a wall, from the lowest up.</summary>
    internal sealed record Column(Xy At, Xy Outward, bool IsNearest, AssessmentPoint[] Points);

    private readonly record struct NearestPoint(Wall Wall, double Fraction, double Distance);
}
