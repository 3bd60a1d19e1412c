using System.Collections.Concurrent;
using NoiseVib.Assessment;
using NoiseVib.Caching;
using NoiseVib.Equipment;
using NoiseVib.Grids;
using NoiseVib.Indoors;
using NoiseVib.Noise;
using NoiseVib.Rasters;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib.Calculations;

/// <summary>
/// The results of a study. Each is worked out when it is first asked for, so a run does only what it writes.
/// Threads may share it.
/// </summary>
internal sealed class Calculation(Study study, CellGrid grid, IReadOnlyList<Phase> phases, StepRunner steps)
{
    private readonly ConcurrentDictionary<Scene, Once<NoiseModel>> models = new();
    private readonly Memo memo = new();
    private long pairs;
    private long facadePairs;

    public Calculation(Study study, CellGrid grid, IReadOnlyList<Phase> phases, Workers workers)
        : this(study, grid, phases, new StepRunner(workers)) { }

    public Study Study => study;

    public CellGrid Grid => grid;

    /// <summary>
    /// The phases asked for. The zones always cover all phases, so that a partial run cannot shorten a list.
    /// </summary>
    public IReadOnlyList<Phase> Phases => phases;

    /// <summary>Where results are kept between runs, if anywhere.</summary>
    public IResultCache? Cache { get; init; }

    /// <summary>
    /// Whether the transfer to each façade point is kept, for the variations that will need it again.
    /// </summary>
    public bool CachesTransfers { get; init; } = study.Scenarios.Count > 0;

    /// <summary>The phases whose noise grids came from <see cref="Cache"/>.</summary>
    public IReadOnlyList<string> ReusedPhases { get; private set; } = [];

    /// <summary>The time that each step took.</summary>
    public IReadOnlyDictionary<string, double> Seconds => steps.Seconds;

    /// <summary>The source-receiver pairs traced for the grids so far.</summary>
    public long Pairs => pairs;

    /// <summary>Those traced for façades.</summary>
    public long FacadePairs => facadePairs;

    public IReadOnlyList<Raster> Rasters => memo.Get(ComputeRasters);

    public Survey Survey => memo.Get(() => Survey.Compute(study));

    public Notification Notification => memo.Get(() => Notification.Compute(Neighbourhood));

    public Neighbourhood Neighbourhood => memo.Get(() => new Neighbourhood(study, Assessor, () => Survey, steps));

    public IReadOnlyList<MonitorPosition> Monitors => memo.Get(() => MonitorPlacement.Propose(study, Assessor));

    public Assessor Assessor => memo.Get(() => new Assessor(study, NoiseOf));

    /// <summary>The named receivers, over all phases, as those that overlap add up.</summary>
    public IReadOnlyList<TargetAssessment> ReceiverAssessments =>
        Origin?.ReceiverAssessments ?? memo.Get(AssessReceivers);

    /// <summary>The buildings that the work may affect, nearest first, over all phases.</summary>
    public IReadOnlyList<TargetAssessment> BuildingAssessments =>
        Origin?.BuildingAssessments
        ?? memo.Get(() => study.Scene.Buildings.Count == 0 ? [] : Step("facades", AssessBuildings));

    public IReadOnlyList<ReceiverLevels> Receivers => memo.Get(() => phases.SelectMany(ReceiverLevelsIn).ToList());

    public IReadOnlyList<BoundaryLevels> Boundary => memo.Get(ComputeBoundary);

    public IReadOnlyList<RoomAssessment> Rooms =>
        memo.Get(() => study.Rooms.Select(room => RoomAssessment.Compute(room, study, Assessor, NoiseOf)).ToList());

    /// <summary>Every place and machine against every limit, in the phases asked for.</summary>
    public IReadOnlyList<Finding> Findings => memo.Get(CollectFindings);

    /// <summary>Furthest over first.</summary>
    public IReadOnlyList<Finding> Exceedances =>
        memo.Get(() =>
            Findings
                .Where(finding => finding.Verdict == Verdict.Exceeds)
                .OrderByDescending(finding => finding.Excess)
                .ToList()
        );

    public IReadOnlyList<ScenarioComparison> Comparisons =>
        memo.Get(() => study.Scenarios.Select(scenario => new ScenarioComparison(this, scenario)).ToList());

    /// <summary>The calculation whose noise models this one shares, and which counts its work.</summary>
    private Calculation? Parent { get; init; }

    /// <summary>
    /// The calculation that this one takes its assessments from, since those cover all phases anyway.
    /// </summary>
    private Calculation? Origin { get; init; }

    /// <summary>The same study for other phases.</summary>
    public Calculation WithPhases(IReadOnlyList<Phase> others) =>
        new(study, grid, others, steps)
        {
            Cache = Cache,
            Origin = this,
            Parent = Parent ?? this,
        };

