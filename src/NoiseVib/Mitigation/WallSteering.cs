using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Grids;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;

namespace NoiseVib.Mitigation;

/// <summary>
/// Tells quickly what a wall would do. It hears only the points that full assessments have found loudest, among the
/// nearby buildings alone, and corrects each by what the last full assessment gave there. It decides nothing for good.
/// </summary>
internal sealed class WallSteering
{
    /// <summary>Buildings further than this many metres from the line and the places are left out.</summary>
    private const double Nearby = 30;

    /// <summary>A point within this many decibels of its building's loudest is watched.</summary>
    private const double Rival = 1;

    /// <summary>About the most, in dB, that taking a metre off the nearest section can add.</summary>
    private const double RisePerMetre = 2;

    private readonly WallLine line;
    private readonly Workers workers;
    private readonly Gauge gauge;
    private readonly Dictionary<Scenes.Scene, Scenes.Scene> near;
    private readonly Dictionary<(Premises, Endpoint), Watch> watches = [];

    public WallSteering(Study study, IReadOnlyList<Phase> phases, WallLine line, IEnumerable<Premises> places, Workers workers)
    {
        (this.line, this.workers) = (line, workers);
        var area = Planar.Collect([.. line.Sections, .. places.Select(place => place.Place)]).ConvexHull();
        bool Matters(Phase other) => phases.Any(phase => phase.Name == other.Name
            || (phase.Schedule.Start <= other.Schedule.End?.AddDays(30) && other.Schedule.Start <= phase.Schedule.End?.AddDays(30)));
        study = study with { Phases = [.. study.Phases.Where(Matters)] };
        near = study.Phases.Select(phase => phase.Scene).Distinct()
            .ToDictionary(scene => scene, scene => scene with { Buildings = [.. scene.Buildings.Where(building => building.Footprint.IsWithinDistance(area, Nearby))] });
        (Settings, gauge) = (study.Noise, new Gauge(new Assessor(study, scene => new NoiseModel(near[scene], study.Noise)), phases));
    }

    private NoiseSettings Settings { get; }

    /// <summary>Takes in the full assessments of a wall: their loudest points, and their true levels.</summary>
    public void Learn(int[] steps, IEnumerable<Assessed> places, Gauge full)
    {
        var found = new List<(Watch Watch, double Excess)>();
        foreach (var place in places)
        {
            var spots = place.Spots.Select(spot => (spot.At, Excess: full.At(place.Premises, spot))).Where(spot => double.IsFinite(spot.Excess)).ToList();
            foreach (var (at, excess) in spots.Where(spot => spot.Excess >= spots.Max(other => other.Excess) - Rival))
            {
                if (!watches.TryGetValue((place.Premises, at), out var watch))
                    watches[(place.Premises, at)] = watch = new Watch(place.Premises, new Probe(at, OpenIn(place.Premises, at)), Shares(at.At));
                found.Add((watch, excess));
            }
        }
        foreach (var ((watch, excess), heard) in found.Zip(Hear(steps, found.ConvertAll(each => each.Watch))))
            watch.Correction += double.IsFinite(heard) ? excess - heard : 0;
    }

    /// <summary>The excess of each place.</summary>
    public Dictionary<Premises, double> Excesses(int[] steps, IReadOnlyCollection<Premises> places)
    {
        List<Watch> all = [.. watches.Values.Where(watch => places.Contains(watch.Premises))];
        foreach (var (watch, excess) in all.Zip(Hear(steps, all)))
            watch.AtMost = excess;
        return places.ToDictionary(place => place, place => all.Where(watch => watch.Premises == place).Select(watch => watch.AtMost).Append(double.NegativeInfinity).Max());
    }

