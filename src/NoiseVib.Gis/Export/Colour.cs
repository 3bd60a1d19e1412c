using System.Globalization;

namespace NoiseVib.Gis.Export;

/// <summary>An opaque sRGB colour.</summary>
internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    public static Colour Parse(string text)
    {
        bool hasShape = text is ['#', ..] && text.Length == 7;
        if (!hasShape || !int.TryParse(text.AsSpan(1), NumberStyles.AllowHexSpecifier, null, out int rgb))
            throw new FormatException($"\"{text}\" is not a colour. Write it in quotes, as \"#1f77b4\".");
        return new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);
    }

    public Colour Towards(Colour other, double fraction) =>
        new(
            (byte)Math.Round(double.Lerp(Red, other.Red, fraction)),
            (byte)Math.Round(double.Lerp(Green, other.Green, fraction)),
            (byte)Math.Round(double.Lerp(Blue, other.Blue, fraction))
        );

    public override string ToString() => $"#{Red:x2}{Green:x2}{Blue:x2}";
}
