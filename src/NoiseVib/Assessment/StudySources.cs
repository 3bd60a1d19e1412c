using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Assessment;

/// <summary>A point, and what arrives there from each emitter of a <see cref="StudySources"/>.</summary>
internal sealed record PointResult(Endpoint At, SourceTransfer[] Heard);

/// <summary>A point to listen at, and whether it is in the open in each scene.</summary>
internal readonly record struct AssessmentPoint(Endpoint At, bool[] IsOpen);

/// <summary>One scene's noise model, and its machines' emitters, which are numbered from <paramref name="First"/>.</summary>
internal sealed record SceneSources(
    NoiseModel Model,
    SourceSet Roster,
    int First,
    ILookup<Building, Wall> Walls,
    IReadOnlySet<Building> Standing
);

/// <summary>The emitters of all phases in all their scenes, so that one hearing of a point serves every phase, period and limit.</summary>
internal sealed class StudySources
{
    private readonly MachineIndex machineIndex;
    private readonly int[] emitterOf;
    private readonly double[] power;

    public StudySources(MachineIndex machineIndex, Func<Scene, NoiseModel> modelOf)
    {
        this.machineIndex = machineIndex;
        (emitterOf, power) = (new int[machineIndex.Machines.Length], new double[machineIndex.Machines.Length]);
        var stages = new List<SceneSources>();
        foreach (
            var alike in Enumerable
                .Range(0, power.Length)
                .Where(machine => machineIndex.Machines[machine].Noise is not null)
                .GroupBy(machine => machineIndex.Phases[machineIndex.PhaseOf[machine]].Scene)
        )
        {
            var model = modelOf(alike.Key);
            var sourceSet = new SourceSet(model, alike.Select(machine => machineIndex.Machines[machine]));
            foreach (var (machine, machineSource) in alike.Zip(sourceSet.Sources))
                (emitterOf[machine], power[machine]) = (Emitters + machineSource.Emitter, machineSource.Power);
            var walls = model.Scene.Walls.SelectMany(wall =>
                wall.Building is { } building ? [(building, wall)] : Array.Empty<(Building building, Wall wall)>()
            );
            stages.Add(
                new SceneSources(
                    model,
                    sourceSet,
                    Emitters,
                    walls.ToLookup(pair => pair.building, pair => pair.wall, Same),
                    alike.Key.Buildings.ToHashSet(Same)
                )
            );
            Emitters += sourceSet.Emitters.Length;
        }
        Scenes = [.. stages];
    }

    /// <summary>Buildings are told apart by identity, which is quicker than by their footprints.</summary>
    public static IEqualityComparer<Building> Same { get; } = ReferenceEqualityComparer.Instance;

    public SceneSources[] Scenes { get; }

    public int Emitters { get; }

    /// <summary>One thread's listeners.</summary>
    public SourceEvaluator[] CreateEvaluators() =>
        Array.ConvertAll(Scenes, sceneSources => sceneSources.Model.CreateEvaluator());

    /// <summary>Hears points that lie near one another.</summary>
    public PointResult[] Evaluate(SourceEvaluator[] ears, IReadOnlyList<AssessmentPoint> probes)
    {
        PointResult[] spots = [.. probes.Select(probe => new PointResult(probe.At, new SourceTransfer[Emitters]))];
        if (spots.Length == 0)
            return spots;
        var centre = probes.Aggregate(default(Xy), (sum, probe) => sum + probe.At.At) * (1.0 / probes.Count);
        double radius = spots.Length == 1 ? 0 : probes.Max(probe => (probe.At.At - centre).Length) + 0.01;
        var (numbers, receivers, exposures) = (
            new int[spots.Length],
            new Endpoint[spots.Length],
            new SourceTransfer[spots.Length]
        );
        foreach (var (scene, sceneSources) in Scenes.Index())
        {
            foreach (var (number, emitter) in sceneSources.Roster.Emitters.Index())
            {
                var (known, count) = (sceneSources.Model.TransferCache?.Of(emitter), 0);
                for (int i = 0; i < spots.Length; i++)
                {
                    if (
                        probes[i].IsOpen[scene]
                        && known?.TryGetValue(probes[i].At, out spots[i].Heard[sceneSources.First + number]) != true
                    )
                        (numbers[count], receivers[count++]) = (i, probes[i].At);
                }
                ears[scene].Focus(emitter, centre, radius);
                ears[scene].Evaluate(receivers.AsSpan(0, count), exposures);
                for (int i = 0; i < count; i++)
                {
                    spots[numbers[i]].Heard[sceneSources.First + number] = exposures[i];
                    sceneSources.Model.TransferCache?.Add(emitter, receivers[i], exposures[i]);
                }
            }
        }
        return spots;
    }

    /// <summary>The energy from one machine at full power, spread over its location.</summary>
    public double Mean(PointResult pointResult, int machine) =>
        power[machine] == 0 ? 0 : power[machine] * pointResult.Heard[emitterOf[machine]].Mean;

    /// <summary>The energy from one machine at full power, at its loudest place.</summary>
    public double Peak(PointResult pointResult, int machine) =>
        power[machine] == 0 ? 0 : power[machine] * pointResult.Heard[emitterOf[machine]].Peak;

    /// <summary>The energy from one machine at full power, given the share of each emitter's power that arrives.</summary>
    public double Energy(int machine, Func<int, double> share) =>
        power[machine] == 0 ? 0 : power[machine] * share(emitterOf[machine]);

    /// <summary>How much each emitter counts in the Leq of some machines, as shares of the whole.</summary>
    public double[] Weights(IEnumerable<int> machines)
    {
        var weights = new double[Emitters];
        foreach (int machine in machines.Where(machine => power[machine] > 0))
            weights[emitterOf[machine]] +=
                power[machine] * machineIndex.Machines[machine].Count * machineIndex.Machines[machine].Usage;
        double sum = weights.Sum();
        return sum > 0 ? Array.ConvertAll(weights, weight => weight / sum) : weights;
    }
}
