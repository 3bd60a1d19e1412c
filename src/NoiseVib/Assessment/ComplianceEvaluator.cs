using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Studies;

namespace NoiseVib.Assessment;

/// <summary>Compares levels with limits, phase by phase and day by day.</summary>
internal sealed class ComplianceEvaluator(Study study, MachineIndex machineIndex)
{
    /// <summary>One for each timeline.</summary>
    public PeriodAverager[] Averagers { get; } =
    [.. Timeline.Build(machineIndex, study.Holidays).Select(timeline => new PeriodAverager(machineIndex, timeline))];

    /// <summary>The levels at all of some points, averaged as a rule asks.</summary>
    public IEnumerable<AveragedLevel> AveragedLevels(Rule rule, IEnumerable<Contributions> atPoints) =>
        atPoints.SelectMany(contributions => Averagers.SelectMany(averager => averager.Average(rule, contributions)));

    /// <summary>
    /// One finding for each phase in which the rule counts anything: its worst day, at the worst point.
    /// </summary>
    public IEnumerable<Finding> Findings(AssessmentTarget target, Rule rule, IEnumerable<Contributions> atPoints)
    {
        var limit = rule.LimitFor(target.Occupancy);
        if (limit.IsExempt)
            return [];

        // A building cannot be said to comply with a limit for people when its use is not known.
        bool lacksUse = target is { Kind: TargetKind.Building, Occupancy.Use: "" } && !rule.IsDamage;
        if (lacksUse && limit.Missing.Length == 0)
            limit = limit with { Missing = "no use" };

        return AveragedLevels(rule, atPoints)
            .GroupBy(level => level.Phase)
            .Where(levels => !(rule.IsDamage && HasLostCategory(target, machineIndex.Phases[levels.Key])))
            .OrderBy(levels => levels.Key)
            .Select(levels => FindingInPhase(target, rule, limit, levels, atPoints));
    }

    /// <summary>
    /// Where there is no level: a finding of "not assessed" for each phase that the rule would count.
    /// </summary>
    public IEnumerable<Finding> NotAssessed(AssessmentTarget target, Rule rule, Func<int, bool> hasNoLevel, string why)
    {
        // A token contribution from each such machine finds the phases in which it works during the rule's hours.
        double[] tokens = machineIndex.Each(machine =>
            hasNoLevel(machine) && rule.Counts(machineIndex.Machines[machine]) ? 1 : 0
        );
        return Findings(target, rule, [new Contributions(tokens, _ => double.NegativeInfinity)])
            .Select(finding => new Finding(target, finding.Phase, rule, Verdict.NotAssessed, finding.Limit, Level: null)
            {
                Why = why,
                IsOutOfRange = finding.IsOutOfRange,
            });
    }

    /// <summary>Each machine against the limits on its own noise.</summary>
    public IEnumerable<Finding> Emissions() =>
        from rule in study.Rules
        where rule.Measure == Measure.Emission
        from phase in machineIndex.Phases
        from machine in phase.Machines.Where(rule.Counts)
        let finding = EmissionFinding(rule, phase, machine)
        where finding is not null
        select finding;

    private static Verdict VerdictOf(bool isOver, Limit limit) =>
        isOver ? Verdict.Exceeds
        : limit.Missing.Length > 0 ? Verdict.NotAssessed
        : Verdict.Complies;

    private static bool IsAnyTooNear(Contributions contributions, double[] shares) =>
        Enumerable.Range(0, shares.Length).Any(machine => shares[machine] > 0 && contributions.IsTooNear(machine));

    /// <summary>A receiver that takes its damage category from a building loses it when that is demolished.</summary>
    private bool HasLostCategory(AssessmentTarget target, Phase phase) =>
        target is { Receiver.Occupancy.Category: "", Building: { } building }
        && !ReferenceEquals(phase.Scene, study.Scene)
        && !phase.Scene.Buildings.Contains(building, ReferenceEqualityComparer.Instance);

    private Finding FindingInPhase(
        AssessmentTarget target,
        Rule rule,
        Limit limit,
        IGrouping<int, AveragedLevel> levels,
        IEnumerable<Contributions> atPoints
    )
    {
        bool IsOver(AveragedLevel level) => limit.Value is { } value && rule.IsOver(level.Level, value);

        var phase = machineIndex.Phases[levels.Key];
        var worst = levels.MaxBy(level => level.Level);
        var verdict = VerdictOf(IsOver(worst), limit);
        bool hasDates = verdict != Verdict.NotAssessed && phase.Schedule.IsDated;
        double[] shares = worst.Shares();
        int cause = Array.IndexOf(shares, shares.Max());
        bool Contributes(int other) => machineIndex.Members[other].Any(machine => shares[machine] > 0);

        return new Finding(target, phase, rule, verdict, limit.Value, double.IsFinite(worst.Level) ? worst.Level : null)
        {
            Dates = hasDates ? [.. levels.Where(IsOver).SelectMany(level => level.Days).Distinct().Order()] : null,
            Cause = machineIndex.Machines[cause],
            CausePhase = machineIndex.Phases[machineIndex.PhaseOf[cause]],
            With = [.. machineIndex.Phases.Where((_, other) => other != levels.Key && Contributes(other))],
            Why = verdict == Verdict.NotAssessed ? limit.Missing : "",
            IsOutOfRange = !rule.IsNoise && atPoints.Any(contributions => IsAnyTooNear(contributions, shares)),
        };
    }

    /// <summary>Null where the machine is exempt, or never works in the rule's hours.</summary>
    private Finding? EmissionFinding(Rule rule, Phase phase, Machine machine)
    {
        var limit = rule.LimitFor(machine);
        var intervals = machine.Schedule.During(rule.Hours, study.Holidays);
        var days = intervals.Select(interval => interval.Day).Distinct().ToList();
        if (limit.IsExempt || days.Count == 0)
            return null;

        double level = machine.Noise?.LevelAt(rule.Distance) ?? 0;
        bool isOver = limit.Value is { } value && rule.IsOver(level, value);
        var verdict = VerdictOf(isOver, limit);
        var daysOver = isOver ? days : [];
        return new Finding(AssessmentTarget.Of(machine), phase, rule, verdict, limit.Value, level)
        {
            Dates = verdict != Verdict.NotAssessed && machine.Schedule.IsDated ? daysOver : null,
            Cause = machine,
            CausePhase = phase,
            Why = limit.Missing,
        };
    }
}
