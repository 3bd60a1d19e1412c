using System.Globalization;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Readings;

/// <summary>
/// Decides which column holds each key: the one that the user names, or else the likeliest by its name and its values.
/// </summary>
internal sealed class ColumnChooser(MeterTable table, MonitoringSettings settings, DiagnosticLog notes)
{
    /// <summary>In decibels. Two columns of one sound have the same mean, whatever their averaging times.</summary>
    private const double MaxMeansApart = 1;

    private readonly Dictionary<string, int> chosen = [];

    /// <summary>Why a column that bears the name of a key cannot serve for it.</summary>
    private readonly Dictionary<string, string> objections = [];

    private IEnumerable<int> FreeColumns => Enumerable.Range(0, table.Headings.Length).Except(chosen.Values);

    public Dictionary<string, int> Choose()
    {
        ChooseNamed();
        foreach (string key in MeterNames.All.Where(key => !chosen.ContainsKey(key) && IsWanted(key)))
            ChooseRecognised(key);
        if (!MeterNames.Measures.Any(chosen.ContainsKey))
            throw new InputException($"{table.HeaderLocation}: {WhyNoReadings()}");
        ChooseTimeByContent();

        foreach (var (key, objection) in objections.Where(each => !chosen.ContainsKey(each.Key)))
        {
            // A log holds its L10 only as a running value, whatever the user does.
            Action<string> report = key == "l10" ? notes.Notice : notes.Warn;
            report($"{table.HeaderLocation}: no {key} is read. {objection}");
        }
        return chosen;
    }

    private string WhyNoReadings()
    {
        var names = FreeColumns.Where(column => table.Headings[column].Title.Length > 0).Select(table.NameOf);
        return objections.Values.FirstOrDefault()
            ?? $"no column of Leq or PPV is recognised among: {TextFormat.List(names)}. "
                + "Name one, as in --column \"leq=NAME\" or --column \"vert=NAME\". "
                + "If the file holds only a spectrum, give the meter's broadband log.";
    }

    /// <summary>A sound level meter's "Range" is no distance, and a frequency is of no use without its peak.</summary>
    private bool IsWanted(string key) =>
        key switch
        {
            "distance" => MeterNames.Velocities.Any(chosen.ContainsKey),
            "frequency" => chosen.ContainsKey("ppv"),
            "overload" or "under_range" or "pause" => false,
            _ => !key.EndsWith("_frequency", StringComparison.Ordinal) || chosen.ContainsKey(key.Split('_')[0]),
        };

    private void ChooseNamed()
    {
        int[] all = [.. Enumerable.Range(0, table.Headings.Length)];
        foreach (var (key, name) in settings.Columns)
        {
            int column = Array.FindIndex(all, i => table.NameOf(i).Equals(name, StringComparison.OrdinalIgnoreCase));
            if (column < 0)
                column = Array.FindIndex(table.Headings, heading => heading.IsCalled(name));
            if (column < 0)
            {
                string suggestion = NameSuggester.Suggest(name, Array.ConvertAll(all, table.NameOf));
                notes.Warn(
                    $"{table.HeaderLocation}: there is no column \"{name}\", which is named for {key}.{suggestion}"
                );
                continue;
            }
            if (WrongWeighting(key, column) is { } weighting)
                throw new InputException($"{table.HeaderLocation}: {weighting}");
            if (Running(key, column, []) is { } running)
                notes.Warn($"{table.HeaderLocation}: {running} It is read as each interval's, as you named it.");
            chosen[key] = column;
        }
    }

    private void ChooseRecognised(string key)
    {
        Cancellation.ThrowIfRequested();
        int[] named = [.. FreeColumns.Where(column => MeterNames.Recognise(table.Headings[column])?.Key == key)];
        int[] weighted = Array.FindAll(named, column => WrongWeighting(key, column) is null);
        List<int> usable = [];
        foreach (int column in named.OrderBy(column => !weighted.Contains(column)))
        {
            string? objection = WrongWeighting(key, column);
            if (objection is null && Running(key, column, weighted) is { } running)
                objection =
                    $"{running} Export the level of each interval. "
                    + $"If it is that already, give --column \"{key}={table.NameOf(column)}\".";
            if (objection is null)
                usable.Add(column);
            else
                objections.TryAdd(key, objection);
        }
        if (usable.Count == 0)
            return;

        var ranked = usable.OrderBy(column => Rank(key, column)).ToList();
        chosen[key] = ranked[0];
        if (weighted.Length > 1)
            ReportChoice(key, ranked, weighted);
        if (key == "leq" && !table.Headings[ranked[0]].IsOfInterval && RunningLevels.LooksLikeMean(LevelsIn(ranked[0])))
            notes.Warn(
                $"{table.HeaderLocation}: \"{table.NameOf(ranked[0])}\" hardly ever falls. It is read as each "
                    + "interval's level, but check that it is no running mean, which would hide a loud hour."
            );
    }

