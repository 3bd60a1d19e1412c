using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Sites;

namespace NoiseVib.Projects.Scaffolding;

/// <summary>Writes a commented project file for what was found in a folder. Lines marked CHECK hold the guesses that matter most.</summary>
internal sealed partial class ProjectScaffold
{
    public const string SchemaName = "project.schema.json";

    private readonly IReadOnlyList<DetectedLayer> found;
    private readonly StringBuilder text = new();
    private readonly Crs? crs;
    private readonly DetectedLayer? site,
        buildings;
    private readonly List<DetectedLayer> used = [];

    /// <param name="name">The project's name.</param>
    /// <param name="found">What the folder holds.</param>
    /// <param name="clearsSite">Whether the buildings on the site are to come down.</param>
    public ProjectScaffold(string name, IReadOnlyList<DetectedLayer> found, bool clearsSite)
    {
        this.found = found;
        (site, buildings) = (One(LayerRole.Site), One(LayerRole.Buildings));
        var placed = found
            .Where(finding => finding.Role != LayerRole.Unknown)
            .Select(finding => finding.Layer)
            .Prepend(buildings?.Layer)
            .Prepend(site?.Layer)
            .OfType<Layer>()
            .Where(layer => layer.Crs is not null)
            .ToList();
        crs = (
            placed.Find(layer => layer.Crs is { IsProjected: true, Code: not "EPSG:3857" }) ?? placed.FirstOrDefault()
        )?.Crs;
        bool isMetric = crs is { IsProjected: true, Code: not "EPSG:3857" }
            ? crs.MetresPerUnit == 1
            : placed.Count > 0 && !LayerGuesses.IsInUnitedStates(placed[0]);

        Line($"# yaml-language-server: $schema={SchemaName}");
        Line(
            "# The machines are stand-ins unless a list was found, and lines marked CHECK are guesses. Then: noisevib check project.yaml"
        );
        Line("version: 1");
        Line($"name: {Quote(name)}");
        Line(
            $"crs: {(crs is null ? "local" : Quote(CrsText(crs)))}",
            crs is null
                ? "CHECK: no file in use names a CRS, so coordinates are plain x/y in the units below"
                : $"{crs.Name}: of typed coordinates and of results"
        );
        Line($"units: {(isMetric ? "metric" : "us")}", "us (ft, in/s) or metric (m, mm/s)");
        Line(
            site is null ? "# site: site.shp" : $"site: {Layer(site)}",
            "the boundary: notification is measured from it"
        );
        Buildings(clearsSite);
        Scene(isMetric);
        Line("");
        Line("noise: {method: iso9613}", "or fta, which is quicker and simpler");
        Line(
            $"# grid: {{cell: {(isMetric ? "3 m, margin: 300 m" : "10 ft, margin: 1000 ft")}}}",
            "fitted to the contours unless given"
        );
        Line("survey: {ppv: 0.12 in/s}", "buildings that reach this are listed for a condition survey");
        Line("notification: {radius: 500 ft}");
        Phases();
        if (found.Except(used).ToList() is [_, ..] rest)
            Line($"\n# not used: {TextFormat.List(rest.Select(finding => finding.Name)).ReplaceLineEndings(" ")}");
    }

    public string Text => text.ToString();

    public IReadOnlyList<DetectedLayer> Used => used;

    private static string CrsText(Crs crs) => crs.Code.Length > 0 ? crs.Code : crs.Wkt;

    private static string Quote(string value) =>
        Plain().IsMatch(value) && value != "null" ? value : $"'{value.Replace("'", "''", StringComparison.Ordinal)}'";

    private static string? AddressOf(Layer layer) =>
        LayerGuesses.AddressFields(layer) switch
        {
            [var whole] => $"address: {{field: {Quote(whole)}}}",
            [var number, var street] => $"address: {{template: {Quote($"{{{number}}} {{{street}}}")}}}",
            _ => null,
        };

    [GeneratedRegex(@"^\w[\w./-]*(:\w+)?$")]
    private static partial Regex Plain();

    private DetectedLayer? One(LayerRole role) =>
        found
            .Where(finding => finding.Role == role)
            .MaxBy(finding =>
                (
                    role == LayerRole.Buildings ? finding.Layer?.Features.Count : 0,
                    finding.Layer is null or { Crs.IsProjected: true }
                )
            );

    private void Line(string line, string comment = "") =>
        text.Append(line).Append(comment.Length > 0 ? "   # " + comment.ReplaceLineEndings(" ") : "").Append('\n');

    /// <summary>The keys that name a finding, which from now on counts as used.</summary>
    private List<string> KeysOf(DetectedLayer finding)
    {
        if (!used.Contains(finding))
            used.Add(finding);
        return
        [
            $"file: {Quote(finding.File)}",
            .. finding.Part is null ? [] : (string[])[$"layer: {Quote(finding.Part)}"],
        ];
    }

    private string Layer(DetectedLayer finding, params string[] more) =>
        KeysOf(finding).Concat(more).ToList() is [_, _, ..] keys
            ? $"{{{string.Join(", ", keys)}}}"
            : Quote(finding.File);

