using NoiseVib.Equipment;
using NoiseVib.Schedules;

namespace NoiseVib.Studies;

/// <summary>What a phase does at night.</summary>
/// <param name="Phase">The phase.</param>
/// <param name="Machines">The machines that work then.</param>
/// <param name="Nights">The days on which those shifts start, in order; none where the phase has no dates.</param>
internal sealed record NightWork(Phase Phase, IReadOnlyList<Machine> Machines, IReadOnlyList<DateOnly> Nights)
{
    public DateOnly? First => Nights.Count > 0 ? Nights[0] : null;

    public DateOnly? Last => Nights.Count > 0 ? Nights[^1] : null;

    /// <summary>The hours of those machines, in words.</summary>
    public string HoursText => new Schedule([.. Machines.SelectMany(machine => machine.Schedule.Periods)]).HoursText;

    /// <summary>Null where nothing works during <see cref="Study.Night"/>.</summary>
    public static NightWork? Find(Study study, Phase phase)
    {
        var atNight = phase
            .Machines.Select(machine => machine.Schedule)
            .Distinct()
            .ToDictionary(schedule => schedule, schedule => schedule.During(study.Night, study.Holidays).ToList());
        var machines = phase.Machines.Where(machine => atNight[machine.Schedule].Count > 0).ToList();
        if (machines.Count == 0)
            return null;

        var dated = atNight.Where(pair => pair.Key.IsDated).SelectMany(pair => pair.Value);
        return new NightWork(phase, machines, [.. dated.Select(interval => interval.Day).Distinct().Order()]);
    }
}
