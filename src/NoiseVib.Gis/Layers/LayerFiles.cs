using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Layers;

/// <summary>Opens a layer of any format, once however many machines name it.</summary>
internal sealed class LayerFiles(LocalPaths paths, DiagnosticLog notes)
{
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

    private readonly Dictionary<string, Layer> opened = [];
    private readonly Dictionary<string, Table> tables = [];

    /// <summary>What tells one entry's features from another's.</summary>
    public static string IdentityOf(LayerSource source) =>
        string.Join('\n', LayerSource.Keys.Select(key => (key == "file" ? source.File : source.Node[key])?.Text));

    /// <summary>The GIS files in a folder and in those below it, to some depth.</summary>
    public static IEnumerable<string> Within(string folder, int depth, params string[] others) =>
        Directory
            .EnumerateFileSystemEntries(
                folder,
                "*",
                new EnumerationOptions { RecurseSubdirectories = depth > 0, MaxRecursionDepth = depth }
            )
            .Where(path => Extensions.Concat(others).Contains(Path.GetExtension(path).ToLowerInvariant()))
            .Order(StringComparer.Ordinal);

    /// <summary>Whether a <c>crs</c> is one of x and y, not of degrees.</summary>
    public static bool IsPlane(Node crs) => crs.Text == Georeference.LocalName || ParseCrs(crs).IsProjected;

    public static Geometry ParseWkt(string text)
    {
        try
        {
            // Collections nest by recursion, so enough of them would overflow the stack.
            if (text.ToUpperInvariant().AsSpan().Count("COLLECTION") < 100)
                return new WKTReader(Planar.Services) { IsStrict = false, FixStructure = true }.Read(text.Trim());
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The reader has no one type for bad text, and its words name tokens, which help nobody.
        }
        throw new FormatException(
            $"\"{(text.Length > 60 ? text[..60] + "..." : text)}\" is not valid WKT. Write x then y, with commas between points and all in quotes: \"LINESTRING (0 0, 50 20)\"."
        );
    }

    public static Crs ParseCrs(Node node) =>
        Crs.Parse(node.Text)
        ?? throw node.Mistake(
            $"\"{node.Text}\" is not a known CRS. Write an EPSG code, such as EPSG:2263 or EPSG:4326; the layer's properties in a GIS show it."
        );

    public Layer Open(LayerSource source)
    {
        string identity = IdentityOf(source);
        if (!opened.TryGetValue(identity, out var layer))
        {
            layer = source.File is { } file
                ? Read(paths.Find(file), source)
                : new Layer(source, null, [], [new Feature("1", source.Wkt?.As(ParseWkt), [])]) { IsTyped = true };
            if (source.Node["crs"] is { } crs)
                layer = layer with { Crs = crs.Text == Georeference.LocalName ? null : ParseCrs(crs) };
            opened[identity] = layer;
        }
        return layer with { Source = source };
    }

    /// <summary>The rows of a CSV file or a sheet that pass its filter.</summary>
    public Table OpenTable(LayerSource source)
    {
        string identity = IdentityOf(source);
        if (!tables.TryGetValue(identity, out var table))
            tables[identity] = table = ReadTable(paths.Find(source.File ?? source.Node), source);
        return table;
    }

    private Table ReadTable(string path, LayerSource source)
    {
        if (!Path.GetExtension(path).StartsWith(".xls", StringComparison.OrdinalIgnoreCase) && source.Part is { } part)
            throw part.Mistake($"{source.Name} has no sheets or layers. Remove this key.");
        return TableFilter.Apply(
            Table.Load(path, source.Name, notes, source.Encoding, source.Part is null ? null : source.ChooseLayer),
            source
        );
    }

