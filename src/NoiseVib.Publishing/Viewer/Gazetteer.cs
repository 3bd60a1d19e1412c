using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Grids;
using NoiseVib.Scenes;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Viewer;

/// <summary>The answer for every address and mapped building, worked out here so that the page has only to show it.</summary>
internal sealed class Gazetteer
{
    private readonly Calculation calculation;
    private readonly Neighbourhood around;
    private readonly NoiseMap map;
    private readonly Dictionary<Addressee, NotificationEntry> notified;
    private readonly Dictionary<Premises, Assessed> assessed;
    private readonly (VibrationModel Model, HashSet<Building> Standing)[] phases;
    private readonly Dictionary<Premises, int> outlookOf = [];
    private readonly OrderedDictionary<string, int> lines = [], outlooks = [];

    public Gazetteer(Calculation calculation, NoiseMap map)
    {
        (this.calculation, around, this.map) = (calculation, calculation.Neighbourhood, map);
        notified = calculation.Notification.Entries.ToDictionary(entry => entry.Addressee);
        phases = [.. calculation.Study.Phases.Select(phase => (calculation.VibrationOf(phase), new HashSet<Building>(phase.Scene.Buildings, ReferenceEqualityComparer.Instance)))];
        assessed = calculation.Buildings.ToDictionary(building => building.Premises);
        List<Premises> others = [.. notified.Values.Where(entry => entry.Addressee.HasAddress)
            .Select(entry => around.PremisesOf(entry.Addressee.Place, entry.Buildings)).Distinct().Where(premises => !assessed.ContainsKey(premises))];
        foreach (var other in others.Count == 0 ? [] : calculation.Step("addresses", crew => calculation.Assessor.Assess(others, crew)))
            assessed[other.Premises] = other;
    }

    /// <summary>Every line that an outlook has. Take it last.</summary>
    public JsonArray Lines => Packing.List(lines.Keys, line => line);

    /// <summary>For each phase, the lines on its noise and vibration. Many places share one. Take it last.</summary>
    public JsonArray Outlooks => Packing.List(outlooks.Keys, outlook => JsonNode.Parse(outlook));

    public JsonArray Addresses() => Packing.List(around.Book.Addressed, addressee =>
    {
        var entry = notified.GetValueOrDefault(addressee);
        var (standing, buildings) = (entry?.Standing ?? around.Locate(addressee.Place), entry?.Buildings ?? around.Book.BuildingsOf(addressee));
        var at = addressee.Place is Point point ? point.Coordinate : standing.Catchment.NearestOf(addressee.Place);
        return new JsonArray(addressee.Address, Math.Round(at.X, 2), Math.Round(at.Y, 2),
            standing.IsInside ? "inside" : entry is null ? "outside" : "loud", Phrases.Distance(standing, calculation.Study.Units),
            around.Catchments.Index().First(each => each.Item == standing.Catchment).Index, calculation.Study.Units.Show(standing.Radius), Phrases.Whole(entry?.Leq ?? 0),
            entry is null && Answer.IsPartlyInside(around, buildings) ? 1 : 0, $"{around.SurveyOf(addressee.Place, buildings)}", OutlookOf(around.PremisesOf(addressee.Place, buildings)));
    });

    public JsonArray Buildings(Envelope area)
    {
        var listed = new HashSet<Building>(notified.Values.SelectMany(entry => entry.Buildings), ReferenceEqualityComparer.Instance);
        // The page takes the first building that holds a point, so they go in the order in which a look-up chooses.
        return Packing.List(new Footprints(calculation.Study.Scene.Buildings).Near(area).OrderBy(building => (building.Occupancy.IsEmpty, around.Locate(building.Footprint).Distance.Metres)), building =>
            new JsonArray(Packing.Rings(building.Footprint), listed.Contains(building) ? 1 : 0, around.SurveyOf(building.Footprint, [building]) == SurveyOffer.Yes ? 1 : 0, OutlookOf(Premises.Of(building))));
    }

    private static int NumberOf(OrderedDictionary<string, int> table, string text) => table.TryAdd(text, table.Count) ? table.Count - 1 : table[text];

    private int OutlookOf(Premises premises)
    {
        if (outlookOf.TryGetValue(premises, out int known))
            return known;
        var exact = assessed.GetValueOrDefault(premises);
        int[] cells = exact is null && !premises.Occupancy.IsEmpty ? map.CellsAt(premises.Place) : [];
        var each = calculation.Study.Phases.Zip(phases, (phase, own) =>
        {
            if (premises is { Receiver: null, Building: { } building } && !own.Standing.Contains(building))
                return [Phrases.Say("gone")];
            string noise = exact?.In(phase)?.Noise is { Leq: > double.NegativeInfinity } levels ? Phrases.Noise(levels.Leq, levels.Lmax)
                : (map.Loudest(phase, Metric.Leq, cells), map.Loudest(phase, Metric.Lmax, cells)) is ({ } leq, { } lmax) ? Phrases.Noise(leq, lmax, "mapped")
                : Phrases.Say("noNoise");
            string vibration = Answer.Vibration(calculation.Study, own.Model, premises);
            return phase.HasNoise ? [noise, vibration] : (string[])[vibration];
        });
        return outlookOf[premises] = NumberOf(outlooks, Packing.List(each, texts => Packing.List(texts, text => NumberOf(lines, text))).ToJsonString());
    }
}
