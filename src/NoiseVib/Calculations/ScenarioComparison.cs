using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Grids;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Calculations;

/// <summary>
/// A scenario's results beside the project's. Like a calculation, it works each out when it is first asked for.
/// </summary>
internal sealed class ScenarioComparison
{
    private readonly Memo memo = new();

    public ScenarioComparison(Calculation before, Scenario scenario)
    {
        Before = before;
        Scenario = scenario.Within(before.Study);
        After = before.WithStudy(Scenario.Study, scenario.Name);
    }

    public Scenario Scenario { get; }

    public Calculation Before { get; }

    public Calculation After { get; }

    public IReadOnlyList<LevelChange> Receivers =>
        memo.Get(() => Changes(Before.ReceiverAssessments, After.ReceiverAssessments));

    /// <summary>Every building that either assesses.</summary>
    public IReadOnlyList<LevelChange> Buildings => memo.Get(CompareBuildings);

    /// <summary>The rasters that it changes, each beside the project's. Only their phases are computed.</summary>
    public IReadOnlyList<(Raster Before, Raster After)> Rasters => memo.Get(PairRasters);

    /// <summary>The most that it takes off any phase's site level at 50 ft, by changes to machines.</summary>
    public double SiteReduction =>
        Before
            .Study.Phases.Select(phase => phase.SiteLevel - (Scenario.VersionOf(phase)?.SiteLevel ?? double.NaN))
            .Where(double.IsFinite)
            .Append(0)
            .Max();

    /// <summary>
    /// Whether a phase's map of noise differs. Hours change it only through which machines work at once.
    /// </summary>
    public bool ChangesNoise(Phase phase)
    {
        if (!phase.HasNoise || Scenario.VersionOf(phase) is not { HasNoise: true } changed)
            return false;
        return Scenario.Walls.Count > 0
            || SetsDiffer(phase.NoiseSets(), changed.NoiseSets())
            || MachinesDiffer(phase, changed, NoiseInputs);
    }

    public bool ChangesVibration(Phase phase)
    {
        if (!phase.HasVibration || Scenario.VersionOf(phase) is not { HasVibration: true } changed)
            return false;
        return SetsDiffer(Before.VibrationOf(phase).Sets, After.VibrationOf(changed).Sets)
            || MachinesDiffer(phase, changed, VibrationInputs);
    }

    private static object? NoiseInputs(Machine machine) =>
        machine.Noise is null
            ? null
            : (machine.Noise, machine.Location, machine.Count, machine.Usage, machine.Height, machine.Directivity);

    private static object? VibrationInputs(Machine machine) =>
        machine.Vibration is null ? null : (machine.Vibration, machine.Location, machine.Count);

    private static bool SetsDiffer(int[][] before, int[][] after)
    {
        static HashSet<string> Keys(int[][] sets) => [.. sets.Select(set => string.Join(',', set))];
        return (before.Length > 1 || after.Length > 1) && !Keys(before).SetEquals(Keys(after));
    }

    private static bool MachinesDiffer(Phase before, Phase after, Func<Machine, object?> inputsOf)
    {
        IEnumerable<object> Inputs(Phase phase) => phase.Machines.Select(inputsOf).OfType<object>();
        return !Inputs(before).SequenceEqual(Inputs(after));
    }

    /// <summary>The assessments of some buildings, of which a calculation may not have selected all itself.</summary>
    private static List<TargetAssessment> AssessAll(Calculation calculation, List<AssessmentTarget> targets)
    {
        var byId = calculation.BuildingAssessments.ToDictionary(assessment => assessment.Target.Id);
        var missing = targets.FindAll(target => !byId.ContainsKey(target.Id));
        if (missing.Count > 0)
        {
            var added = calculation.Step("facades", workers => calculation.Assessor.Assess(missing, workers));
            foreach (var assessment in added)
                byId[assessment.Target.Id] = assessment;
        }
        return targets.ConvertAll(target => byId[target.Id]);
    }

    private List<(Raster Before, Raster After)> PairRasters()
    {
        Raster Original(Raster after) =>
            Before.Rasters.First(before => before.Phase == after.Phase && before.Metric == after.Metric);

        var changed = After.WithPhases([.. Before.Phases.Select(ChangedPart).OfType<Phase>()]);
        return [.. changed.Rasters.Select(after => (Original(after), after))];
    }

    /// <summary>
    /// The scenario's version of a phase, with only the emissions whose maps change; null if none do.
    /// </summary>
    private Phase? ChangedPart(Phase phase)
    {
        bool changesNoise = ChangesNoise(phase);
        bool changesVibration = ChangesVibration(phase);
        if (Scenario.VersionOf(phase) is not { } changed || !(changesNoise || changesVibration))
            return null;
        var machines = changed.Machines.Select(machine =>
            machine with
            {
                Noise = changesNoise ? machine.Noise : null,
                Vibration = changesVibration ? machine.Vibration : null,
            }
        );
        return changed with { Machines = [.. machines] };
    }

    private List<LevelChange> CompareBuildings()
    {
        var targets = Before
            .BuildingAssessments.Concat(After.BuildingAssessments)
            .Select(assessment => assessment.Target)
            .DistinctBy(target => target.Id)
            .ToList();
        return Changes(AssessAll(Before, targets), AssessAll(After, targets));
    }

    private List<LevelChange> Changes(IReadOnlyList<TargetAssessment> before, IReadOnlyList<TargetAssessment> after)
    {
        IEnumerable<LevelChange> ChangesIn(Phase phase) =>
            before
                .Zip(after, (was, now) => new LevelChange(phase, was, now))
                .Where(change => change.LevelsBefore is not null);

        return [.. Before.Phases.SelectMany(ChangesIn)];
    }
}