    private void Buildings(bool clearsSite)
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
        KeysOf(buildings).ForEach(key => Line("  " + key));
        if (LayerGuesses.HeightField(layer) is { } height && LayerGuesses.HeightUnit(layer, height) is var (unit, why))
            Line(
                $"  height: {{field: {Quote(height)}, unit: {unit}, default: 6 m}}",
                $"CHECK: the unit is guessed from {why}"
            );
        else if (layer.Evident(HeightReader.LevelNames) is null)
            Line(
                "  height: 6 m",
                $"CHECK: no column looks like a height; there are: {TextFormat.List(layer.Fields, 12)}"
            );
        if (layer.Evident(HeightReader.LevelNames) is { } levels)
            Line($"  levels: {{field: {Quote(levels)}}}", "storeys, where there is no height");
        if (LayerGuesses.IdField(layer) is { } id)
            Line($"  id: {{field: {Quote(id)}}}");
        Line(AddressOf(layer) is { } address ? "  " + address : "  # address: {template: \"{number} {street}\"}");
        Line(
            layer.Evident("use") is { } use
                ? $"  use: {{field: {Quote(use)}}}"
                : "  # use: {field: kind, map: {garage: none}, default: residential}"
        );
        if (One(LayerRole.Demolished) is { } demolished)
            Line($"  demolished: {Layer(demolished)}");
        else if (clearsSite && site is not null)
            Line(
                $"  demolished: {Layer(site)}",
                "CHECK: machines stand inside buildings, so those on the site are taken to come down"
            );
    }

    private void Scene(bool isMetric)
    {
        string HeightOf(Layer layer) =>
            LayerGuesses.HeightField(layer) is { } field
                ? $"{{field: {Quote(field)}, unit: {LayerGuesses.HeightUnit(layer, field).Unit}}}"
            : isMetric ? "2.4 m"
            : "8 ft";
        if (One(LayerRole.Barriers) is { Layer: { } lines } barriers)
            Line($"barriers: {Layer(barriers, $"height: {HeightOf(lines)}")}", "CHECK: the height");
        if (One(LayerRole.Ground) is { } ground && ground.Layer?.Evident("g", "factor", "groundfactor") is { } factor)
            Line(
                $"ground: {{factor: 0, zones: {Layer(ground, $"factor: {{field: {Quote(factor)}}}")}}}",
                "0 is hard, and 1 porous"
            );
        else
            Line("ground: {factor: 0}", "0 is hard, and 1 porous");
        if (One(LayerRole.Terrain) is { } terrain)
            Line(
                $"terrain: {Layer(terrain, $"unit: {(isMetric || crs is { IsGeographic: true } ? "m" : "ft")}")}",
                "CHECK: the unit of the elevations"
            );
        Line(
            One(LayerRole.Receivers) is { } receivers ? $"receivers: {Layer(receivers)}" : "# receivers: receivers.csv",
            "named points, each of which gets a row in receivers.csv"
        );
        foreach (var role in (LayerRole[])[LayerRole.Addresses, LayerRole.Parcels])
        {
            if (One(role) is { Layer: { } plots } finding && AddressOf(plots) is { } address)
                Line(
                    $"{role.ToString().ToLowerInvariant()}: {Layer(finding, address)}",
                    "notified as well as the buildings"
                );
        }
        if (One(LayerRole.Streets) is { } streets)
            Line($"basemap: {Layer(streets)}", "drawn under the figures");
    }

    private void Phases()
    {
        Line("\nphases:", "\"noisevib equipment\" lists the types; a machine with no location works all over the site");
        if (One(LayerRole.Equipment) is { Table: { } table } list)
        {
            int column = Array.FindIndex(table.Columns, name => ColumnHeading.Of(name).Name is "phase" or "stage");
            foreach (
                string phase in column < 0
                    ? ["construction"]
                    : table
                        .Rows.Select(row => row.Cells[column])
                        .Where(name => name.Length > 0)
                        .DistinctBy(TextFormat.Bare)
            )
                Line(
                    $"  - name: {Quote(phase)}\n    equipment: {(site is null ? Layer(list, $"location: {Somewhere()}") : Layer(list))}"
                );
            return;
        }
        const string When =
            "    # start: 2027-03-01\n    # end: 2027-04-15\n    # hours: Mon-Fri 07:00-17:00\n    equipment:";
        if (One(LayerRole.Piles) is { } piles)
            Line($"  - name: piling\n{When}\n      - {{type: impact-pile-driver, location: {Layer(piles)}}}");
        Line($"  - name: earthworks\n{When}");
        var paths = found.Where(finding => finding.Role == LayerRole.Paths).ToList();
        if (site is not null || paths.Count == 0)
            Line(
                site is null ? $"      - {{type: excavator, location: {Somewhere()}}}" : "      - {type: excavator}",
                site is null ? "CHECK: no site was found, so this place is made up" : ""
            );
        foreach (var path in paths)
            Line(
                $"      - {{type: {(path.Dimension == Dimension.Curve && site is not null ? "dump-truck" : "excavator")}, location: {Layer(path)}}}"
            );
    }

    private string Somewhere()
    {
        if (
            found.FirstOrDefault(finding =>
                finding.Role is LayerRole.Paths or LayerRole.Piles && used.Contains(finding)
            ) is
            { } known
        )
            return Layer(known);
        if (
            (
                buildings
                ?? found.FirstOrDefault(finding => finding is { Role: not LayerRole.Unknown, Layer: not null })
            )?.Layer
            is not { } layer
        )
            return "{wkt: POINT (0 0)}";
        var at = LayerGuesses.OpenSpot(layer);
        string digits = layer.Crs is { IsGeographic: true } ? "0.#######" : "0.##",
            point = string.Join(
                ' ',
                new[] { at.X, at.Y }.Select(value =>
                    value.ToString(digits, System.Globalization.CultureInfo.InvariantCulture)
                )
            );
        return layer.Crs is { } own && own != crs
            ? $"{{wkt: POINT ({point}), crs: {Quote(CrsText(own))}}}"
            : $"{{wkt: POINT ({point})}}";
    }
}
