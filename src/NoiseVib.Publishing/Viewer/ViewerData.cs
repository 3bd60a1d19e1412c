using System.Text.Json;
using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using NetTopologySuite.Simplify;
using NoiseVib.Equipment;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Zones;
using static NoiseVib.Publishing.Viewer.GeometryJson;

namespace NoiseVib.Publishing.Viewer;

/// <summary>All that the page is given, as <c>viewer/src/types.d.ts</c> describes it. It is public, so each field is chosen here by name.</summary>
internal sealed class ViewerData(OutputContext run)
{
    /// <summary>How far past the grid and the zones buildings are drawn, and how far past all data coordinates are mapped, in metres.</summary>
    private const double Surroundings = 300,
        Outskirts = 2000;

    private readonly Study study = run.Study;
    private readonly List<Geometry> locations = [.. run.Study.Locations];

    /// <summary>Works out all that could start a step or give a warning. What it gives back only packs that, and may run beside other writers.</summary>
    public Func<JsonObject> Prepare()
    {
        var (calculation, map) = (run.Calculation, new NoiseMap(run.Calculation));
        var gazetteer = new AddressAnswers(calculation, map);
        var zones = Planar.Bounds([calculation.Notification.Zone.Value, calculation.Survey.Zone.Value, study.Work]);
        var area = Planar.Grown(zones.ExpandedBy(calculation.Grid.Bounds), Surroundings);
        var world = World(
            Planar.Grown(
                area.ExpandedBy(
                    Planar.Bounds(calculation.Neighbourhood.Book.Addressed.Select(addressee => addressee.Geometry))
                ),
                Outskirts
            )
        );
        _ = run.Contours;
        return () => Pack(map, gazetteer, zones, area, world);
    }

    private JsonObject Pack(NoiseMap map, AddressAnswers gazetteer, Envelope zones, Envelope area, JsonObject world)
    {
        var (calculation, notification, outreach, units) = (
            run.Calculation,
            run.Calculation.Notification,
            run.Project.Outreach,
            study.Units
        );
        return new JsonObject
        {
            ["units"] = new JsonObject
            {
                ["length"] = units.LengthUnit,
                ["metres"] = units.MetresPerUnit,
                ["ppv"] = units.PpvUnit,
                ["millimetresPerSecond"] = units.UnitPpv.MillimetresPerSecond,
            },
            ["phrases"] = JsonSerializer.SerializeToNode(Phrases.Patterns),
            ["likenesses"] = List(Phrases.Likenesses, step => new JsonArray(step.From, step.Words)),
            ["feelings"] = List(HumanResponse.Steps, step => new JsonArray(
                step.Words,
                step.Transient,
                step.Continuous
            )),
            ["letters"] = JsonSerializer.SerializeToNode(AddressKey.Letters),
            ["words"] = JsonSerializer.SerializeToNode(AddressKey.Words),
            ["contacts"] = List(Phrases.WhomToCall(outreach), line => line),
            ["colours"] = JsonSerializer.SerializeToNode(
                (
                    (string[])
                        [
                            "ground",
                            "building",
                            "building_outline",
                            "site",
                            "work",
                            "survey",
                            "notification",
                            "over",
                            "street",
                        ]
                ).ToDictionary(name => name, name => $"{run.Project.Theme[name]}")
            ),
            ["tiles"] = outreach.Tiles is var (url, credit) ? new JsonArray(url, credit) : null,
            ["world"] = world,
            ["view"] = Box(zones),
            ["above"] = study.Notification.Above,
            ["site"] = study.Site is { } site ? Exact(site) : [],
            ["streets"] = Streets(area),
            ["locations"] = List(locations, Exact),
            ["catchments"] = List(notification.Buffers, buffer => new JsonObject
            {
                ["name"] = buffer.Name,
                ["from"] = Exact(buffer.From),
                ["radii"] = List(
                    notification.Rings.Value.Where(ring => ring.Catchment == buffer),
                    ring => new JsonObject
                    {
                        ["metres"] = ring.Radius.Metres,
                        ["text"] = units.Show(ring.Radius),
                        ["rings"] = Rings(ring.Zone),
                    }
                ),
            }),
            ["surveyZone"] = Rings(calculation.Survey.Zone.Value),
            ["power"] = study.Combination switch
            {
                VibrationCombination.Max => 0,
                VibrationCombination.Sum => 1,
                _ => 2,
            },
            ["lawRange"] = LawRange.MinDistance,
            ["grid"] = map.Layout,
            ["phases"] = List(study.Phases, phase => PhaseOf(phase, map)),
            ["buildings"] = gazetteer.Buildings(area),
            ["addresses"] = gazetteer.Addresses(),
            ["outlooks"] = gazetteer.Outlooks,
            ["lines"] = gazetteer.Lines,
        };
    }

