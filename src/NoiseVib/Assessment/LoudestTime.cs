using NoiseVib.Criteria;

namespace NoiseVib.Assessment;

/// <summary>Machines that work together for a share of an averaging time, and what they give meanwhile.</summary>
internal readonly record struct TimeTaken(int[] Machines, double Total, double TimeShare);

/// <summary>
/// Fills a rule's averaging time with the loudest work of one day's period. Time that is left over is silent.
/// </summary>
/// <remarks>
/// A machine with only some hours a day may work them at any time in its schedule. There are two upper bounds on what
/// that can give, and the lower is taken: the machine has its hours anew in each concurrent set; or it has them once,
/// on top of the loudest time of the others. Both are exact where all keep one schedule.
/// </remarks>
internal sealed class LoudestTime
{
    /// <summary>A share of the averaging time that is smaller than this is only rounding.</summary>
    private const double MinTimeShare = 1e-12;

    private readonly TimeSpan time;
    private readonly Contributions contributions;
    private readonly IReadOnlyList<Stint> stints;
    private readonly SortedDictionary<int, double>? partTime;

    public LoudestTime(Rule rule, Contributions contributions, DayPattern pattern, IReadOnlyList<Stint> stints)
    {
        time = rule.AveragingTime;
        this.contributions = contributions;
        this.stints = stints;
        partTime = rule.IsEnergyAverage && pattern.PartTime.Count > 0 ? pattern.PartTime : null;
    }

    public static double Total(List<TimeTaken> taken) => taken.Sum(part => part.TimeShare * part.Total);

    /// <param name="goesFirst">Picks machines whose time is taken before any other, however loud.</param>
    public List<TimeTaken> Fill(Func<int, bool>? goesFirst = null)
    {
        if (partTime is not { } limits)
            return Take(stints, goesFirst);
        var anewInEachSet = Take(stints.SelectMany(stint => SplitAsMachinesStop(stint, limits)), goesFirst);

        var fullTime = stints.Select(stint => Only(stint, machine => !limits.ContainsKey(machine)));
        var onceOnTop = Take(fullTime, goesFirst);
        foreach (var (machine, minutes) in limits)
        {
            double scheduled = stints.Where(stint => stint.Machines.Contains(machine)).Sum(stint => stint.Minutes);
            double share = Math.Min(1, Math.Min(minutes, scheduled) / time.TotalMinutes);
            onceOnTop.Add(new TimeTaken([machine], contributions.Total([machine]), share));
        }
        return Total(onceOnTop) < Total(anewInEachSet) ? onceOnTop : anewInEachSet;
    }

    /// <summary>All start together, and each drops out when its hours are up.</summary>
    private IEnumerable<Stint> SplitAsMachinesStop(Stint stint, SortedDictionary<int, double> limits)
    {
        double StopOf(int machine) => Math.Min(stint.Minutes, limits.GetValueOrDefault(machine, stint.Minutes));
        double start = 0;
        foreach (double stop in stint.Machines.Select(StopOf).Distinct().Order())
        {
            yield return Only(stint, machine => StopOf(machine) >= stop) with
            {
                Minutes = stop - start,
            };
            start = stop;
        }
    }

    private Stint Only(Stint stint, Func<int, bool> works)
    {
        int[] machines = [.. stint.Machines.Where(works)];
        return stint with { Machines = machines, Total = contributions.Total(machines) };
    }

    private List<TimeTaken> Take(IEnumerable<Stint> offered, Func<int, bool>? goesFirst)
    {
        var inOrder = offered
            .OrderByDescending(stint => goesFirst is not null && stint.Machines.Any(goesFirst))
            .ThenByDescending(stint => stint.Total);
        var taken = new List<TimeTaken>();
        double left = 1;
        foreach (var (machines, total, minutes) in inOrder)
        {
            double share = time == TimeSpan.Zero ? 1 : Math.Min(left, minutes / time.TotalMinutes);
            taken.Add(new TimeTaken(machines, total, share));
            left -= share;
            if (left <= MinTimeShare)
                break;
        }
        return taken;
    }

    /// <summary>Machines that work at once, what they give, and for how long in the period.</summary>
    internal readonly record struct Stint(int[] Machines, double Total, double Minutes);
}
