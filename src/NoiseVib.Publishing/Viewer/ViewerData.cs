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
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Zones;
using static NoiseVib.Publishing.Viewer.GeometryJson;

namespace NoiseVib.Publishing.Viewer;

/// <summary>
/// All that the page is given, as <c>viewer/src/types.d.ts</c> describes it. The page is published, so each field is
/// chosen here by name, and no object of the project is serialised whole.
/// </summary>
internal sealed class ViewerData(OutputContext run)
{
    /// <summary>How far past the grid and the zones buildings and streets are drawn, in metres.</summary>
    private const double MapMargin = 300;

    /// <summary>How far past all the data the page converts coordinates exactly, in metres.</summary>
    private const double ProjectionMargin = 2000;

    /// <summary>A named street has a point at least every so many metres, for the page to put its name at.</summary>
    private const double StreetPointSpacing = 25;

    private static readonly string[] ThemeColours =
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
    ];

    private readonly Study study = run.Study;
    private readonly List<Geometry> locations = [.. run.Study.Locations];

    /// <summary>
    /// Does all the work that could start a step or give a warning. The function that it returns only builds the JSON,
    /// and may run beside other writers.
    /// </summary>
    public Func<JsonObject> Prepare()
    {
        var calculation = run.Calculation;
        var map = new NoiseMap(calculation);
        var answers = new AddressAnswers(calculation, map);
        var zones = Planar.Bounds([calculation.Notification.Zone.Value, calculation.Survey.Zone.Value, study.Work]);
        var area = Planar.Grown(zones.ExpandedBy(calculation.Grid.Bounds), MapMargin);
        var addresses = Planar.Bounds(calculation.Neighbourhood.Book.Addressed.Select(addressee => addressee.Geometry));
        var world = ViewerProjection.Fit(run.Project, Planar.Grown(area.ExpandedBy(addresses), ProjectionMargin));
        // Tracing the contours is a step.
        _ = run.Contours;
        return () => Build(map, answers, zones, area, world);
    }

    private static IEnumerable<JsonArray> MergeStreet(IGrouping<string, LineString> street)
    {
        Cancellation.ThrowIfRequested();
        var merger = new LineMerger();
        merger.Add(street);
        foreach (var line in merger.GetMergedLineStrings())
        {
            var points =
                street.Key.Length > 0 ? Planar.Densify(line.Coordinates, StreetPointSpacing) : line.Coordinates;
            yield return new JsonArray(street.Key, Points(points, decimals: 2));
        }
    }

    private JsonObject Build(NoiseMap map, AddressAnswers answers, Envelope zones, Envelope area, JsonObject world)
    {
        var calculation = run.Calculation;
        var outreach = run.Project.Outreach;
        var colours = ThemeColours.ToDictionary(name => name, name => $"{run.Project.Theme[name]}");
        return new JsonObject
        {
            ["units"] = UnitsJson(),
            ["phrases"] = JsonSerializer.SerializeToNode(Phrases.Patterns),
            ["likenesses"] = List(Phrases.Likenesses, step => new JsonArray(step.From, step.Words)),
            ["feelings"] = List(HumanResponse.Steps, s => new JsonArray(s.Words, s.Transient, s.Continuous)),
            ["letters"] = JsonSerializer.SerializeToNode(AddressKey.Letters),
            ["words"] = JsonSerializer.SerializeToNode(AddressKey.Words),
            ["contacts"] = List(Phrases.WhomToCall(outreach), line => line),
            ["colours"] = JsonSerializer.SerializeToNode(colours),
            ["tiles"] = outreach.Tiles is var (url, credit) ? new JsonArray(url, credit) : null,
            ["world"] = world,
            ["view"] = Box(zones),
            ["above"] = study.Notification.Above,
            ["site"] = study.Site is { } site ? Exact(site) : [],
            ["streets"] = StreetsJson(area),
            ["locations"] = List(locations, Exact),
            ["buffers"] = List(calculation.Notification.Buffers, BufferJson),
            ["surveyZone"] = Rings(calculation.Survey.Zone.Value),
            ["power"] = study.Combination switch
            {
                VibrationCombination.Max => 0,
                VibrationCombination.Sum => 1,
                _ => 2,
            },
            ["lawRange"] = LawRange.MinDistance,
            ["grid"] = map.Layout,
            ["phases"] = List(study.Phases, phase => PhaseJson(phase, map)),
            ["buildings"] = answers.Buildings(area),
            ["addresses"] = answers.Addresses(),
            ["outlooks"] = answers.Outlooks,
            ["lines"] = answers.Lines,
        };
    }

    private JsonObject UnitsJson() =>
        new()
        {
            ["length"] = study.Units.LengthUnit,
            ["metres"] = study.Units.MetresPerUnit,
            ["ppv"] = study.Units.PpvUnit,
            ["millimetresPerSecond"] = study.Units.UnitPpv.MillimetresPerSecond,
        };

    private JsonObject BufferJson(NotificationBuffer buffer)
    {
        var rings = run.Calculation.Notification.Rings.Value.Where(ring => ring.Buffer == buffer);
        return new JsonObject
        {
            ["name"] = buffer.Name,
            ["from"] = Exact(buffer.From),
            ["radii"] = List(rings, ring => new JsonObject
            {
                ["metres"] = ring.Radius.Metres,
                ["text"] = study.Units.Show(ring.Radius),
                ["rings"] = Rings(ring.Zone),
            }),
        };
    }

    /// <summary>The lines of the vector basemaps. Areas and points are left out, as labels may name owners.</summary>
    private JsonArray StreetsJson(Envelope area)
    {
        var streets =
            from basemap in run.Project.Basemaps.OfType<VectorBasemap>()
            from feature in basemap.Features
            from line in Planar.Parts(feature.Shape).OfType<LineString>()
            where area.Intersects(line.EnvelopeInternal)
            group line by feature.Label;
        return [.. streets.SelectMany(MergeStreet)];
    }

    private JsonObject PhaseJson(Phase phase, NoiseMap map)
    {
        var vibration = run.Calculation.VibrationOf(phase);
        var locationNumbers = phase.Machines.Select(machine => locations.IndexOf(machine.Location)).Distinct();
        return new JsonObject
        {
            ["name"] = phase.Name,
            ["when"] = Phrases.When(study, phase),
            ["hasNoise"] = phase.HasNoise,
            ["locations"] = List(locationNumbers, number => number),
            ["vibrationSources"] = List(vibration.Sources, source =>
                VibrationSourceJson(source.Machine, source.Emission)
            ),
            ["sets"] = List(vibration.Sets, set => List(set, number => number)),
            ["leq"] = map.Pack(phase, Metric.Leq),
            ["lmax"] = map.Pack(phase, Metric.Lmax),
            ["noise"] = ContourBandsJson(phase, Metric.Leq),
            ["vibration"] = ContourBandsJson(phase, Metric.Ppv),
        };
    }

    private JsonObject VibrationSourceJson(Machine machine, VibrationEmission emission) =>
        new()
        {
            ["location"] = locations.IndexOf(machine.Location),
            ["count"] = Math.Ceiling(machine.Count),
            ["ppv"] = emission.Ppv.MillimetresPerSecond,
            ["at"] = emission.At.Metres,
            ["least"] = VibrationEmission.MinDistance,
            ["exponent"] = emission.Exponent,
            ["isTransient"] = emission.IsTransient,
        };

    private JsonArray ContourBandsJson(Phase phase, Metric metric)
    {
        var bands = run
            .Contours.Where(set => set.Raster.Phase == phase.Name && set.Raster.Metric == metric)
            .SelectMany(set => set.Levels.Zip(set.Rings, (level, rings) => (Level: level, Rings: rings)))
            .Where(band => band.Rings.Count > 0);
        return List(bands, band => new JsonObject
        {
            ["label"] = metric.IsNoise ? $"{band.Level:0.#}" : UnitSystem.Significant(band.Level, 3),
            ["colour"] = $"{run.Project.Theme.ColourOf(metric, band.Level, study.Units)}",
            ["rings"] = PackedRings(SimplifiedInFrame(band.Rings)),
        });
    }

    /// <summary>Contour rings simplified to a quarter of a cell, without those that this collapses.</summary>
    private IEnumerable<Coordinate[]> SimplifiedInFrame(IEnumerable<Geometry> rings)
    {
        Geometry Simplify(Geometry ring)
        {
            Cancellation.ThrowIfRequested();
            var line = Planar.Factory.CreateLineString(ring.Coordinates);
            return DouglasPeuckerSimplifier.Simplify(line, run.Calculation.Grid.Cell / 4);
        }
        var georeference = run.Project.Georeference;
        var inFrame = georeference.ToFrame([.. rings.Select(Simplify)], georeference.ResultCrs);
        return inFrame.Select(ring => ring.Coordinates).Where(ring => ring.Length > 3);
    }
}
