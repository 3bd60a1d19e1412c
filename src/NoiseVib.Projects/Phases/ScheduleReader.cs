using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Schedules;

namespace NoiseVib.Projects.Phases;

/// <summary>
/// Reads <c>holidays</c>, and when a phase and its machines work. An item takes from its phase whatever it does not say
/// itself.
/// </summary>
internal sealed class ScheduleReader(Node? holidays, ReadContext context)
{
    /// <summary>Work that spans more years than this is taken for a mistyped date.</summary>
    private const int MaxYears = 30;

    /// <summary>The keys of an entry in <c>schedule</c>.</summary>
    public static IReadOnlyList<string> EntryKeys { get; } = ["start", "end", "hours"];

    /// <summary>The keys that a phase and an item have.</summary>
    public static IReadOnlyList<string> Keys { get; } = [.. EntryKeys, "schedule"];

    public Holidays Holidays { get; } =
        new((holidays?.Items ?? []).SelectMany(item => context.Mistakes.Try(() => DaysOf(item), [])));

    /// <summary>One entry or a list of them.</summary>
    public static Hours ReadHours(Node node, Func<Days> defaultDays)
    {
        var shifts = node
            .Items.SelectMany(item => item.As(text => WeeklyHours.Parse(text, defaultDays)).Shifts)
            .ToList();
        if (shifts.Count == 0)
            throw node.Mistake("the list is empty. Give hours, as in \"Mon-Fri 07:00-17:00\".");
        return new Hours(shifts);
    }

    /// <summary>The schedule of each of a phase's items.</summary>
    public Schedule[] Read(Node phase, IReadOnlyList<Node> items)
    {
        var phaseEntries = context.Mistakes.Try(() => ReadEntries(phase), null);
        List<Entry>? EntriesOf(Node item) =>
            phaseEntries is null ? null : context.Mistakes.Try(() => ReadItemEntries(item, phaseEntries), null);
        var entriesByItem = items.Select(EntriesOf).ToList();

        // In a phase with no dates of its own, items with none last as long as those that have them.
        var all = entriesByItem.SelectMany(entries => entries ?? []).ToList();
        var first = all.Min(entry => entry.Start);
        var last = all.Max(entry => entry.End);
        if (first is not null && all.Exists(entry => entry.Start is null))
            context.Notes.Notice(
                phase.Describe(
                    "some of this phase's work has no dates, so it is taken to last as long as the rest: "
                        + $"{first:yyyy-MM-dd} to {last:yyyy-MM-dd}."
                )
            );

        Schedule ScheduleOf(List<Entry>? entries, Node item)
        {
            if (entries is null)
                return Schedule.Assumed;
            var owner = Keys.Any(key => item[key] is not null) ? item : phase;
            return context.Mistakes.Try(() => ToSchedule(entries, first, last, owner), Schedule.Assumed);
        }

        return [.. entriesByItem.Zip(items, ScheduleOf)];
    }

    /// <summary>A machine's hours a day lie within its schedule, and cannot lengthen it.</summary>
    public void CheckHoursPerDay(Node? given, Machine machine)
    {
        if (given is null || machine.HoursPerDay is not { } hours)
            return;
        var days = machine.Schedule.Intervals(Holidays).GroupBy(interval => interval.Day);
        double longestDay = days.Max(day => day.Sum(interval => interval.Minutes)) / 60;
        if (hours > longestDay)
            context.Notes.Warn(
                given.Describe(
                    $"{machine.Name} is to work {hours:0.##} hours a day, but only the {longestDay:0.##} of its "
                        + $"schedule count ({machine.Schedule.HoursText}). If it works longer, give those \"hours\"."
                )
            );
    }

