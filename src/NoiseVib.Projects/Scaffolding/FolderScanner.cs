using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Cad;
using NoiseVib.Gis.Formats;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Rasters;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Values;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Scaffolding;

/// <summary>
/// Guesses what the files in a folder are: by their names where their shapes agree, and else by their shapes alone.
/// </summary>
internal static class FolderScanner
{
    private const int FolderDepth = 2;

    /// <summary>
    /// An unrecognised layer of at most this many polygons may be the site; one of more, the buildings.
    /// </summary>
    private const int MaxSitePolygons = 3;

    private const string TerrainWords = @"\b(dem|dtm)|terrain|elevation|contour|spot";
    private const string NotTerrainWords = @"\bdsm|surface|shade|slope|aspect|ortho|intensity";
    private const string PathWords = "path|haul|route|trench|equipment|machine|plant|source|rig";

    /// <summary>The first that matches counts, so "site_buildings" is buildings.</summary>
    private static readonly Clue[] Clues =
    [
        new(LayerRole.Demolished, "demol", [Dimension.Surface, Dimension.Point]),
        new(LayerRole.Receivers, "receiver|receptor|sensitive", [Dimension.Point]),
        new(LayerRole.Buildings, "build|footprint|bldg|house|structure|b[aâ]ti|geb(ä|ae)ude", [Dimension.Surface]),
        new(LayerRole.Barriers, "barrier|hoarding|fence|wall", [Dimension.Curve, Dimension.Surface]),
        new(LayerRole.Terrain, TerrainWords, [Dimension.Point, Dimension.Curve, Dimension.Surface]),
        new(LayerRole.Ground, "ground|lawn|cover", [Dimension.Surface]),
        new(LayerRole.Piles, "pile|piling", [Dimension.Point, Dimension.Curve]),
        new(LayerRole.Site, "site|boundary|limit|work ?(area|zone)", [Dimension.Surface]),
        new(LayerRole.Paths, PathWords, [Dimension.Curve, Dimension.Point]),
        new(LayerRole.Streets, "street|road", [Dimension.Curve]),
        new(LayerRole.Addresses, "address", [Dimension.Point]),
        new(LayerRole.Parcels, @"parcel|lots?\b", [Dimension.Surface]),
    ];

    public static List<DetectedLayer> Scan(string folder, DiagnosticLog notes)
    {
        var files = new LayerFiles(new LocalPaths(folder), new DiagnosticLog());
        var found = new List<DetectedLayer>();
        var paths = LayerFiles
            .FindGisFiles(folder, FolderDepth, ".zip", ".kmz", ".csv", ".xlsx", ".tif", ".tiff", ".asc", ".img", ".xyz")
            .Where(path => !IsInResultFolder(path, folder) && Path.GetFileName(path) != ProjectScaffold.SchemaName);
        foreach (string path in paths)
        {
            Cancellation.ThrowIfRequested();
            string name = Path.GetRelativePath(folder, path).Replace('\\', '/');
            try
            {
                found.AddRange(Detect(files, name, null));
            }
            catch (InputException fault)
            {
                string reason = fault.Message.Split('\n')[0].Replace("init:0: ", "", StringComparison.Ordinal);
                notes.Warn($"{name} is left out: {reason}");
            }
        }
        FillRole(found, LayerRole.Buildings, LikeliestBuildings);
        FillRole(found, LayerRole.Site, LikeliestSite);
        return found;
    }

    private static bool IsInResultFolder(string path, string folder) =>
        Path.GetDirectoryName(path) is { } parent
        && parent.Length > folder.Length
        && (File.Exists(Path.Join(parent, "run.json")) || IsInResultFolder(parent, folder));

    private static DetectedLayer? LikeliestBuildings(IEnumerable<DetectedLayer> areas) =>
        areas
            .Where(area => area.Layer?.Features.Count > MaxSitePolygons)
            .MaxBy(area => (LayerGuesses.HeightField(area.Layer) is not null, area.Layer?.Features.Count));

    private static DetectedLayer? LikeliestSite(IEnumerable<DetectedLayer> areas) =>
        areas.Where(area => area.Layer?.Features.Count <= MaxSitePolygons).MinBy(area => area.Layer?.Features.Count);

    /// <summary>If no layer got a role by its name, gives it to one of the unrecognised layers of polygons.</summary>
    private static void FillRole(
        List<DetectedLayer> found,
        LayerRole role,
        Func<IEnumerable<DetectedLayer>, DetectedLayer?> choose
    )
    {
        if (found.Exists(layer => layer.Role == role))
            return;
        var areas = found.Where(layer => layer is { Role: LayerRole.Unknown, Dimension: Dimension.Surface });
        if (choose(areas) is { } chosen)
            found[found.IndexOf(chosen)] = chosen with { Role = role };
    }

