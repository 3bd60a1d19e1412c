using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Sites;

namespace NoiseVib.Projects.Scaffolding;

/// <summary>
/// Writes a commented project file for what was found in a folder. Lines marked CHECK hold the guesses that matter
/// most.
/// </summary>
internal sealed partial class ProjectScaffold
{
    public const string SchemaName = "project.schema.json";

    private const string CommentedSchedule =
        "    # start: 2027-03-01\n    # end: 2027-04-15\n    # hours: Mon-Fri 07:00-17:00\n";

    private readonly IReadOnlyList<DetectedLayer> found;
    private readonly List<DetectedLayer> used = [];
    private readonly StringBuilder text = new();
    private readonly DetectedLayer? site;
    private readonly DetectedLayer? buildings;
    private readonly Crs? crs;
    private readonly bool isMetric;

    /// <param name="name">The project's name.</param>
    /// <param name="found">What the folder holds.</param>
    /// <param name="clearsSite">Whether the buildings on the site are to come down.</param>
    public ProjectScaffold(string name, IReadOnlyList<DetectedLayer> found, bool clearsSite)
    {
        this.found = found;
        site = BestFor(LayerRole.Site);
        buildings = BestFor(LayerRole.Buildings);
        (crs, isMetric) = ChooseCrsAndUnits();

        WriteHeader(name);
        WriteBuildings(clearsSite);
        WriteBarriers();
        WriteGroundAndTerrain();
        WriteReceiversAndAddresses();
        WriteBasemap();
        WriteSettings();
        WritePhases();
        WriteUnusedFiles();
    }

    public string Text => text.ToString();

    public IReadOnlyList<DetectedLayer> Used => used;

    private static string CrsText(Crs crs) => crs.Code.Length > 0 ? crs.Code : crs.Wkt;

