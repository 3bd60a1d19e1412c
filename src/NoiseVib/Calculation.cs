using System.Collections.Concurrent;
using System.Diagnostics;
using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Grids;
using NoiseVib.Indoors;
using NoiseVib.Mitigation;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib;

/// <summary>The levels at a named receiver in one phase. Either is null where the phase has no such machine.</summary>
internal sealed record ReceiverLevels(Phase Phase, Receiver Receiver, NoiseLevels? Noise, VibrationLevels? Vibration);

/// <summary>The results of a study. Each is worked out when it is first asked for, so a run does only what it writes.</summary>
internal sealed class Calculation(Study study, CellGrid grid, IReadOnlyList<Phase> phases, Workers workers)
{
    private readonly ConcurrentDictionary<Scene, Lazy<NoiseModel>> models = new();
    private readonly ConcurrentDictionary<string, double> seconds = new();
    private long pairs;

    public Study Study => study;

    public CellGrid Grid => grid;

    /// <summary>The phases asked for. The zones always cover all phases, so that a partial run cannot shorten a list.</summary>
    public IReadOnlyList<Phase> Phases => phases;

    /// <summary>Told when a long step starts; it gives back what to tell of that step's progress, from 0 to 1.</summary>
    public Func<string, Action<double>>? Announce { get; init; }

    /// <summary>Where results are kept between runs, if anywhere.</summary>
    public IResultCache? Cache { get; init; }

    /// <summary>The phases whose noise grids came from <see cref="Cache"/>.</summary>
    public IReadOnlyList<string> ReusedPhases { get; private set; } = [];

    /// <summary>The time that each step took.</summary>
    public IReadOnlyDictionary<string, double> Seconds => seconds;

    /// <summary>The source-receiver pairs traced for the grids so far.</summary>
    public long Pairs => pairs;

    /// <summary>Those traced for façades.</summary>
    public long FacadePairs { get; private set; }

    public IReadOnlyList<Raster> Rasters => field ??= ComputeRasters();

    public Survey Survey => field ??= Survey.Compute(study);

    public Notification Notification => field ??= Notification.Compute(this);

    public Neighbourhood Neighbourhood => field ??= new(this);

    public IReadOnlyList<MonitorPosition> Monitors => field ??= MonitorPlacement.Propose(study, Assessor);

    public Assessor Assessor => field ??= new Assessor(study, NoiseOf);

    /// <summary>The named receivers, over all phases, as those that overlap add up.</summary>
    public IReadOnlyList<TargetAssessment> ReceiverAssessments => field ??= Origin?.ReceiverAssessments ?? Step("receivers", stepWorkers => Assessor.Assess([.. study.Receivers.Select(receiver => AssessmentTarget.Of(receiver, study))], stepWorkers));

    /// <summary>The buildings that the work may affect, nearest first, over all phases.</summary>
    public IReadOnlyList<TargetAssessment> BuildingAssessments => field ??= Origin?.BuildingAssessments
        ?? (study.Scene.Buildings.Count == 0 ? [] : Step("facades", AssessBuildings));

    public IReadOnlyList<ReceiverLevels> Receivers => field ??= [.. phases.SelectMany(phase => study.Receivers.Zip(ReceiverAssessments,
        (receiver, assessed) => new ReceiverLevels(phase, receiver, assessed.In(phase)?.Noise, assessed.In(phase)?.Vibration)))];

    public IReadOnlyList<BoundaryLevels> Boundary => field ??= study.Site is { Area: > 0 } ? Step("boundary", stepWorkers => BoundaryAssessment.Compute(this, stepWorkers)) : [];

    public IReadOnlyList<RoomAssessment> Rooms => field ??= [.. study.Rooms.Select(room => RoomAssessment.Compute(room, this))];

    /// <summary>Every place and machine against every limit, in the phases asked for.</summary>
    public IReadOnlyList<Finding> Findings => field ??= study.Criteria.Count == 0 ? []
        : [.. ReceiverAssessments.Concat(BuildingAssessments).SelectMany(assessed => assessed.Findings).Concat(Rooms.SelectMany(room => room.Findings)).Concat(Assessor.Compliance.Emissions())
            .Where(finding => phases.Any(phase => phase.Name == finding.Phase.Name))];

