using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Readings;

/// <summary>The cells of a logger's export by their keys. Every column is used, or is named as unused.</summary>
internal sealed class LoggerColumns
{
    /// <summary>A spectrum has hundreds of columns.</summary>
    private const int MaxFamiliarNamed = 12;

    private readonly Dictionary<string, Column> found = [];
    private readonly MeterTable table;

    public LoggerColumns(MeterTable table, MonitoringSettings settings, DiagnosticLog notes)
    {
        this.table = table;
        var chosen = new ColumnChooser(table, settings, notes).Choose();
        foreach (var (key, index) in chosen)
        {
            Cancellation.ThrowIfRequested();
            bool hasDecimalComma = table.Rows.Exists(row =>
                Quantity.HasDecimalComma(row.At(index).TrimStart('<', '>'))
            );
            found[key] = new Column(index, table.Headings[index].Unit, hasDecimalComma);
        }
        Marks = new ReadingMarks(table, chosen);
        LvCorrection = Has("lv") ? VelocityLevels.Correction(table, chosen["lv"], notes) : 0;
        ReportUnused([.. chosen.Values, .. Marks.Columns], notes);
        SettleUnits(settings);
        NoteUnweighted(notes);
    }

    public static IReadOnlyList<string> Keys => MeterNames.All;

    public ReadingMarks Marks { get; }

    /// <summary>The decibels that bring the column of Lv to VdB re 1 µin/s.</summary>
    public double LvCorrection { get; }

    public bool Has(string key) => found.ContainsKey(key);

    public MeterHeading? HeadingOf(string key) => Has(key) ? table.Headings[found[key].Index] : null;

    public string NameOf(string key) => table.NameOf(found[key].Index);

    public string UnitOf(string key) => found.GetValueOrDefault(key)?.Unit ?? "";

    public string Text(Table.Row row, string key) => found.TryGetValue(key, out var column) ? row.At(column.Index) : "";

    /// <summary>A cell without any sign of "under" or "over", with its column's unit and a decimal point.</summary>
    public string Amount(Table.Row row, string key)
    {
        string text = TimestampParser.Unwrap(Text(row, key)).TrimStart('<', '>', ' ');
        if (found[key].HasDecimalComma && !text.Contains('.', StringComparison.Ordinal))
            text = text.Replace(',', '.');

        // A level's heading may end in its averaging time, which is not its unit.
        return MeterNames.Levels.Contains(key) ? text : new ColumnHeading("", UnitOf(key)).Qualify(text);
    }

    /// <summary>Whether a cell ends in a digit even after its column's unit has been added.</summary>
    public bool LacksUnit(Table.Row row, string key) => Amount(row, key) is [.., >= '0' and <= '9'];

    public InputException Mistake(string text) => new($"{table.HeaderLocation}: {text}");

    /// <summary>Only a column that no meter is known to write could hold readings that are missed.</summary>
    private void ReportUnused(int[] used, DiagnosticLog notes)
    {
        bool IsThere(int column) =>
            table.Headings[column].Title.Length > 0 || table.Rows.Exists(row => row.At(column).Length > 0);
        bool IsFamiliar(int column) => table.IsFromLists || MeterNames.IsFamiliar(table.Headings[column]);
        var unused = Enumerable.Range(0, table.Headings.Length).Except(used).Where(IsThere).ToLookup(IsFamiliar);
        if (unused[true].Any())
            notes.Notice(
                $"{table.HeaderLocation}: these are not needed, and are not read: "
                    + $"{TextFormat.List(unused[true].Select(table.NameOf), MaxFamiliarNamed)}."
            );
        if (unused[false].Any())
            notes.Warn(
                $"{table.HeaderLocation}: these columns are not read: "
                    + $"{TextFormat.List(unused[false].Select(table.NameOf))}. "
                    + "If one holds readings, name it with --column."
            );
    }

    private void NoteUnweighted(DiagnosticLog notes)
    {
        string[] bare = [.. MeterNames.Levels.Where(key => HeadingOf(key)?.Weighting == "").Select(NameOf)];
        if (bare.Length > 0 && table.Preamble.Weighting == "" && table.Rows.All(row => Marks.WeightingOf(row) == ""))
            notes.Notice($"{table.File}: no weighting is given for {TextFormat.List(bare)}, so it is taken to be A.");
    }

    private void SettleUnits(MonitoringSettings settings)
    {
        foreach (string key in MeterNames.Velocities.Where(Has))
            RequireUnit(key, settings.PpvUnit, "Add (in/s) or (mm/s) to its name, or give --ppv-unit.");
        if (Has("distance"))
            RequireUnit("distance", settings.DistanceUnit, "Add (ft) or (m) to its name, or give --distance-unit.");
        foreach (string key in MeterNames.Levels.Where(Has))
        {
            if (UnitOf(key) is "vdb" or "hz" || MeterNames.IsVelocityUnit(UnitOf(key)))
                throw Mistake($"\"{NameOf(key)}\" is not in dBA, as the limits are. Export the A-weighted level.");
        }
    }

    /// <summary>The unit is the heading's, or else the settings', or else each cell must have its own.</summary>
    private void RequireUnit(string key, string unitInSettings, string fix)
    {
        if (UnitOf(key).Length > 0)
            return;
        found[key] = found[key] with { Unit = unitInSettings };
        if (unitInSettings.Length == 0 && table.Rows.Exists(row => LacksUnit(row, key)))
            throw Mistake($"the column \"{NameOf(key)}\" has no unit. {fix}");
    }

    private sealed record Column(int Index, string Unit, bool HasDecimalComma);
}
