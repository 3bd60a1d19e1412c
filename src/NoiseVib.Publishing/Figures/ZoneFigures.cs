using NetTopologySuite.Geometries;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Figures;

/// <summary>The site plan, and the maps of who is surveyed and who is notified.</summary>
internal sealed class ZoneFigures(OutputContext run, MapContext mapContext)
{
    /// <summary>A site plan with no more buildings than this names them.</summary>
    private const int MostNamed = 12;

    private readonly Study study = run.Study;

    /// <summary>The work, all who are notified of it, and the receivers that are not much further off.</summary>
    public static Envelope Neighbourhood(MapContext mapContext)
    {
        double reach = Math.Max(100, mapContext.Project.Study.Notification.Reach.Metres);
        var focus = WithReceivers(
            mapContext,
            (mapContext.Site ?? mapContext.Work).EnvelopeInternal,
            1.1 * reach,
            2.5 * reach
        );
        focus.ExpandToInclude(mapContext.Round(mapContext.Work.EnvelopeInternal, 15));
        return focus;
    }

    /// <summary>A box with a margin in metres, widened for the receivers that are within a greater one.</summary>
    public static Envelope WithReceivers(MapContext mapContext, Envelope core, double margin, double furthest)
    {
        var (focus, limit) = (mapContext.Round(core, margin), mapContext.Round(core, furthest));
        foreach (
            var place in mapContext
                .Carry(mapContext.Project.Study.Receivers.Select(receiver => receiver.Place))
                .Where(place => limit.Contains(place.Coordinate))
        )
            focus.ExpandToInclude(mapContext.Round(place.EnvelopeInternal, 10));
        return focus;
    }

    /// <summary>What puts a building on the survey list.</summary>
    public static List<string> SurveyRules(Study study)
    {
        var rules = new List<string>();
        if (study.Phases.Any(phase => phase.HasVibration))
            rules.Add(
                $"shaken at {study.Units.Show(study.Survey.Ppv)} PPV or more"
                    + (Zones.Survey.DamageRules(study).Any() ? ", or at its own limit for damage" : "")
            );
        if (study.Survey.Distance is { } distance)
            rules.Add($"within {study.Units.Show(distance)} of the {(study.Site is null ? "work" : "site")}");
        return rules;
    }

    public Figure SitePlan() => new("Site plan", WithReceivers(mapContext, Yard(), 25, 150), _ =>
        {
            var map = new Map(mapContext);
            AddSite(map);
            map.AddBuildings(study.Scene.Buildings);
            map.AddWork(study.Scene, study.Machines);
            map.AddReceivers("Receiver", study.Receivers.Select(receiver => (receiver, receiver.Id)));
            NameLocations(map);
            map.PointLabels.AddRange(
                (study.Scene.Buildings.Count <= MostNamed ? study.Scene.Buildings : []).Select(
                    building => new PointLabel(
                        Xy.Of(mapContext.FootprintOf(building).InteriorPoint.Coordinate),
                        Wording.Capital(Wording.Name(building)),
                        new TextStyle(6.5f)
                    )
                    {
                        IsOptional = true,
                    }
                )
            );
            return map;
        }) { Facts = [("Phases", Wording.And(study.Phases.Select(phase => phase.Name))), ("Buildings", $"{study.Scene.Buildings.Count:N0} in the model")] };

    public Figure Survey()
    {
        var (survey, units) = (run.Calculation.Survey, study.Units);
        var zone = mapContext.Carry(survey.Zone.Value);
        var focus = Planar.Bounds([
            mapContext.Site ?? mapContext.Work,
            zone,
            .. survey
                .Entries.Select(entry => entry.Building)
                .Concat(run.Calculation.Monitors.Select(monitor => monitor.Building))
                .Select(mapContext.FootprintOf),
        ]);
        var monitors = run.Calculation.Monitors;
        return new(
            monitors.Count > 0 ? "Survey zone and vibration monitors" : "Survey zone",
            mapContext.Round(focus, 15),
            _ =>
            {
                var map = new Map(mapContext);
                map.Layers.Add(new("", [zone], new() { Fill = mapContext.Theme.InkOf("survey").WithAlpha(24) }));
                map.AddBuildings(study.Scene.Buildings, "Other building");
                map.AddBuildings(
                    survey.Entries.Select(entry => entry.Building),
                    $"Building to survey ({survey.Entries.Count:N0})",
                    mapContext.Theme.TintOf("survey", 0.55),
                    isKeptClear: true
                );
                map.AddRing("Survey zone", zone, "survey", "Survey zone");
                map.AddWork(study.Scene, study.Machines.Where(machine => machine.Vibration is not null));
                map.AddPoints(
                    "Proposed monitor, with the PPV at which work stops",
                    monitors.Select(monitor => ((Geometry)monitor.Place, $"{monitor.Id}: {units.Show(monitor.Stop)}")),
                    new()
                    {
                        Fill = mapContext.Theme.InkOf("monitor"),
                        Line = PrintColours.Black,
                        Width = 0.7f,
                        Mark = Mark.Triangle,
                        Radius = 4.6f,
                    }
                );
                return map;
            }
        )
        {
            Facts =
            [
                ("Phase", "All"),
                ("Rule", Wording.Capital(string.Join(", or ", SurveyRules(study)))),
                ("Method", Wording.Method(study.Combination)),
                ("Listed", TextFormat.Count(survey.Entries.Count, "building")),
            ],
            Notes = ["A building is listed by the exact distance to the nearest point of its footprint."],
        };
    }