    /// <summary>Furthest over first.</summary>
    public IReadOnlyList<Finding> Exceedances => field ??= [.. Findings.Where(finding => finding.Verdict == Verdict.Exceeds).OrderByDescending(finding => finding.Excess)];

    public IReadOnlyList<ScenarioComparison> Comparisons => field ??= [.. study.Scenarios.Select(scenario => new ScenarioComparison(this, scenario))];

    /// <summary>Whether what is heard at each façade point is kept, for the variations that will ask for most of it again.</summary>
    public bool CachesTransfers { get; init; } = study.Scenarios.Count > 0;

    /// <summary>The calculation whose noise models this one shares, and which counts its work.</summary>
    private Calculation? Parent { get; init; }

    /// <summary>The calculation that this one takes its assessments from, since those cover all phases anyway.</summary>
    private Calculation? Origin { get; init; }

    /// <summary>The same study for other phases.</summary>
    public Calculation WithPhases(IReadOnlyList<Phase> others) => new(study, grid, others, workers) { Announce = Announce, Cache = Cache, Origin = this, Parent = Parent ?? this };

    /// <summary>The same phases of a changed study with the same noise settings, on the same grid.</summary>
    public Calculation WithStudy(Study changed, string name) => new(changed, grid, [.. changed.Phases.Where(own => phases.Any(phase => phase.Name == own.Name))], workers)
    {
        Announce = Announce is { } announce ? step => announce($"{name}: {step}") : null,
        Cache = Cache,
        Parent = Parent ?? this,
    };

    public NoiseModel NoiseOf(Phase phase) => NoiseOf(phase.Scene);

    public VibrationModel VibrationOf(Phase phase) => new(phase, study.Combination);

    /// <summary>Runs a step with the run's threads, shows its progress and times it.</summary>
    public T Step<T>(string name, Func<Workers, T> work)
    {
        var (progress, clock) = (Announce?.Invoke(name), Stopwatch.StartNew());
        var result = work(workers with { Progress = progress });
        progress?.Invoke(1);
        (Parent ?? this).seconds.AddOrUpdate(name, clock.Elapsed.TotalSeconds, (_, earlier) => earlier + clock.Elapsed.TotalSeconds);
        return result;
    }

    private List<Raster> ComputeRasters()
    {
        var rasters = new List<Raster>();
        var kept = Cache is null ? null : new NoiseGridCache(Cache, study, grid);
        rasters.AddRange(phases.Where(phase => phase.HasNoise).SelectMany(phase => kept?.Load(phase) ?? []));
        ReusedPhases = [.. rasters.Select(raster => raster.Phase).Distinct()];
        foreach (var alike in phases.Where(phase => phase.HasNoise && !ReusedPhases.Contains(phase.Name)).GroupBy(phase => phase.Scene))
        {
            var (noise, traced) = Step("noise grid", stepWorkers => NoiseGrid.Compute(NoiseOf(alike.First()), [.. alike], grid, study.Grid.Height.Metres, stepWorkers));
            rasters.AddRange(noise);
            (Parent ?? this).pairs += traced;
            foreach (var phase in alike)
                kept?.Save(phase, noise);
        }
        if (phases.Any(phase => phase.HasVibration))
            rasters.AddRange(Step("vibration grid", stepWorkers => phases.Where(phase => phase.HasVibration).SelectMany(phase => VibrationGrid.Compute(phase.Name, VibrationOf(phase), grid, study.Units, stepWorkers)).ToList()));
        return [.. phases.SelectMany(phase => rasters.Where(raster => raster.Phase == phase.Name))];
    }

    private NoiseModel NoiseOf(Scene scene) => Parent?.NoiseOf(scene)
        ?? models.GetOrAdd(scene, _ => new(() => new NoiseModel(scene, study.Noise) { TransferCache = Cache is not null || (CachesTransfers && study.Phases.Any(phase => phase.Scene == scene)) ? new() : null })).Value;

    private TargetAssessment[] AssessBuildings(Workers stepWorkers)
    {
        var neighbours = BuildingSelection.Select(study, Assessor, Survey, stepWorkers with { Progress = null });
        var kept = Cache is null || neighbours.Count == 0 ? null : new FacadeCache(Cache, Assessor.Sources.Scenes);
        long before = Assessor.Pairs;
        var assessed = Assessor.Assess(neighbours, stepWorkers);
        (Parent ?? this).FacadePairs += Assessor.Pairs - before;
        kept?.Save();
        return assessed;
    }
}