    /// <summary>Detects one layer of a file or, where <paramref name="part"/> is null, all of them.</summary>
    private static List<DetectedLayer> Detect(LayerFiles files, string file, string? part)
    {
        string words = WordsOf(part ?? Path.GetFileNameWithoutExtension(file));
        if (ElevationFile.IsElevationFile(file))
            return [new(file, null, IsTerrain(file, words) ? LayerRole.Terrain : LayerRole.Unknown)];

        // A file with several layers is refused until one is named, and reports their names here.
        var layerNames = new List<string>();
        var source = new LayerSource(NodeFor(file, part)) { OnSeveralLayers = layerNames.AddRange };
        try
        {
            var table = files.IsTable(source) ? files.OpenTable(source) : null;
            if (table is not null && IsEquipment(table, words, source))
                return [new(file, part, LayerRole.Equipment) { Table = table }];
            var layer = files.Open(source);
            var dimension = CommonestDimension(layer);
            var whole = new DetectedLayer(file, part, RoleOf(words, dimension))
            {
                Layer = layer,
                Dimension = dimension,
            };
            return layer.Drawing is null ? [whole] : SplitDrawing(whole, layer);
        }
        catch (InputException) when (layerNames.Count > 0 && part is null)
        {
            return [.. layerNames.SelectMany(name => Detect(files, file, name))];
        }
    }

    private static string WordsOf(string name) => Regex.Replace(name, "[_./-]", " ").ToLowerInvariant();

    private static LayerRole RoleOf(string words, Dimension dimension) =>
        Array.Find(Clues, clue => clue.Matches(words, dimension))?.Role ?? LayerRole.Unknown;

    /// <summary>Tiles are named by their place, and only their folder by what they hold.</summary>
    private static bool IsTerrain(string file, string words) =>
        Regex.IsMatch(words, TerrainWords)
        || (Regex.IsMatch(WordsOf(file), TerrainWords) && !Regex.IsMatch(WordsOf(file), NotTerrainWords));

    /// <summary>One plan holds the site, the hoarding and the sheet's frame, each on a CAD layer of its own.</summary>
    private static List<DetectedLayer> SplitDrawing(DetectedLayer whole, Layer drawing)
    {
        int field = drawing.Find(Drawing.LayerField);
        var cadLayers = drawing.Features.ToLookup(feature => feature.Values[field]);
        Layer Only(IEnumerable<string> names) =>
            drawing with
            {
                Features = [.. names.SelectMany(name => cadLayers[name])],
            };
        LayerRole RoleOfLayer(string name) =>
            RoleOf(WordsOf(name), CommonestDimension(Only([name]))) switch
            {
                // On a plan, most walls and fences are no noise barriers.
                LayerRole.Barriers when !Regex.IsMatch(WordsOf(name), "barrier|hoarding") => LayerRole.Unknown,
                var role and (LayerRole.Site or LayerRole.Buildings or LayerRole.Barriers or LayerRole.Piles) => role,
                _ => LayerRole.Unknown,
            };

        var roles = cadLayers.Select(layer => layer.Key).ToLookup(RoleOfLayer);
        bool isOneThing = whole.Role is not (LayerRole.Site or LayerRole.Unknown);
        bool hasOtherRole = roles.Any(names =>
            names.Key != LayerRole.Unknown && (!isOneThing || names.Key != whole.Role)
        );
        bool hasOwnRole = whole.Role == LayerRole.Unknown || roles.Contains(whole.Role);
        if (cadLayers.Count < 2 || !hasOtherRole || !hasOwnRole)
            return [whole];
        // Layers with no role get no dimension, so that a frame is not taken for the site by its shape.
        return
        [
            .. roles.Select(names => new DetectedLayer(whole.File, whole.Part, names.Key)
            {
                Layer = Only(names),
                Dimension = names.Key == LayerRole.Unknown ? Dimension.False : CommonestDimension(Only(names)),
                CadLayers = [.. names],
            }),
        ];
    }

    private static Node NodeFor(string file, string? part)
    {
        var node = new Node("init", 0, "", file);
        return part is null ? node : node.WrappedIn("file").With("layer", node with { Value = part });
    }

    private static Dimension CommonestDimension(Layer layer)
    {
        var counts = layer
            .Features.Select(feature => feature.Geometry)
            .OfType<Geometry>()
            .SelectMany(Planar.Parts)
            .CountBy(shape => shape is LineString { IsClosed: true } ? Dimension.Surface : shape.Dimension)
            .ToList();
        return counts.Count == 0 ? Dimension.False : counts.MaxBy(count => count.Value).Key;
    }

    private static bool IsEquipment(Table table, string words, LayerSource source)
    {
        if (Regex.IsMatch(words, "equipment|plant|machine"))
            return true;
        var headings = table.Columns.Select(column => ColumnHeading.Parse(column).Name).ToList();
        var keys = table.Columns.Select(column => PlantHeading.Parse(column).Key).ToList();
        bool namesMachines =
            keys.Contains("type")
            || headings.Exists(name => name is "equipment" or "machine" or "plant")
            || (keys.Contains("name") && keys.Exists(key => key is "count" or "usage" or "hours_per_day"));
        // Readings name a machine too, with when or how far off they were taken.
        bool hasReadings = headings.Exists(name => name is "distance" or "time" or "monitor");
        return namesMachines && TableLayer.GeometryColumns(table, source).Length == 0 && !hasReadings;
    }

    /// <summary>A layer has a role if its name matches the pattern and its shapes are of one of these kinds.</summary>
    private sealed record Clue(LayerRole Role, string Pattern, Dimension[] Shapes)
    {
        public bool Matches(string words, Dimension dimension) =>
            Shapes.Contains(dimension) && Regex.IsMatch(words, Pattern);
    }
}
