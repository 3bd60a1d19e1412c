using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Readings;

/// <summary>A column's title, taken apart into its name and what else a meter writes there.</summary>
/// <param name="Title">As it is written; the rows of a stacked header are joined by spaces.</param>
/// <param name="Name">Without case, punctuation, unit, format or channel.</param>
/// <param name="Unit">In lower case, and "db" for any weighting; empty if there is none.</param>
internal sealed partial record MeterHeading(string Title, string Name, string Unit)
{
    /// <summary>The frequency weighting, as a capital; empty if the title does not give it.</summary>
    public string Weighting { get; private init; } = "";

    /// <summary>What follows "re" in a level's unit, such as "1e-9 m/s".</summary>
    public string Reference { get; private init; } = "";

    /// <summary>"dmy", "mdy" or "ymd", where the title shows a date's format.</summary>
    public string DateOrder { get; private init; } = "";

    public bool IsUtc => Utc().IsMatch(Title);

    /// <summary>Whether it ends in the "_dt" by which NTi's meters mark the level of one interval.</summary>
    public bool IsOfInterval => Name is ['l', .., 'd', 't'];

    public static MeterHeading Parse(string title)
    {
        string text = ReferenceValue().Replace(Format().Replace(title, " "), "");
        var decibels = Decibels().Match(text);
        var profile = Profile().Match(text);
        text = Decibels().Replace(Profile().Replace(text, " "), " ");
        text = Filler().Replace(text, " ").Trim(' ', '_', ',', '(', ')', '[', ']');

        string unit = decibels.Groups["unit"].Value;
        if (!decibels.Success && WithUnit().Match(text) is { Success: true } match)
        {
            unit = match.Groups["unit"].Value.Replace('_', '/');
            text = match.Groups["name"].Value;
        }
        unit = unit.ToLowerInvariant();

        // Without its point, the percentile "LAF1.0%" would read as L10.
        text = DecimalPoint().Replace(ZeroDecimals().Replace(text, ""), "p");
        string name = TextFormat.NormaliseName(text);
        return new MeterHeading(title, name, unit is "mms" or "mmps" ? "mm/s" : unit)
        {
            Weighting = WeightingIn(name, decibels.Groups["weighting"].Value, profile.Groups["weighting"].Value),
            Reference = ReferenceValue().Match(title).Groups["reference"].Value.Trim(),
            DateOrder = DateOrderIn(title),
        };
    }

    /// <summary>Whether a user who types a name means this column.</summary>
    public bool IsCalled(string name)
    {
        string wanted = TextFormat.NormaliseName(name);
        string withoutUnit = WithUnit().Replace(Decibels().Replace(Title, ""), "${name}");
        return wanted.Length > 0
            && (wanted == TextFormat.NormaliseName(Title) || wanted == TextFormat.NormaliseName(withoutUnit));
    }

    /// <summary>If the parts of a title disagree, the level is not known to be A-weighted.</summary>
    private static string WeightingIn(string name, string ofUnit, string ofProfile)
    {
        var inName = WeightedName().Match(name).Groups["weighting"].Captures.Select(capture => capture.Value);
        return inName
            .Concat([ofUnit, ofProfile])
            .Where(letters => letters.Length > 0)
            .Select(letters => letters.ToUpperInvariant() is "L" or "LIN" or "FLAT" ? "Z" : letters.ToUpperInvariant())
            .DefaultIfEmpty("")
            .Max(StringComparer.Ordinal)
            ?? "";
    }

    private static string DateOrderIn(string title)
    {
        var parts = DateFormat().Match(title).Groups["part"].Captures;
        string order = string.Concat(parts.Select(part => char.ToLowerInvariant(part.Value[0])));
        return order is "dmy" or "mdy" or "ymd" ? order : "";
    }

    [GeneratedRegex(
        @"[(\[][^()\[\]]*(?:yy|h:m)[^()\[\]]*[)\]]|\bh+:mm(?::ss)?(?:\.\w+)?|\b[dmy]+[/.\-][dmy]+[/.\-][dmy]+\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Format();

    [GeneratedRegex(@"\b(?:(?<part>dd?|mm?|yyyy|yy)[/.\-]){2}(?<part>dd?|mm?|yyyy|yy)\b", RegexOptions.IgnoreCase)]
    private static partial Regex DateFormat();

    [GeneratedRegex(@"\bref?[.:]?\s*(?<reference>[0-9][^)\]]*)[)\]]?", RegexOptions.IgnoreCase)]
    private static partial Regex ReferenceValue();

    /// <summary>dB, VdB, dBA, dB(A), and Noise Sentry's "dB -A".</summary>
    [GeneratedRegex(
        @"(?<![a-z])(?<unit>v?db)(?:[ _\-]{0,3}\(?(?<weighting>lin|[abcdglz])\)?)?(?![a-z0-9])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Decibels();

    /// <summary>The weighting and detector of a Svantek profile, as in "P1 (A, Fast)".</summary>
    [GeneratedRegex(@"\((?<weighting>lin|[abcgz]),[^()]*\)", RegexOptions.IgnoreCase)]
    private static partial Regex Profile();

    /// <summary>Words that say which channel or store a value is from, and not what it is.</summary>
    [GeneratedRegex(
        @"\((?:TH|SR)\)|\(Main\)|\b(?:(?:P|Ch|Profile ?)[0-9]|Main|Histogram|SPL|weighted)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Filler();

    [GeneratedRegex(
        @"^(?<name>.+?)[\s_,(\[]+(?<unit>"
            + @"(?:in|mm|cm|m)[/_]s(?:ec)?|ips|mmp?s|hz|ft|feet|m|metres|meters|"
            + @"ms|s|sec|seconds|min|mins|minutes|h|hr|hours|utc|gmt|local"
            + @")\s*[)\]]?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"(?<=[0-9])[.,]0+(?![0-9])")]
    private static partial Regex ZeroDecimals();

    [GeneratedRegex(@"(?<=[0-9])\.(?=[0-9])")]
    private static partial Regex DecimalPoint();

    [GeneratedRegex(@"^l(?<weighting>lin|[abcgz])?[fsi]?(?:eq|max|10)(?:(?<weighting>lin|flat|[abcgz])[fs]?$)?")]
    private static partial Regex WeightedName();

    [GeneratedRegex(@"(?<![a-z])(?:utc|gmt)(?![a-z]|\s*[+\-−])", RegexOptions.IgnoreCase)]
    private static partial Regex Utc();
}
