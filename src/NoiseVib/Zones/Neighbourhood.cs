using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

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
internal sealed class Neighbourhood(Calculation calculation)
{
    private static readonly Rule Working = new("", "", Measure.Leq, new());

    private readonly Study study = calculation.Study;

    public AddressBook Book => field ??= new(study);

    public IReadOnlyList<Catchment> Catchments { get; } = Catchment.Of(calculation.Study);

    private HashSet<Building> Surveyed => field ??= new(calculation.Survey.Entries.Select(entry => entry.Building), ReferenceEqualityComparer.Instance);

    private IPreparedGeometry SurveyZone => field ??= PreparedGeometryFactory.Prepare(calculation.Survey.Zone.Value);

    public Standing Locate(Geometry place) => Catchment.Locate(Catchments, place);

    /// <summary>Those of some addressees who are within a radius, or will hear the level that the project sets.</summary>
    public List<NotificationEntry> Notified(IReadOnlyList<Addressee> addressees)
    {
        var loud = Loud(addressees);
        var entries = new List<NotificationEntry>();
        foreach (var addressee in addressees)
        {
            var heard = loud.GetValueOrDefault(addressee, []);
            List<Phase> phases = [.. Catchments.Where(catchment => Holds(catchment, addressee)).SelectMany(catchment => catchment.Phases).Union(heard.Select(levels => levels.Phase))];
            if (phases.Count > 0 && Locate(addressee.Place) is var standing)
                entries.Add(new(addressee, standing, Book.BuildingsOf(addressee), [.. study.Phases.Intersect(phases)]) { Leq = standing.IsInside ? null : heard.Max(levels => levels.Leq) });
        }
        return entries;
    }

    public SurveyOffer SurveyOf(Geometry place, IReadOnlyList<Building> buildings) =>
        buildings.Any(Surveyed.Contains) ? SurveyOffer.Yes : buildings.Count == 0 && Planar.Parts(place).Any(SurveyZone.Intersects) ? SurveyOffer.InZone : SurveyOffer.No;

    /// <summary>Where a place's levels are taken: at its occupied building nearest to the work or, with no building, at its own nearest point.</summary>
    public Premises PremisesOf(Geometry place, IReadOnlyList<Building> buildings)
    {
        if ((buildings is [var only] ? only : buildings.MinBy(building => (building.Occupancy.IsEmpty, Locate(building.Footprint).Distance.Metres))) is { } home)
            return Premises.Of(home);
        var point = place as Point ?? Planar.Factory.CreatePoint(Locate(place).Catchment.NearestOf(place));
        return Premises.Of(new Receiver("", point) { Height = study.Grid.Height }, study);
    }

    private static bool Holds(Catchment catchment, Addressee addressee) => catchment.MayHold(addressee.Place) && catchment.Locate(addressee.Place).IsInside;

    /// <summary>The phases that reach <see cref="NotificationSettings.Above"/> at each addressee. Sound is traced only where it could, and where distance has not settled it.</summary>
    private Dictionary<Addressee, List<(Phase Phase, double? Leq)>> Loud(IReadOnlyList<Addressee> addressees)
    {
        if (study.Notification.Above is not { } above)
            return [];
        var sources = Catchments.SelectMany(catchment => catchment.Phases.Where(phase => phase.HasNoise).Select(phase => (Catchment: catchment, Phase: phase))).ToList();
        var beyond = addressees.Where(addressee => sources.Exists(source => !Holds(source.Catchment, addressee)))
            .GroupBy(addressee => PremisesOf(addressee.Place, Book.BuildingsOf(addressee))).ToList();
        _ = calculation.Assessor;
        bool[] mightReach = calculation.Step("noise beyond the radius", crew => crew.Map(beyond, alike => MightReach(alike.Key, above)));
        var asked = beyond.Where((_, i) => mightReach[i]).ToList();
        var assessed = calculation.Step("noise beyond the radius", crew => calculation.Assessor.Assess([.. asked.Select(alike => alike.Key)], crew));
        return asked.Zip(assessed, (alike, place) => (alike, Heard: Loudest(place).Where(levels => levels.Leq >= above && sources.Exists(source => source.Phase.Name == levels.Phase.Name)).ToList()))
            .SelectMany(each => each.alike.Select(addressee => (addressee, each.Heard))).ToDictionary();
    }

    /// <summary>Each phase's Leq: its own, or that with the phases that work at the same time.</summary>
    private IEnumerable<(Phase Phase, double? Leq)> Loudest(Assessed place)
    {
        var assessor = calculation.Assessor;
        var together = assessor.Judge.Readings(Working, assessor.Heard(Working, new(), place.Spots)).ToLookup(reading => reading.Phase, reading => (double?)reading.Level);
        return study.Phases.Select((phase, number) => (phase, together[number].Append(place.In(phase)?.Noise?.Leq).Max()));
    }

    private bool MightReach(Premises premises, double level)
    {
        var assessor = calculation.Assessor;
        Load LoadOf(Func<int, double> energy) => assessor.Loads.Noise(Working, new(), machine => (energy(machine), energy(machine)), _ => 0);
        return assessor.Bound.MightBe(premises, energy => assessor.Judge.Readings(Working, [LoadOf(energy)]).Any(reading => reading.Level >= level));
    }
}
