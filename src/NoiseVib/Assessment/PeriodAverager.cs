using NoiseVib.Criteria;
using NoiseVib.Studies;

namespace NoiseVib.Assessment;

/// <summary>The level that a phase is held to on some of its days.</summary>
/// <param name="Phase">The phase's number.</param>
/// <param name="Level">The level.</param>
/// <param name="Days">The days.</param>
/// <param name="Shares">Gives what each machine adds to it.</param>
internal readonly record struct AveragedLevel(
    int Phase,
    double Level,
    IEnumerable<DateOnly> Days,
    Func<double[]> Shares
);

/// <summary>Spreads what machines give over the time that a rule averages.</summary>
internal sealed class PeriodAverager(MachineIndex machineIndex, Timeline timeline)
{
    /// <summary>A phase that gives this share of its worst 30 days answers for all of them.</summary>
    private const double Answerable = 0.25;

    public Timeline Timeline => timeline;

    public IEnumerable<AveragedLevel> Of(Rule rule, Contributions contributions) =>
        timeline.ShiftGroups.Length == 0 ? []
        : rule.IsMonthly ? Monthly(rule, contributions)
        : Daily(rule, contributions);

    private IEnumerable<AveragedLevel> Daily(Rule rule, Contributions contributions)
    {
        double[] totals = Array.ConvertAll(timeline.ConcurrentSets, contributions.Total);
        foreach (var pattern in timeline.Turns(rule.Hours))
        {
            var parts = pattern
                .Parts.Where(part =>
                    totals[part.Crew] > 0
                    && timeline
                        .ConcurrentSets[part.Crew]
                        .Any(machine => rule.While.Counts(machineIndex.Machines[machine]))
                )
                .OrderByDescending(part => totals[part.Crew])
                .ToList();
            int chief =
                pattern.Days.Count > 1 && contributions.Adds && parts.Count > 0
                    ? ChiefPhase(Shares(contributions, Fill(parts, rule.Over)))
                    : -1;
            foreach (var (phase, days) in pattern.Days)
            {
                bool IsOwn(int machine) => machineIndex.PhaseOf[machine] == phase && contributions.Values[machine] > 0;
                var own = parts.FindAll(part => timeline.ConcurrentSets[part.Crew].Any(IsOwn));
                if (own.Count == 0)
                    continue;
                if (!contributions.Adds)
                {
                    int strongest = own.SelectMany(part => timeline.ConcurrentSets[part.Crew])
                        .Where(IsOwn)
                        .MaxBy(machine => contributions.Values[machine]);
                    yield return new AveragedLevel(
                        phase,
                        contributions.ToLevel(contributions.Values[strongest]),
                        days,
                        () => machineIndex.Each(machine => machine == strongest ? 1 : 0)
                    );
                    continue;
                }
                // The loudest time of the day goes to the phase that gives most of it. Any other is held to its own hours first.
                var taken = Fill(phase == chief ? parts : own.Union(parts), rule.Over);
                yield return new AveragedLevel(
                    phase,
                    contributions.ToLevel(taken.Sum(part => part.Share * totals[part.Crew])),
                    days,
                    () => Shares(contributions, taken)
                );
            }
        }
    }

    /// <summary>Takes crews in order until the time is full. Time that is left over is silent.</summary>
    private static List<(int Crew, double Share)> Fill(IEnumerable<(int Crew, double Minutes)> parts, TimeSpan over)
    {
        var taken = new List<(int, double)>();
        double left = 1;
        foreach (var (crew, minutes) in parts.TakeWhile(_ => left > 1e-12))
        {
            double share = over == TimeSpan.Zero ? 1 : Math.Min(left, minutes / over.TotalMinutes);
            taken.Add((crew, share));
            left -= share;
        }
        return taken;
    }

    private double[] Shares(Contributions contributions, List<(int Crew, double Share)> taken)
    {
        var shares = new double[contributions.Values.Length];
        foreach (var (crew, share) in taken)
        {
            foreach (int machine in contributions.Counted(timeline.ConcurrentSets[crew]))
                shares[machine] += share * contributions.Values[machine];
        }
        return shares;
    }

    private int ChiefPhase(double[] shares) =>
        timeline.Phases.MaxBy(phase => machineIndex.Members[phase].Sum(machine => shares[machine]));

    /// <summary>
    /// A phase is held to the work done between its own dates. Where it is a main cause of its worst 30 days, it is held
    /// to all the work in them, so that short phases in a row cannot each pass while together they fail.
    /// </summary>
    private IEnumerable<AveragedLevel> Monthly(Rule rule, Contributions contributions)
    {
        var (months, gangs) = (timeline.Months.Value, timeline.ShiftGroups);
        double[] totals = Array.ConvertAll(gangs, shiftGroup => contributions.Total(shiftGroup.Machines));
        double[] Weights(AveragingWindow month) => rule.Measure == Measure.Ldn30 ? month.Penalised : month.Plain;
        double Energy(AveragingWindow month, int? phase = null)
        {
            double sum = 0;
            for (int gang = 0; gang < gangs.Length; gang++)
                sum += phase is null || gangs[gang].Phase == phase ? Weights(month)[gang] * totals[gang] : 0;
            return sum;
        }

        var all = months
            .All.Select(month => (Month: month, Energy: Energy(month)))
            .OrderByDescending(each => each.Energy)
            .ToList();
        foreach (var (phase, worked) in months.Worked)
        {
            if (all.Find(each => Energy(each.Month, phase) > 0) is not ({ } worst, var most))
                continue;
            bool answers =
                Energy(worst, phase) >= Math.Min(Answerable * most, timeline.Phases.Max(other => Energy(worst, other)));
            foreach (var month in (answers ? months.All : months.Own[phase]).Where(month => Energy(month, phase) > 0))
            {
                var days = worked.Where(day =>
                    ~month.Starts.BinarySearch(day.DayNumber) is var after
                    && (after < 0 || (after > 0 && day.DayNumber - month.Starts[after - 1] < ThirtyDayWindows.Length))
                );
                yield return new AveragedLevel(phase, contributions.ToLevel(Energy(month)), days, () =>
                    machineIndex.Each(machine =>
                        contributions.Values[machine]
                        * gangs
                            .Zip(Weights(month))
                            .Where(pair => pair.First.Machines.Contains(machine))
                            .Sum(pair => pair.Second)
                    )
                );
            }
        }
    }
}
