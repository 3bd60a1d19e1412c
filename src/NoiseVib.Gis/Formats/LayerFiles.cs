using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>Opens layers of any format. Each is read once, however many entries name it.</summary>
internal sealed class LayerFiles(LocalPaths paths, DiagnosticLog notes)
{
    /// <summary>How many folders deep a zip file is searched.</summary>
    private const int MaxArchiveDepth = 8;

    private const int MaxPrjBytes = 1 << 20;

    private static readonly string[] Extensions =
    [
        ".shp",
        ".geojson",
        ".json",
        ".geojsonl",
        ".geojsons",
        ".gpkg",
        ".fgb",
        ".gdb",
        ".kml",
        ".dxf",
    ];

    /// <summary>Formats that are taken from a folder only where it has none of those above, or by name.</summary>
    private static readonly string[] SecondExtensions =
    [
        ".gml",
        ".citygml",
        ".cityjson",
        ".jsonl",
        ".ndjson",
        ".osm",
        ".pbf",
    ];

    private readonly Dictionary<string, Layer> opened = [];
    private readonly Dictionary<string, Table> tables = [];
    private readonly DrawingReader drawings = new(notes);

    /// <summary>Brings a plan to the project's scale and place. It is set once the CRS and units are known.</summary>
    public Func<Layer, Layer> Fit { get; set; } = layer => layer;

