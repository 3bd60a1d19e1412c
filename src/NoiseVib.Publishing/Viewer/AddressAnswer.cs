using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Viewer;

/// <summary>What a neighbour is told of one address or point.</summary>
/// <param name="Sentence">Inside or outside, how far, and the radius.</param>
/// <param name="Notes">The survey, and whatever qualifies the sentence.</param>
/// <param name="Phases">The noise and vibration of each phase.</param>
internal sealed record AddressAnswer(
    string Sentence,
    IReadOnlyList<string> Notes,
    IReadOnlyList<(Phase Phase, string[] Lines)> Phases
)
{
    /// <summary>
    /// How far from the work noise is computed, in metres. No method here holds further, and the terrain is not read.
    /// </summary>
    private const double MaxNoiseDistance = 3000;

    public static AddressAnswer Compute(Calculation calculation, Addressee addressee)
    {
        var neighbourhood = calculation.Neighbourhood;
        var buildings = neighbourhood.Book.BuildingsOf(addressee);
        var entry = neighbourhood.Notified([addressee]).FirstOrDefault();
        string? note = entry is null && IsPartlyInside(neighbourhood, buildings) ? Phrases.Say("partly") : null;
        return Compute(calculation, addressee.Address, addressee.Geometry, buildings, entry?.Leq, note);
    }

    public static AddressAnswer Compute(Calculation calculation, Point point)
    {
        var neighbourhood = calculation.Neighbourhood;
        string? note = null;
        if (calculation.Study.Notification.Above is { } level && !neighbourhood.Locate(point).IsInside)
            note = Phrases.Say("above", level);
        return Compute(calculation, Phrases.Say("point"), point, [.. neighbourhood.Book.Around(point)], null, note);
    }

    /// <summary>Whether any of some buildings reaches into the notification area.</summary>
    public static bool IsPartlyInside(Neighbourhood neighbourhood, IEnumerable<Building> buildings)
    {
        bool IsInside(Geometry footprint) =>
            neighbourhood.Buffers.Any(buffer => buffer.MayContain(footprint) && buffer.Locate(footprint).IsInside);
        return buildings.Any(building => IsInside(building.Footprint));
    }

    /// <summary>The name of the phrase for a place. One outside the radius can be notified for its noise.</summary>
    public static string VerdictPhrase(BufferPosition position, bool isNotified) =>
        position.IsInside ? "inside"
        : isNotified ? "loud"
        : "outside";

    public static string VibrationLine(Study study, VibrationModel model, AssessmentTarget target)
    {
        if (model.Sources.Length == 0)
            return Phrases.Say("noVibration");
        double[] distances = model.DistancesTo(target.Geometry);
        var levels = model.Combine(distances);
        string response = model.ResponseAt(distances);
        string sentence =
            target.Occupancy.IsEmpty ? Phrases.Say("unoccupied", study.Units.Show(levels.Ppv))
            : response == HumanResponse.Steps[0].Words ? Phrases.Say("unfelt")
            : Phrases.Say("vibration", response, study.Units.Show(levels.Ppv));
        return levels.IsOutOfRange ? $"{sentence} {Phrases.Say("tooNear")}" : sentence;
    }

    private static AddressAnswer Compute(
        Calculation calculation,
        string name,
        Geometry place,
        List<Building> buildings,
        double? notifiedLeq,
        string? note
    )
    {
        var neighbourhood = calculation.Neighbourhood;
        var study = calculation.Study;
        var position = neighbourhood.Locate(place);
        var target = neighbourhood.TargetOf(place, buildings);
        bool isTooFar = position.Distance.Metres > Math.Max(MaxNoiseDistance, study.Notification.Reach.Metres);
        var assessment = isTooFar ? null : calculation.Assessor.Assess([target], new Workers(1))[0];

        string sentence = Phrases.Say(
            VerdictPhrase(position, notifiedLeq is not null),
            name,
            Phrases.Distance(position, study.Units),
            position.Buffer.Name,
            study.Units.Show(position.Radius),
            Phrases.WholeDecibels(notifiedLeq ?? 0)
        );
        string survey = Phrases.Say($"survey{neighbourhood.SurveyOf(place, buildings)}");
        var phases = study.Phases.Select(phase => (phase, PhaseLines(calculation, phase, target, assessment)));
        return new AddressAnswer(sentence, note is null ? [survey] : [note, survey], [.. phases]);
    }

    private static string[] PhaseLines(
        Calculation calculation,
        Phase phase,
        AssessmentTarget target,
        TargetAssessment? assessment
    )
    {
        if (assessment is not null && assessment.In(phase) is null)
            return [Phrases.Say("gone")];
        string vibration = VibrationLine(calculation.Study, calculation.VibrationOf(phase), target);
        if (!phase.HasNoise)
            return [vibration];
        string noise = assessment?.In(phase)?.Noise is { Leq: > double.NegativeInfinity } levels
            ? Phrases.Noise(levels.Leq, levels.Lmax)
            : Phrases.Say("noNoise");
        return [noise, vibration];
    }
}
