using System.Collections.Concurrent;

namespace NoiseVib.Schedules;

/// <summary>Machines of one phase that keep the same hours.</summary>
internal sealed record Gang(int Phase, int[] Machines, IReadOnlyList<Spell> Spells);

/// <summary>How one day's turn of a period is worked. Days that are worked alike share one.</summary>
/// <param name="Parts">Each crew that is heard, and for how many minutes in all.</param>
/// <param name="Days">For each phase at work, the days on which those shifts start.</param>
internal sealed record Turn((int Crew, double Minutes)[] Parts, SortedDictionary<int, HashSet<DateOnly>> Days);

/// <summary>
/// Who works when. Time is cut wherever a gang starts or stops, and the machines at work in a cut are its crew.
/// Phases with dates share one timeline, on which they add up; a phase without has one to itself.
/// </summary>
internal sealed class Timeline
{
    private readonly Holidays holidays;
    private readonly List<Cut> cuts = [];
    private readonly ConcurrentDictionary<Hours, Turn[]> turns = new();

    private Timeline(Cast cast, int[] phases, Holidays holidays)
    {
        Phases = phases;
        IsDated = cast.Phases[phases[0]].Schedule.IsDated;
        this.holidays = IsDated ? holidays : Holidays.None;
        Gangs = [.. phases.SelectMany(phase => cast.Members[phase].GroupBy(machine => cast.Machines[machine].Schedule)
            .Select(alike => new Gang(phase, [.. alike], [.. alike.Key.Spells(holidays)]))).Where(gang => gang.Spells.Count > 0)];

        var crews = new OrderedDictionary<string, int[]>();
        var working = new SortedDictionary<int, DateOnly>();
        var since = DateTime.MinValue;
        var events = Gangs.SelectMany((gang, number) => gang.Spells.SelectMany(spell => new[] { (At: spell.From, Starts: true, number, spell.Day), (At: spell.To, Starts: false, number, spell.Day) }));
        foreach (var (at, starts, gang, day) in events.OrderBy(change => change.At).ThenBy(change => change.Starts))
        {
            if (at > since && working.Count > 0)
            {
                crews.TryAdd(string.Join(',', working.Keys), [.. working.Keys.SelectMany(number => Gangs[number].Machines)], out int crew);
                cuts.Add(new Cut(since, at, crew, [.. working.Select(pair => (Gangs[pair.Key].Phase, pair.Value)).Distinct()]));
            }
            since = at;
            if (starts)
                working[gang] = day;
            else
                working.Remove(gang);
        }
        Crews = [.. crews.Values];
        Months = new(() => new Months(Gangs));
    }

    public int[] Phases { get; }

    /// <summary>If not, its dates mean nothing.</summary>
    public bool IsDated { get; }

    public Gang[] Gangs { get; }

    /// <summary>Each set of machines that ever works at once.</summary>
    public int[][] Crews { get; }

    public Lazy<Months> Months { get; }

    /// <summary>How long anything works.</summary>
    public double Minutes => cuts.Sum(cut => (cut.To - cut.From).TotalMinutes);

    public static Timeline[] Of(Cast cast, Holidays holidays) =>
        [.. Enumerable.Range(0, cast.Phases.Count).GroupBy(phase => cast.Phases[phase].Schedule.IsDated ? -1 : phase).Select(phases => new Timeline(cast, [.. phases], holidays))];

    /// <summary>The ways in which a period is worked. A night is one turn, though it lies in two days.</summary>
    public Turn[] Turns(Hours period) => turns.GetOrAdd(period, _ =>
    {
        var alike = new OrderedDictionary<string, Turn>();
        foreach (var day in Within(period).GroupBy(part => part.Day))
        {
            (int Crew, double Minutes)[] parts = [.. day.GroupBy(part => part.Cut.Crew).OrderBy(crew => crew.Key).Select(crew => (crew.Key, crew.Sum(part => part.Minutes)))];
            alike.TryAdd(string.Join(',', parts), new Turn(parts, []), out int position);
            var days = alike.GetAt(position).Value.Days;
            foreach (var (phase, date) in day.SelectMany(part => part.Cut.Days))
            {
                days.TryAdd(phase, []);
                days[phase].Add(date);
            }
        }
        return [.. alike.Values];
    });

    private IEnumerable<(DateOnly Day, Cut Cut, double Minutes)> Within(Hours period)
    {
        if (cuts.Count == 0)
            yield break;
        var runs = new List<Spell>();
        foreach (var spell in period.Spells(DateOnly.FromDateTime(cuts[0].From).AddDays(-2), DateOnly.FromDateTime(cuts[^1].To).AddDays(1), holidays))
        {
            if (runs.Count > 0 && runs[^1].To == spell.From)
                runs[^1] = runs[^1] with { To = spell.To };
            else
                runs.Add(spell);
        }
        int first = 0;
        foreach (var cut in cuts)
        {
            while (first < runs.Count && runs[first].To <= cut.From)
                first++;
            for (int i = first; i < runs.Count && runs[i].From < cut.To; i++)
            {
                // A period that runs on for over a day has no turns of its own, so the shifts give them.
                var day = runs[i].Minutes > Shift.MinutesPerDay ? cut.Days.Min(shift => shift.Day) : runs[i].Day;
                yield return (day, cut, ((cut.To < runs[i].To ? cut.To : runs[i].To) - (cut.From > runs[i].From ? cut.From : runs[i].From)).TotalMinutes);
            }
        }
    }

    private sealed record Cut(DateTime From, DateTime To, int Crew, (int Phase, DateOnly Day)[] Days);
}