    /// <summary>Says what was assumed, and checks the span of the whole job.</summary>
    public void Report(IReadOnlyList<Phase> phases)
    {
        var assumed = phases.Where(phase => phase.Schedule.IsAssumed).ToList();
        if (assumed.Count > 0)
            context.Notes.Notice(
                $"No schedule of hours is given for {NamesOf(assumed)}, so weekdays 07:00-17:00 are assumed."
            );

        var undated = phases.Where(phase => !phase.Schedule.IsDated).ToList();
        if (undated.Count > 0 && undated.Count < phases.Count)
            context.Notes.Warn(
                $"No dates are given for {NamesOf(undated)}, so that work is not added to any other, "
                    + "and its days are not counted. Add \"start\" and \"end\"."
            );

        var onHolidays = phases.Where(WorksOnHolidays).ToList();
        if (onHolidays.Count > 0)
            context.Notes.Notice(
                $"Work goes on over holidays in {NamesOf(onHolidays)}, as it does on Sundays. "
                    + "To stop it, add \"except holidays\" to the hours."
            );

        var start = phases.Min(phase => phase.Schedule.Start);
        var end = phases.Max(phase => phase.Schedule.End);
        if (end?.Year - start?.Year > MaxYears)
            context.Mistakes.Add(
                new InputException(
                    $"phases: the work runs from {start:yyyy-MM-dd} to {end:yyyy-MM-dd}, over {MaxYears} years. "
                        + "Check the years."
                )
            );
    }

    private static string NamesOf(List<Phase> phases) =>
        $"{(phases.Count == 1 ? "phase" : "phases")} {TextFormat.List(phases.Select(phase => phase.Name), 8)}";

    private bool WorksOnHolidays(Phase phase) =>
        phase.Schedule.IsDated
        && phase.Schedule.Intervals(Holidays).Any(interval => Holidays.Dates.Contains(interval.Day));

    /// <summary>One holiday, or each day of a range.</summary>
    private static List<DateOnly> DaysOf(Node item)
    {
        if (!item.IsMapping)
            return [item.As(Dates.Parse)];
        item.Allow("start", "end");
        var start = item.Require("start", "2027-12-24").As(Dates.Parse);
        var end = item.Require("end", "2028-01-02").As(Dates.Parse);
        if (end < start)
            throw EndBeforeStart(item, start, end);
        return [.. Enumerable.Range(0, end.DayNumber - start.DayNumber + 1).Select(start.AddDays)];
    }

    private static InputException EndBeforeStart(Node node, DateOnly? start, DateOnly? end) =>
        (node["end"] ?? node).Mistake(
            $"the end, {end:yyyy-MM-dd}, is before the start, {start:yyyy-MM-dd}. Correct one of them."
        );

    /// <summary>What a node says itself: its <c>schedule</c>, with gaps filled from its dates and hours.</summary>
    private List<Entry> ReadEntries(Node node)
    {
        var own = ReadDatesAndHours(node);
        if (node["schedule"] is not { } schedule)
            return own;
        var listed = schedule
            .Items.SelectMany(item => ReadEntries(item.IsText ? item.WrappedIn("hours") : item.Allow(EntryKeys)))
            .ToList();
        if (listed.Count == 0)
            throw schedule.Mistake(
                "the list is empty. Give it an entry, "
                    + "as in {start: 2027-03-01, end: 2027-04-15, hours: Mon-Fri 07:00-17:00}."
            );
        return Inherit(own, listed);
    }

    /// <summary>An entry for each pair of <c>start</c> and <c>end</c>, and at least one.</summary>
    private List<Entry> ReadDatesAndHours(Node node)
    {
        var hours = node["hours"] is { } given ? ReadHours(given, () => AssumeWeekdays(given)) : null;
        var starts = node["start"]?.Items ?? [];
        var ends = node["end"]?.Items ?? [];
        if (starts.Count != ends.Count && Math.Max(starts.Count, ends.Count) > 1)
            throw node.Mistake(
                $"there are {TextFormat.Count(starts.Count, "start")} and {TextFormat.Count(ends.Count, "end")}. "
                    + "Give an end for each start."
            );
        List<Entry> entries = [];
        for (int i = 0; i < Math.Max(1, starts.Count); i++)
        {
            var start = starts.ElementAtOrDefault(i)?.As(Dates.Parse);
            var end = ends.ElementAtOrDefault(i)?.As(Dates.Parse);
            entries.Add(new Entry(start, end, hours));
        }
        if (entries.Find(entry => entry.EndsBeforeStart) is { } wrong)
            throw EndBeforeStart(node, wrong.Start, wrong.End);
        return entries;
    }