    /// <summary>The GIS files in a folder and in those below it, to some depth.</summary>
    public static IEnumerable<string> FindGisFiles(string folder, int depth, params string[] otherExtensions)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = depth > 0, MaxRecursionDepth = depth };
        string[] extensions = [.. Extensions, .. SecondExtensions, .. otherExtensions];
        return Directory
            .EnumerateFileSystemEntries(folder, "*", options)
            .Where(path => HasExtension(path, extensions) || (HasExtension(path, [".xml"]) && GisFile.IsXmlLayer(path)))
            .Order(StringComparer.Ordinal);
    }

    public Layer Open(LayerSource source) => Fit(OpenAsItIs(source));

    /// <summary>A layer in its file's own coordinates, before <see cref="Fit"/>.</summary>
    public Layer OpenAsItIs(LayerSource source)
    {
        string identity = LayerSource.IdentityOf(source);
        if (!opened.TryGetValue(identity, out var layer))
        {
            layer = source.File is { } file ? Read(paths.Find(file), source) : ReadTypedGeometry(source);
            if (source.Node["crs"] is { } crs)
                layer = layer with { Crs = crs.Text == Georeference.LocalName ? null : CoordinateText.ParseCrs(crs) };
            opened[identity] = layer;
        }
        else
        {
            MarkAsRepeat(source);
        }
        return layer with { Source = source };
    }

    /// <summary>Whether an entry names a CSV file or a workbook, and not JSON under such a name.</summary>
    public bool IsTable(LayerSource source) =>
        source.File is { } file && Table.IsTable(file.Text) && !JsonFile.IsJson(paths.Find(file));

    /// <summary>The rows of a CSV file or a sheet that pass its filter.</summary>
    public Table OpenTable(LayerSource source)
    {
        string identity = LayerSource.IdentityOf(source);
        if (!tables.TryGetValue(identity, out var table))
        {
            table = ReadTable(paths.Find(source.File ?? source.Node), source, notes);
            tables[identity] = table;
        }
        else
        {
            MarkAsRepeat(source);
        }
        return table;
    }

    /// <summary>Any of its keys that has no effect is reported where the same source was first named.</summary>
    private static void MarkAsRepeat(LayerSource source)
    {
        foreach (string key in LayerSource.Keys)
            source.Node[key]?.MarkRead();
    }

    /// <summary>A KMZ is sometimes named .kml, and a KML .kmz.</summary>
    private static bool IsArchive(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (!File.Exists(path))
            return false;
        return extension is ".kml" or ".kmz"
            ? TextFile.ReadHead(path, 2) is [(byte)'P', (byte)'K']
            : extension is ".zip" or ".shz";
    }

    private static Layer ReadTypedGeometry(LayerSource source) =>
        new(source, null, [], [new Feature("1", source.Wkt?.As(CoordinateText.ParseWkt), [])]) { IsTyped = true };

    /// <summary>In a KMZ of several files, doc.kml may only link to the others.</summary>
    private static bool IsKmlIndex(string path) =>
        Path.GetFileName(path) == "doc.kml" && !File.ReadAllText(path).Contains("<Placemark", StringComparison.Ordinal);

    /// <summary>What <c>layer</c> calls each file: its bare name, or its path if two have the same name.</summary>
    private static string[] LayerNames(string folder, string[] files)
    {
        string[] names = [.. files.Select(file => Path.GetFileNameWithoutExtension(file))];
        if (names.Distinct().Count() == names.Length)
            return names;
        return [.. files.Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))];
    }

    private static bool HasExtension(string path, string[] extensions) =>
        extensions.Contains(Path.GetExtension(GzipFile.InnerPath(path)).ToLowerInvariant());

    /// <summary>The fix for a folder with nothing to read, which names what it does hold if that is known.</summary>
    private static InputException NoGisFile(string folder, LayerSource source, bool isUnzipped)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = isUnzipped,
            MaxRecursionDepth = MaxArchiveDepth,
        };
        string[] files = [.. Directory.EnumerateFiles(folder, "*", options).Order(StringComparer.Ordinal)];
        if (Array.Find(files, file => HasExtension(file, [".zip", ".kmz"])) is { } archive)
            return source.Node.Mistake(
                $"{source.Name} holds no GIS file, but the archive {Path.GetFileName(archive)}. Unzip that."
            );
        if (Array.Find(files, file => UnreadFormats.Describe(file) is not null) is { } unread)
            return source.Node.Mistake(
                $"{source.Name} holds no GIS file that is read: "
                    + $"{Path.GetFileName(unread)} is {UnreadFormats.Describe(unread)}"
            );
        return source.Node.Mistake($"{source.Name} holds no GIS file. Name a {VectorReader.Formats} file.");
    }

    /// <summary>A download often has the same data as GML too, which must not make the choice ambiguous.</summary>
    private string[] FindCandidates(string folder, LayerSource source, bool isUnzipped)
    {
        int depth = isUnzipped ? MaxArchiveDepth : 0;
        string[] files = [.. FindGisFiles(folder, depth)];
        if (files.Length == 0 && isUnzipped)
            return [.. FindGisFiles(folder, depth, ".csv", ".xlsx")];
        if (files.Length > 1)
            files = Array.FindAll(files, file => !IsKmlIndex(file));
        string[] preferred = Array.FindAll(files, file =>
            Extensions.Contains(Path.GetExtension(file).ToLowerInvariant())
        );
        // A "layer" that names none of the files is one within the preferred file.
        string? wanted = source.LayerOrSheet?.Text;
        bool namesFile = LayerNames(folder, files)
            .Intersect([wanted, wanted?.Split('/')[0]], StringComparer.OrdinalIgnoreCase)
            .Any();
        if (preferred is [var only] && files.Length > 1 && !namesFile)
        {
            string others = TextFormat.List(files.Except(preferred).Select(file => Path.GetFileName(file)));
            notes.Notice($"{source.Name}: {Path.GetFileName(only)} is read, and not {others}.");
            return preferred;
        }
        var stems = preferred.Select(Path.GetFileNameWithoutExtension).ToHashSet();
        return Array.FindAll(files, file =>
            preferred.Contains(file) || !stems.Contains(Path.GetFileNameWithoutExtension(file))
        );
    }

    private static Table ReadTable(string path, LayerSource source, DiagnosticLog notes)
    {
        bool isWorkbook = Path.GetExtension(path).StartsWith(".xls", StringComparison.OrdinalIgnoreCase);
        if (!isWorkbook && source.LayerOrSheet is { } part)
            throw part.Mistake($"{source.Name} has no sheets or layers. Remove this key.");
        var table = Table.Load(
            path,
            source.Name,
            notes,
            source.Encoding,
            source.LayerOrSheet is null ? null : source.ChooseLayer
        );
        return TableFilter.Apply(table, source, notes);
    }

    private Layer Read(string path, LayerSource source)
    {
        using var scratch = new TemporaryFolder();
        try
        {
            string extension = Path.GetExtension(path).ToLowerInvariant();
            if (extension is ".dbf" or ".shx" or ".prj")
                throw source.Node.Mistake($"{source.Name} is only a part of a shapefile. Name the .shp file.");
            if (IsArchive(path))
            {
                notes.Files.Add(path);
                string folder = scratch.NewFolder();
                Archive.Extract(path, source.Name, folder, source.LayerOrSheet?.Text.Split('/')[0]);
                return ReadFolder(folder, source, scratch, isUnzipped: true);
            }
            return Directory.Exists(path) && extension != ".gdb"
                ? ReadFolder(path, source, scratch, isUnzipped: false)
                : ReadFile(path, source, scratch, isUnzipped: false);
        }
        catch (UnauthorizedAccessException)
        {
            throw source.Node.Mistake($"{source.Name} cannot be read. Check your rights to it.");
        }
    }

    /// <summary>Reads one file of a folder. Where it holds several, <c>layer</c> names one.</summary>
    private Layer ReadFolder(string folder, LayerSource source, TemporaryFolder scratch, bool isUnzipped)
    {
        string[] files = FindCandidates(folder, source, isUnzipped);
        if (files.Length == 0)
            throw NoGisFile(folder, source, isUnzipped);
        if (files.Length == 1)
            return ReadFile(files[0], source, scratch, isUnzipped);

        string[] names = LayerNames(folder, files);
        // "plan/Buildings" is the layer Buildings of the file plan.
        if (source.LayerOrSheet is { } both && both.Text.Split('/', 2) is [var file, var inner] && names.Contains(file))
        {
            var within = source.Node.With("sheet", null).With("layer", both with { Value = inner });
            return ReadFile(files[Array.IndexOf(names, file)], new LayerSource(within), scratch, isUnzipped);
        }
        string chosen = files[source.ChooseLayer(names)];
        // The key has chosen the file, so it must not also choose a layer within it.
        var withoutLayerKey = new LayerSource(source.Node.With("layer", null).With("sheet", null))
        {
            LayerPrefix = names[Array.IndexOf(files, chosen)] + "/",
        };
        return ReadFile(chosen, withoutLayerKey, scratch, isUnzipped);
    }

    private Layer ReadFile(string path, LayerSource source, TemporaryFolder scratch, bool isUnzipped)
    {
        // For unzipped files, the zip file is the input that is recorded.
        if (!isUnzipped)
            RecordInput(path, Path.GetExtension(path).ToLowerInvariant());
        // A .prj file lies beside the file as it was before it was unpacked.
        string packed = GzipFile.InnerPath(path);
        bool isGzip = packed != path || GzipFile.IsGzip(path);
        if (isGzip)
            path = GzipFile.Unpack(path, source.Name, scratch.NewFolder());
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (Table.IsTable(path) && !JsonFile.IsJson(path))
            return WithCrsOfPrj(ReadTableLayer(path, source, isCopy: isUnzipped || isGzip), packed, isUnzipped);
        if ((source.Node["x"] ?? source.Node["y"]) is { } misplaced)
            throw misplaced.Mistake(
                $"this names a column of a CSV or xlsx file, and {source.Name} has its own geometry. Remove it."
            );
        if (extension == ".shp")
            return Shapefile.Read(path, source, scratch, notes);
        if (extension == ".dxf")
            return WithCrsOfPrj(drawings.Read(path, source), packed, isUnzipped);
        return GisFile.Read(path, source, scratch, notes);
    }

    private Layer ReadTableLayer(string path, LayerSource source, bool isCopy)
    {
        if (!isCopy)
            return TableLayer.Read(OpenTable(source), source);
        // A log of its own keeps the temporary copy out of the list of inputs.
        var log = new DiagnosticLog();
        var table = ReadTable(path, source, log);
        notes.AddMessages(log);
        return TableLayer.Read(table, source);
    }

    private void RecordInput(string path, string extension)
    {
        if (Directory.Exists(path))
            notes.Files.AddRange(Directory.GetFiles(path));
        else if (extension == ".shp")
            notes.Files.AddRange(Shapefile.Parts(path));
        else
            notes.Files.Add(path);
        // A GeoPackage's latest edits may be in its log.
        if (new FileInfo(path + "-wal") is { Exists: true, Length: > 0 } log)
            notes.Files.Add(log.FullName);
    }

    /// <summary>A drawing or a table cannot hold a CRS, but may have a .prj file beside it.</summary>
    private Layer WithCrsOfPrj(Layer layer, string path, bool isUnzipped)
    {
        // Beside a shapefile of the same name, the .prj file is the shapefile's.
        if (layer.Crs is not null || LocalPaths.Sibling(path, ".shp") is not null)
            return layer;
        if (LocalPaths.Sibling(path, ".prj") is not { } prj)
            return layer;
        string wkt = TextFile.Read(prj, Path.GetFileName(prj), MaxPrjBytes, isUnzipped ? new DiagnosticLog() : notes);
        return layer with { Crs = CoordinateText.ParseCrs(layer.Source.Node with { Value = wkt }) };
    }
}
