using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Zones;

/// <summary>Whether a place is offered a condition survey.</summary>
internal enum SurveyOffer
{
    No,
    Yes,

    /// <summary>It lies in the survey zone, but no building is mapped there.</summary>
    InZone,
}

/// <summary>What holds for one address. The mailing list, the viewer and a look-up all ask here, and so agree.</summary>
internal sealed class Neighbourhood(Study study, Assessor assessor, Func<Survey> survey, StepRunner steps)
{
    private readonly Memo memo = new();
    private static readonly Rule Working = new("", "", Measure.Leq, new());

    public AddressBook Book => memo.Get<AddressBook>(() => new(study));

    public IReadOnlyList<NotificationBuffer> Buffers { get; } = NotificationBuffer.Of(study);

    private HashSet<Building> Surveyed =>
        memo.Get<HashSet<Building>>(() =>
            new(survey().Entries.Select(entry => entry.Building), ReferenceEqualityComparer.Instance)
        );

    private IPreparedGeometry SurveyZone =>
        memo.Get<IPreparedGeometry>(() => PreparedGeometryFactory.Prepare(survey().Zone.Value));

    public BufferPosition Locate(Geometry place) => NotificationBuffer.Locate(Buffers, place);

    /// <summary>Those of some addressees who are within a radius, or will hear the level that the project sets.</summary>
    public List<NotificationEntry> Notified(IReadOnlyList<Addressee> addressees)
    {
        var loud = Loud(addressees);
        var entries = new List<NotificationEntry>();
        foreach (var addressee in addressees)
        {
            var heard = loud.GetValueOrDefault(addressee, []);
            List<Phase> phases =
            [
                .. Buffers
                    .Where(buffer => Holds(buffer, addressee))
                    .SelectMany(buffer => buffer.Phases)
                    .Union(heard.Select(levels => levels.Phase)),
            ];
            if (phases.Count > 0 && Locate(addressee.Geometry) is var standing)
                entries.Add(
                    new(addressee, standing, Book.BuildingsOf(addressee), [.. study.Phases.Intersect(phases)])
                    {
                        Leq = standing.IsInside ? null : heard.Max(levels => levels.Leq),
                    }
                );
        }
        return entries;
    }

    public SurveyOffer SurveyOf(Geometry place, IReadOnlyList<Building> buildings) =>
        buildings.Any(Surveyed.Contains) ? SurveyOffer.Yes
        : buildings.Count == 0 && Planar.Parts(place).Any(SurveyZone.Intersects) ? SurveyOffer.InZone
        : SurveyOffer.No;

    /// <summary>Where a place's levels are taken: at its occupied building nearest to the work or, with no building, at its own nearest point.</summary>
    public AssessmentTarget PremisesOf(Geometry place, IReadOnlyList<Building> buildings)
    {
        if (
            (
                buildings is [var only]
                    ? only
                    : buildings.MinBy(building =>
                        (building.Occupancy.IsEmpty, Locate(building.Footprint).Distance.Metres)
                    )
            ) is
            { } home
        )
            return AssessmentTarget.Of(home);
        var point = place as Point ?? Planar.Factory.CreatePoint(Locate(place).Buffer.NearestOf(place));
        return AssessmentTarget.Of(new Receiver("", point) { Height = study.Grid.Height }, study);
    }

    private static bool Holds(NotificationBuffer buffer, Addressee addressee) =>
        buffer.MayHold(addressee.Geometry) && buffer.Locate(addressee.Geometry).IsInside;

    /// <summary>The phases that reach <see cref="NotificationSettings.Above"/> at each addressee. Sound is traced only where it could, and where distance has not settled it.</summary>
    private Dictionary<Addressee, List<(Phase Phase, double? Leq)>> Loud(IReadOnlyList<Addressee> addressees)
    {
        if (study.Notification.Above is not { } above)
            return [];
        var sources = Buffers
            .SelectMany(buffer =>
                buffer.Phases.Where(phase => phase.HasNoise).Select(phase => (Catchment: buffer, Phase: phase))
            )
            .ToList();
        var beyond = addressees
            .Where(addressee => sources.Exists(source => !Holds(source.Catchment, addressee)))
            .GroupBy(addressee => PremisesOf(addressee.Geometry, Book.BuildingsOf(addressee)))
            .ToList();

        bool[] mightReach = steps.Run("noise beyond the radius", stepWorkers =>
            stepWorkers.Map(beyond, alike => MightReach(alike.Key, above))
        );
        var asked = beyond.Where((_, i) => mightReach[i]).ToList();
        var assessed = steps.Run("noise beyond the radius", stepWorkers =>
            assessor.Assess([.. asked.Select(alike => alike.Key)], stepWorkers)
        );
        return asked
            .Zip(assessed, (alike, place) =>
                (
                    alike,
                    Heard: Loudest(place)
                        .Where(levels =>
                            levels.Leq >= above && sources.Exists(source => source.Phase.Name == levels.Phase.Name)
                        )
                        .ToList()
                )
            )
            .SelectMany(each => each.alike.Select(addressee => (addressee, each.Heard)))
            .ToDictionary();
    }

    /// <summary>Each phase's Leq: its own, or that with the phases that work at the same time.</summary>
    private IEnumerable<(Phase Phase, double? Leq)> Loudest(TargetAssessment place)
    {
        var together = assessor
            .Compliance.Readings(Working, assessor.ContributionsAt(Working, new(), place.Points))
            .ToLookup(reading => reading.Phase, reading => (double?)reading.Level);
        return study.Phases.Select(
            (phase, number) => (phase, together[number].Append(place.In(phase)?.Noise?.Leq).Max())
        );
    }

    private bool MightReach(AssessmentTarget target, double level)
    {
        Contributions LoadOf(Func<int, double> energy) =>
            assessor.Contributions.Noise(Working, new(), machine => (energy(machine), energy(machine)), _ => 0);
        return assessor.Bound.MightBe(target, energy =>
            assessor.Compliance.Readings(Working, [LoadOf(energy)]).Any(reading => reading.Level >= level)
        );
    }
}
