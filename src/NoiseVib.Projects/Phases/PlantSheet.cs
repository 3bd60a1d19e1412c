using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Phases;

/// <summary>Takes out of a plant list the rows that are no machines: one of units, and those of totals.</summary>
internal static partial class PlantSheet
{
    public static Table Tidy(Table table, DiagnosticLog notes)
    {
        if (table.Rows.Count < 2)
            return table;
        if (IsUnits(table.Rows[0]))
        {
            notes.Notice($"{table.File}:{table.Rows[0].Line}: this row is taken as the units of the columns.");
            string[] titles = [.. table.Columns.Zip(table.Rows[0].Cells, WithUnit)];
            table = table with { Columns = titles, Rows = [.. table.Rows.Skip(1)] };
        }

        var byIsTotal = table.Rows.ToLookup(IsTotal);
        if (!byIsTotal[false].Any())
            return table;
        foreach (var row in byIsTotal[true])
            notes.Notice($"{table.File}:{row.Line}: the row of totals is left out.");
        return table with { Rows = [.. byIsTotal[false]] };
    }

    private static bool IsUnits(Table.Row row) =>
        row.Cells.Any(cell => Unit().IsMatch(Bare(cell)))
        && row.Cells.All(cell => Unit().IsMatch(Bare(cell)) || NoUnit().IsMatch(Bare(cell)));

    private static bool IsTotal(Table.Row row) => Total().IsMatch(row.Cells.FirstOrDefault(cell => cell != "", ""));

    private static string WithUnit(string title, string cell)
    {
        string unit = Bare(cell);
        bool isThere = title.EndsWith($"({unit})", StringComparison.OrdinalIgnoreCase);
        return isThere || NoUnit().IsMatch(unit) ? title : $"{title} ({unit})";
    }

    /// <summary>"[dB(A)]" is "dBA".</summary>
    private static string Bare(string cell) => string.Concat(cell.Where(letter => !"()[]".Contains(letter))).Trim();

    [GeneratedRegex(
        @"^(%|v?dB ?[AC]?( ?(@|at) ?[0-9]+ ?(m|ft))?|m|ft|feet|metres|meters|kW|hp|(mm|in)/s|km/h|mph"
            + @"|(h|hrs?|hours|min)( ?(/|per) ?d(ay)?)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();

    [GeneratedRegex(@"^([-–—#]*|nos?\.?|nr|each|units?|Hz|t|tonnes)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoUnit();

    [GeneratedRegex("^((sub|grand|phase|activity)[ -]?)?totals?:?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();
}
