using System.Collections.Concurrent;
using NoiseVib.Criteria;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Assessment;

/// <summary>Assesses buildings and receivers over all phases of a study. Threads may share it.</summary>
internal sealed class Assessor
{
    private readonly DistanceIndex site;
    private readonly Once<StudySources> soundscape;
    private readonly Once<FacadeSearch> search;
    private readonly Once<NoiseBound> bound;
    private readonly ConcurrentDictionary<Building, PointResult[]> facades = new(StudySources.Same);
    private readonly LevelCalculator levels;
    private long pairs;

    public Assessor(Study study, Func<Scene, NoiseModel>? modelOf = null)
    {
        (site, MachineIndex) = (new DistanceIndex(study.Site ?? study.Work), new MachineIndex(study.Phases));
        (Contributions, Compliance) = (
            new ContributionCalculator(study, MachineIndex),
            new ComplianceEvaluator(study, MachineIndex)
        );
        Rules = [.. study.Rules.Where(rule => rule.Measure != Measure.Emission && !rule.IsForRooms)];
        soundscape = new(() =>
            new StudySources(MachineIndex, modelOf ?? (scene => new NoiseModel(scene, study.Noise)))
        );
        search = new(() => new FacadeSearch(Sources, Mixes()) { IsExhaustive = IsExhaustive });
        bound = new(() => new NoiseBound(Sources));
        levels = new LevelCalculator(study, this);
    }

    /// <summary>Whether every façade point is heard, to check the search against.</summary>
    public bool IsExhaustive { get; init; }

    public MachineIndex MachineIndex { get; }

    public ContributionCalculator Contributions { get; }

    public ComplianceEvaluator Compliance { get; }

    /// <summary>The limits that hold at buildings and receivers.</summary>
    public IReadOnlyList<Rule> Rules { get; }

    public StudySources Sources => soundscape.Value;

    public NoiseBound Bound => bound.Value;

    /// <summary>The source-receiver pairs traced so far.</summary>
    public long Pairs => pairs;

    public TargetAssessment[] Assess(IReadOnlyList<AssessmentTarget> all, Workers workers)
    {
        var results = new TargetAssessment[all.Count];
        if (all.Count > 0)
            Interlocked.Add(
                ref pairs,
                workers
                    .Run(all.Count, Sources.CreateEvaluators, (ears, i) =>
                        results[i] = Judged(all[i], SpotsOf(all[i], ears))
                    )
                    .Sum(ears => ears.Sum(ear => ear.Pairs))
            );
        return results;
    }

    /// <summary>Judges at the given points alone, with no search.</summary>
    public TargetAssessment Assess(AssessmentTarget target, IEnumerable<Endpoint> points) =>
        Judged(
            target,
            Sources.Evaluate(
                Sources.CreateEvaluators(),
                [
                    .. points.Select(at => new AssessmentPoint(
                        at,
                        Array.ConvertAll(Sources.Scenes, sceneSources =>
                            sceneSources.Model.Enclosing(at.At.ToCoordinate(), at.Z) is null
                            && (
                                target is not { Receiver: null, Building: { } building }
                                || sceneSources.Standing.Contains(building)
                            )
                        )
                    )),
                ]
            )
        );

    /// <summary>The highest level of each dated working day by any of some rules; with none, its loudest hour.</summary>
    public IReadOnlyList<(DateOnly Day, double Leq)> Daily(TargetAssessment place, IEnumerable<Rule> rules) =>
        levels.Daily(place, rules);

    /// <summary>What each machine gives at a place that has been assessed, by a rule on noise.</summary>
    public IEnumerable<Contributions> NoiseContributions(Rule rule, TargetAssessment place) =>
        rule.IsGeneral
            ? [Contributions.General(rule, place.Target)]
            : ContributionsAt(rule, place.Target.Occupancy, place.Points);

    /// <summary>The findings on vibration, for which no sound is traced.</summary>
    public IEnumerable<Finding> VibrationFindings(
        AssessmentTarget target,
        IEnumerable<Rule> rules,
        double[] distances
    ) =>
        rules
            .Where(rule => !rule.IsNoise)
            .SelectMany(rule => Compliance.Findings(target, rule, [Contributions.Vibration(rule, distances)]));

