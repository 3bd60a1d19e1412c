using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Readings;

/// <summary>Tells by their look which cells of an export are data, before it is known which column is which.</summary>
internal static partial class MeterCells
{
    public static string At(this Table.Row row, int column) => column < row.Cells.Length ? row.Cells[column] : "";

    public static IEnumerable<string> Filled(this Table.Row row) => row.Cells.Where(cell => cell.Length > 0);

    public static bool HasStamp(this Table.Row row) => Array.Exists(row.Cells, IsStamp);

    /// <summary>Whether it holds a date or a time of day.</summary>
    public static bool IsStamp(string cell) => Stamp().IsMatch(cell);

    /// <summary>Whether it is a number, perhaps with a unit, that is not the name of a band.</summary>
    public static bool IsAmount(string cell) => Amount().IsMatch(cell) && !IsBand(cell);

    public static bool IsBand(string cell) => Band().IsMatch(cell);

    public static bool IsUnit(string cell) => Unit().IsMatch(cell);

    [GeneratedRegex(@"[0-9]:[0-5][0-9]|^[0-9]{1,4}([/.\-])[0-9]{1,2}\1[0-9]{2,4}$")]
    private static partial Regex Stamp();

    [GeneratedRegex(@"^[<>]?\s?[-+]?[.,]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?\s?[\p{L}/()%]{0,8}$")]
    private static partial Regex Amount();

    [GeneratedRegex(@"^[0-9][0-9.,]*\s?k?Hz$", RegexOptions.IgnoreCase)]
    private static partial Regex Band();

    [GeneratedRegex(@"^[(\[]?(?:v?db\b.*|db[abcz]|hz|(?:in|mm|cm|m)/s.*|ips)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