    private Days AssumeWeekdays(Node hours)
    {
        context.Notes.Notice(hours.Describe("no days are named, so Monday to Friday are assumed."));
        return Days.Weekdays;
    }

    private static List<Entry> Inherit(List<Entry> parents, List<Entry> entries) =>
        [.. entries.SelectMany(entry => FillFrom(parents, entry)).Distinct()];

    /// <summary>
    /// Fills an entry's gaps from its parent. With several parents, an incomplete entry becomes one for each parent
    /// that it overlaps, cut to that parent's dates.
    /// </summary>
    private static IEnumerable<Entry> FillFrom(List<Entry> parents, Entry entry)
    {
        if (entry is { Start: not null, End: not null, Hours: not null })
            return [entry];
        if (parents is [var only])
            return [new Entry(entry.Start ?? only.Start, entry.End ?? only.End, entry.Hours ?? only.Hours)];
        return parents.Select(parent => Overlap(entry, parent)).Where(part => !part.EndsBeforeStart);
    }

    private static Entry Overlap(Entry entry, Entry parent)
    {
        // Max and Min pass over nulls.
        var start = new[] { entry.Start, parent.Start }.Max();
        var end = new[] { entry.End, parent.End }.Min();
        return new Entry(start, end, entry.Hours ?? parent.Hours);
    }

    private List<Entry> ReadItemEntries(Node item, List<Entry> phaseEntries)
    {
        var own = ReadEntries(item);
        var merged = Inherit(phaseEntries, own);
        if (merged.Find(entry => entry.EndsBeforeStart) is { } wrong)
            throw EndBeforeStart(item, wrong.Start, wrong.End);
        if (merged.Find(entry => entry.Start.HasValue != entry.End.HasValue) is { } halfDated)
        {
            string has = halfDated.Start is null ? "an end but no start" : "a start but no end";
            string missing = halfDated.Start is null ? "start" : "end";
            throw item.Mistake($"this work has {has}. Add \"{missing}\" to it or to its phase.");
        }
        var first = phaseEntries.Min(entry => entry.Start);
        var last = phaseEntries.Max(entry => entry.End);
        if (own.Exists(entry => entry.Start < first || entry.End > last))
            context.Notes.Warn(
                item.Describe(
                    $"this machine's dates reach outside its phase's, {first:yyyy-MM-dd} to {last:yyyy-MM-dd}. "
                        + "Check them."
                )
            );
        return merged;
    }

    private Schedule ToSchedule(List<Entry> entries, DateOnly? first, DateOnly? last, Node owner)
    {
        WorkPeriod ToPeriod(Entry entry) => new(entry.Start ?? first, entry.End ?? last, entry.Hours ?? Hours.Standard);
        var schedule = new Schedule([.. entries.Select(ToPeriod)])
        {
            IsAssumed = entries.Exists(entry => entry.Hours is null),
        };
        if (schedule.Intervals(Holidays).Any())
            return schedule;
        string dates = entries.Count > 0 ? $" ({schedule})" : " and its phase's";
        throw owner.Mistake(
            $"this work never takes place, as no working day falls within its dates{dates}. "
                + "Check the dates, the hours and the holidays."
        );
    }

    /// <summary>Dates and hours as they are written. Null is a part that is not given.</summary>
    private sealed record Entry(DateOnly? Start, DateOnly? End, Hours? Hours)
    {
        public bool EndsBeforeStart => End < Start;
    }
}
