using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Projects.Styles;

/// <summary>The colours of everything drawn. A level has the same colour wherever it appears.</summary>
internal sealed class Theme
{
    private static readonly Lazy<Theme> Standard = new(() =>
        new(Yaml.Parse(BuiltIn.Text("styles/default.yaml"), "default.yaml"), null)
    );

    private readonly Dictionary<string, (double Level, Colour Colour)[]> ramps;
    private readonly Dictionary<string, Colour> colours;

    /// <summary>Reads a theme. What it leaves out comes from <paramref name="basis"/>.</summary>
    public Theme(Node root, Theme? basis)
    {
        FormatVersion.Check(root.Allow("version", "noise", "ppv", "lv", "colours"));
        (ramps, colours) = (new(basis?.ramps ?? []), new(basis?.colours ?? []));
        foreach (var (name, ramp) in root.Entries.Where(entry => entry.Key is "noise" or "ppv" or "lv"))
        {
            ramps[name] =
                ramp.Entries.Count > 0
                    ?
                    [
                        .. ramp
                            .Entries.Select(stop =>
                                (
                                    (stop.Value with { Value = stop.Key }).As(Quantity.Number),
                                    stop.Value.As(Colour.Parse)
                                )
                            )
                            .OrderBy(stop => stop.Item1),
                    ]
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
        return above < 0 ? ramp[^1].Colour
            : above == 0 ? ramp[0].Colour
            : ramp[above - 1]
                .Colour.Towards(
                    ramp[above].Colour,
                    (level - ramp[above - 1].Level) / (ramp[above].Level - ramp[above - 1].Level)
                );
    }
}
