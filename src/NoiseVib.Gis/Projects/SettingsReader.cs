using NoiseVib.Gis.Input;
using NoiseVib.Noise;
using NoiseVib.Zones;

namespace NoiseVib.Gis.Projects;

/// <summary>Reads <c>noise</c> and <c>survey</c>.</summary>
internal static class SettingsReader
{
    public static (string Name, NoiseMethod Method)[] Methods { get; } = [("iso9613", NoiseMethod.Iso9613), ("fta", NoiseMethod.Fta), ("impedance", NoiseMethod.Impedance)];

    public static IReadOnlyList<string> NoiseKeys { get; } =
        ["method", "catalogue", "lateral", "reflections", "temperature", "humidity", "ground_method", "c0", "g", "resistivity", "porosity_rate", "lmax"];

    public static IReadOnlyList<string> SurveyKeys { get; } = ["ppv", "distance"];

    public static NoiseSettings Noise(Node? node, ReadContext context)
    {
        context.Section(node, NoiseKeys);
        var standard = new NoiseSettings();
        var method = context.Value(node?["method"], text => Keywords.Choice(text, Methods), standard.Method);
        var settings = new NoiseSettings
        {
            Method = method,
            Lateral = context.Value(node?["lateral"], Keywords.YesOrNo, method == NoiseMethod.Iso9613),
            Reflections = context.Value(node?["reflections"], text => Quantity.Whole(text, 0, 1), method == NoiseMethod.Fta ? 0 : 1),
            Temperature = context.Value(node?["temperature"], text => Quantity.Temperature(text, context.Units), standard.Temperature),
            Humidity = context.Value(node?["humidity"], Quantity.Share, standard.Humidity),
            GroundMethod = context.Value(node?["ground_method"], text => Keywords.Choice(text, ("general", GroundMethod.General), ("alternative", GroundMethod.Alternative)), standard.GroundMethod),
            C0 = context.Value(node?["c0"], text => Quantity.Decibels(text, 0, 5), 0),
            FtaG = context.Value<double?>(node?["g"], text => Quantity.Number(text, 0, 1), null),
            Resistivity = context.Value(node?["resistivity"], text => Quantity.Number(text, 1000, 1e10), standard.Resistivity),
            PorosityRate = context.Value(node?["porosity_rate"], text => Quantity.Number(text, 0, 2000), standard.PorosityRate),
            LmaxTogether = context.Value(node?["lmax"], text => Keywords.Choice(text, ("loudest", false), ("together", true)), false),
        };

        // Someone comparing methods changes one word, so the other methods' keys are told of, not refused.
        (string Key, bool IsIdle)[] keys =
        [
            ("lateral", settings.Lateral && method != NoiseMethod.Iso9613), ("reflections", settings.Reflections > 0 && method == NoiseMethod.Fta),
            ("temperature", method == NoiseMethod.Fta), ("humidity", method == NoiseMethod.Fta), ("g", method != NoiseMethod.Fta),
            ("ground_method", method != NoiseMethod.Iso9613), ("c0", method != NoiseMethod.Iso9613),
            ("resistivity", method != NoiseMethod.Impedance), ("porosity_rate", method != NoiseMethod.Impedance),
        ];
        foreach (var idle in keys.Where(key => key.IsIdle).Select(key => node?[key.Key]).OfType<Node>())
            context.Notes.Warn(idle.Describe($"the {NameOf(method)} method has no such setting, so it has no effect."));
        return settings with { Lateral = settings.Lateral && method == NoiseMethod.Iso9613, Reflections = method == NoiseMethod.Fta ? 0 : settings.Reflections };
    }

    /// <summary>The settings of <c>run.json</c> that play no part under the chosen method.</summary>
    public static string[] IdleKeys(NoiseSettings noise) =>
    [
        .. noise.UsesGroundFactor ? [] : (string[])["ground_factor"],
        .. noise.Method == NoiseMethod.Iso9613 ? [] : (string[])["ground_method", "c0"],
        .. noise.Method == NoiseMethod.Fta ? ["temperature_c", "humidity_percent"] : (string[])["g"],
        .. noise.Method == NoiseMethod.Impedance ? [] : (string[])["resistivity", "porosity_rate"],
    ];

    public static string NameOf(NoiseMethod method) => Array.Find(Methods, choice => choice.Method == method).Name;

    public static SurveySettings Survey(Node? node, ReadContext context)
    {
        context.Section(node, SurveyKeys);
        var standard = new SurveySettings();
        return new SurveySettings
        {
            Ppv = context.Value(node?["ppv"], text => Quantity.Ppv(text, context.Units) is { InchesPerSecond: >= 0.001 and <= 20 } ppv ? ppv
                : throw new FormatException($"\"{text}\" is out of range: it must be from 0.001 to 20 in/s (0.025 to 500 mm/s)."), standard.Ppv),
            Distance = context.Length(node?["distance"], 0, 10_000),
        };
    }
}
