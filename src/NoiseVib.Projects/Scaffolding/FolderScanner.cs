using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Projects.Scaffolding;

internal enum LayerRole
{
    Unknown,
    Streets,
    Addresses,
    Parcels,
    Site,
    Buildings,
    Demolished,
    Barriers,
    Receivers,
    Ground,
    Terrain,
    Piles,
    Paths,
    Equipment,
}

/// <summary>A file, or one layer of it, and what it seems to be.</summary>
internal sealed record DetectedLayer(string File, string? Part, LayerRole Role)
{
    /// <summary>Null for a raster or an equipment list.</summary>
    public Layer? Layer { get; init; }

    public Table? Table { get; init; }

    /// <summary>That of most of its features; a closed line counts as an area.</summary>
    public Dimension Dimension { get; init; } = Dimension.False;

    public string Name => Part is null ? File : $"{File} ({Part})";
}

/// <summary>Guesses what the files in a folder are: by their names where their shapes agree, and else by their shapes alone.</summary>
internal static class FolderScanner
{
    /// <summary>The first that matches counts, so "site_buildings" is buildings.</summary>
    private static readonly (LayerRole Role, string Words, Dimension[] Shapes)[] Clues =
    [
        (LayerRole.Demolished, "demol", [Dimension.Surface, Dimension.Point]),
        (LayerRole.Receivers, "receiver|receptor|sensitive", [Dimension.Point]),
        (LayerRole.Buildings, "build|footprint|bldg|house|structure|b[aâ]ti|geb(ä|ae)ude", [Dimension.Surface]),
        (LayerRole.Barriers, "barrier|hoarding|fence|wall", [Dimension.Curve, Dimension.Surface]),
        (
            LayerRole.Terrain,
            @"\b(dem|dtm)|terrain|elevation|contour|spot",
            [Dimension.Point, Dimension.Curve, Dimension.Surface]
        ),
        (LayerRole.Ground, "ground|lawn|cover", [Dimension.Surface]),
        (LayerRole.Piles, "pile|piling", [Dimension.Point, Dimension.Curve]),
        (LayerRole.Site, "site|boundary|limit|work ?(area|zone)", [Dimension.Surface]),
        (
            LayerRole.Paths,
            "path|haul|route|trench|equipment|machine|plant|source|rig",
            [Dimension.Curve, Dimension.Point]
        ),
        (LayerRole.Streets, "street|road", [Dimension.Curve]),
        (LayerRole.Addresses, "address", [Dimension.Point]),
        (LayerRole.Parcels, @"parcel|lots?\b", [Dimension.Surface]),
    ];

    public static List<DetectedLayer> Scan(string folder, DiagnosticLog notes)
    {
        var (files, found) = (new LayerFiles(new LocalPaths(folder), new DiagnosticLog()), new List<DetectedLayer>());
        foreach (
            string path in LayerFiles
                .Within(folder, 2, ".zip", ".kmz", ".csv", ".xlsx", ".tif", ".tiff", ".asc")
                .Where(path => !IsResult(path, folder) && Path.GetFileName(path) != ProjectScaffold.SchemaName)
        )
        {
            string name = Path.GetRelativePath(folder, path).Replace('\\', '/');
            try
            {
                found.AddRange(Look(files, name, null));
            }
            catch (InputException fault)
            {
                notes.Warn(
                    $"{name} is left out: {fault.Message.Split('\n')[0].Replace("init:0: ", "", StringComparison.Ordinal)}"
                );
            }
        }
        Promote(found, LayerRole.Buildings, areas =>
            areas
                .Where(area => area.Layer?.Features.Count > 3)
                .MaxBy(area => (LayerGuesses.HeightField(area.Layer) is not null, area.Layer?.Features.Count))
        );
        Promote(found, LayerRole.Site, areas =>
            areas.Where(area => area.Layer?.Features.Count <= 3).MinBy(area => area.Layer?.Features.Count)
        );
        return found;
    }

    private static bool IsResult(string path, string folder) =>
        Path.GetDirectoryName(path) is { } above
        && above.Length > folder.Length
        && (File.Exists(Path.Join(above, "run.json")) || IsResult(above, folder));

    private static void Promote(
        List<DetectedLayer> found,
        LayerRole role,
        Func<IEnumerable<DetectedLayer>, DetectedLayer?> choose
    )
    {
        if (
            !found.Exists(finding => finding.Role == role)
            && choose(found.Where(finding => finding is { Role: LayerRole.Unknown, Dimension: Dimension.Surface }))
                is { } chosen
        )
            found[found.IndexOf(chosen)] = chosen with { Role = role };
    }

    private static List<DetectedLayer> Look(LayerFiles files, string file, string? part)
    {
        string words = Regex.Replace(part ?? Path.GetFileNameWithoutExtension(file), "[_.-]", " ").ToLowerInvariant();
        if (Path.GetExtension(file).ToLowerInvariant() is ".tif" or ".tiff" or ".asc")
            return
            [
                new(
                    file,
                    null,
                    Clues.Any(clue => clue.Role == LayerRole.Terrain && Regex.IsMatch(words, clue.Words))
                        ? LayerRole.Terrain
                        : LayerRole.Unknown
                ),
            ];

        var (place, parts) = (new Node("init", 0, "", file), new List<string>());
        var source = new LayerSource(
            part is null
                ? place
                : place with
                {
                    Value = new OrderedDictionary<string, Node>
                    {
                        ["file"] = place,
                        ["layer"] = place with { Value = part },
                    },
                }
        )
        {
            Several = parts.AddRange,
        };
        try
        {
            if (Table.IsTable(file) && files.OpenTable(source) is var table && IsEquipment(table, words, source))
                return [new(file, part, LayerRole.Equipment) { Table = table }];
            var layer = files.Open(source);
            var shapes = layer
                .Features.Select(feature => feature.Geometry)
                .OfType<Geometry>()
                .SelectMany(Planar.Parts)
                .ToList();
            var dimension =
                shapes.Count == 0
                    ? Dimension.False
                    : shapes
                        .CountBy(shape => shape is LineString { IsClosed: true } ? Dimension.Surface : shape.Dimension)
                        .MaxBy(count => count.Value)
                        .Key;
            return
            [
                new(
                    file,
                    part,
                    Array.Find(Clues, clue => clue.Shapes.Contains(dimension) && Regex.IsMatch(words, clue.Words)).Role
                )
                {
                    Layer = layer,
                    Dimension = dimension,
                },
            ];
        }
        catch (InputException) when (parts.Count > 0 && part is null)
        {
            return [.. parts.SelectMany(each => Look(files, file, each))];
        }
    }

    private static bool IsEquipment(Table table, string words, LayerSource source) =>
        Regex.IsMatch(words, "equipment|plant|machine")
        || (
            table.Columns.Any(column => ColumnHeading.Of(column).Name is "type" or "equipment" or "machine")
            && TableLayer.GeometryColumns(table, source).Length == 0
            // Readings name a machine too, with when or how far off they were taken.
            && !table.Columns.Any(column => ColumnHeading.Of(column).Name is "distance" or "time" or "monitor")
        );
}
