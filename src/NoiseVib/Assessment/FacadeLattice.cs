using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Assessment;

/// <summary>
/// The points of a building's façades: at ear height on each storey, in columns at most 5 m apart along each open wall,
/// with one more column at the point nearest to each machine.
/// </summary>
internal sealed class FacadeLattice
{
    public const double Spacing = 5;

    /// <summary>How far a column keeps from the end of its wall, in metres.</summary>
    private const double Inset = 0.15;

    /// <summary>Walls shorter than this, as in a curve, share a column with their neighbours.</summary>
    private const double Short = 2;

    private readonly SceneSources[] stages;
    private readonly Building building;

    public FacadeLattice(Building building, SceneSources[] stages)
    {
        (this.building, this.stages) = (building, stages);
        Floors = new Floors(building, stages[0].Model.Scene.Scene);
        List<Wall> walls =
        [
            .. stages
                .SelectMany(sceneSources => sceneSources.Walls[building])
                .DistinctBy(wall => (wall.Line.A, wall.Line.B, wall.Base))
                .Where(wall => LengthOf(wall) > 0.01),
        ];
        foreach (var wall in walls.OrderByDescending(LengthOf))
        {
            double length = LengthOf(wall);
            int steps = (int)Math.Ceiling(length / Spacing);
            if (length >= Short)
            {
                for (int step = 0; step <= steps; step++)
                    Add(wall, (double)step / steps, isNearest: false);
            }
            else if (
                !Columns.Exists(column =>
                    (column.At - wall.Line.A.Towards(wall.Line.B, 0.5)).Length < Short
                    && column.Outward.Dot(Outward(wall)) > 0.7
                )
            )
            {
                Add(wall, 0.5, isNearest: false);
            }
        }
        foreach (
            var outline in stages
                .SelectMany(sceneSources => sceneSources.Roster.Emitters)
                .DistinctBy(emitter => emitter.Outline.Edges.Length == 1 ? (object)emitter.Outline.Edges[0] : emitter)
                .Select(emitter => emitter.Outline)
        )
        {
            foreach (
                var (wall, along, _) in walls
                    .Select(wall => Nearest(wall, outline))
                    .OrderBy(found => found.Distance)
                    .Take(1)
            )
                Add(wall, along, isNearest: true);
        }
    }

    public Floors Floors { get; }

    public List<Column> Columns { get; } = [];

    private static double LengthOf(Wall wall) => (wall.Line.B - wall.Line.A).Length;

    private static Xy Outward(Wall wall) => (wall.Line.B - wall.Line.A).Left * (-1 / LengthOf(wall));

    /// <summary>At a corner, the wall that faces the machine is the nearer, by the gap in front of it.</summary>
    private static (Wall Wall, double Along, double Distance) Nearest(Wall wall, Outline outline) =>
        new[] { 0, 0.5, 1 }
            .Select(start =>
            {
                var source = outline.Nearest(wall.Line.A.Towards(wall.Line.B, start));
                double along = source.FractionAlong(wall.Line.A, wall.Line.B);
                return (
                    wall,
                    along,
                    Distance: (
                        wall.Line.A.Towards(wall.Line.B, along) + Outward(wall) * Endpoint.FacadeGap - source
                    ).Length
                );
            })
            .MinBy(found => found.Distance);

    private void Add(Wall wall, double along, bool isNearest)
    {
        double inset = Math.Min(0.5, Inset / LengthOf(wall));
        var at =
            wall.Line.A.Towards(wall.Line.B, Math.Clamp(along, inset, 1 - inset)) + Outward(wall) * Endpoint.FacadeGap;
        if (isNearest && Columns.FindIndex(column => (column.At - at).Length < 0.05) is >= 0 and var same)
        {
            Columns[same] = Columns[same] with { IsNearest = true };
            return;
        }
        double ground = stages[0].Model.Scene.Terrain.At(at),
            top = wall.Line.TopA - ground;
        // In each scene, the height below which this place is under a neighbour's roof, or covered by a barrier against the wall.
        double[] floors = Array.ConvertAll(stages, sceneSources =>
            !sceneSources.Standing.Contains(building)
                ? double.PositiveInfinity
                : sceneSources
                    .Model.Scene.Footprints.Around(at.ToCoordinate())
                    .Select(other => sceneSources.Model.Scene.Scene.RoofOf(other) - ground)
                    .Append(0)
                    .Append(sceneSources.Model.BarrierTopAgainst(at) - ground)
                    .Max()
        );
        double foot = Math.Max(floors.Min(), wall.Base - ground);
        List<double> heights = [.. Floors.HeightsAt(ground, top).Where(height => height > foot)];

        // A low wall, or a tall strip above a neighbour's roof, may have windows between the usual heights.
        bool mayHaveWindows = foot > 0 ? !Floors.IsCounted && top - foot > Floors.EarHeight : top > 0;
        if (heights.Count == 0 && mayHaveWindows)
            heights.Add((top + foot) / 2);
        if (heights.Count > 0)
            Columns.Add(
                new Column(
                    at,
                    Outward(wall),
                    isNearest,
                    [
                        .. heights.Select(height => new AssessmentPoint(
                            new Endpoint(at, ground, height) { OnFacade = true },
                            Array.ConvertAll(floors, floor => height > floor)
                        )),
                    ]
                )
            );
    }

    /// <summary>The points above one place on a wall, from the lowest up.</summary>
    internal sealed record Column(Xy At, Xy Outward, bool IsNearest, AssessmentPoint[] Probes);
}
