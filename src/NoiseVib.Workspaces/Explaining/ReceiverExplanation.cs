using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Workspaces.Explaining;

/// <summary>All that is known of one receiver in one phase.</summary>
/// <param name="Id">The receiver or building.</param>
/// <param name="Phase">The phase.</param>
/// <param name="Noise">Its noise, path by path.</param>
/// <param name="Vibration">Its vibration; null where nothing vibrates.</param>
/// <param name="VibrationSources">Each vibrating machine and its distance, strongest first.</param>
internal sealed record ReceiverExplanation(
    string Id,
    Phase Phase,
    NoiseExplanation Noise,
    VibrationLevels? Vibration,
    IReadOnlyList<(Machine Machine, VibrationEmission Emission, Length Distance)> VibrationSources
)
{
    /// <summary>Whether it is of a building's loudest façade point and, for vibration, its nearest point.</summary>
    public bool IsOfBuilding { get; init; }

    /// <summary>The account of a receiver or a building in each of some phases, but for those in which it is gone.</summary>
    public static List<ReceiverExplanation> Compute(Calculation calculation, IReadOnlyList<Phase> phases, string id)
    {
        var study = calculation.Study;
        var known = study.Receivers.Select(other => other.Id).Concat(study.Scene.Buildings.Select(other => other.Id));
        // Without its use, so that even a building with nobody in it is heard.
        var target = AssessmentTarget.Find(id, study) is { } found
            ? found with
            {
                Occupancy = new(),
            }
            : throw new InputException(
                $"--receiver: there is no receiver \"{id}\", and no building of that id. The project has: {TextFormat.List(known, 15)}.{NameSuggester.Suggest(id, known)}"
            );
        var assessed = calculation.Assessor.Assess([target], new Workers(1))[0];
        return
            phases
                .Select(assessed.In)
                .OfType<PhaseLevels>()
                .Select(levels => Compute(calculation, target, levels))
                .ToList()
                is [_, ..] accounts
            ? accounts
            : throw new InputException(
                $"--receiver: building \"{id}\" is demolished in phase {TextFormat.List(phases.Select(phase => phase.Name))}. Choose another with --phase."
            );
    }

    private static ReceiverExplanation Compute(Calculation calculation, AssessmentTarget target, PhaseLevels levels)
    {
        var (phase, model, vibration) = (
            levels.Phase,
            calculation.NoiseOf(levels.Phase),
            calculation.VibrationOf(levels.Phase)
        );
        var place = levels.IsOfBuilding && target.Building is { } building ? building.Footprint : target.Geometry;
        var at = levels.At
            ?? (
                phase.HasNoise
                    ? throw new InputException(
                        $"--receiver: building \"{target.Building?.Id}\" has no open façade, as others enclose it. Explain one of those."
                    )
                    : model.Place(Xy.Of(target.Geometry.InteriorPoint.Coordinate), target.Receiver?.Height.Metres ?? 0)
            );
        return new ReceiverExplanation(
            target.Id,
            phase,
            NoiseExplanation.Compute(model, phase, at),
            levels.Vibration,
            [
                .. vibration
                    .Sources.Zip(vibration.DistancesTo(place), (shaker, metres) =>
                        (shaker.Machine, shaker.Emission, Distance: Length.FromMetres(metres))
                    )
                    .OrderByDescending(shaker => shaker.Emission.PpvAt(shaker.Distance).MetresPerSecond),
            ]
        )
        {
            IsOfBuilding = levels.IsOfBuilding,
        };
    }

    /// <summary>What kind of path it is, in words.</summary>
    public static string KindOf(PathShare share) =>
        share.Path.Reflector is not { } wall ? "direct"
        : wall.Building is { } building ? $"reflection from building {building.Id}"
        : "reflection from a barrier";
}