    public Figure Notification()
    {
        var notification = run.Calculation.Notification;
        var zone = mapContext.Carry(notification.Zone.Value);
        return new("Notification zone", mapContext.Round(zone.EnvelopeInternal, 10), _ =>
        {
            var map = new Map(mapContext);
            map.Layers.Add(new("", [zone], new() { Fill = mapContext.Theme.InkOf("notification").WithAlpha(20) }));
            map.AddBuildings(study.Scene.Buildings, "Other building");
            map.AddBuildings(
                notification.Entries.SelectMany(entry => entry.Buildings).Distinct(),
                "Building to notify",
                mapContext.Theme.TintOf("notification", 0.5)
            );
            map.Layers.Add(
                new(
                    "Address to notify",
                    mapContext.Carry(
                        notification
                            .Entries.Where(entry => entry.Buildings.Count == 0)
                            .Select(entry => entry.Nearest.Geometry.InteriorPoint)
                    ),
                    new() { Fill = mapContext.Theme.InkOf("notification"), Radius = 1.5f }
                )
            );
            foreach (var (buffer, radius, ring) in notification.Rings.Value)
                map.AddRing(
                    $"{study.Units.Show(radius)} from {buffer.Name}",
                    mapContext.Carry(ring),
                    "notification",
                    study.Units.Show(radius)
                );
            map.AddWork(
                study.Scene,
                study.Machines.Where(machine =>
                    notification.Buffers.Any(buffer =>
                        !ReferenceEquals(buffer.From, study.Site) && buffer.From.Intersects(machine.Location)
                    )
                )
            );
            return map;
        }) { Facts = [("Phase", "All"), ("Radius", $"Within {NotificationBuffer.Describe(study)}"), ("Listed", $"{notification.Entries.Count:N0} to notify")], Notes = ["A building is listed by the exact distance to the nearest point of its footprint. One with no occupants and no address is not.", .. study.Notification.Above is { } above ? [$"Those beyond the radius are listed where the Leq reaches {above} dBA."] : Array.Empty<string>()] };
    }

    /// <summary>The site and the work, less the routes that lead away from it.</summary>
    private Envelope Yard() =>
        mapContext.Site is null
            ? mapContext.Work.EnvelopeInternal
            : Planar.Bounds(
                Planar.Parts(mapContext.Work).Where(part => part is not LineString).Append(mapContext.Site)
            );

    private void AddSite(Map map)
    {
        if (mapContext.Site is { Dimension: Dimension.Surface } site)
            map.Layers.Add(new("", [site], new() { Fill = mapContext.Theme.InkOf("work").WithAlpha(26) }));
    }

    /// <summary>Says which machines work at each place other than the whole site.</summary>
    private void NameLocations(Map map)
    {
        var textStyle = new TextStyle(6.5f) { Colour = mapContext.Theme.InkOf("work") };
        foreach (
            var machines in study
                .Machines.Where(machine =>
                    machine.Location.Dimension < Dimension.Surface
                    || study.Site is null
                    || machine.Location.Area < 0.5 * study.Site.Area
                )
                .GroupBy(machine => machine.Location)
        )
        {
            string[] names = [.. machines.Select(machine => machine.Name.Split(" (")[0]).Distinct()];
            var place = mapContext.Carry(machines.Key);
            var at = Planar.Parts(place).MaxBy(part => part.Length) is LineString line
                ? new NetTopologySuite.LinearReferencing.LengthIndexedLine(line).ExtractPoint(line.Length / 3)
                : place.InteriorPoint.Coordinate;
            map.PointLabels.Add(
                new(
                    Xy.Of(at),
                    names.Length <= 2 ? string.Join(", ", names) : $"{names[0]} and {names.Length - 1} more",
                    textStyle
                )
            );
        }
    }
}
