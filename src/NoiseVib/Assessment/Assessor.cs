using System.Collections.Concurrent;
using NoiseVib.Criteria;
using NoiseVib.Grids;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Assessment;

/// <summary>Assesses buildings and receivers over all phases of a study. Threads may share it.</summary>
internal sealed class Assessor
{
    private readonly Nearness site;
    private readonly Lazy<Soundscape> soundscape;
    private readonly Lazy<FacadeSearch> search;
    private readonly Lazy<NoiseBound> bound;
    private readonly ConcurrentDictionary<Building, Spot[]> facades = new(Soundscape.Same);
    private readonly Levels levels;
    private long pairs;

    public Assessor(Study study, Func<Scene, NoiseModel>? modelOf = null)
    {
        (site, Cast) = (new Nearness(study.Site ?? study.Work), new Cast(study.Phases));
        (Loads, Judge) = (new Loads(study, Cast), new Judge(study, Cast));
        Rules = [.. study.Rules.Where(rule => rule.Measure != Measure.Emission && !rule.IsForRooms)];
        soundscape = new(() => new Soundscape(Cast, modelOf ?? (scene => new NoiseModel(scene, study.Noise))));
        search = new(() => new FacadeSearch(Soundscape, Mixes()) { IsExhaustive = IsExhaustive });
        bound = new(() => new NoiseBound(Soundscape));
        levels = new Levels(study, this);
    }

    /// <summary>Whether every façade point is heard, to check the search against.</summary>
    public bool IsExhaustive { get; init; }

    public Cast Cast { get; }

    public Loads Loads { get; }

    public Judge Judge { get; }

    /// <summary>The limits that hold at buildings and receivers.</summary>
    public IReadOnlyList<Rule> Rules { get; }

    public Soundscape Soundscape => soundscape.Value;

    public NoiseBound Bound => bound.Value;

    /// <summary>The source-receiver pairs traced so far.</summary>
    public long Pairs => pairs;

    public Assessed[] Assess(IReadOnlyList<Premises> all, Workers workers)
    {
        var results = new Assessed[all.Count];
        if (all.Count > 0)
            Interlocked.Add(ref pairs, workers.Run(all.Count, Soundscape.NewEars, (ears, i) => results[i] = Judged(all[i], SpotsOf(all[i], ears))).Sum(ears => ears.Sum(ear => ear.Pairs)));
        return results;
    }

    /// <summary>Judges at the given points alone, with no search.</summary>
    public Assessed Assess(Premises premises, IEnumerable<Endpoint> points) =>
        Judged(premises, Soundscape.Hear(Soundscape.NewEars(), [.. points.Select(at => new Probe(at, Array.ConvertAll(Soundscape.Stages, stage =>
            stage.Model.Enclosing(at.At.ToCoordinate(), at.Z) is null && (premises is not { Receiver: null, Building: { } building } || stage.Standing.Contains(building)))))]));

    /// <summary>The highest level of each dated working day by any of some rules; with none, its loudest hour.</summary>
    public IReadOnlyList<(DateOnly Day, double Leq)> Daily(Assessed place, IEnumerable<Rule> rules) => levels.Daily(place, rules);

    /// <summary>What each machine gives at a place that has been assessed, by a rule on noise.</summary>
    public IEnumerable<Load> NoiseLoads(Rule rule, Assessed place) =>
        rule.IsGeneral ? [Loads.General(rule, place.Premises)] : Heard(rule, place.Premises.Occupancy, place.Spots);

    /// <summary>The findings on vibration, for which no sound is traced.</summary>
    public IEnumerable<Finding> Shaking(Premises premises, IEnumerable<Rule> rules, double[] distances) =>
        rules.Where(rule => !rule.IsNoise).SelectMany(rule => Judge.Findings(premises, rule, [Loads.Vibration(rule, distances)]));

    /// <summary>What each machine gives at each of some points.</summary>
    public IEnumerable<Load> Heard(Rule rule, Occupancy occupancy, IEnumerable<Spot> spots) => spots.Select(spot =>
        Loads.Noise(rule, occupancy, machine => (Soundscape.Mean(spot, machine), Soundscape.Peak(spot, machine)), machine => Loads.DistanceOf(machine, spot.At.At)));

    /// <summary>A receiver's own point. It is on a façade if it is so in any phase.</summary>
    public Endpoint PointOf(Receiver receiver)
    {
        var points = Soundscape.Stages.Select(stage => stage.Model.PlaceReceiver(Xy.Of(receiver.Place.Coordinate), receiver.Height.Metres));
        return points.OrderByDescending(point => point.OnFacade).FirstOrDefault() with { Allowance = (float)receiver.Allowance };
    }

    /// <summary>The mixes of emitters whose loudest points are wanted: each machine, each phase, each crew, and what each rule counts of them.</summary>
    private IEnumerable<double[]> Mixes() => Cast.Phases.SelectMany((_, phase) => Cast.NoiseSets(phase)).Concat(Judge.Averages.SelectMany(averages => averages.Timeline.Crews))
        .SelectMany(crew => Rules.Where(rule => rule.IsNoise).Select(rule => crew.Where(machine => rule.Counts(Cast.Machines[machine]))).Prepend(crew))
        .Concat(Cast.Machines.Select((_, machine) => new[] { machine })).Select(Soundscape.Weights);

    private Spot[] SpotsOf(Premises premises, Listener[] ears)
    {
        if (premises is { Receiver: null, Occupancy.IsEmpty: true })
            return [];
        var host = premises.Building ?? CoveredBuilding(premises.Receiver);
        var walls = host is null ? [] : facades.GetOrAdd(host, _ => search.Value.Loudest(host, ears));
        bool[] isOpen = Array.ConvertAll(Soundscape.Stages, stage => host is null || !stage.Standing.Contains(host));
        return premises.Receiver is { } receiver && isOpen.Contains(true) ? [.. walls, .. Soundscape.Hear(ears, [new Probe(PointOf(receiver), isOpen)])] : walls;
    }

    private Building? CoveredBuilding(Receiver? receiver) => receiver is null ? null
        : Soundscape.Stages.Select(stage => stage.Model.CoveredBuilding(Xy.Of(receiver.Place.Coordinate), receiver.Height.Metres)).FirstOrDefault(building => building is not null);

    private Assessed Judged(Premises premises, Spot[] spots)
    {
        double[] distances = Loads.Distances(premises);
        bool IsMissed(int machine) => !double.IsNaN(distances[machine]) && spots.All(spot => Soundscape.Peak(spot, machine) == 0);
        var findings = Rules.SelectMany(rule => !rule.IsNoise ? Shaking(premises, [rule], distances)
            : rule.IsGeneral ? Judge.Findings(premises, rule, [Loads.General(rule, premises)])
            : Judge.Findings(premises, rule, Heard(rule, premises.Occupancy, spots)).UnionBy(Judge.Unheard(premises, rule, IsMissed, "no open façade"), finding => finding.Phase.Name));
        return new Assessed(premises, Length.FromMetres(site.DistanceTo(premises.Place)), spots, levels.ByPhase(premises, spots, distances), [.. findings]) { JobLeq = levels.Job(spots) };
    }
}
