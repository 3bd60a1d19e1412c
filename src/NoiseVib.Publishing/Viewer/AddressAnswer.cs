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
    /// <summary>How far from the work noise is traced, in metres.</summary>
    public const double Furthest = 3000;

    public static AddressAnswer Compute(Calculation calculation, Addressee addressee)
    {
        var around = calculation.Neighbourhood;
        var (buildings, entry) = (around.Book.BuildingsOf(addressee), around.Notified([addressee]).FirstOrDefault());
        return Compute(
            calculation,
            addressee.Address,
            addressee.Geometry,
            buildings,
            entry?.Leq,
            entry is null && IsPartlyInside(around, buildings) ? Phrases.Say("partly") : null
        );
    }

    public static AddressAnswer Compute(Calculation calculation, Point point) =>
        Compute(
            calculation,
            Phrases.Say("point"),
            point,
            [.. calculation.Neighbourhood.Book.Around(point)],
            null,
            calculation.Study.Notification.Above is { } above && !calculation.Neighbourhood.Locate(point).IsInside
                ? Phrases.Say("above", above)
                : null
        );

    public static bool IsPartlyInside(Neighbourhood around, IEnumerable<Building> buildings) =>
        buildings.Any(building =>
            around.Buffers.Any(buffer =>
                buffer.MayHold(building.Footprint) && buffer.Locate(building.Footprint).IsInside
            )
        );

    private static AddressAnswer Compute(
        Calculation calculation,
        string name,
        Geometry place,
        List<Building> buildings,
        double? leq,
        string? note
    )
    {
        var (around, study) = (calculation.Neighbourhood, calculation.Study);
        var (standing, target) = (around.Locate(place), around.PremisesOf(place, buildings));
        // No method here holds for kilometres, and the terrain is not read so far.
        var assessed =
            standing.Distance.Metres > Math.Max(Furthest, study.Notification.Reach.Metres)
                ? null
                : calculation.Assessor.Assess([target], new Workers(1))[0];
        string[] Lines(Phase phase) =>
            assessed is not null && assessed.In(phase) is null
                ? [Phrases.Say("gone")]
                :
                [
                    .. !phase.HasNoise
                        ? []
                        : (string[])
                            [
                                assessed?.In(phase)?.Noise is { Leq: > double.NegativeInfinity } noise
                                    ? Phrases.Noise(noise.Leq, noise.Lmax)
                                    : Phrases.Say("noNoise"),
                            ],
                    Vibration(study, calculation.VibrationOf(phase), target),
                ];
        return new(
            Phrases.Say(
                standing.IsInside ? "inside"
                    : leq is null ? "outside"
                    : "loud",
                name,
                Phrases.Distance(standing, study.Units),
                standing.Buffer.Name,
                study.Units.Show(standing.Radius),
                Phrases.Whole(leq ?? 0)
            ),
            [.. note is null ? [] : (string[])[note], Phrases.Say($"survey{around.SurveyOf(place, buildings)}")],
            [.. study.Phases.Select(phase => (phase, Lines(phase)))]
        );
    }

    public static string Vibration(Study study, VibrationModel model, AssessmentTarget target)
    {
        if (model.Sources.Length == 0)
            return Phrases.Say("noVibration");
        double[] distances = model.DistancesTo(target.Geometry);
        var all = model.Combine(distances);
        string felt = model.ResponseAt(distances);
        string sentence =
            target.Occupancy.IsEmpty ? Phrases.Say("unoccupied", study.Units.Show(all.Ppv))
            : felt == HumanResponse.Steps[0].Words ? Phrases.Say("unfelt")
            : Phrases.Say("vibration", felt, study.Units.Show(all.Ppv));
        return all.IsOutOfRange ? $"{sentence} {Phrases.Say("tooNear")}" : sentence;
    }
}
