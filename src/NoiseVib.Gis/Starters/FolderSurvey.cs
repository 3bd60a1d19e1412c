using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Input;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Starters;

internal enum Role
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
internal sealed record Finding(string File, string? Part, Role Role)
{
    /// <summary>Null for a raster or an equipment list.</summary>
    public Layer? Layer { get; init; }

    public Table? Table { get; init; }

    /// <summary>That of most of its features; a closed line counts as an area.</summary>
    public Dimension Dimension { get; init; } = Dimension.False;

    public string Name => Part is null ? File : $"{File} ({Part})";
}

/// <summary>Guesses what the files in a folder are: by their names where their shapes agree, and else by their shapes alone.</summary>
internal static class FolderSurvey
{
    /// <summary>The first that matches counts, so "site_buildings" is buildings.</summary>
    private static readonly (Role Role, string Words, Dimension[] Shapes)[] Clues =
    [
        (Role.Demolished, "demol", [Dimension.Surface, Dimension.Point]),
        (Role.Receivers, "receiver|receptor|sensitive", [Dimension.Point]),
        (Role.Buildings, "build|footprint|bldg|house|structure|b[aâ]ti|geb(ä|ae)ude", [Dimension.Surface]),
        (Role.Barriers, "barrier|hoarding|fence|wall", [Dimension.Curve, Dimension.Surface]),
        (Role.Terrain, @"\b(dem|dtm)|terrain|elevation|contour|spot", [Dimension.Point, Dimension.Curve, Dimension.Surface]),
        (Role.Ground, "ground|lawn|cover", [Dimension.Surface]),
        (Role.Piles, "pile|piling", [Dimension.Point, Dimension.Curve]),
        (Role.Site, "site|boundary|limit|work ?(area|zone)", [Dimension.Surface]),
        (Role.Paths, "path|haul|route|trench|equipment|machine|plant|source|rig", [Dimension.Curve, Dimension.Point]),
        (Role.Streets, "street|road", [Dimension.Curve]),
        (Role.Addresses, "address", [Dimension.Point]),
        (Role.Parcels, @"parcel|lots?\b", [Dimension.Surface]),
    ];

    public static List<Finding> Of(string folder, Notes notes)
    {
        var (files, found) = (new LayerFiles(new LocalPaths(folder), new Notes()), new List<Finding>());
        foreach (string path in LayerFiles.Within(folder, 2, ".zip", ".kmz", ".csv", ".xlsx", ".tif", ".tiff", ".asc").Where(path => !IsResult(path, folder) && Path.GetFileName(path) != Starter.SchemaName))
        {
            string name = Path.GetRelativePath(folder, path).Replace('\\', '/');
            try
            {
                found.AddRange(Look(files, name, null));
            }
            catch (InputException fault)
            {
                notes.Warn($"{name} is left out: {fault.Message.Split('\n')[0].Replace("init:0: ", "", StringComparison.Ordinal)}");
            }
        }
        Promote(found, Role.Buildings, areas => areas.Where(area => area.Layer?.Features.Count > 3).MaxBy(area => (Guesses.HeightField(area.Layer) is not null, area.Layer?.Features.Count)));
        Promote(found, Role.Site, areas => areas.Where(area => area.Layer?.Features.Count <= 3).MinBy(area => area.Layer?.Features.Count));
        return found;
    }

    private static bool IsResult(string path, string folder) =>
        Path.GetDirectoryName(path) is { } above && above.Length > folder.Length && (File.Exists(Path.Join(above, Results.RunRecord.Name)) || IsResult(above, folder));

    private static void Promote(List<Finding> found, Role role, Func<IEnumerable<Finding>, Finding?> choose)
    {
        if (!found.Exists(finding => finding.Role == role) && choose(found.Where(finding => finding is { Role: Role.Unknown, Dimension: Dimension.Surface })) is { } chosen)
            found[found.IndexOf(chosen)] = chosen with { Role = role };
    }

    private static List<Finding> Look(LayerFiles files, string file, string? part)
    {
        string words = Regex.Replace(part ?? Path.GetFileNameWithoutExtension(file), "[_.-]", " ").ToLowerInvariant();
        if (Path.GetExtension(file).ToLowerInvariant() is ".tif" or ".tiff" or ".asc")
            return [new(file, null, Clues.Any(clue => clue.Role == Role.Terrain && Regex.IsMatch(words, clue.Words)) ? Role.Terrain : Role.Unknown)];

        var (place, parts) = (new Node("init", 0, "", file), new List<string>());
        var source = new LayerSource(part is null ? place : place with { Value = new OrderedDictionary<string, Node> { ["file"] = place, ["layer"] = place with { Value = part } } }) { Several = parts.AddRange };
        try
        {
            if (Table.IsTable(file) && files.OpenTable(source) is var table && IsEquipment(table, words, source))
                return [new(file, part, Role.Equipment) { Table = table }];
            var layer = files.Open(source);
            var shapes = layer.Features.Select(feature => feature.Geometry).OfType<Geometry>().SelectMany(Planar.Parts).ToList();
            var dimension = shapes.Count == 0 ? Dimension.False : shapes.CountBy(shape => shape is LineString { IsClosed: true } ? Dimension.Surface : shape.Dimension).MaxBy(count => count.Value).Key;
            return [new(file, part, Array.Find(Clues, clue => clue.Shapes.Contains(dimension) && Regex.IsMatch(words, clue.Words)).Role) { Layer = layer, Dimension = dimension }];
        }
        catch (InputException) when (parts.Count > 0 && part is null)
        {
            return [.. parts.SelectMany(each => Look(files, file, each))];
        }
    }

    private static bool IsEquipment(Table table, string words, LayerSource source) => Regex.IsMatch(words, "equipment|plant|machine")
        || (table.Columns.Any(column => Heading.Of(column).Name is "type" or "equipment" or "machine") && TableLayer.GeometryColumns(table, source).Length == 0
            // Readings name a machine too, with when or how far off they were taken.
            && !table.Columns.Any(column => Heading.Of(column).Name is "distance" or "time" or "monitor"));
}
