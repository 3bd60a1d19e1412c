using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Figures;

/// <summary>The words for methods, the same on figures and in the report.</summary>
internal static class Wording
{
    public static string Method(NoiseSettings noise) =>
        noise.Descriptor.Citation
        + (noise.Lateral, noise.Reflections > 0) switch
        {
            (true, true) => ", with lateral paths and one reflection",
            (true, false) => ", with lateral paths, no reflections",
            (false, true) => ", with one reflection",
            _ => noise.Descriptor.HasLateralPaths || noise.Descriptor.HasReflections ? ", over the top only" : "",
        };

    public static string Method(VibrationCombination combination) =>
        "FTA and Caltrans distance law; "
        + combination switch
        {
            VibrationCombination.Max => "strongest machine",
            VibrationCombination.Srss => "root sum of squares",
            _ => "sum of the machines at work",
        };

    /// <summary>A note for the phases whose machines do not all work at once; none if all do.</summary>
    public static string[] Concurrency(IEnumerable<Phase> phases, bool isNoise, VibrationCombination combination)
    {
        bool IsApart(Phase phase) => (isNoise ? phase.NoiseSets() : phase.VibrationSets()).Length > 1;
        string[] names =
            isNoise || combination != VibrationCombination.Max
                ? [.. phases.Where(IsApart).Select(phase => phase.Name).Distinct()]
                : [];
        return names.Length == 0
            ? []
            :
            [
                $"The machines of {And(names)} never all work together. Each place has the {(isNoise ? "loudest" : "strongest")} set that works at once, so the levels are not all reached at the same time.",
            ];
    }

    public static string Name(Building building) =>
        building.Address.Length > 0 ? building.Address : $"building {building.Id}";

    public static string Name(AssessmentTarget target) =>
        target is { Kind: "building", Building: { } building } ? Name(building) : target.Id;

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Such as <c>a, b and c</c>.</summary>
    public static string And(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [] => "",
            [var only] => only,
            [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
        };
}