    private Layer Read(string path, LayerSource source)
    {
        using var scratch = new TemporaryFolder();
        try
        {
            string extension = Path.GetExtension(path).ToLowerInvariant();
            if (extension is ".dbf" or ".shx" or ".prj")
                throw source.Node.Mistake($"{source.Name} is only a part of a shapefile. Name the .shp file.");
            if (extension is ".zip" or ".kmz" or ".shz")
            {
                notes.Files.Add(path);
                string folder = scratch.NewFolder();
                Archive.Extract(path, source.Name, folder);
                return ReadOneOf(folder, source, scratch, isKept: false);
            }
            return Directory.Exists(path) && extension != ".gdb"
                ? ReadOneOf(path, source, scratch, isKept: true)
                : ReadFile(path, source, scratch, isKept: true);
        }
        catch (UnauthorizedAccessException)
        {
            throw source.Node.Mistake($"{source.Name} cannot be read. Check your rights to it.");
        }
    }

    /// <summary>Where a folder holds several files, <c>layer</c> names one.</summary>
    private Layer ReadOneOf(string folder, LayerSource source, TemporaryFolder scratch, bool isKept)
    {
        string[] files = [.. Within(folder, isKept ? 0 : 8)];
        // In a KMZ of several files, doc.kml only links to the others.
        if (files.Length > 1)
            files = Array.FindAll(files, file =>
                Path.GetFileName(file) != "doc.kml"
                || File.ReadAllText(file).Contains("<Placemark", StringComparison.Ordinal)
            );
        if (files.Length == 0)
            throw source.Node.Mistake($"{source.Name} holds no GIS file. Name a {VectorReader.Formats} file.");
        if (files.Length == 1)
            return ReadFile(files[0], source, scratch, isKept);
        string[] names = [.. files.Select(file => Path.GetFileNameWithoutExtension(file))];
        string chosen = files[
            source.ChooseLayer(
                names.Distinct().Count() == names.Length
                    ? names
                    : [.. files.Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))]
            )
        ];
        var rest = new OrderedDictionary<string, Node>(
            source.Node.Entries.Where(entry => entry.Key is not ("layer" or "sheet"))
        );
        return ReadFile(chosen, new LayerSource(source.Node with { Value = rest }), scratch, isKept);
    }

    private Layer ReadFile(string path, LayerSource source, TemporaryFolder scratch, bool isKept)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (isKept)
            notes.Files.AddRange(
                Directory.Exists(path) ? Directory.GetFiles(path)
                : extension == ".shp" ? Shapefile.Parts(path)
                : [path]
            );
        if (Table.IsTable(path))
            return WithPrj(TableLayer.Of(OpenTable(source), source), path, isKept);
        if ((source.Node["x"] ?? source.Node["y"]) is { } stray)
            throw stray.Mistake(
                $"this names a column of a CSV or xlsx file, and {source.Name} has its own geometry. Remove it."
            );
        if (extension == ".shp")
            return Shapefile.Read(path, source, scratch, notes);
        if (extension == ".dxf")
            return WithPrj(
                VectorReader.Read(path, source, notes, source.Encoding?.WebName) with
                {
                    IsTyped = true,
                },
                path,
                isKept
            );

        // GDAL reads JSON only as UTF-8.
        if (
            extension.Contains("json", StringComparison.Ordinal)
            && (
                source.Encoding is not null
                || TextFile.Unicode(TextFile.Head(path, 4)) is UnicodeEncoding or UTF32Encoding
            )
        )
        {
            string copy = Path.Join(scratch.NewFolder(), Path.GetFileName(path));
            File.WriteAllText(
                copy,
                TextFile.Read(path, source.Name, InputLimits.MaxTableBytes, new DiagnosticLog(), source.Encoding)
            );
            return VectorReader.Read(copy, source, notes);
        }
        return source.Node["encoding"] is { } encoding
            ? throw encoding.Mistake($"{source.Name} names its own encoding. Remove this key.")
            : VectorReader.Read(path, source, notes);
    }

    /// <summary>A drawing or a table cannot hold a CRS, but may have a .prj file beside it.</summary>
    private Layer WithPrj(Layer layer, string path, bool isKept)
    {
        if (
            layer.Crs is not null
            || LocalPaths.Sibling(path, ".shp") is not null
            || LocalPaths.Sibling(path, ".prj") is not { } prj
        )
            return layer;
        return layer with
        {
            Crs = ParseCrs(
                layer.Source.Node with
                {
                    Value = TextFile.Read(prj, Path.GetFileName(prj), 1 << 20, isKept ? notes : new()),
                }
            ),
        };
    }
}
