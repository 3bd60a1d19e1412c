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
    private readonly Once<StudySources> sources;
    private readonly Once<FacadeSearch> search;
    private readonly Once<NoiseBound> bound;
    private readonly ConcurrentDictionary<Building, PointResult[]> loudestPoints = new(StudySources.ByIdentity);
    private readonly LevelCalculator levels;
    private long pairs;

    public Assessor(Study study, Func<Scene, NoiseModel>? modelOf = null)
    {
        modelOf ??= scene => new NoiseModel(scene, study.Noise);
        site = new DistanceIndex(study.Site ?? study.Work);
        MachineIndex = new MachineIndex(study.Phases);
        Contributions = new ContributionCalculator(study, MachineIndex);
        Compliance = new ComplianceEvaluator(study, MachineIndex);
        Rules = [.. study.Rules.Where(rule => rule.Measure != Measure.Emission && !rule.IsForRooms)];
        sources = new(() => new StudySources(MachineIndex, modelOf));
        search = new(() => new FacadeSearch(Sources, EmitterWeights()) { IsExhaustive = IsExhaustive });
        bound = new(() => new NoiseBound(Sources));
        levels = new LevelCalculator(study, this);
    }

    /// <summary>Whether every façade point is evaluated, to check the search against.</summary>
    public bool IsExhaustive { get; init; }

    public MachineIndex MachineIndex { get; }

    public ContributionCalculator Contributions { get; }

    public ComplianceEvaluator Compliance { get; }

    /// <summary>The limits that hold at buildings and receivers.</summary>
    public IReadOnlyList<Rule> Rules { get; }

    public StudySources Sources => sources.Value;

    public NoiseBound Bound => bound.Value;

    /// <summary>The source-receiver pairs traced so far.</summary>
    public long Pairs => pairs;

    public TargetAssessment[] Assess(IReadOnlyList<AssessmentTarget> targets, Workers workers)
    {
        var results = new TargetAssessment[targets.Count];
        if (targets.Count == 0)
            return results;

        void AssessOne(SourceEvaluator[] evaluators, int i) =>
            results[i] = AssessAt(targets[i], EvaluatePoints(targets[i], evaluators));

        var byThread = workers.Run(targets.Count, Sources.CreateEvaluators, AssessOne);
        Interlocked.Add(ref pairs, byThread.Sum(evaluators => evaluators.Sum(evaluator => evaluator.Pairs)));
        return results;
    }

    /// <summary>Assesses at the given points alone, with no search.</summary>
    public TargetAssessment Assess(AssessmentTarget target, IEnumerable<Endpoint> points)
    {
        bool Applies(Endpoint point, SceneSources scene)
        {
            bool isDemolished =
                target is { Receiver: null, Building: { } building } && !scene.Standing.Contains(building);
            return !isDemolished && scene.Model.Enclosing(point.At.ToCoordinate(), point.Z) is null;
        }

        AssessmentPoint InScenes(Endpoint point) =>
            new(point, Array.ConvertAll(Sources.Scenes, scene => Applies(point, scene)));

        return AssessAt(target, Sources.Evaluate(Sources.CreateEvaluators(), [.. points.Select(InScenes)]));
    }

    /// <summary>
    /// The highest level of each dated working day by any of some rules; with none, its loudest hour.
    /// </summary>
    public IReadOnlyList<(DateOnly Day, double Leq)> Daily(TargetAssessment assessment, IEnumerable<Rule> rules) =>
        levels.Daily(assessment, rules);

    /// <summary>What each machine contributes at an assessed target, by a rule on noise.</summary>
    public IEnumerable<Contributions> NoiseContributions(Rule rule, TargetAssessment assessment) =>
        rule.IsGeneral
            ? [Contributions.General(rule, assessment.Target)]
            : ContributionsAt(rule, assessment.Target.Occupancy, assessment.Points);

    /// <summary>The findings on vibration, for which no sound is traced.</summary>
    public IEnumerable<Finding> VibrationFindings(
        AssessmentTarget target,
        IEnumerable<Rule> rules,
        double[] distances
    ) =>
        rules
            .Where(rule => !rule.IsNoise)
            .SelectMany(rule => Compliance.Findings(target, rule, [Contributions.Vibration(rule, distances)]));

    /// <summary>What each machine contributes at each of some points.</summary>
    public IEnumerable<Contributions> ContributionsAt(
        Rule rule,
        Occupancy occupancy,
        IEnumerable<PointResult> points
    ) =>
        points.Select(point =>
            Contributions.Noise(
                rule,
                occupancy,
                machine => (Sources.Mean(point, machine), Sources.Peak(point, machine)),
                machine => Contributions.DistanceOf(machine, point.At.At)
            )
        );

    /// <summary>A receiver's own point. It is on a façade if it is so in any phase.</summary>
    public Endpoint PointOf(Receiver receiver)
    {
        var position = Xy.Of(receiver.Place.Coordinate);
        var placed = Sources
            .Scenes.Select(scene => scene.Model.PlaceReceiver(position, receiver.Height.Metres))
            .OrderByDescending(point => point.OnFacade)
            .FirstOrDefault();
        return placed with { Allowance = (float)receiver.Allowance };
    }

    /// <summary>
    /// The weightings of emitters whose loudest façade points are wanted: each concurrent set, the part of it that
    /// each rule counts, and each machine alone.
    /// </summary>
    private IEnumerable<double[]> EmitterWeights()
    {
        IEnumerable<IEnumerable<int>> WithCountedParts(int[] set) =>
            Rules
                .Where(rule => rule.IsNoise)
                .Select(rule => set.Where(machine => rule.Counts(MachineIndex.Machines[machine])))
                .Prepend(set);

        var withinPhases = MachineIndex.Phases.SelectMany((_, phase) => MachineIndex.NoiseSets(phase));
        var acrossPhases = Compliance.Averagers.SelectMany(averager => averager.Timeline.ConcurrentSets);
        var alone = MachineIndex.Machines.Select((_, machine) => new[] { machine });
        return withinPhases.Concat(acrossPhases).SelectMany(WithCountedParts).Concat(alone).Select(Sources.Weights);
    }

    /// <summary>
    /// The loudest points of a target's building, and a receiver's own point where it is in the open.
    /// </summary>
    private PointResult[] EvaluatePoints(AssessmentTarget target, SourceEvaluator[] evaluators)
    {
        if (target is { Receiver: null, Occupancy.IsEmpty: true })
            return [];

        var building = target.Building ?? CoveredBuilding(target.Receiver);
        var onFacades = building is null
            ? []
            : loudestPoints.GetOrAdd(building, _ => search.Value.FindLoudest(building, evaluators));
        bool[] isOpen = Array.ConvertAll(Sources.Scenes, scene =>
            building is null || !scene.Standing.Contains(building)
        );
        if (target.Receiver is not { } receiver || !isOpen.Contains(true))
            return onFacades;
        return [.. onFacades, .. Sources.Evaluate(evaluators, [new AssessmentPoint(PointOf(receiver), isOpen)])];
    }

    /// <summary>The building whose wall a receiver is on, if a barrier stands against the wall there.</summary>
    private Building? CoveredBuilding(Receiver? receiver)
    {
        if (receiver is null)
            return null;
        var position = Xy.Of(receiver.Place.Coordinate);
        return Sources
            .Scenes.Select(scene => scene.Model.CoveredBuilding(position, receiver.Height.Metres))
            .FirstOrDefault(building => building is not null);
    }

    private TargetAssessment AssessAt(AssessmentTarget target, PointResult[] points)
    {
        double[] distances = Contributions.Distances(target);
        var fromSite = Length.FromMetres(site.DistanceTo(target.Geometry));
        var byPhase = levels.ByPhase(target, points, distances);
        var findings = Rules.SelectMany(rule => FindingsBy(rule, target, points, distances));
        return new TargetAssessment(target, fromSite, points, byPhase, [.. findings])
        {
            JobLeq = levels.JobLeq(points),
        };
    }

    private IEnumerable<Finding> FindingsBy(
        Rule rule,
        AssessmentTarget target,
        PointResult[] points,
        double[] distances
    )
    {
        if (!rule.IsNoise)
            return VibrationFindings(target, [rule], distances);
        if (rule.IsGeneral)
            return Compliance.Findings(target, rule, [Contributions.General(rule, target)]);

        bool HasNoLevel(int machine) =>
            !double.IsNaN(distances[machine]) && points.All(point => Sources.Peak(point, machine) == 0);

        var assessed = Compliance.Findings(target, rule, ContributionsAt(rule, target.Occupancy, points));
        var notAssessed = Compliance.NotAssessed(target, rule, HasNoLevel, Finding.NoOpenFacade);
        return assessed.UnionBy(notAssessed, finding => finding.Phase.Name);
    }
}