    /// <summary>What each machine gives at each of some points.</summary>
    public IEnumerable<Contributions> ContributionsAt(Rule rule, Occupancy occupancy, IEnumerable<PointResult> spots) =>
        spots.Select(pointResult =>
            Contributions.Noise(
                rule,
                occupancy,
                machine => (Sources.Mean(pointResult, machine), Sources.Peak(pointResult, machine)),
                machine => Contributions.DistanceOf(machine, pointResult.At.At)
            )
        );

    /// <summary>A receiver's own point. It is on a façade if it is so in any phase.</summary>
    public Endpoint PointOf(Receiver receiver)
    {
        var points = Sources.Scenes.Select(sceneSources =>
            sceneSources.Model.PlaceReceiver(Xy.Of(receiver.Place.Coordinate), receiver.Height.Metres)
        );
        return points.OrderByDescending(point => point.OnFacade).FirstOrDefault() with
        {
            Allowance = (float)receiver.Allowance,
        };
    }

    /// <summary>The mixes of emitters whose loudest points are wanted: each machine, each phase, each crew, and what each rule counts of them.</summary>
    private IEnumerable<double[]> Mixes() =>
        MachineIndex
            .Phases.SelectMany((_, phase) => MachineIndex.NoiseSets(phase))
            .Concat(Compliance.Averages.SelectMany(averages => averages.Timeline.ConcurrentSets))
            .SelectMany(crew =>
                Rules
                    .Where(rule => rule.IsNoise)
                    .Select(rule => crew.Where(machine => rule.Counts(MachineIndex.Machines[machine])))
                    .Prepend(crew)
            )
            .Concat(MachineIndex.Machines.Select((_, machine) => new[] { machine }))
            .Select(Sources.Weights);

    private PointResult[] SpotsOf(AssessmentTarget target, SourceEvaluator[] ears)
    {
        if (target is { Receiver: null, Occupancy.IsEmpty: true })
            return [];
        var host = target.Building ?? CoveredBuilding(target.Receiver);
        var walls = host is null ? [] : facades.GetOrAdd(host, _ => search.Value.Loudest(host, ears));
        bool[] isOpen = Array.ConvertAll(Sources.Scenes, sceneSources =>
            host is null || !sceneSources.Standing.Contains(host)
        );
        return target.Receiver is { } receiver && isOpen.Contains(true)
            ? [.. walls, .. Sources.Evaluate(ears, [new AssessmentPoint(PointOf(receiver), isOpen)])]
            : walls;
    }

    private Building? CoveredBuilding(Receiver? receiver) =>
        receiver is null
            ? null
            : Sources
                .Scenes.Select(sceneSources =>
                    sceneSources.Model.CoveredBuilding(Xy.Of(receiver.Place.Coordinate), receiver.Height.Metres)
                )
                .FirstOrDefault(building => building is not null);

    private TargetAssessment Judged(AssessmentTarget target, PointResult[] spots)
    {
        double[] distances = Contributions.Distances(target);
        bool IsMissed(int machine) =>
            !double.IsNaN(distances[machine]) && spots.All(pointResult => Sources.Peak(pointResult, machine) == 0);
        var findings = Rules.SelectMany(rule =>
            !rule.IsNoise ? VibrationFindings(target, [rule], distances)
            : rule.IsGeneral ? Compliance.Findings(target, rule, [Contributions.General(rule, target)])
            : Compliance
                .Findings(target, rule, ContributionsAt(rule, target.Occupancy, spots))
                .UnionBy(Compliance.Unheard(target, rule, IsMissed, "no open façade"), finding => finding.Phase.Name)
        );
        return new TargetAssessment(
            target,
            Length.FromMetres(site.DistanceTo(target.Geometry)),
            spots,
            levels.ByPhase(target, spots, distances),
            [.. findings]
        )
        {
            JobLeq = levels.Job(spots),
        };
    }
}
