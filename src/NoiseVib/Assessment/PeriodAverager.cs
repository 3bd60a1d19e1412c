using NoiseVib.Criteria;
using NoiseVib.Studies;

namespace NoiseVib.Assessment;

/// <summary>The level that is compared with a limit on some of a phase's days.</summary>
/// <param name="Phase">The phase's number.</param>
/// <param name="Level">Decibels, or m/s.</param>
/// <param name="Days">The days that have this level.</param>
/// <param name="Shares">Gives what each machine adds to it.</param>
internal readonly record struct AveragedLevel(
    int Phase,
    double Level,
    IEnumerable<DateOnly> Days,
    Func<double[]> Shares
);

/// <summary>Averages the machines' contributions over the time that a rule sets.</summary>
internal sealed class PeriodAverager(MachineIndex machineIndex, Timeline timeline)
{
    /// <summary>A phase that gives this share of the energy of its worst 30 days is a main cause of them.</summary>
    private const double MainCauseShare = 0.25;

    private const int NoPhase = -1;

    public Timeline Timeline => timeline;

    public IEnumerable<AveragedLevel> Average(Rule rule, Contributions contributions) =>
        timeline.ShiftGroups.Length == 0 ? []
        : rule.IsMonthly ? OverThirtyDays(rule, contributions)
        : WithinDays(rule, contributions);

    private IEnumerable<AveragedLevel> WithinDays(Rule rule, Contributions contributions)
    {
        int[][] sets = timeline.ConcurrentSets;
        double[] totals = Array.ConvertAll(sets, contributions.Total);
        bool Counts(SetDuration duration) =>
            totals[duration.Set] > 0
            && sets[duration.Set].Any(machine => rule.While.Counts(machineIndex.Machines[machine]));

        foreach (var pattern in timeline.DayPatterns(rule.Hours))
        {
            var loudestFirst = pattern
                .Durations.Where(Counts)
                .Select(each => new LoudestTime.Stint(sets[each.Set], totals[each.Set], each.Minutes))
                .OrderByDescending(stint => stint.Total)
                .ToList();
            var time = new LoudestTime(rule, contributions, pattern, loudestFirst);
            bool isShared = pattern.DaysByPhase.Count > 1 && contributions.Adds && loudestFirst.Count > 0;
            int mainPhase = isShared ? MainPhase(Shares(contributions, time.Fill())) : NoPhase;
            foreach (var (phase, days) in pattern.DaysByPhase)
            {
                bool IsOwn(int machine) => machineIndex.PhaseOf[machine] == phase && contributions.Values[machine] > 0;
                var own = loudestFirst.FindAll(stint => stint.Machines.Any(IsOwn));
                if (own.Count == 0)
                    continue;

                if (contributions.Adds)
                {
                    // The day's loudest time goes to the phase that gives most of it. Others take their own hours
                    // first.
                    var taken = time.Fill(goesFirst: phase == mainPhase ? null : IsOwn);
                    double level = contributions.ToLevel(LoudestTime.Total(taken));
                    yield return new AveragedLevel(phase, level, days, () => Shares(contributions, taken));
                }
                else
                {
                    var machines = own.SelectMany(stint => stint.Machines).Where(IsOwn);
                    yield return StrongestAlone(phase, days, machines, contributions);
                }
            }
        }
    }

    private AveragedLevel StrongestAlone(
        int phase,
        IEnumerable<DateOnly> days,
        IEnumerable<int> machines,
        Contributions contributions
    )
    {
        int strongest = machines.MaxBy(machine => contributions.Values[machine]);
        double level = contributions.ToLevel(contributions.Values[strongest]);
        return new AveragedLevel(phase, level, days, () => machineIndex.Each(machine => machine == strongest ? 1 : 0));
    }

    private static double[] Shares(Contributions contributions, List<TimeTaken> taken)
    {
        var shares = new double[contributions.Values.Length];
        foreach (var (machines, _, timeShare) in taken)
        {
            foreach (int machine in contributions.Counted(machines))
                shares[machine] += timeShare * contributions.Values[machine];
        }
        return shares;
    }

    private int MainPhase(double[] shares) =>
        timeline.Phases.MaxBy(phase => machineIndex.Members[phase].Sum(machine => shares[machine]));

    /// <summary>
    /// A phase's level counts the work done between its own dates. Where the phase is a main cause of its worst 30
    /// days, it counts all the work in them, so that short phases in a row cannot each pass while together they fail.
    /// </summary>
    private IEnumerable<AveragedLevel> OverThirtyDays(Rule rule, Contributions contributions)
    {
        var windows = timeline.Windows.Value;
        var groups = timeline.ShiftGroups;
        double[] totals = Array.ConvertAll(groups, group => contributions.Total(group.Machines));
        double[] TimeShares(AveragingWindow window) => rule.Measure == Measure.Ldn30 ? window.Penalised : window.Plain;
        double Energy(AveragingWindow window, int? phase = null)
        {
            double[] timeShares = TimeShares(window);
            double sum = 0;
            for (int group = 0; group < groups.Length; group++)
            {
                if (phase is null || groups[group].Phase == phase)
                    sum += timeShares[group] * totals[group];
            }
            return sum;
        }

        var loudestFirst = windows.All.OrderByDescending(window => Energy(window)).ToList();
        foreach (var (phase, workingDays) in windows.WorkingDays)
        {
            if (loudestFirst.Find(window => Energy(window, phase) > 0) is not { } worst)
                continue;
            double largestOfAnyPhase = timeline.Phases.Max(other => Energy(worst, other));
            bool isMainCause = Energy(worst, phase) >= Math.Min(MainCauseShare * Energy(worst), largestOfAnyPhase);
            var counted = isMainCause ? windows.All : windows.WithinPhase[phase];
            foreach (var window in counted.Where(window => Energy(window, phase) > 0))
            {
                double level = contributions.ToLevel(Energy(window));
                var days = workingDays.Where(window.Contains);
                yield return new AveragedLevel(phase, level, days, () =>
                    GroupShares(contributions, TimeShares(window))
                );
            }
        }
    }

    /// <summary>What each machine adds, given the share of the time that each shift group works.</summary>
    private double[] GroupShares(Contributions contributions, double[] timeShares)
    {
        double TimeShareOf(int machine) =>
            timeShares.Where((_, group) => timeline.ShiftGroups[group].Machines.Contains(machine)).Sum();

        return machineIndex.Each(machine => contributions.Values[machine] * TimeShareOf(machine));
    }
}
