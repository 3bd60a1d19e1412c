using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Text;

/// <summary>A column's name, apart from the unit that it may end in: "Height (ft)", "height_m", "Usage %".</summary>
/// <param name="Name">Without case, spaces or punctuation.</param>
/// <param name="Unit">As a quantity would have it; empty if there is none.</param>
internal sealed partial record ColumnHeading(string Name, string Unit)
{
    public static ColumnHeading Parse(string column)
    {
        var match = NameAndUnit().Match(column);
        if (!match.Success)
            return new(TextFormat.NormaliseName(column), "");
        string unit = match.Groups["unit"].Value.Trim().Replace('_', '/');
        return new(TextFormat.NormaliseName(match.Groups["name"].Value), unit);
    }

    /// <summary>A cell with this unit after it, if it is a bare number.</summary>
    public string Qualify(string cell) => Unit.Length > 0 && BareNumber().IsMatch(cell) ? $"{cell} {Unit}" : cell;

    /// <summary>Any unit in brackets, a percent sign, or a well-known unit after a separator.</summary>
    [GeneratedRegex(
        @"^(?<name>.+?)(?:\s*[(\[](?<unit>.+)[)\]]|\s*(?<unit>%)|"
            + @"[ _,]+(?<unit>m|ft|feet|metres|meters|percent|dba|db|vdb|kw|hp|mph|km[_/]h|in[_/]s|mm[_/]s))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NameAndUnit();

    [GeneratedRegex(@"^[-+−]?[0-9.,\s]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex BareNumber();
}
