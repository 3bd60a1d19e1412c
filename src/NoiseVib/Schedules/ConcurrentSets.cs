namespace NoiseVib.Schedules;

/// <summary>Finds which machines work at the same time.</summary>
internal static class ConcurrentSets
{
    /// <summary>
    /// The largest sets of schedules that are at work at one moment, as positions in the list, earliest first.
    /// A set that is part of another is left out, as it can never be the louder.
    /// </summary>
    public static int[][] Find(IReadOnlyList<Schedule> schedules, Holidays holidays)
    {
        var groups = Enumerable.Range(0, schedules.Count).GroupBy(position => schedules[position]).ToList();
        if (groups.Count <= 1)
            return [.. groups.Select(group => group.ToArray())];

        var sets = AtWorkTogether(groups.ConvertAll(group => group.Key), holidays);
        var largest = sets.Where(set => !sets.Exists(set.IsProperSubsetOf));
        return [.. largest.Select(set => set.SelectMany(group => groups[group]).Order().ToArray())];
    }

    private static List<HashSet<int>> AtWorkTogether(List<Schedule> schedules, Holidays holidays)
    {
        var changes = new List<(DateTime At, bool Starts, int Schedule)>();
        foreach (var (number, schedule) in schedules.Index())
        {
            foreach (var interval in schedule.Intervals(holidays))
                changes.AddRange([(interval.From, true, number), (interval.To, false, number)]);
        }

        // At one moment, stops sort before starts, so shifts that only meet do not overlap.
        changes.Sort();
        var working = new HashSet<int>();
        var sets = new List<HashSet<int>>();
        foreach (var (_, starts, schedule) in changes)
        {
            if (starts)
                working.Add(schedule);
            else
                working.Remove(schedule);
            if (starts && !sets.Exists(working.IsSubsetOf))
                sets.Add([.. working]);
        }

        return sets;
    }
}
