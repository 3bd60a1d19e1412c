using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Workspaces.Calls;

namespace NoiseVib.Workspaces.Explaining;

/// <summary>A vibrating machine, and how far it is from a receiver.</summary>
internal sealed record VibrationAtDistance(Machine Machine, VibrationEmission Emission, Length Distance)
{
    public Velocity Ppv => Emission.PpvAt(Distance);

    public double Level => Emission.LevelAt(Distance);

    public bool IsOutOfRange => LawRange.IsTooNear(Distance.Metres);
}

/// <summary>All that is known of one receiver in one phase.</summary>
/// <param name="Id">The receiver or building.</param>
/// <param name="Phase">The phase.</param>
/// <param name="Noise">Its noise, path by path.</param>
/// <param name="Vibration">Its vibration; null where nothing vibrates.</param>
/// <param name="VibrationSources">Each vibrating machine, strongest first.</param>
internal sealed record ReceiverExplanation(
    string Id,
    Phase Phase,
    NoiseExplanation Noise,
    VibrationLevels? Vibration,
    IReadOnlyList<VibrationAtDistance> VibrationSources
)
{
    private const int MaxIdsListed = 15;

    /// <summary>Whether it is of a building's loudest façade point and, for vibration, its nearest point.</summary>
    public bool IsOfBuilding { get; init; }

    /// <summary>The explanation of a receiver or a building, in the loudest of some phases.</summary>
    public static ReceiverExplanation Compute(Calculation calculation, IReadOnlyList<Phase> phases, string id)
    {
        // Without its use, so that even a building with nobody in it has a level.
        var target = Find(calculation.Study, id) with { Occupancy = new() };
        var assessment = calculation.Assessor.Assess([target], new Workers(1))[0];
        var standing = phases.Select(assessment.In).OfType<PhaseLevels>().ToList();
        if (standing.Count == 0)
        {
            string names = TextFormat.List(phases.Select(phase => phase.Name));
            throw new BadArgumentException(
                "receiver",
                $"building \"{id}\" is demolished in phase {names}. Choose another phase."
            );
        }
        return standing
            .Select(levels => InPhase(calculation, target, levels))
            .OrderByDescending(each => each.Noise.Levels.Leq)
            .First();
    }

    /// <summary>What kind of path it is, in words.</summary>
    public static string KindOf(PathShare share) =>
        share.Path.Reflector switch
        {
            null => "direct",
            { Building: { } building } => $"reflection from building {building.Id}",
            _ => "reflection from a barrier",
        };

    private static AssessmentTarget Find(Study study, string id)
    {
        if (AssessmentTarget.Find(id, study) is { } found)
            return found;
        var known = study.Receivers.Select(other => other.Id).Concat(study.Scene.Buildings.Select(other => other.Id));
        throw new BadArgumentException(
            "receiver",
            $"there is no receiver \"{id}\", and no building of that id. "
                + $"The project has: {TextFormat.List(known, MaxIdsListed)}.{NameSuggester.Suggest(id, known)}"
        );
    }

    private static ReceiverExplanation InPhase(Calculation calculation, AssessmentTarget target, PhaseLevels levels)
    {
        var phase = levels.Phase;
        var model = calculation.NoiseOf(phase);
        var noise = NoiseExplanation.Compute(model, phase, levels.At ?? PointWithNoNoise(model, target, phase));

        var vibration = calculation.VibrationOf(phase);
        var place = levels.IsOfBuilding && target.Building is { } building ? building.Footprint : target.Geometry;
        var sources = vibration
            .Sources.Zip(vibration.DistancesTo(place), (source, metres) =>
                new VibrationAtDistance(source.Machine, source.Emission, Length.FromMetres(metres))
            )
            .OrderByDescending(source => source.Ppv.MetresPerSecond);
        return new ReceiverExplanation(target.Id, phase, noise, levels.Vibration, [.. sources])
        {
            IsOfBuilding = levels.IsOfBuilding,
        };
    }

    private static Endpoint PointWithNoNoise(NoiseModel model, AssessmentTarget target, Phase phase)
    {
        if (phase.HasNoise)
        {
            throw new BadArgumentException(
                "receiver",
                $"building \"{target.Building?.Id}\" has no open façade, as others enclose it or it has no walls."
            );
        }
        return model.EndpointAt(Xy.Of(target.Geometry.InteriorPoint.Coordinate), target.Receiver?.Height.Metres ?? 0);
    }
}
