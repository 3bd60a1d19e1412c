using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Spatial;

namespace NoiseVib.Assessment;

/// <summary>A point, and what arrives there from each emitter of a <see cref="Soundscape"/>.</summary>
internal sealed record Spot(Endpoint At, Exposure[] Heard);

/// <summary>A point to listen at, and whether it is in the open in each scene.</summary>
internal readonly record struct Probe(Endpoint At, bool[] IsOpen);

/// <summary>One scene's noise model, and its machines' emitters, which are numbered from <paramref name="First"/>.</summary>
internal sealed record Stage(NoiseModel Model, Roster Roster, int First, ILookup<Building, Obstacles.Wall> Walls, IReadOnlySet<Building> Standing);

/// <summary>The emitters of all phases in all their scenes, so that one hearing of a point serves every phase, period and limit.</summary>
internal sealed class Soundscape
{
    private readonly Cast cast;
    private readonly int[] emitterOf;
    private readonly double[] power;

    public Soundscape(Cast cast, Func<Scene, NoiseModel> modelOf)
    {
        this.cast = cast;
        (emitterOf, power) = (new int[cast.Machines.Length], new double[cast.Machines.Length]);
        var stages = new List<Stage>();
        foreach (var alike in Enumerable.Range(0, power.Length).Where(machine => cast.Machines[machine].Noise is not null).GroupBy(machine => cast.Phases[cast.PhaseOf[machine]].Scene))
        {
            var model = modelOf(alike.Key);
            var roster = new Roster(model, alike.Select(machine => cast.Machines[machine]));
            foreach (var (machine, voice) in alike.Zip(roster.Voices))
                (emitterOf[machine], power[machine]) = (Emitters + voice.Emitter, voice.Power);
            var walls = model.Scene.Walls.SelectMany(wall => wall.Building is { } building ? [(building, wall)] : Array.Empty<(Building building, Obstacles.Wall wall)>());
            stages.Add(new Stage(model, roster, Emitters, walls.ToLookup(pair => pair.building, pair => pair.wall, Same), alike.Key.Buildings.ToHashSet(Same)));
            Emitters += roster.Emitters.Length;
        }
        Stages = [.. stages];
    }

    /// <summary>Buildings are told apart by identity, which is quicker than by their footprints.</summary>
    public static IEqualityComparer<Building> Same { get; } = ReferenceEqualityComparer.Instance;

    public Stage[] Stages { get; }

    public int Emitters { get; }

    /// <summary>One thread's listeners.</summary>
    public Listener[] NewEars() => Array.ConvertAll(Stages, stage => stage.Model.NewListener());

    /// <summary>Hears points that lie near one another.</summary>
    public Spot[] Hear(Listener[] ears, IReadOnlyList<Probe> probes)
    {
        Spot[] spots = [.. probes.Select(probe => new Spot(probe.At, new Exposure[Emitters]))];
        if (spots.Length == 0)
            return spots;
        var centre = probes.Aggregate(default(Xy), (sum, probe) => sum + probe.At.At) * (1.0 / probes.Count);
        double radius = spots.Length == 1 ? 0 : probes.Max(probe => (probe.At.At - centre).Length) + 0.01;
        var (numbers, receivers, exposures) = (new int[spots.Length], new Endpoint[spots.Length], new Exposure[spots.Length]);
        foreach (var (scene, stage) in Stages.Index())
        {
            foreach (var (number, emitter) in stage.Roster.Emitters.Index())
            {
                var (known, count) = (stage.Model.Memory?.Of(emitter), 0);
                for (int i = 0; i < spots.Length; i++)
                {
                    if (probes[i].IsOpen[scene] && known?.TryGetValue(probes[i].At, out spots[i].Heard[stage.First + number]) != true)
                        (numbers[count], receivers[count++]) = (i, probes[i].At);
                }
                ears[scene].Focus(emitter, centre, radius);
                ears[scene].Hear(receivers.AsSpan(0, count), exposures);
                for (int i = 0; i < count; i++)
                {
                    spots[numbers[i]].Heard[stage.First + number] = exposures[i];
                    stage.Model.Memory?.Add(emitter, receivers[i], exposures[i]);
                }
            }
        }
        return spots;
    }

    /// <summary>The energy from one machine at full power, spread over its location.</summary>
    public double Mean(Spot spot, int machine) => power[machine] == 0 ? 0 : power[machine] * spot.Heard[emitterOf[machine]].Mean;

    /// <summary>The energy from one machine at full power, at its loudest place.</summary>
    public double Peak(Spot spot, int machine) => power[machine] == 0 ? 0 : power[machine] * spot.Heard[emitterOf[machine]].Peak;

    /// <summary>The energy from one machine at full power, given the share of each emitter's power that arrives.</summary>
    public double Energy(int machine, Func<int, double> share) => power[machine] == 0 ? 0 : power[machine] * share(emitterOf[machine]);

    /// <summary>How much each emitter counts in the Leq of some machines, as shares of the whole.</summary>
    public double[] Weights(IEnumerable<int> machines)
    {
        var weights = new double[Emitters];
        foreach (int machine in machines.Where(machine => power[machine] > 0))
            weights[emitterOf[machine]] += power[machine] * cast.Machines[machine].Count * cast.Machines[machine].Usage;
        double sum = weights.Sum();
        return sum > 0 ? Array.ConvertAll(weights, weight => weight / sum) : weights;
    }
}
