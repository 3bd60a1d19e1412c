using System.Text.RegularExpressions;

namespace NoiseVib.Projects.Values;

/// <summary>
/// Mends Windows paths in double quotes, where YAML would take <c>gis\new.shp</c> to hold a line break. Any other
/// text keeps its escapes.
/// </summary>
internal static partial class QuotedPaths
{
    public static string Mend(string yaml) =>
        yaml.Contains('\\', StringComparison.Ordinal) ? Quoted().Replace(yaml, Mend) : yaml;

    private static string Mend(Match quoted)
    {
        string text = quoted.Groups["text"].Value;
        string key = quoted.Groups["key"].Value;
        if (!text.Contains('\\', StringComparison.Ordinal))
            return quoted.Value;

        // With a backslash that begins no escape, the text was not written with escapes in mind.
        bool hasEscapes = !Escape().Replace(text, "").Contains('\\', StringComparison.Ordinal);
        bool isPath =
            PathKey().IsMatch(key)
            || (KnownPath().IsMatch(text) && !(hasEscapes && ProseKey().IsMatch(key)))
            || (!hasEscapes && AnyExtension().IsMatch(text));
        if (!isPath)
            return quoted.Value;
        string mended = hasEscapes
            ? Escape().Replace(text, AsInPath)
            : text.Replace(@"\\", "/", StringComparison.Ordinal).Replace('\\', '/');
        return $"\"{mended}\"";
    }

    /// <summary>A program that writes YAML escapes an accented letter, in a path as anywhere.</summary>
    private static string AsInPath(Match escape) =>
        escape.Groups["letter"].Success ? escape.Value
        : escape.Value == @"\\" ? "/"
        : "/" + escape.Value[1..];

    /// <summary>Text in double quotes, with the key before it if there is one.</summary>
    [GeneratedRegex("""(?=")(?<=(?:(?<key>\w{1,30})"?: *\[?|[:\-\[,]) *)"(?<text>(?>[^"\\\n]|\\.)*)["]""")]
    private static partial Regex Quoted();

    [GeneratedRegex(
        """\\(?:(?<letter>x[A-Fa-f][0-9A-Fa-f]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|["/])|x[0-9]{2}|x[0-9][A-Fa-f]|"""
            + @"[0abtnvfreNLP_ \\])"
    )]
    private static partial Regex Escape();

    /// <summary>Keys whose text is always a path, which may be that of a folder.</summary>
    [GeneratedRegex("^(file|site|buildings|barriers|terrain|receivers|addresses|parcels|demolished|catalogues)$")]
    private static partial Regex PathKey();

    [GeneratedRegex("^(name|description|title|subtitle|notes?|where|template|address|action|email|web|url)$")]
    private static partial Regex ProseKey();

    [GeneratedRegex(
        @"^[A-Z]:\\|^\.\.?\\|\.(shp|zip|gz|(geo|city)?json[ls]?|gpkg|fgb|gdb|km[lz]|gml|xml|d(xf|wg)|osm|pbf|[ct]sv|txt"
            + @"|xls[xm]?|ods|tiff?|asc|img|xyz|png|jpe?g|svg|mbtiles|ya?ml|liquid|dbf|prj)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KnownPath();

    [GeneratedRegex(@"\.[A-Za-z][A-Za-z0-9]{1,7}$")]
    private static partial Regex AnyExtension();
}