    /// <summary>Lower is likelier. An empty column comes last, and a monitor is one that the project knows.</summary>
    private (bool, bool, int, bool) Rank(string key, int column)
    {
        bool IsKnown(Table.Row row) => settings.Monitors.Any(monitor => monitor.Id == row.At(column));
        bool IsUsable(Table.Row row) =>
            key is "time" ? TimestampParser.HasTime(row.At(column)) : !Keywords.IsMissing(row.At(column));
        var heading = table.Headings[column];
        return (
            !table.Rows.Exists(IsUsable),
            key == "monitor" && !table.Rows.Exists(IsKnown),
            MeterNames.Recognise(heading)?.Rank ?? 0,
            heading.Weighting.Length == 0 && heading.Unit.Length == 0
        );
    }

    private void ReportChoice(string key, List<int> ranked, int[] candidates)
    {
        int best = ranked[0];
        string others = TextFormat.List(candidates.Where(column => column != best).Select(table.NameOf));
        string text =
            $"{table.HeaderLocation}: \"{table.NameOf(best)}\" is taken as the {key}, and not: {others}. "
            + $"--column \"{key}=NAME\" chooses another.";
        bool IsAsLikely(int other) =>
            Rank(key, other) == Rank(key, best) && table.Rows.Exists(row => row.At(other) != row.At(best));
        bool IsLouder(int other) => key == "leq" && MeanOf(other) > MeanOf(best) + MaxMeansApart;
        if (ranked.Skip(1).Any(other => IsAsLikely(other) || IsLouder(other)))
            notes.Warn(text);
        else
            notes.Notice(text);
    }

    private string? WrongWeighting(string key, int column)
    {
        string weighting = table.Headings[column].Weighting is [_, ..] own ? own : table.Preamble.Weighting;
        if (!MeterNames.Levels.Contains(key) || weighting is "" or "A")
            return null;
        return $"\"{table.NameOf(column)}\" is {weighting}-weighted, and so not in dBA, as the limits are. "
            + "Export the A-weighted level.";
    }

    /// <summary>Says so if a level runs from the start of the measurement.</summary>
    private string? Running(string key, int column, int[] rivals)
    {
        if (!MeterNames.Levels.Contains(key) || table.Headings[column].IsOfInterval)
            return null;
        bool RunsByItsValues()
        {
            double?[] levels = LevelsIn(column);
            var others = rivals.Where(rival => rival != column).Select(LevelsIn);
            return key == "leq"
                ? others.Any(other => RunningLevels.IsMeanOf(levels, other))
                    || (RunningLevels.LooksLikeMean(levels) && RunningLevels.SinksFar(levels))
                : key == "lmax" && others.Any(other => RunningLevels.IsMaximumOf(levels, other));
        }
        return table.IsNtiLog || RunsByItsValues()
            ? $"\"{table.NameOf(column)}\" is a running value, taken over all the time since the measurement began."
            : null;
    }

    private double MeanOf(int column) =>
        Decibels.FromEnergy(LevelsIn(column).OfType<double>().Select(Decibels.ToEnergy).DefaultIfEmpty().Average());

    private double?[] LevelsIn(int column)
    {
        Cancellation.ThrowIfRequested();
        static double? Parse(string text) =>
            double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out double level) ? level : null;
        return [.. table.Rows.Select(row => Parse(row.At(column)))];
    }

    /// <summary>Norsonic gives its times no heading, and other meters give one in their own language.</summary>
    private void ChooseTimeByContent()
    {
        bool IsTimed(string key) =>
            chosen.TryGetValue(key, out int column)
            && table.Rows.Exists(row => TimestampParser.HasTime(row.At(column)));
        if (chosen.ContainsKey("time") || IsTimed("end") || IsTimed("date") || table.IsFromLists)
            return;
        bool HoldsTimes(int column) =>
            MeterNames.Recognise(table.Headings[column]) is null
            && 2 * table.Rows.Count(row => TimestampParser.HasTime(row.At(column))) > table.Rows.Count;
        int found = FreeColumns.FirstOrDefault(HoldsTimes, -1);

        // Readings with distances are fitted if they have no times, so none are guessed for them.
        if (found < 0 || chosen.ContainsKey("distance"))
            return;
        chosen["time"] = found;
        notes.Notice($"{table.HeaderLocation}: the times are taken from {table.NameOf(found)}, which holds times.");
    }
}