    /// <summary>The same phases of a changed study with the same noise settings, on the same grid.</summary>
    public Calculation WithStudy(Study changed, string name) =>
        new(changed, grid, [.. changed.Phases.Where(IsAskedFor)], steps.Within(name))
        {
            Cache = Cache,
            Parent = Parent ?? this,
        };

    public NoiseModel NoiseOf(Phase phase) => NoiseOf(phase.Scene);

    public VibrationModel VibrationOf(Phase phase) => new(phase, study.Combination);

    /// <summary>Runs a step with the run's threads, shows its progress and times it.</summary>
    public T Step<T>(string name, Func<Workers, T> work) => steps.Run(name, work);

    private bool IsAskedFor(Phase phase) => phases.Any(asked => asked.Name == phase.Name);

    private NoiseModel NoiseOf(Scene scene) =>
        Parent?.NoiseOf(scene) ?? models.GetOrAdd(scene, _ => new(() => CreateModel(scene))).Value;

    private NoiseModel CreateModel(Scene scene)
    {
        bool isOwnScene = study.Phases.Any(phase => phase.Scene == scene);
        bool keepsTransfers = Cache is not null || (CachesTransfers && isOwnScene);
        return new NoiseModel(scene, study.Noise) { TransferCache = keepsTransfers ? new() : null };
    }

    private List<Raster> ComputeRasters()
    {
        List<Raster> rasters = [.. ComputeNoiseRasters(), .. ComputeVibrationRasters()];
        return [.. phases.SelectMany(phase => rasters.Where(raster => raster.Phase == phase.Name))];
    }

    private List<Raster> ComputeNoiseRasters()
    {
        var kept = Cache is null ? null : new NoiseGridCache(Cache, study, grid);
        var noisy = phases.Where(phase => phase.HasNoise).ToList();
        List<Raster> rasters = [.. noisy.SelectMany(phase => kept?.Load(phase) ?? [])];
        ReusedPhases = [.. rasters.Select(raster => raster.Phase).Distinct()];
        var toCompute = noisy.Where(phase => !ReusedPhases.Contains(phase.Name));
        foreach (var inOneScene in toCompute.GroupBy(phase => phase.Scene))
        {
            var (noise, traced) = Step("noise grid", workers =>
                NoiseGrid.Compute(NoiseOf(inOneScene.Key), [.. inOneScene], grid, study.Grid.Height.Metres, workers)
            );
            rasters.AddRange(noise);
            Interlocked.Add(ref (Parent ?? this).pairs, traced);
            foreach (var phase in inOneScene)
                kept?.Save(phase, noise);
        }
        return rasters;
    }

    private List<Raster> ComputeVibrationRasters()
    {
        var vibrating = phases.Where(phase => phase.HasVibration).ToList();
        List<Raster> Compute(Workers workers) =>
            [
                .. vibrating.SelectMany(phase =>
                    VibrationGrid.Compute(phase.Name, VibrationOf(phase), grid, study.Units, workers)
                ),
            ];
        return vibrating.Count == 0 ? [] : Step("vibration grid", Compute);
    }

    private List<BoundaryLevels> ComputeBoundary() =>
        study.Site is { Area: > 0 }
            ? Step("boundary", workers => BoundaryAssessment.Compute(study, phases, NoiseOf, workers))
            : [];

    private IEnumerable<ReceiverLevels> ReceiverLevelsIn(Phase phase) =>
        study.Receivers.Zip(ReceiverAssessments, (receiver, assessment) =>
            new ReceiverLevels(phase, receiver, assessment.In(phase)?.Noise, assessment.In(phase)?.Vibration)
        );

    private List<Finding> CollectFindings()
    {
        if (study.Criteria.Count == 0)
            return [];
        var atTargets = ReceiverAssessments.Concat(BuildingAssessments).SelectMany(assessment => assessment.Findings);
        var inRooms = Rooms.SelectMany(room => room.Findings);
        return
        [
            .. atTargets
                .Concat(inRooms)
                .Concat(Assessor.Compliance.Emissions())
                .Where(finding => IsAskedFor(finding.Phase)),
        ];
    }

    private TargetAssessment[] AssessReceivers() =>
        Step("receivers", workers =>
            Assessor.Assess([.. study.Receivers.Select(receiver => AssessmentTarget.Of(receiver, study))], workers)
        );

    private TargetAssessment[] AssessBuildings(Workers workers)
    {
        var targets = BuildingSelection.Select(study, Assessor, Survey, workers with { Progress = null });
        var kept = Cache is null || targets.Count == 0 ? null : new FacadeCache(Cache, Assessor.Sources.Scenes);
        long before = Assessor.Pairs;
        var assessments = Assessor.Assess(targets, workers);
        Interlocked.Add(ref (Parent ?? this).facadePairs, Assessor.Pairs - before);
        kept?.Save();
        return assessments;
    }
}
