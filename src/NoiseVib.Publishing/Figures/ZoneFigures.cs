using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Figures;

/// <summary>The maps of who is surveyed and who is notified.</summary>
internal sealed class ZoneFigures(OutputContext run, MapContext mapContext)
{
    public const string SurveyName = "survey-zone";
    public const string NotificationName = "notification-zone";

    private const string DistanceNote =
        "A building is listed by the exact distance to the nearest point of its footprint.";

    private readonly Study study = run.Study;

    public Figure Survey()
    {
        var survey = run.Calculation.Survey;
        var monitors = run.Calculation.Monitors;
        var zone = mapContext.ToResult(survey.Zone.Value);
        var buildings = survey.Entries.Select(entry => entry.Building).Concat(monitors.Select(each => each.Building));
        var footprints = buildings.Select(mapContext.FootprintOf);
        var bounds = Planar.Bounds([mapContext.Site ?? mapContext.Work, zone, .. footprints]);
        string title = monitors.Count > 0 ? "Survey zone and vibration monitors" : "Survey zone";
        return new(title, mapContext.WithMargin(bounds, 15), _ => SurveyMap(zone))
        {
            Facts =
            [
                ("Phase", "All"),
                ("Rule", Wording.Capital(string.Join(", or ", Wording.SurveyRules(study)))),
                ("Method", Wording.Method(study.Phases, study.Combination)),
                ("Listed", TextFormat.Count(survey.Entries.Count, "building")),
            ],
            Notes = [DistanceNote],
        };
    }

    public Figure Notification()
    {
        var notification = run.Calculation.Notification;
        var zone = mapContext.ToResult(notification.Zone.Value);
        List<string> notes = [$"{DistanceNote} One with no occupants and no address is not."];
        if (study.Notification.Above is { } above)
            notes.Add($"Those beyond the radius are listed where the Leq reaches {above} dBA.");
        return new("Notification zone", mapContext.WithMargin(zone.EnvelopeInternal, 10), _ => NotificationMap(zone))
        {
            Facts =
            [
                ("Phase", "All"),
                ("Radius", $"Within {NotificationBuffer.Describe(study)}"),
                ("Listed", $"{notification.Entries.Count:N0} to notify"),
            ],
            Notes = notes,
        };
    }

    private Map SurveyMap(Geometry zone)
    {
        var theme = mapContext.Theme;
        var listed = run.Calculation.Survey.Entries.Select(entry => entry.Building).ToList();
        var map = new Map(mapContext);
        map.Layers.Add(new("", [zone], new() { Fill = theme.ColourOf("survey").WithAlpha(24) }));
        map.AddBuildings(study.Scene.Buildings, "Other building");
        var fill = theme.TintOf("survey", 0.55);
        map.AddBuildings(listed, $"Building to survey ({listed.Count:N0})", fill, isKeptClear: true);
        map.AddRing("Survey zone", zone, "survey", "Survey zone");
        map.AddWork(study.Scene, study.Machines.Where(machine => machine.Vibration is not null));

        var triangle = Symbol.Marker(Mark.Triangle, theme.ColourOf("monitor"), 4.6f);
        map.AddPoints(
            "Proposed monitor, with the PPV at which work stops",
            run.Calculation.Monitors.Select(LabelledMonitor),
            triangle with
            {
                Line = PrintColours.Black,
                Width = 0.7f,
            }
        );
        return map;
    }

    private (Geometry, string) LabelledMonitor(MonitorPosition monitor) =>
        (monitor.Place, $"{monitor.Id}: {study.Units.Show(monitor.Stop)}");

    private Map NotificationMap(Geometry zone)
    {
        var notification = run.Calculation.Notification;
        var ink = mapContext.Theme.ColourOf("notification");
        var map = new Map(mapContext);
        map.Layers.Add(new("", [zone], new() { Fill = ink.WithAlpha(20) }));
        map.AddBuildings(study.Scene.Buildings, "Other building");

        var buildings = notification.Entries.SelectMany(entry => entry.Buildings).Distinct();
        map.AddBuildings(buildings, "Building to notify", mapContext.Theme.TintOf("notification", 0.5));

        var withoutBuilding = notification.Entries.Where(entry => entry.Buildings.Count == 0);
        var addresses = mapContext.ToResult(withoutBuilding.Select(entry => entry.Nearest.Geometry.InteriorPoint));
        map.Layers.Add(new("Address to notify", addresses, new() { Fill = ink, Radius = 1.5f }));

        foreach (var (buffer, radius, ring) in notification.Rings.Value)
        {
            string distance = study.Units.Show(radius);
            map.AddRing($"{distance} from {buffer.Name}", mapContext.ToResult(ring), "notification", distance);
        }
        map.AddWork(study.Scene, study.Machines.Where(IsMeasuredFrom));
        return map;
    }

    /// <summary>Whether a radius is measured from where the machine works, rather than from the site.</summary>
    private bool IsMeasuredFrom(Machine machine) =>
        run.Calculation.Notification.Buffers.Any(buffer =>
            !ReferenceEquals(buffer.From, study.Site) && buffer.From.Intersects(machine.Location)
        );
}
