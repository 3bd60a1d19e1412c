using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Projects.Reading;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Projects.Settings;

/// <summary>Reads <c>noise</c> and <c>survey</c>.</summary>
internal static class SettingsReader
{
    public static IReadOnlyList<string> NoiseKeys { get; } =
    [
        "method",
        "catalogue",
        "lateral",
        "reflections",
        "temperature",
        "humidity",
        "ground_method",
        "c0",
        "g",
        "resistivity",
        "porosity_rate",
        "lmax",
    ];

    /// <summary>The keys that only some methods read.</summary>
    private static IEnumerable<string> MethodKeys =>
        NoiseMethods.Choices.SelectMany(choice => NoiseMethods.DescriptorOf(choice.Method).Keys).Distinct();

    public static IReadOnlyList<string> SurveyKeys { get; } = ["ppv", "distance"];

    public static NoiseSettings ReadNoise(Node? node, ReadContext context)
    {
        context.Section(node, NoiseKeys);
        T Read<T>(string key, Func<string, T> parse, T fallback) => context.Value(node?[key], parse, fallback);

        var defaults = new NoiseSettings();
        var method = Read("method", text => Keywords.Choice(text, NoiseMethods.Choices), defaults.Method);
        var descriptor = NoiseMethods.DescriptorOf(method);
        var settings = new NoiseSettings
        {
            Method = method,
            Lateral = Read("lateral", Keywords.YesOrNo, descriptor.HasLateralPaths),
            Reflections = Read("reflections", text => Quantity.Integer(text, 0, 1), descriptor.HasReflections ? 1 : 0),
            Temperature = Read("temperature", text => Quantity.Temperature(text, context.Units), defaults.Temperature),
            Humidity = Read("humidity", Quantity.Fraction, defaults.Humidity),
            GroundMethod = Read("ground_method", ParseGroundMethod, defaults.GroundMethod),
            C0 = Read("c0", text => Quantity.Decibels(text, 0, 5), 0),
            FtaG = Read<double?>("g", text => Quantity.Number(text, 0, 1), null),
            Resistivity = Read("resistivity", text => Quantity.Number(text, 1000, 1e10), defaults.Resistivity),
            PorosityRate = Read("porosity_rate", text => Quantity.Number(text, 0, 2000), defaults.PorosityRate),
            LmaxTogether = Read("lmax", text => Keywords.Choice(text, ("loudest", false), ("together", true)), false),
        };
        WarnOfOtherMethodsKeys(node, settings, context.Notes);
        return settings with
        {
            Lateral = settings.Lateral && descriptor.HasLateralPaths,
            Reflections = descriptor.HasReflections ? settings.Reflections : 0,
        };
    }

    /// <summary>The settings of <c>run.json</c> that play no part under the chosen method.</summary>
    public static string[] UnusedKeys(NoiseSettings noise)
    {
        // The record always says whether there are lateral paths and reflections.
        var unused = MethodKeys.Except([.. noise.Descriptor.Keys, "lateral", "reflections"]).Select(NameInRunRecord);
        return [.. noise.UsesGroundFactor ? unused : unused.Prepend("ground_factor")];
    }

    public static SurveySettings ReadSurvey(Node? node, ReadContext context)
    {
        context.Section(node, SurveyKeys);
        return new SurveySettings
        {
            Ppv = context.Value(node?["ppv"], text => ParseSurveyPpv(text, context.Units), new SurveySettings().Ppv),
            Distance = context.Length(node?["distance"], minMetres: 0, maxMetres: 10_000),
        };
    }

    /// <summary>These are not refused, so that methods can be compared by changing one word.</summary>
    private static void WarnOfOtherMethodsKeys(Node? node, NoiseSettings settings, DiagnosticLog notes)
    {
        var method = settings.Descriptor;
        foreach (string key in MethodKeys.Except(method.Keys))
        {
            bool isTurnedOff =
                (key == "lateral" && !settings.Lateral) || (key == "reflections" && settings.Reflections == 0);
            if (!isTurnedOff && node?[key] is { } unused)
                notes.Warn(unused.Describe($"the {method.Name} method has no such setting, so it has no effect."));
        }
    }

    private static string NameInRunRecord(string key) =>
        key switch
        {
            "temperature" => "temperature_c",
            "humidity" => "humidity_percent",
            _ => key,
        };

    private static GroundMethod ParseGroundMethod(string text) =>
        Keywords.Choice(text, ("general", GroundMethod.General), ("alternative", GroundMethod.Alternative));

    private static Velocity ParseSurveyPpv(string text, UnitSystem units) =>
        Quantity.Ppv(text, units) is { InchesPerSecond: >= 0.001 and <= 20 } ppv
            ? ppv
            : throw new FormatException(
                $"\"{text}\" is out of range: it must be from 0.001 to 20 in/s (0.025 to 500 mm/s)."
            );
}