    /// <summary>
    /// The place that goes over if one section is lowered, or else null, and the change is then taken as made. Only the
    /// points that might have gone over are heard, the likeliest first. <see cref="Excesses"/> sets where they start from.
    /// </summary>
    public Premises? Objector(int[] steps, int section, int by, IReadOnlyCollection<Premises> places)
    {
        int[] lower = [.. steps];
        lower[section] -= by;
        var all = watches.Values.Where(watch => places.Contains(watch.Premises))
            .Select(watch => (Watch: watch, AtMost: watch.AtMost + RisePerMetre * line.HeightOf(by).Metres * watch.Shares[section])).OrderByDescending(each => each.AtMost).ToList();
        int doubtful = all.Count(each => each.AtMost >= Gauge.Over);
        var soundscape = doubtful > 0 ? Listen(lower) : null;
        for (int done = 0, batch = workers.Threads; soundscape is not null && done < doubtful; done += batch, batch *= 2)
        {
            var some = all.GetRange(done, Math.Min(batch, doubtful - done)).ConvertAll(each => each.Watch);
            foreach (var (i, excess) in Hear(soundscape, some).Index())
            {
                if (excess >= Gauge.Over)
                    return some[i].Premises;
                all[done + i] = (some[i], excess);
            }
        }
        all.ForEach(each => each.Watch.AtMost = each.AtMost);
        return null;
    }

    /// <summary>Which sections stand between any of some places and a machine.</summary>
    public bool[] Screening(IReadOnlyCollection<Premises> places)
    {
        var sources = gauge.Assessor.Cast.Machines.Where(machine => machine.Noise is not null).Select(machine => machine.Location).Distinct().Select(location => location.ConvexHull()).ToList();
        List<Geometry> sights = [.. places.SelectMany(place => sources.Select(source => Planar.Collect([source, place.Place]).ConvexHull()))];
        // One section more at each end keeps sound from coming straight round it.
        return [.. line.Sections.Select(section => sights.Exists(sight => sight.IsWithinDistance(section, section.Length)))];
    }

    /// <summary>How much each section can matter at a point, beside the nearest one.</summary>
    public double[] Shares(Xy at)
    {
        double[] metres = [.. line.Sections.Select(section => 1 + section.Distance(Planar.Point(at.X, at.Y)))];
        double least = metres.Min();
        return Array.ConvertAll(metres, distance => least * least / (distance * distance));
    }

    private bool[] OpenIn(Premises premises, Endpoint at) => Array.ConvertAll(gauge.Assessor.Soundscape.Stages, stage =>
        stage.Model.Enclosing(at.At.ToCoordinate(), at.Z) is null && (premises.Building is not { } building || at.OnFacade == stage.Standing.Contains(building)));

    /// <summary>A receiver on the line of the wall stands behind it, and a façade that the wall stands against has no level there.</summary>
    private static Probe ProbeOf(Watch watch, Soundscape soundscape)
    {
        var (at, isOpen) = watch.Probe;
        if (watch.Premises.Receiver is { } receiver && !at.OnFacade)
            at = soundscape.Stages[0].Model.PlaceReceiver(Xy.Of(receiver.Place.Coordinate), at.Height) with { Allowance = at.Allowance };
        bool IsCovered(Stage stage) => at.OnFacade && at.Z <= stage.Model.BarrierTopAgainst(at.At);
        return new Probe(at, [.. soundscape.Stages.Zip(isOpen, (stage, wasOpen) => wasOpen && !IsCovered(stage))]);
    }

    private Soundscape Listen(int[] steps) =>
        new(gauge.Assessor.Cast, scene => new NoiseModel(near[scene] with { Barriers = [.. scene.Barriers, .. line.Walls(steps)] }, Settings));

    private double[] Hear(int[] steps, List<Watch> some) => Hear(Listen(steps), some);

    private double[] Hear(Soundscape soundscape, List<Watch> some)
    {
        var excesses = new double[some.Count];
        int[][] buildings = [.. Enumerable.Range(0, some.Count).GroupBy(i => some[i].Premises).Select(points => points.ToArray())];
        workers.Run(buildings.Length, soundscape.NewEars, (ears, building) =>
        {
            foreach (var (i, spot) in buildings[building].Zip(soundscape.Hear(ears, Array.ConvertAll(buildings[building], i => ProbeOf(some[i], soundscape)))))
                excesses[i] = gauge.At(some[i].Premises, spot) + some[i].Correction;
        });
        return excesses;
    }

    private sealed record Watch(Premises Premises, Probe Probe, double[] Shares)
    {
        public double Correction { get; set; }

        /// <summary>Its excess when last heard, and all that the changes since then may have added.</summary>
        public double AtMost { get; set; }
    }
}
