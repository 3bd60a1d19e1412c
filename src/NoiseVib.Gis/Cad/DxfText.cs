using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Cad;

/// <summary>
/// Decodes a drawing's text. From AutoCAD 2007 on it is UTF-8, though the header still names a code page. Many programs
/// write UTF-8 under an older version too, and other text is hardly ever valid as UTF-8, so the bytes decide.
/// </summary>
internal sealed partial class DxfText(Encoding? stated)
{
    private Encoding? ofHeader;

    /// <summary>Whether any text was in a code page that nothing named.</summary>
    public bool HasGuessed { get; private set; }

    public void ReadHeader(DxfRecord header) =>
        ofHeader = header.Variable("$DWGCODEPAGE") is { } page ? TextFile.FindEncoding(page) : null;

    public string Decode(string value)
    {
        if (!Ascii.IsValid(value))
            value = DecodeBytes(Encoding.Latin1.GetBytes(value));
        return value.Contains('\\', StringComparison.Ordinal) ? Escape().Replace(value, Unescape) : value;
    }

    private static string Unescape(Match escape)
    {
        char letter = (char)int.Parse(escape.Groups[1].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return char.IsControl(letter) ? " " : letter.ToString();
    }

    private string DecodeBytes(byte[] bytes)
    {
        if (stated is not (null or UnicodeEncoding))
            return stated.GetString(bytes);
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        HasGuessed |= ofHeader is null;
        return (ofHeader ?? TextFile.Windows1252).GetString(bytes);
    }

    /// <summary>How older versions write a letter that their code page lacks.</summary>
    [GeneratedRegex(@"\\U\+([0-9A-Fa-f]{4})")]
    private static partial Regex Escape();
}
