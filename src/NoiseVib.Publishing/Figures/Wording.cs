using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using NoiseVib.Vibration;
using NoiseVib.Vibration.Laws;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Figures;

/// <summary>Phrases that are the same on figures and in the report.</summary>
internal static class Wording
{
    public const string FacadeHeight = "The loudest point of the façades, on any storey; free-field";

    public static string Method(NoiseSettings noise) =>
        noise.Descriptor.Citation
        + (noise.Lateral, noise.Reflections > 0) switch
        {
            (true, true) => ", with lateral paths and one reflection",
            (true, false) => ", with lateral paths, no reflections",
            (false, true) => ", with one reflection",
            _ => noise.Descriptor.HasLateralPaths || noise.Descriptor.HasReflections ? ", over the top only" : "",
        };

    public static string Method(IEnumerable<Phase> phases, VibrationCombination combination) =>
        string.Concat(VibrationLaw.UsedBy(phases.SelectMany(phase => phase.Machines)).Select(law => $"{law.Name}; "))
        + combination switch
        {
            VibrationCombination.Max => "strongest machine",
            VibrationCombination.Srss => "root sum of squares",
            _ => "sum of the machines at work",
        };

    /// <summary>A note for the phases whose machines do not all work at once; none if all do.</summary>
    public static string[] Concurrency(IEnumerable<Phase> phases, bool isNoise, VibrationCombination combination)
    {
        if (!isNoise && combination == VibrationCombination.Max)
            return [];
        bool HasSeveralSets(Phase phase) => (isNoise ? phase.NoiseSets() : phase.VibrationSets()).Length > 1;
        string[] names = [.. phases.Where(HasSeveralSets).Select(phase => phase.Name).Distinct()];
        if (names.Length == 0)
            return [];
        string worst = isNoise ? "loudest" : "strongest";
        return
        [
            $"The machines of {And(names)} never all work together. Each place has the {worst} set that works at once, "
                + "so the levels are not all reached at the same time.",
        ];
    }

    /// <summary>The conditions that put a building on the survey list.</summary>
    public static List<string> SurveyRules(Study study)
    {
        var rules = new List<string>();
        if (study.Phases.Any(phase => phase.HasVibration))
        {
            string orOwnLimit = Survey.DamageRules(study).Any() ? ", or at its own limit for damage" : "";
            rules.Add($"shaken at {study.Units.Show(study.Survey.Ppv)} PPV or more{orOwnLimit}");
        }
        if (study.Survey.Distance is { } distance)
            rules.Add($"within {study.Units.Show(distance)} of the {SiteOrWork(study)}");
        return rules;
    }

    /// <summary>What distances are measured from.</summary>
    public static string SiteOrWork(Study study) => study.Site is null ? "work" : "site";

    public static string Name(Building building) =>
        building.Address.Length > 0 ? building.Address : $"building {building.Id}";

    public static string Name(AssessmentTarget target) =>
        target is { Kind: TargetKind.Building, Building: { } building } ? Name(building) : target.Id;

    /// <summary>With its kind, such as <c>receiver R1</c>, unless it is a building.</summary>
    public static string NameInSentence(AssessmentTarget target) =>
        target.Kind == TargetKind.Building ? Name(target) : $"{target.Kind} {target.Id}";

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>The phases' names, as <see cref="And"/> joins them.</summary>
    public static string Names(IEnumerable<Phase> phases) => And(phases.Select(phase => phase.Name));

    /// <summary>Such as <c>a, b and c</c>.</summary>
    public static string And(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [] => "",
            [var only] => only,
            [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
        };
}
