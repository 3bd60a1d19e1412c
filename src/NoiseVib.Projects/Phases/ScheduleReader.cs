using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Schedules;

namespace NoiseVib.Projects.Phases;

/// <summary>Reads <c>holidays</c>, and when a phase and its machines work. An item takes from its phase whatever it does not say itself.</summary>
internal sealed class ScheduleReader(Node? holidays, ReadContext context)
{
    private const int MostYears = 30;

    /// <summary>The keys of an entry in <c>schedule</c>.</summary>
    public static IReadOnlyList<string> EntryKeys { get; } = ["start", "end", "hours"];

    /// <summary>The keys that a phase and an item have.</summary>
    public static IReadOnlyList<string> Keys { get; } = [.. EntryKeys, "schedule"];

    public Holidays Holidays { get; } =
        new((holidays?.Items ?? []).SelectMany(item => context.Mistakes.Try(() => DaysOf(item), [])));

    /// <summary>One entry or a list of them.</summary>
    public static Hours HoursOf(Node node, Func<Days> unnamed) =>
        node.Items.SelectMany(item => item.As(text => WeeklyHours.Parse(text, unnamed)).Shifts).ToList()
            is [_, ..] shifts
            ? new Hours(shifts)
            : throw node.Mistake("the list is empty. Give hours, as in \"Mon-Fri 07:00-17:00\".");

    /// <summary>The schedule of each of a phase's items.</summary>
    public Schedule[] Of(Node phase, IReadOnlyList<Node> items)
    {
        var own = context.Mistakes.Try(() => Entries(phase), null);
        var given = items
            .Select(item => own is null ? null : context.Mistakes.Try(() => Within(own, Entries(item), item), null))
            .ToList();
        // In a phase with no dates of its own, items with none last as long as those that have them.
        var all = given.SelectMany(entries => entries ?? []).ToList();
        var (first, last) = (all.Min(entry => entry.Start), all.Max(entry => entry.End));
        if (first is not null && all.Exists(entry => entry.Start is null))
            context.Notes.Notice(
                phase.Describe(
                    $"some of this phase's work has no dates, so it is taken to last as long as the rest: {first:yyyy-MM-dd} to {last:yyyy-MM-dd}."
                )
            );
        return
        [
            .. given.Zip(items, (entries, item) =>
                entries is null
                    ? Schedule.Assumed
                    : context.Mistakes.Try(
                        () => Complete(entries, first, last, Keys.Any(key => item[key] is not null) ? item : phase),
                        Schedule.Assumed
                    )
            ),
        ];
    }

    /// <summary>Says what was assumed.</summary>
    public void Report(IReadOnlyList<Phase> phases)
    {
        string Named(List<Phase> some) =>
            $"{(some.Count == 1 ? "phase" : "phases")} {TextFormat.List(some.Select(phase => phase.Name), 8)}";
        if (phases.Where(phase => phase.Schedule.IsAssumed).ToList() is [_, ..] assumed)
            context.Notes.Notice(
                $"No schedule of hours is given for {Named(assumed)}, so weekdays 07:00-17:00 are assumed."
            );
        if (phases.Where(phase => !phase.Schedule.IsDated).ToList() is [_, ..] undated && undated.Count < phases.Count)
            context.Notes.Warn(
                $"No dates are given for {Named(undated)}, so that work is not added to any other, and its days are not counted. Add \"start\" and \"end\"."
            );
        if (
            phases
                .Where(phase =>
                    phase.Schedule.IsDated
                    && phase.Schedule.Intervals(Holidays).Any(interval => Holidays.Dates.Contains(interval.Day))
                )
                .ToList()
            is [_, ..] working
        )
            context.Notes.Notice(
                $"Work goes on over holidays in {Named(working)}, as it does on Sundays. To stop it, add \"except holidays\" to the hours."
            );
        if (phases.Max(phase => phase.Schedule.End)?.Year - phases.Min(phase => phase.Schedule.Start)?.Year > MostYears)
            context.Mistakes.Add(
                new InputException(
                    $"phases: the work runs from {phases.Min(phase => phase.Schedule.Start):yyyy-MM-dd} to {phases.Max(phase => phase.Schedule.End):yyyy-MM-dd}, over {MostYears} years. Check the years."
                )
            );
    }

    private static List<DateOnly> DaysOf(Node item)
    {
        if (!item.IsMapping)
            return [item.As(Dates.Parse)];
        var (start, end) = (
            item.Allow("start", "end").Require("start", "2027-12-24").As(Dates.Parse),
            item.Require("end", "2028-01-02").As(Dates.Parse)
        );
        return end >= start
            ? [.. Enumerable.Range(0, end.DayNumber - start.DayNumber + 1).Select(start.AddDays)]
            : throw Backwards(item, start, end);
    }

