using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>A server sends only so many features at once, and says so in a flag that GDAL does not pass on.</summary>
internal static partial class Completeness
{
    /// <summary>Such flags come before or after the features.</summary>
    private const int EndBytes = 1 << 17;

    /// <summary>Socrata and ArcGIS stop at these counts by default, and Socrata sets no flag.</summary>
    private static readonly int[] UsualPageSizes = [1000, 2000];

    /// <summary>The start and the end of a text file.</summary>
    public static string ReadEnds(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new byte[Math.Min(file.Length, 2 * EndBytes)];
        int headLength = Math.Min(bytes.Length, EndBytes);
        file.ReadExactly(bytes, 0, headLength);
        file.Seek(headLength - bytes.Length, SeekOrigin.End);
        file.ReadExactly(bytes, headLength, bytes.Length - headLength);
        // Without its zeros, UTF-16 reads as ASCII.
        return Encoding.Latin1.GetString(bytes).Replace("\0", "", StringComparison.Ordinal);
    }

    /// <summary>For a layer that was read from JSON or XML.</summary>
    public static Layer Check(string path, Layer layer, DiagnosticLog notes)
    {
        string name = layer.Source.Name;
        if (FindSign(ReadEnds(path)) is { } sign)
            notes.Warn(
                $"{name} says that the server cut it short ({sign}), so features are missing. "
                    + "Download a smaller area, or the whole layer as a file."
            );
        else if (layer.Source.Where is null && UsualPageSizes.Contains(layer.Features.Count))
            notes.Notice(
                $"{name} has exactly {layer.Features.Count:N0} features, which is where many servers stop. "
                    + "If it was downloaded, check that it is whole."
            );
        return layer;
    }

    private static string? FindSign(string text)
    {
        if (Flag().Match(text) is { Success: true } flag)
            return flag.Groups["sign"].Value;
        if (Matched().Match(text) is { Success: true } all && Returned().Match(text) is { Success: true } sent)
            return CountIn(sent) < CountIn(all)
                ? $"{TextFormat.Count(CountIn(sent), "feature")} of {CountIn(all):N0}"
                : null;
        return null;
    }

    private static long CountIn(Match match) => long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);

    /// <summary>Those of ArcGIS, WFS and Overpass.</summary>
    [GeneratedRegex(
        """
            "(?<sign>exceededTransferLimit)"\s*:\s*true
            | <(?:\w+:)?(?<sign>truncatedResponse)
            | (?:<remark>|"remark"\s*:\s*")\s*(?<sign>runtime\ error)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Flag();

    [GeneratedRegex("""(?:numberMatched|totalFeatures)"?\s*[:=]\s*"?([0-9]{1,15})""")]
    private static partial Regex Matched();

    [GeneratedRegex("""numberReturned"?\s*[:=]\s*"?([0-9]{1,15})""")]
    private static partial Regex Returned();
}