    /// <summary>What ties the frame to the coordinates that people paste. Degrees are counted from the frame's centre, so the 180th meridian is no edge.</summary>
    private JsonObject World(Envelope area)
    {
        var georeference = run.Project.Georeference;
        var centre = georeference.FromFrame([default(Xy)], georeference.LonLat)[0];
        var world = new JsonObject { ["centre"] = new JsonArray(centre.X, centre.Y) };
        if (georeference.LonLat is null)
            return world;
        Xy[] ToDegrees(Xy[] points) =>
            [
                .. georeference
                    .FromFrame(points, georeference.LonLat)
                    .Select(point => new Xy(Math.IEEERemainder(point.X - centre.X, 360), point.Y - centre.Y)),
            ];
        var edge = ToDegrees([
            .. Planar.Densify(Planar.Factory.ToGeometry(area).Coordinates, area.Diameter / 16).Select(Xy.Of),
        ]);
        var toFrame = new ProjectionApproximation(new Envelope(edge.Select(point => point.ToCoordinate())), points =>
            georeference.ToFrame(
                [.. points.Select(point => new Xy(Math.IEEERemainder(point.X + centre.X, 360), point.Y + centre.Y))],
                georeference.LonLat
            )
        );
        if (!(toFrame.Error <= 0.01))
            run.Project.Notes.Warn(
                $"In the viewer, clicked and pasted points may be off by {toFrame.Error:0.00} m, as the datum's shift from WGS84 is uneven here. Addresses are exact."
            );
        (world["toFrame"], world["toDegrees"]) = (toFrame.Json, new ProjectionApproximation(area, ToDegrees).Json);
        return world;
    }

    /// <summary>The lines of the vector basemaps, with points close enough to hang a name on. Areas and points are left out, as their labels may name owners.</summary>
    private JsonArray Streets(Envelope area) =>
        List(
            run.Project.Basemaps.OfType<VectorBasemap>()
                .SelectMany(basemap => basemap.Features)
                .SelectMany(feature =>
                    Planar
                        .Parts(feature.Shape)
                        .OfType<LineString>()
                        .Where(line => area.Intersects(line.EnvelopeInternal))
                        .Select(line => (line, feature.Label))
                )
                .GroupBy(street => street.Label, street => street.line)
                .SelectMany(street =>
                {
                    var merger = new LineMerger();
                    merger.Add(street);
                    return merger
                        .GetMergedLineStrings()
                        .Select(line =>
                            (
                                Name: street.Key,
                                Points: street.Key.Length > 0 ? Planar.Densify(line.Coordinates, 25) : line.Coordinates
                            )
                        );
                }),
            street => new JsonArray(
                street.Name,
                List(street.Points, point => new JsonArray(Math.Round(point.X, 2), Math.Round(point.Y, 2)))
            )
        );

    private JsonObject PhaseOf(Phase phase, NoiseMap map) =>
        new()
        {
            ["name"] = phase.Name,
            ["when"] = Phrases.When(study, phase),
            ["hasNoise"] = phase.HasNoise,
            ["locations"] = List(
                phase.Machines.Select(machine => locations.IndexOf(machine.Location)).Distinct(),
                position => position
            ),
            ["shakers"] = List(run.Calculation.VibrationOf(phase).Sources, shaker => new JsonObject
            {
                ["location"] = locations.IndexOf(shaker.Machine.Location),
                ["count"] = Math.Ceiling(shaker.Machine.Count),
                ["ppv"] = shaker.Emission.Ppv.MillimetresPerSecond,
                ["at"] = shaker.Emission.At.Metres,
                ["least"] = VibrationEmission.MinDistance,
                ["exponent"] = shaker.Emission.Exponent,
                ["isTransient"] = shaker.Emission.IsTransient,
            }),
            ["sets"] = List(run.Calculation.VibrationOf(phase).Sets, set => List(set, position => position)),
            ["leq"] = map.Pack(phase, Metric.Leq),
            ["lmax"] = map.Pack(phase, Metric.Lmax),
            ["noise"] = Bands(phase, Metric.Leq),
            ["vibration"] = Bands(phase, Metric.Ppv),
        };

    private JsonArray Bands(Phase phase, Metric metric)
    {
        var (georeference, cell) = (run.Project.Georeference, run.Calculation.Grid.Cell);
        var levels = run
            .Contours.Where(set => set.Raster.Phase == phase.Name && set.Raster.Metric == metric)
            .SelectMany(set => set.Levels.Zip(set.Rings));
        return List(levels.Where(level => level.Second.Count > 0), level => new JsonObject
        {
            ["label"] = metric.IsNoise ? $"{level.First:0.#}" : UnitSystem.Significant(level.First, 3),
            ["colour"] = $"{run.Project.Theme.Of(metric, level.First, study.Units)}",
            ["rings"] = Paths(
                georeference
                    .ToFrame(
                        [
                            .. level.Second.Select(ring =>
                                DouglasPeuckerSimplifier.Simplify(
                                    Planar.Factory.CreateLineString(ring.Coordinates),
                                    cell / 4
                                )
                            ),
                        ],
                        georeference.Result
                    )
                    .Select(ring => ring.Coordinates)
                    .Where(ring => ring.Length > 3)
            ),
        });
    }
}