    private static InputException Backwards(Node node, DateOnly? start, DateOnly? end) =>
        (node["end"] ?? node).Mistake(
            $"the end, {end:yyyy-MM-dd}, is before the start, {start:yyyy-MM-dd}. Correct one of them."
        );

    private List<Entry> Entries(Node node)
    {
        Hours? hours = node["hours"] is not { } text ? null : HoursOf(text, () =>
            {
                context.Notes.Notice(text.Describe("no days are named, so Monday to Friday are assumed."));
                return Days.Weekdays;
            });
        var (starts, ends) = (node["start"]?.Items ?? [], node["end"]?.Items ?? []);
        if (starts.Count != ends.Count && Math.Max(starts.Count, ends.Count) > 1)
            throw node.Mistake(
                $"there are {TextFormat.Count(starts.Count, "start")} and {TextFormat.Count(ends.Count, "end")}. Give an end for each start."
            );
        List<Entry> own =
        [
            .. Enumerable
                .Range(0, Math.Max(1, starts.Count))
                .Select(i => new Entry(
                    starts.ElementAtOrDefault(i)?.As(Dates.Parse),
                    ends.ElementAtOrDefault(i)?.As(Dates.Parse),
                    hours
                )),
        ];
        if (own.Find(entry => entry.End < entry.Start) is { } wrong)
            throw Backwards(node, wrong.Start, wrong.End);
        if (node["schedule"] is not { } list)
            return own;
        List<Entry> listed =
        [
            .. list.Items.SelectMany(item =>
                Entries(
                    item.IsText
                        ? item with
                        {
                            Value = new OrderedDictionary<string, Node> { ["hours"] = item },
                        }
                        : item.Allow(EntryKeys)
                )
            ),
        ];
        return listed.Count > 0
            ? Inherit(own, listed)
            : throw list.Mistake(
                "the list is empty. Give it an entry, as in {start: 2027-03-01, end: 2027-04-15, hours: Mon-Fri 07:00-17:00}."
            );
    }

    /// <summary>Entries with their gaps filled from wider ones. With dates but no hours, one keeps to the wider entries that it meets.</summary>
    private static List<Entry> Inherit(List<Entry> wider, List<Entry> entries) =>
        [
            .. entries
                .SelectMany(entry =>
                {
                    if (wider.Count == 1 || entry is { Start: not null, End: not null, Hours: not null })
                        return
                        [
                            new Entry(
                                entry.Start ?? wider[0].Start,
                                entry.End ?? wider[0].End,
                                entry.Hours ?? wider[0].Hours
                            ),
                        ];
                    return wider
                        .Select(wide => new Entry(
                            new[] { entry.Start, wide.Start }.Max(),
                            new[] { entry.End, wide.End }.Min(),
                            entry.Hours ?? wide.Hours
                        ))
                        .Where(part => !(part.End < part.Start));
                })
                .Distinct(),
        ];

    private List<Entry> Within(List<Entry> phase, List<Entry> entries, Node item)
    {
        var merged = Inherit(phase, entries);
        if (merged.Find(entry => entry.End < entry.Start) is { } wrong)
            throw Backwards(item, wrong.Start, wrong.End);
        if (merged.Find(entry => entry.Start is null != entry.End is null) is { } half)
            throw item.Mistake(
                $"this work has {(half.Start is null ? "an end but no start" : "a start but no end")}. Add \"{(half.Start is null ? "start" : "end")}\" to it or to its phase."
            );
        var (first, last) = (phase.Min(entry => entry.Start), phase.Max(entry => entry.End));
        if (entries.Exists(entry => entry.Start < first || entry.End > last))
            context.Notes.Warn(
                item.Describe(
                    $"this machine's dates reach outside its phase's, {first:yyyy-MM-dd} to {last:yyyy-MM-dd}. Check them."
                )
            );
        return merged;
    }

    private Schedule Complete(List<Entry> entries, DateOnly? first, DateOnly? last, Node place)
    {
        var schedule = new Schedule([
            .. entries.Select(entry => new WorkPeriod(
                entry.Start ?? first,
                entry.End ?? last,
                entry.Hours ?? Hours.Standard
            )),
        ])
        {
            IsAssumed = entries.Exists(entry => entry.Hours is null),
        };
        return schedule.Intervals(Holidays).Any()
            ? schedule
            : throw place.Mistake(
                $"this work never takes place, as no working day falls within its dates{(entries.Count > 0 ? $" ({schedule})" : " and its phase's")}. Check the dates, the hours and the holidays."
            );
    }

    private sealed record Entry(DateOnly? Start, DateOnly? End, Hours? Hours);
}