    private static string Quote(string value) =>
        PlainScalar().IsMatch(value) && value != "null"
            ? value
            : $"'{value.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>In YAML's double quotes, since the filter has single ones.</summary>
    private static string FilterFor(IReadOnlyList<string> cadLayers)
    {
        string[] names = [.. cadLayers.Select(name => $"'{name.Replace("'", "''", StringComparison.Ordinal)}'")];
        string filter = names is [var only] ? $"Layer = {only}" : $"Layer IN ({string.Join(", ", names)})";
        return $"\"{Regex.Replace(filter, @"[\\""]", @"\$0")}\"";
    }

    /// <summary>Tiles of one set lie in one folder, and their names differ only in a number or a grid square.</summary>
    private static bool AreOfOneSet(DetectedLayer a, DetectedLayer b)
    {
        static string Pattern(string file) => Regex.Replace(file, @"\d+", "0");
        bool isAlike =
            a.File.Length == b.File.Length
            && Path.GetFileName(a.File).Any(char.IsDigit)
            && Path.GetDirectoryName(a.File) == Path.GetDirectoryName(b.File)
            && Path.GetExtension(a.File) == Path.GetExtension(b.File);
        return (a.Role, a.Layer, b.Layer) == (b.Role, null, null) && (isAlike || Pattern(a.File) == Pattern(b.File));
    }

    private static string? AddressOf(Layer layer) =>
        AddressColumns.Find(layer) switch
        {
            { Fields: [] } => null,
            { Fields: [var whole] } => $"address: {{field: {Quote(whole)}}}",
            var parts => $"address: {{template: {Quote(parts.Template)}}}",
        };

    /// <summary>A comment on the columns that could have been meant instead; empty if there are none.</summary>
    private static string AddressDoubt(Layer layer) =>
        AddressColumns.Find(layer).PassedOver is [_, ..] others
            ? $"CHECK: it must be the place's own address, not its owner's; not used: {TextFormat.List(others)}"
            : "";

    [GeneratedRegex(@"^\w[\w./-]*(:\w+)?$")]
    private static partial Regex PlainScalar();

    /// <summary>Of several layers with one role, the one with the most buildings, and then a projected one.</summary>
    private DetectedLayer? BestFor(LayerRole role)
    {
        int? BuildingCount(DetectedLayer each) => role == LayerRole.Buildings ? each.Layer?.Features.Count : 0;
        return found
            .Where(each => each.Role == role)
            .MaxBy(each => (BuildingCount(each), each.Layer is null or { Crs.IsProjected: true }));
    }

    /// <summary>The site's CRS is preferred, then the buildings', and a survey grid to any other kind.</summary>
    private (Crs? Crs, bool IsMetric) ChooseCrsAndUnits()
    {
        var layers = found
            .Where(each => each.Role != LayerRole.Unknown)
            .Select(each => each.Layer)
            .Prepend(buildings?.Layer)
            .Prepend(site?.Layer)
            .OfType<Layer>()
            .Where(layer => layer.Crs is not null)
            .ToList();
        if (layers.Select(layer => layer.Crs).FirstOrDefault(LayerGuesses.IsSurveyGrid) is { } grid)
            return (grid, grid.MetresPerUnit == 1);
        return layers is [var first, ..] ? (first.Crs, !LayerGuesses.IsInUnitedStates(first)) : (null, false);
    }

    private void Line(string line, string comment = "") =>
        text.Append(line).Append(comment.Length > 0 ? "   # " + comment.ReplaceLineEndings(" ") : "").Append('\n');

    /// <summary>Marks a layer as used, and gives the keys that name it.</summary>
    private List<string> UseAsKeys(DetectedLayer layer)
    {
        if (!used.Contains(layer))
            used.Add(layer);
        List<string> keys = [$"file: {Quote(layer.File)}"];
        if (layer.Part is not null)
            keys.Add($"layer: {Quote(layer.Part)}");
        if (layer.CadLayers.Count > 0)
            keys.Add($"where: {FilterFor(layer.CadLayers)}");
        return keys;
    }

    /// <summary>
    /// Marks a layer as used, and gives it as one YAML value: a path if that is enough, else a mapping.
    /// </summary>
    private string Use(DetectedLayer layer, params string[] moreKeys)
    {
        List<string> keys = [.. UseAsKeys(layer), .. moreKeys];
        return keys.Count > 1 ? $"{{{string.Join(", ", keys)}}}" : Quote(layer.File);
    }

    private void WriteHeader(string name)
    {
        Line($"# yaml-language-server: $schema={SchemaName}");
        Line(
            "# The machines are stand-ins unless a list was found, and lines marked CHECK are guesses. "
                + "Then: noisevib check project.yaml"
        );
        Line("version: 1");
        Line($"name: {Quote(name)}");
        if (crs is null)
            Line("crs: local", "CHECK: no file in use names a CRS, so coordinates are plain x/y in the units below");
        else
            Line($"crs: {Quote(CrsText(crs))}", $"{crs.Name}: of typed coordinates and of results");
        Line($"units: {(isMetric ? "metric" : "us")}", "us (ft, in/s) or metric (m, mm/s)");
        Line(
            site is null ? "# site: site.shp" : $"site: {Use(site)}",
            "the boundary: notification is measured from it"
        );
    }

    private void WriteBuildings(bool clearsSite)
    {
        Line("");
        if (buildings?.Layer is not { } layer)
        {
            Line(
                "# buildings: {file: footprints.shp, height: {field: height, unit: m}}",
                "with none, nothing shields and nobody is listed"
            );
            return;
        }
        Line("buildings:");
        UseAsKeys(buildings).ForEach(key => Line("  " + key));
        WriteBuildingHeights(layer);
        if (LayerGuesses.IdField(layer) is { } id)
            Line($"  id: {{field: {Quote(id)}}}");
        var tags = new Tags(layer);
        // The tags have more than one template could hold, such as a house's name.
        if (tags.Has("addr:housenumber") && AddressColumns.Find(layer).Fields.Length != 1)
            Line("  # address: {template: \"{addr:housenumber} {addr:street}\"}", "from the tags unless given");
        else
            Line(
                AddressOf(layer) is { } address ? "  " + address : "  # address: {template: \"{number} {street}\"}",
                AddressDoubt(layer)
            );
        if (layer.FindUsualField("use") is { } use)
            Line($"  use: {{field: {Quote(use)}}}");
        else
            Line("  # use: {field: kind, map: {garage: none}, default: residential}");
        if (BestFor(LayerRole.Demolished) is { } demolished)
            Line($"  demolished: {Use(demolished)}");
        else if (clearsSite && site is not null)
            Line(
                $"  demolished: {Use(site)}",
                "CHECK: machines stand inside buildings, so those on the site are taken to come down"
            );
    }

    private void WriteBuildingHeights(Layer layer)
    {
        string? levels = HeightReader.Candidates(layer, HeightReader.LevelNames).FirstOrDefault();
        if (
            new Tags(layer).IsPublished
            && (layer.Find("height") >= 0 || levels is not null || layer.Find("other_tags") >= 0)
        )
        {
            Line(
                "  # height: {field: height, unit: m, default: 6 m}",
                "heights and storeys come from the tags unless given"
            );
            return;
        }
        if (LayerGuesses.HeightFields(layer) is [var height, .. var others])
        {
            string passedOver = others.Count > 0 ? $"; not used: {TextFormat.List(others)}" : "";
            var (unit, why) = LayerGuesses.HeightUnit(layer, height);
            Line(
                $"  height: {{field: {Quote(height)}, unit: {unit}, default: 6 m}}",
                $"CHECK: the unit is guessed from {why}{passedOver}"
            );
        }
        else if (new Solids(layer).Count > 0)
        {
            Line("  # top: z", "each solid has its own height; with terrain, its top can be used instead");
            return;
        }
        else if (levels is null)
        {
            string fields = TextFormat.List(layer.Fields, 12);
            Line("  height: 6 m", $"CHECK: no column looks like a height; there are: {fields}");
        }
        if (levels is not null)
            Line($"  levels: {{field: {Quote(levels)}}}", "storeys, where there is no height");
    }

    private void WriteBarriers()
    {
        if (BestFor(LayerRole.Barriers) is not { Layer: { } layer } barriers)
            return;
        string height = isMetric ? "2.4 m" : "8 ft";
        if (LayerGuesses.HeightField(layer) is { } field)
            height = $"{{field: {Quote(field)}, unit: {LayerGuesses.HeightUnit(layer, field).Unit}}}";
        Line($"barriers: {Use(barriers, $"height: {height}")}", "CHECK: the height");
    }

    private void WriteGroundAndTerrain()
    {
        string zones = "";
        if (
            BestFor(LayerRole.Ground) is { } ground
            && ground.Layer?.FindUsualField("g", "factor", "groundfactor") is { } field
        )
            zones = ", zones: " + Use(ground, $"factor: {{field: {Quote(field)}}}");
        Line($"ground: {{factor: 0{zones}}}", "0 is hard, and 1 porous");

        if (BestFor(LayerRole.Terrain) is { } terrain)
        {
            string unit = isMetric || crs is { IsGeographic: true } ? "m" : "ft";
            if (found.Where(other => AreOfOneSet(terrain, other)).ToList() is [_, _, ..] tiles)
            {
                Line("terrain:", "CHECK: the unit of the elevations, and that these are tiles of one model");
                tiles.ForEach(tile => Line($"  - {Use(tile, $"unit: {unit}")}"));
            }
            else
            {
                Line($"terrain: {Use(terrain, $"unit: {unit}")}", "CHECK: the unit of the elevations");
            }
        }
    }

    private void WriteReceiversAndAddresses()
    {
        var receivers = BestFor(LayerRole.Receivers);
        Line(
            receivers is null ? "# receivers: receivers.csv" : $"receivers: {Use(receivers)}",
            "named points, each of which gets a row in receivers.csv"
        );
        WriteAddresses("addresses", LayerRole.Addresses);
        WriteAddresses("parcels", LayerRole.Parcels);
    }

    private void WriteAddresses(string key, LayerRole role)
    {
        if (BestFor(role) is { Layer: { } layer } detected && AddressOf(layer) is { } address)
            Line(
                $"{key}: {Use(detected, address)}",
                AddressDoubt(layer) is { Length: > 0 } doubt ? doubt : "notified as well as the buildings"
            );
    }

    private void WriteBasemap()
    {
        if (BestFor(LayerRole.Streets) is { } streets)
            Line($"basemap: {Use(streets)}", "drawn under the figures");
    }

    private void WriteSettings()
    {
        string cellAndMargin = isMetric ? "3 m, margin: 300 m" : "10 ft, margin: 1000 ft";
        Line("");
        Line("noise: {method: iso9613}", "or fta, which is quicker and simpler");
        Line($"# grid: {{cell: {cellAndMargin}}}", "fitted to the contours unless given");
        Line("survey: {ppv: 0.12 in/s}", "buildings that reach this are listed for a condition survey");
        Line("notification: {radius: 500 ft}");
    }

    private void WritePhases()
    {
        Line("\nphases:", "\"noisevib equipment\" lists the types; a machine with no location works all over the site");
        if (BestFor(LayerRole.Equipment) is { Table: { } table } list)
            WriteListedPhases(list, table);
        else
            WriteStandInPhases();
    }

    private void WriteListedPhases(DetectedLayer list, Table table)
    {
        var phases = PlantPhases.Find(table);
        foreach (var phase in phases.DefaultIfEmpty(new ListedPhase("construction", null, null)))
        {
            Line($"  - name: {Quote(phase.Name)}");
            if (phase is { Start: { } start, End: { } end })
                Line($"    start: {start:yyyy-MM-dd}\n    end: {end:yyyy-MM-dd}\n    # hours: Mon-Fri 07:00-17:00");
            else
                text.Append(CommentedSchedule);
            Line($"    equipment: {(site is null ? Use(list, $"location: {PlaceholderLocation()}") : Use(list))}");
        }
    }

    private void WriteStandInPhases()
    {
        if (BestFor(LayerRole.Piles) is { } piles)
        {
            Line($"  - name: piling\n{CommentedSchedule}    equipment:");
            Line($"      - {{type: impact-pile-driver, location: {Use(piles)}}}");
        }
        Line($"  - name: earthworks\n{CommentedSchedule}    equipment:");
        var paths = found.Where(layer => layer.Role == LayerRole.Paths).ToList();
        if (site is not null)
            Line("      - {type: excavator}");
        else if (paths.Count == 0)
            Line(
                $"      - {{type: excavator, location: {PlaceholderLocation()}}}",
                "CHECK: no site was found, so this place is made up"
            );
        foreach (var path in paths)
        {
            string type = path.Dimension == Dimension.Curve && site is not null ? "dump-truck" : "excavator";
            Line($"      - {{type: {type}, location: {Use(path)}}}");
        }
    }

    private void WriteUnusedFiles()
    {
        foreach (string plan in used.Where(layer => layer.CadLayers.Count > 0).Select(layer => layer.File).Distinct())
            Line($"\n# CHECK: the CAD layers of {plan} are picked by their names");
        var unused = found.Except(used).Select(layer => layer.Name).ToList();
        if (unused.Count > 0)
            Line($"\n# not used: {TextFormat.List(unused).ReplaceLineEndings(" ")}");
    }

    /// <summary>Where machines work when there is no site: where another does, or else at an open spot.</summary>
    private string PlaceholderLocation()
    {
        var workLayers = found.Where(each => each.Role is LayerRole.Paths or LayerRole.Piles);
        if (workLayers.FirstOrDefault(used.Contains) is { } known)
            return Use(known);
        var nearby = buildings
            ?? found.FirstOrDefault(each => each is { Role: not LayerRole.Unknown, Layer: not null });
        if (nearby?.Layer is not { } layer)
            return "{wkt: POINT (0 0)}";
        var spot = LayerGuesses.OpenSpot(layer);
        string format = layer.Crs is { IsGeographic: true } ? "0.#######" : "0.##";
        string x = spot.X.ToString(format, CultureInfo.InvariantCulture);
        string y = spot.Y.ToString(format, CultureInfo.InvariantCulture);
        return layer.Crs is { } layerCrs && layerCrs != crs
            ? $"{{wkt: POINT ({x} {y}), crs: {Quote(CrsText(layerCrs))}}}"
            : $"{{wkt: POINT ({x} {y})}}";
    }
}
