using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Phases;

/// <summary>A phase that a plant list names, with the first and last of its rows' dates.</summary>
internal sealed record ListedPhase(string Name, DateOnly? Start, DateOnly? End);

/// <summary>Which phase each row of a plant list belongs to.</summary>
internal static class PlantPhases
{
    /// <summary>
    /// Each row with its phase. Where every phase is named once, at the head of its rows, as merged cells are when
    /// they are pasted, it goes for the rows under it. Otherwise an empty cell stays empty.
    /// </summary>
    public static List<(Table.Row Row, string Phase)> OfRows(Table table, PlantColumn column, DiagnosticLog notes)
    {
        var rows = table.Rows.Select(row => (Row: row, Phase: row.Cells[column.Position])).ToList();
        var names = rows.Select(row => row.Phase).Where(name => name.Length > 0).ToList();
        bool headsGroups = rows[0].Phase.Length > 0 && names.Distinct().Count() == names.Count;
        if (!headsGroups || names.Count == rows.Count)
            return rows;
        notes.Notice($"{table.File}: a row with no phase is taken to be in that of the row above it.");
        for (int i = 1; i < rows.Count; i++)
        {
            if (rows[i].Phase.Length == 0)
                rows[i] = (rows[i].Row, rows[i - 1].Phase);
        }
        return rows;
    }

    /// <summary>The phases in the order of the list; none if it names none, or has a mistake in its header.</summary>
    public static List<ListedPhase> Find(Table table)
    {
        var unheard = new DiagnosticLog();
        table = PlantSheet.Tidy(table, unheard);
        var columns = new MistakeList().Try(() => new PlantColumns(table, _ => true, unheard), null);
        if (columns?["phase"] is not { } phaseColumn || table.Rows.Count == 0)
            return [];

        IEnumerable<DateOnly?> DatesOf(IEnumerable<Table.Row> rows, string key) =>
            columns[key] is { } column ? rows.Select(row => DateIn(column.Convert(row.Cells[column.Position]))) : [];
        return
        [
            .. from each in OfRows(table, phaseColumn, unheard)
            where each.Phase.Length > 0
            group each by TextFormat.NormaliseName(each.Phase) into phase
            let rows = phase.Select(each => each.Row)
            select new ListedPhase(phase.First().Phase, DatesOf(rows, "start").Min(), DatesOf(rows, "end").Max()),
        ];
    }

    /// <summary>A bad date is reported when the project is read.</summary>
    private static DateOnly? DateIn(string cell)
    {
        try
        {
            return cell.Length == 0 ? null : Dates.Parse(cell);
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
