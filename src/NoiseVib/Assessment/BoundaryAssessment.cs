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

/// <summary>The levels of one phase at one point of the site's perimeter. There is no noise where a building stands on it.</summary>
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
    private const double Spacing = 5;
    private const int MostPoints = 1000;

    /// <summary>A point is put this far outside the line, in metres, so that a hoarding along it is before the point.</summary>
    private const double Outside = Endpoint.FacadeGap;

    /// <summary>None where the site is not an area.</summary>
    public static List<BoundaryLevels> Compute(
        Study study,
        IReadOnlyList<Phase> phases,
        Func<Phase, NoiseModel> noiseOf,
        Workers workers
    )
    {
        var points = Points(
            study.Site is { } site ? [.. Planar.Parts(site).OfType<Polygon>().Select(area => area.Shell)] : []
        );
        return points.Count == 0
            ? []
            :
            [
                .. phases.SelectMany(phase =>
                {
                    var (vibration, model) = (
                        new VibrationModel(phase, study.Combination),
                        phase.HasNoise ? noiseOf(phase) : null
                    );
                    var sourceSet = model is null ? null : new SourceSet(model, phase.Machines);
                    var sets = sourceSet?.SetsOf(phase);
                    var rows = new BoundaryLevels[points.Count];
                    int[][] stretches = [.. Enumerable.Range(0, points.Count).Chunk(Lanes.Count)];
                    workers.Run(
                        stretches.Length,
                        () => model?.CreateEvaluator(),
                        (evaluator, stretch) =>
                        {
                            var noise = new Dictionary<int, NoiseLevels?>();
                            if (model is not null && sourceSet is not null && evaluator is not null)
                            {
                                var open = stretches[stretch]
                                    .Select(i =>
                                        (Number: i, At: model.PlaceReceiver(points[i].At, study.Grid.Height.Metres))
                                    )
                                    .Where(point => model.Enclosing(point.At.At.ToCoordinate(), point.At.Z) is null)
                                    .ToList();
                                noise = open.Zip(sourceSet.Evaluate(evaluator, [.. open.Select(point => point.At)]))
                                    .ToDictionary(
                                        pair => pair.First.Number,
                                        pair => (NoiseLevels?)sourceSet.Levels(pair.Second, sets)
                                    );
                            }
                            foreach (int i in stretches[stretch])
                            {
                                var place = Planar.Point(points[i].At.X, points[i].At.Y);
                                rows[i] = new BoundaryLevels(
                                    phase,
                                    i + 1,
                                    place,
                                    Length.FromMetres(points[i].Along),
                                    noise.GetValueOrDefault(i),
                                    vibration.At(place)
                                );
                            }
                        }
                    );
                    return rows;
                }),
            ];
    }

    private static List<(Xy At, double Along)> Points(LinearRing[] rings)
    {
        double spacing = Math.Max(Spacing, rings.Sum(ring => ring.Length) / MostPoints),
            along = 0;
        var points = new List<(Xy At, double Along)>();
        foreach (var ring in rings)
        {
            double side = ring.IsCCW ? -1 : 1;
            foreach (var (a, b) in ring.Coordinates.Zip(ring.Coordinates.Skip(1), (a, b) => (Xy.Of(a), Xy.Of(b))))
            {
                // An odd number of pieces puts a point at the middle of each side.
                double length = (b - a).Length;
                int pieces = length > 0 ? (int)Math.Ceiling(length / spacing) | 1 : 0;
                foreach (double share in Enumerable.Range(0, pieces).Select(piece => (piece + 0.5) / pieces))
                {
                    if (points.Count == 0 || along + share * length - points[^1].Along >= spacing / 4)
                        points.Add(
                            (a.Towards(b, share) + (b - a).Left * (side * Outside / length), along + share * length)
                        );
                }
                along += length;
            }
        }
        return points;
    }
}
