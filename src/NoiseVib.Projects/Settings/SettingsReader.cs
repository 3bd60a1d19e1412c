using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Projects.Reading;
using NoiseVib.Studies;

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

    public static NoiseSettings Noise(Node? node, ReadContext context)
    {
        context.Section(node, NoiseKeys);
        var standard = new NoiseSettings();
        var method = context.Value(
            node?["method"],
            text => Keywords.Choice(text, NoiseMethods.Choices),
            standard.Method
        );
        var descriptor = NoiseMethods.DescriptorOf(method);
        var settings = new NoiseSettings
        {
            Method = method,
            Lateral = context.Value(node?["lateral"], Keywords.YesOrNo, descriptor.HasLateralPaths),
            Reflections = context.Value(
                node?["reflections"],
                text => Quantity.Whole(text, 0, 1),
                descriptor.HasReflections ? 1 : 0
            ),
            Temperature = context.Value(
                node?["temperature"],
                text => Quantity.Temperature(text, context.Units),
                standard.Temperature
            ),
            Humidity = context.Value(node?["humidity"], Quantity.Share, standard.Humidity),
            GroundMethod = context.Value(
                node?["ground_method"],
                text =>
                    Keywords.Choice(text, ("general", GroundMethod.General), ("alternative", GroundMethod.Alternative)),
                standard.GroundMethod
            ),
            C0 = context.Value(node?["c0"], text => Quantity.Decibels(text, 0, 5), 0),
            FtaG = context.Value<double?>(node?["g"], text => Quantity.Number(text, 0, 1), null),
            Resistivity = context.Value(
                node?["resistivity"],
                text => Quantity.Number(text, 1000, 1e10),
                standard.Resistivity
            ),
            PorosityRate = context.Value(
                node?["porosity_rate"],
                text => Quantity.Number(text, 0, 2000),
                standard.PorosityRate
            ),
            LmaxTogether = context.Value(
                node?["lmax"],
                text => Keywords.Choice(text, ("loudest", false), ("together", true)),
                false
            ),
        };

        // Someone comparing methods changes one word, so the other methods' keys are told of, not refused.
        bool IsTurnedOff(string key) =>
            (key == "lateral" && !settings.Lateral) || (key == "reflections" && settings.Reflections == 0);
        var idleKeys = MethodKeys.Except(descriptor.Keys).Where(key => !IsTurnedOff(key));
        foreach (var idle in idleKeys.Select(key => node?[key]).OfType<Node>())
            context.Notes.Warn(
                idle.Describe($"the {descriptor.Name} method has no such setting, so it has no effect.")
            );
        return settings with
        {
            Lateral = settings.Lateral && descriptor.HasLateralPaths,
            Reflections = descriptor.HasReflections ? settings.Reflections : 0,
        };
    }

    /// <summary>The settings of <c>run.json</c> that play no part under the chosen method.</summary>
    public static string[] IdleKeys(NoiseSettings noise)
    {
        static string InRecord(string key) =>
            key switch
            {
                "temperature" => "temperature_c",
                "humidity" => "humidity_percent",
                _ => key,
            };

        // That a method has no lateral paths or reflections is worth saying.
        var idle = MethodKeys.Except([.. noise.Descriptor.Keys, "lateral", "reflections"]).Select(InRecord);
        return [.. noise.UsesGroundFactor ? idle : idle.Prepend("ground_factor")];
    }

    public static SurveySettings Survey(Node? node, ReadContext context)
    {
        context.Section(node, SurveyKeys);
        var standard = new SurveySettings();
        return new SurveySettings
        {
            Ppv = context.Value(
                node?["ppv"],
                text =>
                    Quantity.Ppv(text, context.Units) is { InchesPerSecond: >= 0.001 and <= 20 } ppv
                        ? ppv
                        : throw new FormatException(
                            $"\"{text}\" is out of range: it must be from 0.001 to 20 in/s (0.025 to 500 mm/s)."
                        ),
                standard.Ppv
            ),
            Distance = context.Length(node?["distance"], 0, 10_000),
        };
    }
}
