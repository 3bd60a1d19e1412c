using System.Collections.Concurrent;
using System.Text;
using NoiseVib.Gis.Gdal;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>The computer's fonts: one family for all the characters that it has, and any other for the rest.</summary>
internal static class Fonts
{
    /// <summary>Glyphs are measured at this size, and scaled.</summary>
    private const float MeasuringSize = 100;

    /// <summary>The first three have the same widths, so a page breaks alike on every system.</summary>
    private static readonly string[] Preferred = ["Liberation Sans", "Arial", "Helvetica", "DejaVu Sans", "Noto Sans"];

    private static readonly Once<SKTypeface> Regular = new(() => FindTypeface(SKFontStyle.Normal));
    private static readonly Once<SKTypeface> Bold = new(() => FindTypeface(SKFontStyle.Bold));

    /// <summary>By code point for regular type, and by its bitwise complement for bold.</summary>
    private static readonly ConcurrentDictionary<int, Glyph> Glyphs = new();

    private static readonly ConcurrentDictionary<(SKTypeface Face, float Size), SKFont> SizedFonts = new();
    private static readonly Lock MeasuringLock = new();

    public static string Family => Regular.Value.FamilyName;

    public static SKFont At(SKTypeface face, float size) =>
        SizedFonts.GetOrAdd((face, size), key => CreateFont(key.Face, key.Size));

    public static Glyph GlyphOf(Rune rune, bool isBold) =>
        Glyphs.GetOrAdd(isBold ? ~rune.Value : rune.Value, FindGlyph);

    /// <summary>The characters of a text that no font on this computer has.</summary>
    public static string Missing(string text) => string.Concat(text.EnumerateRunes().Distinct().Where(IsMissing));

    private static bool IsMissing(Rune rune) => !Rune.IsControl(rune) && !GlyphOf(rune, isBold: false).Exists;

    private static SKFont CreateFont(SKTypeface face, float size) =>
        new(face, size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

    private static Glyph FindGlyph(int key)
    {
        bool isBold = key < 0;
        int codePoint = isBold ? ~key : key;
        var preferred = isBold ? Bold.Value : Regular.Value;
        lock (MeasuringLock)
        {
            var match = At(preferred, MeasuringSize).ContainsGlyph(codePoint)
                ? preferred
                : SKFontManager.Default.MatchCharacter(preferred.FamilyName, preferred.FontStyle, null, codePoint);
            var face = match ?? preferred;
            float width = At(face, MeasuringSize).MeasureText(char.ConvertFromUtf32(codePoint)) / MeasuringSize;
            return new(face, width, Exists: match is not null);
        }
    }

    private static SKTypeface FindTypeface(SKFontStyle style) =>
        Preferred
            .Select(family => SKFontManager.Default.MatchFamily(family, style))
            .FirstOrDefault(face => face is not null)
        ?? SKFontManager.Default.MatchCharacter('a')
        ?? throw new EnvironmentException(
            "This machine has no fonts, so no figure can be lettered. Install one: apt install fonts-liberation."
        );

    /// <summary>The typeface that draws a character, its width at size 1, and whether any font has it.</summary>
    public sealed record Glyph(SKTypeface Face, float Width, bool Exists);
}
