using System.Text.Json.Nodes;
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

/// <summary>
/// The answer for every address and mapped building, worked out here so that the page has only to show it. A place's
/// outlook is its lines on noise and vibration for each phase. Many places share an outlook, and many outlooks a line,
/// so each is stored once and numbered.
/// </summary>
internal sealed class AddressAnswers
{
    private readonly Calculation calculation;
    private readonly Neighbourhood neighbourhood;
    private readonly NoiseMap map;
    private readonly Dictionary<Addressee, NotificationEntry> notified;
    private readonly Dictionary<AssessmentTarget, TargetAssessment> assessments;
    private readonly PhaseModel[] phases;
    private readonly Dictionary<AssessmentTarget, int> outlookOf = [];
    private readonly OrderedDictionary<string, int> lines = [];
    private readonly OrderedDictionary<string, int> outlooks = [];

    public AddressAnswers(Calculation calculation, NoiseMap map)
    {
        PhaseModel ModelOf(Phase phase) =>
            new(phase, calculation.VibrationOf(phase), phase.Scene.Buildings.ToHashSet(StudySources.ByIdentity));

        this.calculation = calculation;
        this.map = map;
        neighbourhood = calculation.Neighbourhood;
        notified = calculation.Notification.Entries.ToDictionary(entry => entry.Addressee);
        phases = [.. calculation.Study.Phases.Select(ModelOf)];
        assessments = calculation.BuildingAssessments.ToDictionary(assessment => assessment.Target);
        AssessOtherNotifiedAddresses();
    }

    /// <summary>The lines of all outlooks. Read it after <see cref="Addresses"/> and <see cref="Buildings"/>.</summary>
    public JsonArray Lines => GeometryJson.List(lines.Keys, line => line);

    /// <summary>The outlooks. Read it after <see cref="Addresses"/> and <see cref="Buildings"/>.</summary>
    public JsonArray Outlooks => GeometryJson.List(outlooks.Keys, outlook => JsonNode.Parse(outlook));

    public JsonArray Addresses() => GeometryJson.List(neighbourhood.Book.Addressed, AddressJson);

    public JsonArray Buildings(Envelope area)
    {
        var notifiedBuildings = notified.Values.SelectMany(entry => entry.Buildings).ToHashSet(StudySources.ByIdentity);
        JsonArray BuildingJson(Building building) =>
            new(
                GeometryJson.Rings(building.Footprint),
                notifiedBuildings.Contains(building) ? 1 : 0,
                neighbourhood.SurveyOf(building.Footprint, [building]) == SurveyOffer.Yes ? 1 : 0,
                OutlookOf(AssessmentTarget.Of(building))
            );

        // The page takes the first building that holds a point, so they go in the order in which a look-up chooses.
        (bool, double) LookupOrder(Building building)
        {
            Cancellation.ThrowIfRequested();
            return (building.Occupancy.IsEmpty, neighbourhood.Locate(building.Footprint).Distance.Metres);
        }
        var buildings = new Footprints(calculation.Study.Scene.Buildings).Near(area).OrderBy(LookupOrder);
        return GeometryJson.List(buildings, BuildingJson);
    }

    private static int NumberOf(OrderedDictionary<string, int> table, string text) =>
        table.TryAdd(text, table.Count) ? table.Count - 1 : table[text];

    private void AssessOtherNotifiedAddresses()
    {
        var others = notified
            .Values.Where(entry => entry.Addressee.HasAddress)
            .Select(entry => neighbourhood.TargetOf(entry.Addressee.Geometry, entry.Buildings))
            .Distinct()
            .Where(target => !assessments.ContainsKey(target))
            .ToList();
        if (others.Count == 0)
            return;
        foreach (
            var assessment in calculation.Step("addresses", workers => calculation.Assessor.Assess(others, workers))
        )
            assessments[assessment.Target] = assessment;
    }

    /// <summary>In the order of <c>Address</c> in <c>viewer/src/types.d.ts</c>.</summary>
    private JsonArray AddressJson(Addressee addressee)
    {
        var units = calculation.Study.Units;
        var entry = notified.GetValueOrDefault(addressee);
        var position = entry?.Position ?? neighbourhood.Locate(addressee.Geometry);
        var buildings = entry?.Buildings ?? neighbourhood.Book.BuildingsOf(addressee);
        var at = addressee.Geometry is Point point ? point.Coordinate : position.Buffer.NearestOf(addressee.Geometry);
        return new JsonArray(
            addressee.Address,
            Math.Round(at.X, 2),
            Math.Round(at.Y, 2),
            AddressAnswer.VerdictPhrase(position, entry is not null),
            Phrases.Distance(position, units),
            neighbourhood.Buffers.Index().First(each => each.Item == position.Buffer).Index,
            units.Show(position.Radius),
            Phrases.WholeDecibels(entry?.Leq ?? 0),
            entry is null && AddressAnswer.IsPartlyInside(neighbourhood, buildings) ? 1 : 0,
            $"{neighbourhood.SurveyOf(addressee.Geometry, buildings)}",
            OutlookOf(neighbourhood.TargetOf(addressee.Geometry, buildings))
        );
    }

    private int OutlookOf(AssessmentTarget target)
    {
        Cancellation.ThrowIfRequested();
        if (outlookOf.TryGetValue(target, out int known))
            return known;

        var assessment = assessments.GetValueOrDefault(target);
        int[] cells = assessment is null && !target.Occupancy.IsEmpty ? map.CellsAt(target.Geometry) : [];
        JsonArray LineNumbers(PhaseModel model) =>
            GeometryJson.List(PhaseLines(model, target, assessment, cells), line => NumberOf(lines, line));
        int outlook = NumberOf(outlooks, GeometryJson.List(phases, LineNumbers).ToJsonString());
        outlookOf[target] = outlook;
        return outlook;
    }

    private string[] PhaseLines(PhaseModel model, AssessmentTarget target, TargetAssessment? assessment, int[] cells)
    {
        if (target is { Receiver: null, Building: { } building } && !model.StandingBuildings.Contains(building))
            return [Phrases.Say("gone")];
        string vibration = AddressAnswer.VibrationLine(calculation.Study, model.Vibration, target);
        return model.Phase.HasNoise ? [NoiseLine(model.Phase, assessment, cells), vibration] : [vibration];
    }

    /// <summary>From the place's own assessment, or else from the grid's cells beside it.</summary>
    private string NoiseLine(Phase phase, TargetAssessment? assessment, int[] cells)
    {
        if (assessment?.In(phase)?.Noise is { Leq: > double.NegativeInfinity } levels)
            return Phrases.Noise(levels.Leq, levels.Lmax);
        if (map.Loudest(phase, Metric.Leq, cells) is { } leq && map.Loudest(phase, Metric.Lmax, cells) is { } lmax)
            return Phrases.Noise(leq, lmax, "mapped");
        return Phrases.Say("noNoise");
    }

    private sealed record PhaseModel(Phase Phase, VibrationModel Vibration, HashSet<Building> StandingBuildings);
}
