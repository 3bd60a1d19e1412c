using NoiseVib.Criteria;
using NoiseVib.Studies;

namespace NoiseVib.Assessment;

/// <summary>Holds levels against limits, phase by phase and day by day.</summary>
internal sealed class ComplianceEvaluator(Study study, MachineIndex machineIndex)
{
    public PeriodAverager[] Averages { get; } =
    [.. Timeline.Of(machineIndex, study.Holidays).Select(timeline => new PeriodAverager(machineIndex, timeline))];

    /// <summary>The readings at all of some points.</summary>
    public IEnumerable<AveragedLevel> Readings(Rule rule, IEnumerable<Contributions> loads) =>
        loads.SelectMany(contributions => Averages.SelectMany(averages => averages.Of(rule, contributions)));

    /// <summary>One finding for each phase that the rule has something to count in: the worst of its days, at the worst of the points.</summary>
    public IEnumerable<Finding> Findings(AssessmentTarget target, Rule rule, IEnumerable<Contributions> loads)
    {
        var limit = rule.LimitFor(target.Occupancy);
        if (limit.IsExempt)
            return [];
        // Nobody may be told that a building complies when it is not known who is in it.
        string why =
            limit.Missing.Length == 0 && target is { Kind: "building", Occupancy.Use: "" } && !rule.IsDamage
                ? "no use"
                : limit.Missing;
        // A category that is only borrowed from a building goes when the building does.
        bool IsGone(int phase) =>
            rule.IsDamage
            && target is { Receiver.Occupancy.Category: "", Building: { } building }
            && !ReferenceEquals(machineIndex.Phases[phase].Scene, study.Scene)
            && !machineIndex.Phases[phase].Scene.Buildings.Contains(building, ReferenceEqualityComparer.Instance);
        return Readings(rule, loads)
            .GroupBy(reading => reading.Phase)
            .Where(readings => !IsGone(readings.Key))
            .OrderBy(readings => readings.Key)
            .Select(readings =>
            {
                var (phase, worst) = (machineIndex.Phases[readings.Key], readings.MaxBy(reading => reading.Level));
                bool IsOver(AveragedLevel reading) => limit.Value is { } value && rule.IsOver(reading.Level, value);
                var verdict =
                    IsOver(worst) ? Verdict.Exceeds
                    : why.Length > 0 ? Verdict.NotAssessed
                    : Verdict.Complies;
                double[] shares = worst.Shares();
                int cause = Array.IndexOf(shares, shares.Max());
                return new Finding(
                    target,
                    phase,
                    rule,
                    verdict,
                    limit.Value,
                    double.IsFinite(worst.Level) ? worst.Level : null
                )
                {
                    Dates =
                        verdict == Verdict.NotAssessed || !phase.Schedule.IsDated
                            ? null
                            : [.. readings.Where(IsOver).SelectMany(reading => reading.Days).Distinct().Order()],
                    Cause = machineIndex.Machines[cause],
                    CausePhase = machineIndex.Phases[machineIndex.PhaseOf[cause]],
                    With =
                    [
                        .. machineIndex.Phases.Where(
                            (_, other) =>
                                other != readings.Key && machineIndex.Members[other].Any(machine => shares[machine] > 0)
                        ),
                    ],
                    Why = verdict == Verdict.NotAssessed ? why : "",
                    IsOutOfRange =
                        !rule.IsNoise
                        && loads.Any(contributions =>
                            Enumerable
                                .Range(0, shares.Length)
                                .Any(machine => shares[machine] > 0 && contributions.IsTooNear(machine))
                        ),
                };
            });
    }

    /// <summary>Where no level can be had: a finding of "not assessed" for each phase that the rule would count.</summary>
    public IEnumerable<Finding> Unheard(AssessmentTarget target, Rule rule, Func<int, bool> isMissed, string why) =>
        Findings(
                target,
                rule,
                [
                    new Contributions(
                        machineIndex.Each(machine =>
                            isMissed(machine) && rule.Counts(machineIndex.Machines[machine]) ? 1 : 0
                        ),
                        _ => double.NegativeInfinity
                    ),
                ]
            )
            .Select(finding =>
                finding with
                {
                    Verdict = Verdict.NotAssessed,
                    Dates = null,
                    Cause = null,
                    CausePhase = null,
                    With = [],
                    Why = why,
                }
            );

    /// <summary>Each machine against the limits on its own noise.</summary>
    public IEnumerable<Finding> Emissions() =>
        from rule in study.Rules.Where(rule => rule.Measure == Measure.Emission)
        from phase in machineIndex.Phases
        from machine in phase.Machines.Where(rule.Counts)
        let limit = rule.LimitFor(machine)
        let level = machine.Noise?.LevelAt(rule.Distance) ?? 0
        let days = machine
            .Schedule.During(rule.Hours, study.Holidays)
            .Select(interval => interval.Day)
            .Distinct()
            .ToList()
        where !limit.IsExempt && days.Count > 0
        let verdict = limit.Value is not { } value ? Verdict.NotAssessed
        : rule.IsOver(level, value) ? Verdict.Exceeds
        : Verdict.Complies
        select new Finding(AssessmentTarget.Of(machine), phase, rule, verdict, limit.Value, level)
        {
            Dates =
                verdict == Verdict.NotAssessed || !machine.Schedule.IsDated ? null
                : verdict == Verdict.Exceeds ? days
                : [],
            Cause = machine,
            CausePhase = phase,
            Why = limit.Missing,
        };
}
