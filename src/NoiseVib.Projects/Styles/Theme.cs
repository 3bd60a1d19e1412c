using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Styles;

/// <summary>The colours of everything drawn. A level has the same colour wherever it appears.</summary>
internal sealed class Theme
{
    private static readonly Once<Theme> Standard = new(() =>
        new(Yaml.Parse(BuiltIn.Text("styles/default.yaml"), "default.yaml"), null)
    );

    private readonly Dictionary<string, (double Level, Colour Colour)[]> ramps;
    private readonly Dictionary<string, Colour> colours;

    /// <summary>Reads a theme. What it leaves out comes from <paramref name="basis"/>.</summary>
    public Theme(Node root, Theme? basis)
    {
        FormatVersion.Check(root.Allow("version", "noise", "ppv", "lv", "colours"));
        ramps = new(basis?.ramps ?? []);
        colours = new(basis?.colours ?? []);
        foreach (var (name, ramp) in root.Entries.Where(entry => entry.Key is "noise" or "ppv" or "lv"))
            ramps[name] = ReadRamp(ramp);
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
    public Colour ColourOf(Metric metric, double level, UnitSystem units)
    {
        var ramp = ramps[metric.IsNoise ? "noise" : metric.Name];
        level = metric == Metric.Ppv ? units.Ppv(level).InchesPerSecond : level;
        int above = Array.FindIndex(ramp, stop => stop.Level > level);
        if (above < 0)
            return ramp[^1].Colour;
        if (above == 0)
            return ramp[0].Colour;
        var lower = ramp[above - 1];
        var upper = ramp[above];
        return lower.Colour.Towards(upper.Colour, (level - lower.Level) / (upper.Level - lower.Level));
    }

    private static (double Level, Colour Colour)[] ReadRamp(Node ramp)
    {
        if (ramp.Entries.Count == 0)
            throw ramp.Mistake("a ramp needs at least one level and colour.");
        List<(double Level, Colour Colour)> stops = [];
        foreach (var (level, colour) in ramp.Entries)
            stops.Add(((colour with { Value = level }).As(Quantity.Number), colour.As(Colour.Parse)));
        return [.. stops.OrderBy(stop => stop.Level)];
    }
}
