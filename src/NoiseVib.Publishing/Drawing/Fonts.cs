using System.Collections.Concurrent;
using System.Text;
using NoiseVib.Gis.Gdal;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>The machine's fonts: one family for all that it can print, and any other for the letters that it lacks.</summary>
internal static class Fonts
{
    /// <summary>The first three have the same widths, so a page breaks alike on every system.</summary>
    private static readonly string[] Preferred = ["Liberation Sans", "Arial", "Helvetica", "DejaVu Sans", "Noto Sans"];

    private static readonly Lazy<SKTypeface> Regular = new(() => Find(SKFontStyle.Normal)),
        Bold = new(() => Find(SKFontStyle.Bold));
    private static readonly ConcurrentDictionary<int, Letter> Letters = new();
    private static readonly ConcurrentDictionary<(SKTypeface, float), SKFont> Sized = new();

    public static string Family => Regular.Value.FamilyName;

    public static SKFont At(SKTypeface face, float size) => Sized.GetOrAdd((face, size), _ => new SKFont(face, size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        });

    public static Letter Of(Rune rune, bool isBold) => Letters.GetOrAdd(isBold ? ~rune.Value : rune.Value, Look);

    /// <summary>The letters of a text that no font here has.</summary>
    public static string Missing(string text) =>
        string.Concat(
            text.EnumerateRunes().Distinct().Where(rune => !Rune.IsControl(rune) && !Of(rune, false).IsKnown)
        );

    private static Letter Look(int key)
    {
        var (code, usual) = key < 0 ? (~key, Bold.Value) : (key, Regular.Value);
        lock (Letters)
        {
            var face = At(usual, 100).ContainsGlyph(code)
                ? usual
                : SKFontManager.Default.MatchCharacter(usual.FamilyName, usual.FontStyle, null, code);
            return new(
                face ?? usual,
                At(face ?? usual, 100).MeasureText(char.ConvertFromUtf32(code)) / 100,
                face is not null
            );
        }
    }

    private static SKTypeface Find(SKFontStyle style) =>
        Preferred
            .Select(family => SKFontManager.Default.MatchFamily(family, style))
            .FirstOrDefault(face => face is not null)
        ?? SKFontManager.Default.MatchCharacter('a')
        ?? throw new EnvironmentException(
            "This machine has no fonts, so no figure can be lettered. Install one: apt install fonts-liberation."
        );

    /// <summary>The font that has a letter, and its width at size 1.</summary>
    public sealed record Letter(SKTypeface Face, float Width, bool IsKnown);
}
