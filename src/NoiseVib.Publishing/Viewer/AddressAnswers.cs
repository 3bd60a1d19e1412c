using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Viewer;

/// <summary>The answer for every address and mapped building, worked out here so that the page has only to show it.</summary>
internal sealed class AddressAnswers
{
    private readonly Calculation calculation;
    private readonly Neighbourhood around;
    private readonly NoiseMap map;
    private readonly Dictionary<Addressee, NotificationEntry> notified;
    private readonly Dictionary<AssessmentTarget, TargetAssessment> assessed;
    private readonly (VibrationModel Model, HashSet<Building> Standing)[] phases;
    private readonly Dictionary<AssessmentTarget, int> outlookOf = [];
    private readonly OrderedDictionary<string, int> lines = [],
        outlooks = [];

    public AddressAnswers(Calculation calculation, NoiseMap map)
    {
        (this.calculation, around, this.map) = (calculation, calculation.Neighbourhood, map);
        notified = calculation.Notification.Entries.ToDictionary(entry => entry.Addressee);
        phases =
        [
            .. calculation.Study.Phases.Select(phase =>
                (
                    calculation.VibrationOf(phase),
                    new HashSet<Building>(phase.Scene.Buildings, ReferenceEqualityComparer.Instance)
                )
            ),
        ];
        assessed = calculation.BuildingAssessments.ToDictionary(building => building.Target);
        List<AssessmentTarget> others =
        [
            .. notified
                .Values.Where(entry => entry.Addressee.HasAddress)
                .Select(entry => around.PremisesOf(entry.Addressee.Geometry, entry.Buildings))
                .Distinct()
                .Where(target => !assessed.ContainsKey(target)),
        ];
        foreach (
            var other in others.Count == 0
                ? []
                : calculation.Step("addresses", stepWorkers => calculation.Assessor.Assess(others, stepWorkers))
        )
            assessed[other.Target] = other;
    }

    /// <summary>Every line that an outlook has. Take it last.</summary>
    public JsonArray Lines => GeometryJson.List(lines.Keys, line => line);

    /// <summary>For each phase, the lines on its noise and vibration. Many places share one. Take it last.</summary>
    public JsonArray Outlooks => GeometryJson.List(outlooks.Keys, outlook => JsonNode.Parse(outlook));

    public JsonArray Addresses() => GeometryJson.List(around.Book.Addressed, addressee =>
        {
            var entry = notified.GetValueOrDefault(addressee);
            var (standing, buildings) = (
                entry?.Position ?? around.Locate(addressee.Geometry),
                entry?.Buildings ?? around.Book.BuildingsOf(addressee)
            );
            var at = addressee.Geometry is Point point
                ? point.Coordinate
                : standing.Buffer.NearestOf(addressee.Geometry);
            return new JsonArray(
                addressee.Address,
                Math.Round(at.X, 2),
                Math.Round(at.Y, 2),
                standing.IsInside ? "inside"
                    : entry is null ? "outside"
                    : "loud",
                Phrases.Distance(standing, calculation.Study.Units),
                around.Buffers.Index().First(each => each.Item == standing.Buffer).Index,
                calculation.Study.Units.Show(standing.Radius),
                Phrases.Whole(entry?.Leq ?? 0),
                entry is null && AddressAnswer.IsPartlyInside(around, buildings) ? 1 : 0,
                $"{around.SurveyOf(addressee.Geometry, buildings)}",
                OutlookOf(around.PremisesOf(addressee.Geometry, buildings))
            );
        });

    public JsonArray Buildings(Envelope area)
    {
        var listed = new HashSet<Building>(
            notified.Values.SelectMany(entry => entry.Buildings),
            ReferenceEqualityComparer.Instance
        );
        // The page takes the first building that holds a point, so they go in the order in which a look-up chooses.
        return GeometryJson.List(
            new Footprints(calculation.Study.Scene.Buildings)
                .Near(area)
                .OrderBy(building => (building.Occupancy.IsEmpty, around.Locate(building.Footprint).Distance.Metres)),
            building => new JsonArray(
                GeometryJson.Rings(building.Footprint),
                listed.Contains(building) ? 1 : 0,
                around.SurveyOf(building.Footprint, [building]) == SurveyOffer.Yes ? 1 : 0,
                OutlookOf(AssessmentTarget.Of(building))
            )
        );
    }

    private static int NumberOf(OrderedDictionary<string, int> table, string text) =>
        table.TryAdd(text, table.Count) ? table.Count - 1 : table[text];

    private int OutlookOf(AssessmentTarget target)
    {
        if (outlookOf.TryGetValue(target, out int known))
            return known;
        var exact = assessed.GetValueOrDefault(target);
        int[] cells = exact is null && !target.Occupancy.IsEmpty ? map.CellsAt(target.Geometry) : [];
        var each = calculation.Study.Phases.Zip(phases, (phase, own) =>
        {
            if (target is { Receiver: null, Building: { } building } && !own.Standing.Contains(building))
                return [Phrases.Say("gone")];
            string noise =
                exact?.In(phase)?.Noise is { Leq: > double.NegativeInfinity } levels
                    ? Phrases.Noise(levels.Leq, levels.Lmax)
                : (map.Loudest(phase, Metric.Leq, cells), map.Loudest(phase, Metric.Lmax, cells)) is ({ } leq, { } lmax)
                    ? Phrases.Noise(leq, lmax, "mapped")
                : Phrases.Say("noNoise");
            string vibration = AddressAnswer.Vibration(calculation.Study, own.Model, target);
            return phase.HasNoise ? [noise, vibration] : (string[])[vibration];
        });
        return outlookOf[target] = NumberOf(
            outlooks,
            GeometryJson.List(each, texts => GeometryJson.List(texts, text => NumberOf(lines, text))).ToJsonString()
        );
    }
}
