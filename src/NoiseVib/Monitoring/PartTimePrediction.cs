using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>
/// An upper bound on a predicted average where some machines work only a part of their scheduled hours: the average of
/// the others, with each of these added for as long as it can work in the period.
/// </summary>
internal sealed class PartTimePrediction
{
    private const int Dated = -1;

    private readonly MachineIndex index;
    private readonly ActivityLog activity;
    private readonly Rule rule;
    private readonly List<Work> alternatives = [];

    public PartTimePrediction(MachineIndex index, ActivityLog activity, Rule rule, IReadOnlyList<Contributions> points)
    {
        this.index = index;
        this.activity = activity;
        this.rule = rule;
        bool IsPartTime(int machine) => index.Machines[machine].HoursPerDay is not null;
        var all = Enumerable.Range(0, index.Machines.Length).ToList();
        if (!all.Exists(IsPartTime))
            return;

        // Dated work adds up, whatever its phase. A phase with no dates adds to no other.
        foreach (var adding in all.GroupBy(each => index.Machines[each].Schedule.IsDated ? Dated : index.PhaseOf[each]))
        {
            var fullTime = adding.Where(machine => !IsPartTime(machine)).ToHashSet();
            foreach (var point in points)
            {
                var others = point with { Counted = set => point.Counted(Array.FindAll(set, fullTime.Contains)) };
                alternatives.Add(new Work(activity.Predict([others]), [.. adding.Where(IsPartTime)], point));
            }
        }
    }

    /// <summary>The level that is predicted for a period.</summary>
    /// <param name="predicted">The level in the period if every machine worked all its scheduled hours.</param>
    /// <param name="intervals">The period.</param>
    /// <param name="time">The time over which the mean is taken.</param>
    /// <param name="levelOf">Gives the mean of a series that lies within the period.</param>
    public double? Level(
        TimeSeries predicted,
        TimeInterval[] intervals,
        TimeSpan time,
        Func<TimeSeries, double?> levelOf
    )
    {
        double? allHours = levelOf(predicted);
        if (allHours is not { } ceiling || alternatives.Count == 0 || time == TimeSpan.Zero)
            return allHours;

        double EnergyOf(Work work)
        {
            double fullTime = levelOf(work.FullTime.Within(intervals)) is { } level ? Decibels.ToEnergy(level) : 0;
            double WhileWorking(int machine) => Decibels.ToEnergy(work.Point.ToLevel(work.Point.Total([machine])));
            return fullTime + work.PartTime.Sum(machine => WhileWorking(machine) * TimeShare(machine, intervals, time));
        }

        return Math.Min(ceiling, Decibels.FromEnergy(alternatives.Max(EnergyOf)));
    }

    private double TimeShare(int machine, TimeInterval[] period, TimeSpan time)
    {
        TimeInterval[] scheduled =
        [
            .. from part in period
            from interval in activity.IntervalsOf(machine, part)
            select interval.Clip(part.From, part.To),
        ];
        double? hours = index.Machines[machine].HoursPerDay;
        return rule.Measure == Measure.Ldn30
            ? DailyWork.PenalisedMinutes(scheduled, hours) / time.TotalMinutes
            : Math.Min(1, DailyWork.Minutes(scheduled, hours) / time.TotalMinutes);
    }

    /// <summary>Machines that add up, as they are heard at one point.</summary>
    private sealed record Work(TimeSeries FullTime, int[] PartTime, Contributions Point);
}
