using System.Globalization;
using NoiseVib.Gis.Input;
using NoiseVib.Grids;
using NoiseVib.Units;

namespace NoiseVib.Gis.Styles;

internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    public static Colour Parse(string text) => text is ['#', ..] && text.Length == 7 && int.TryParse(text.AsSpan(1), NumberStyles.AllowHexSpecifier, null, out int rgb)
        ? new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb)
        : throw new FormatException($"\"{text}\" is not a colour. Write it in quotes, as \"#1f77b4\".");

    public Colour Towards(Colour other, double fraction) => new(
        (byte)Math.Round(double.Lerp(Red, other.Red, fraction)), (byte)Math.Round(double.Lerp(Green, other.Green, fraction)), (byte)Math.Round(double.Lerp(Blue, other.Blue, fraction)));

    public override string ToString() => $"#{Red:x2}{Green:x2}{Blue:x2}";
}

/// <summary>The colours of everything drawn. A level has the same colour wherever it appears.</summary>
internal sealed class Theme
{
    private static readonly Lazy<Theme> Standard = new(() => new(Yaml.Parse(BuiltIn.Text("styles/default.yaml"), "default.yaml"), null));

    private readonly Dictionary<string, (double Level, Colour Colour)[]> ramps;
    private readonly Dictionary<string, Colour> colours;

    /// <summary>Reads a theme. What it leaves out comes from <paramref name="basis"/>.</summary>
    public Theme(Node root, Theme? basis)
    {
        FormatVersion.Check(root.Allow("version", "noise", "ppv", "lv", "colours"));
        (ramps, colours) = (new(basis?.ramps ?? []), new(basis?.colours ?? []));
        foreach (var (name, ramp) in root.Entries.Where(entry => entry.Key is "noise" or "ppv" or "lv"))
        {
            ramps[name] = ramp.Entries.Count > 0
                ? [.. ramp.Entries.Select(stop => ((stop.Value with { Value = stop.Key }).As(Quantity.Number), stop.Value.As(Colour.Parse))).OrderBy(stop => stop.Item1)]
                : throw ramp.Mistake("a ramp needs at least one level and colour.");
        }
        if (root["colours"] is { } named)
        {
            foreach (var (name, colour) in (basis is null ? named : named.Allow(basis.colours.Keys)).Entries)
                colours[name] = colour.As(Colour.Parse);
        }
    }

    public static Theme Default => Standard.Value;

    /// <summary>Whether it has no colour at all, so that a basemap must have none either.</summary>
    public bool IsGrey => colours.Values.All(colour => colour.Red == colour.Green && colour.Green == colour.Blue);

    public Colour this[string name] => colours[name];

    /// <summary>The colour of the band that starts at a level, given in the project's units.</summary>
    public Colour Of(Metric metric, double level, UnitSystem units)
    {
        var ramp = ramps[metric.IsNoise ? "noise" : metric.Name];
        level = metric == Metric.Ppv ? units.Ppv(level).InchesPerSecond : level;
        int above = Array.FindIndex(ramp, stop => stop.Level > level);
        return above < 0 ? ramp[^1].Colour : above == 0 ? ramp[0].Colour
            : ramp[above - 1].Colour.Towards(ramp[above].Colour, (level - ramp[above - 1].Level) / (ramp[above].Level - ramp[above - 1].Level));
    }
}
