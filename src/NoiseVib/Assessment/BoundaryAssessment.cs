using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>
/// The levels of one phase at one point of the site's perimeter. There is no noise where a building stands on it.
/// </summary>
internal sealed record BoundaryLevels(
    Phase Phase,
    int Number,
    Point Place,
    Length Along,
    NoiseLevels? Noise,
    VibrationLevels? Vibration
);

/// <summary>The levels round the site, at the grid's height.</summary>
internal static class BoundaryAssessment
{
    /// <summary>In metres. It widens on a perimeter that would have over <see cref="MaxPoints"/>.</summary>
    private const double Spacing = 5;

    private const int MaxPoints = 1000;

    /// <summary>A point is this many metres outside the line, so that a hoarding along the line screens it.</summary>
    private const double Offset = Endpoint.FacadeGap;

    /// <summary>None where the site is not an area.</summary>
    public static List<BoundaryLevels> Compute(
        Study study,
        IReadOnlyList<Phase> phases,
        Func<Phase, NoiseModel> noiseOf,
        Workers workers
    )
    {
        if (study.Site is not { } site)
            return [];
        var points = PerimeterPoints([.. Planar.Parts(site).OfType<Polygon>().Select(area => area.Shell)]);
        if (points.Count == 0)
            return [];

        var places = points.ConvertAll(point => Planar.Point(point.At.X, point.At.Y));
        var rows = new List<BoundaryLevels>();
        foreach (var phase in phases)
        {
            var noise = phase.HasNoise
                ? ComputeNoise(phase, noiseOf(phase), points, study.Grid.Height, workers)
                : new NoiseLevels?[points.Count];
            var model = new VibrationModel(phase, study.Combination);
            var vibration = (workers with { Progress = null }).Map(places, place => model.At(place));
            for (int i = 0; i < points.Count; i++)
                rows.Add(new(phase, i + 1, places[i], Length.FromMetres(points[i].Along), noise[i], vibration[i]));
        }
        return rows;
    }

    /// <summary>The levels at each point; null at one that is inside a building.</summary>
    private static NoiseLevels?[] ComputeNoise(
        Phase phase,
        NoiseModel model,
        List<PerimeterPoint> points,
        Length height,
        Workers workers
    )
    {
        var sourceSet = new SourceSet(model, phase.Machines);
        var concurrentSets = sourceSet.SetsOf(phase);
        var levels = new NoiseLevels?[points.Count];
        int[][] batches = [.. Enumerable.Range(0, points.Count).Chunk(Lanes.Count)];
        workers.Run(
            batches.Length,
            () => model.CreateEvaluator(),
            (evaluator, batch) =>
            {
                var open = batches[batch]
                    .Select(i => (Index: i, Receiver: model.PlaceReceiver(points[i].At, height.Metres)))
                    .Where(point => model.Enclosing(point.Receiver.At.ToCoordinate(), point.Receiver.Z) is null)
                    .ToList();
                var results = sourceSet.Evaluate(evaluator, [.. open.Select(point => point.Receiver)]);
                foreach (var (point, transfers) in open.Zip(results))
                    levels[point.Index] = sourceSet.Levels(transfers, concurrentSets);
            }
        );
        return levels;
    }

    private static List<PerimeterPoint> PerimeterPoints(LinearRing[] rings)
    {
        double spacing = Math.Max(Spacing, rings.Sum(ring => ring.Length) / MaxPoints);
        double minGap = spacing / 4;
        double sideStart = 0;
        var points = new List<PerimeterPoint>();
        foreach (var ring in rings)
        {
            double outwardSign = ring.IsCCW ? -1 : 1;
            var corners = Array.ConvertAll(ring.Coordinates, Xy.Of);
            foreach (var (from, to) in corners.Zip(corners.Skip(1)))
            {
                // An odd number of steps puts a point at the middle of each side.
                double length = (to - from).Length;
                int steps = length > 0 ? (int)Math.Ceiling(length / spacing) | 1 : 0;
                for (int step = 0; step < steps; step++)
                {
                    double fraction = (step + 0.5) / steps;
                    double along = sideStart + fraction * length;
                    var outwards = (to - from).Left * (outwardSign * Offset / length);
                    if (points.Count == 0 || along - points[^1].Along >= minGap)
                        points.Add(new PerimeterPoint(from.Towards(to, fraction) + outwards, along));
                }
                sideStart += length;
            }
        }
        return points;
    }

    /// <summary>A point, and its distance along the perimeter in metres.</summary>
    private readonly record struct PerimeterPoint(Xy At, double Along);
}
