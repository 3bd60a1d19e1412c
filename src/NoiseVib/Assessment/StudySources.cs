using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Assessment;

/// <summary>A point, and the transfer to it from each emitter of a <see cref="StudySources"/>.</summary>
internal sealed record PointResult(Endpoint At, SourceTransfer[] Transfers);

/// <summary>A point to evaluate, and whether it is in the open in each scene.</summary>
internal readonly record struct AssessmentPoint(Endpoint At, bool[] IsOpen);

/// <summary>
/// One scene's noise model, and its machines' emitters, which are numbered from <paramref name="FirstEmitter"/>.
/// </summary>
internal sealed record SceneSources(
    NoiseModel Model,
    SourceSet SourceSet,
    int FirstEmitter,
    ILookup<Building, Wall> Walls,
    IReadOnlySet<Building> Standing
);

/// <summary>
/// The emitters of all phases in all their scenes, so that one evaluation of a point serves every phase, period and
/// limit.
/// </summary>
internal sealed class StudySources
{
    /// <summary>Keeps points inside the circle round them despite rounding, in metres.</summary>
    private const double RadiusSlack = 0.01;

    private readonly MachineIndex machineIndex;
    private readonly int[] emitterOf;
    private readonly double[] power;

    public StudySources(MachineIndex machineIndex, Func<Scene, NoiseModel> modelOf)
    {
        this.machineIndex = machineIndex;
        emitterOf = new int[machineIndex.Machines.Length];
        power = new double[machineIndex.Machines.Length];
        var machinesByScene = Enumerable
            .Range(0, machineIndex.Machines.Length)
            .Where(machine => machineIndex.Machines[machine].Noise is not null)
            .GroupBy(machine => machineIndex.Phases[machineIndex.PhaseOf[machine]].Scene);
        var scenes = new List<SceneSources>();
        foreach (var machines in machinesByScene)
        {
            Cancellation.ThrowIfRequested();
            var model = modelOf(machines.Key);
            var sourceSet = new SourceSet(model, machines.Select(machine => machineIndex.Machines[machine]));
            foreach (var (machine, source) in machines.Zip(sourceSet.Sources))
            {
                emitterOf[machine] = EmitterCount + source.Emitter;
                power[machine] = source.Power;
            }

            var walls = model
                .Scene.Walls.Where(wall => wall.Building is not null)
                .ToLookup(wall => wall.Building!, ByIdentity);
            scenes.Add(
                new SceneSources(model, sourceSet, EmitterCount, walls, machines.Key.Buildings.ToHashSet(ByIdentity))
            );
            EmitterCount += sourceSet.Emitters.Length;
        }
        Scenes = [.. scenes];
    }

    /// <summary>Compares buildings by identity, which is quicker than by their footprints.</summary>
    public static IEqualityComparer<Building> ByIdentity { get; } = ReferenceEqualityComparer.Instance;

    public SceneSources[] Scenes { get; }

    /// <summary>The number of emitters in all scenes.</summary>
    public int EmitterCount { get; }

    /// <summary>One thread's evaluators, one for each scene.</summary>
    public SourceEvaluator[] CreateEvaluators() => Array.ConvertAll(Scenes, scene => scene.Model.CreateEvaluator());

    /// <summary>Evaluates points that lie near one another.</summary>
    public PointResult[] Evaluate(SourceEvaluator[] evaluators, IReadOnlyList<AssessmentPoint> points)
    {
        PointResult[] results =
        [
            .. points.Select(point => new PointResult(point.At, new SourceTransfer[EmitterCount])),
        ];
        if (results.Length == 0)
            return results;
        var centre = points.Aggregate(default(Xy), (sum, point) => sum + point.At.At) * (1.0 / points.Count);
        double radius = points.Count == 1 ? 0 : points.Max(point => (point.At.At - centre).Length) + RadiusSlack;

        // For one emitter at a time, the points that are in the open and not in the cache.
        var pendingIndexes = new int[results.Length];
        var pendingPoints = new Endpoint[results.Length];
        var transfers = new SourceTransfer[results.Length];
        foreach (var (sceneNumber, scene) in Scenes.Index())
        {
            var evaluator = evaluators[sceneNumber];
            var cache = scene.Model.TransferCache;
            foreach (var (numberInScene, emitter) in scene.SourceSet.Emitters.Index())
            {
                Cancellation.ThrowIfRequested();
                int number = scene.FirstEmitter + numberInScene;
                var cached = cache?.TransfersOf(emitter);
                int pending = 0;
                for (int i = 0; i < results.Length; i++)
                {
                    if (!points[i].IsOpen[sceneNumber])
                        continue;
                    if (cached is not null && cached.TryGetValue(points[i].At, out results[i].Transfers[number]))
                        continue;
                    pendingIndexes[pending] = i;
                    pendingPoints[pending] = points[i].At;
                    pending++;
                }

                evaluator.Focus(emitter, centre, radius);
                evaluator.Evaluate(pendingPoints.AsSpan(0, pending), transfers);
                for (int i = 0; i < pending; i++)
                {
                    results[pendingIndexes[i]].Transfers[number] = transfers[i];
                    cache?.Add(emitter, pendingPoints[i], transfers[i]);
                }
            }
        }
        return results;
    }

    /// <summary>The energy from one machine at full power, spread over its location.</summary>
    public double Mean(PointResult point, int machine) =>
        power[machine] == 0 ? 0 : power[machine] * point.Transfers[emitterOf[machine]].Mean;

    /// <summary>The energy from one machine at full power, at its loudest position.</summary>
    public double Peak(PointResult point, int machine) =>
        power[machine] == 0 ? 0 : power[machine] * point.Transfers[emitterOf[machine]].Peak;

    /// <summary>
    /// The energy from one machine at full power, given the share of each emitter's power that arrives.
    /// </summary>
    public double Energy(int machine, Func<int, double> transferOf) =>
        power[machine] == 0 ? 0 : power[machine] * transferOf(emitterOf[machine]);

    /// <summary>How much each emitter counts in the Leq of some machines, as shares of the whole.</summary>
    public double[] Weights(IEnumerable<int> machines)
    {
        var weights = new double[EmitterCount];
        foreach (int number in machines.Where(number => power[number] > 0))
        {
            var machine = machineIndex.Machines[number];
            weights[emitterOf[number]] += power[number] * machine.Count * machine.Usage;
        }
        double sum = weights.Sum();
        return sum > 0 ? Array.ConvertAll(weights, weight => weight / sum) : weights;
    }
}
