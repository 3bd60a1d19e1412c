using System.Text.RegularExpressions;
using NoiseVib.Gis.Formats;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Rasters;

/// <summary>Finds the files of elevations that an entry names: one, or all those in a folder or a zip file.</summary>
internal static partial class ElevationFinder
{
    /// <summary>Downloads unpack into a folder for each tile, at times with another inside.</summary>
    private const int FolderDepth = 2;

    private static readonly string[] LayerExtensions = [".shp", ".gpkg", ".geojson", ".fgb", ".kml", ".dxf"];

    /// <summary>None if the entry names a layer of spot heights or contours.</summary>
    public static List<ElevationFile> FindAll(LayerSource source, LocalPaths paths)
    {
        if (source.File is null)
            return [];
        string path = paths.Find(source.File);
        if (ElevationFile.IsElevationFile(path) && File.Exists(path))
            return [new ElevationFile(path, null, source)];
        RefuseOtherFormat(path, source);
        if (Directory.Exists(path))
        {
            var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = FolderDepth };
            var files = Directory.EnumerateFiles(path, "*", options).Select(file => Path.GetRelativePath(path, file));
            return [.. TilesAmong(files, source).SelectMany(tile => FindAll(PartOf(source, tile), paths))];
        }
        if (!IsZip(path))
            return [];
        using var zip = Archive.Open(path, source.Name, InputLimits.MaxUnzippedBytes);
        var tiles = TilesAmong(zip.Entries.Select(entry => entry.FullName), source).Where(tile => !IsZip(tile));
        return [.. tiles.Select(tile => new ElevationFile(path, tile, PartOf(source, tile)))];
    }

    private static string[] TilesAmong(IEnumerable<string> files, LayerSource source)
    {
        // macOS leaves a hidden twin of each file.
        string[] names =
        [
            .. files
                .Select(file => file.Replace('\\', '/'))
                .Where(file => !Path.GetFileName(file).StartsWith('.'))
                .Order(StringComparer.Ordinal),
        ];
        string[] tiles = Array.FindAll(names, name => ElevationFile.IsElevationFile(name) || IsZip(name));
        string[] layers = Array.FindAll(names, name =>
            LayerExtensions.Contains(Path.GetExtension(name).ToLowerInvariant())
        );
        bool picksFeatures = (source.LayerOrSheet ?? source.Where ?? source.Node["elevation"]) is not null;
        // One layer is the terrain, whatever pictures lie beside it, unless it only outlines the tiles.
        if (picksFeatures || (layers is [var only] && !IsOutlineOf(only, tiles)))
            return [];
        if (tiles.Length == 0 && layers.Length == 0)
            Array.ForEach(names, name => RefuseOtherFormat(name, PartOf(source, name)));
        return tiles;
    }

    private static bool IsOutlineOf(string layer, string[] tiles) =>
        IndexWords().IsMatch(Path.GetFileName(layer))
        || tiles.Any(tile => Path.GetFileNameWithoutExtension(tile) == Path.GetFileNameWithoutExtension(layer));

    private static bool IsZip(string path) => path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    /// <summary>The entry, as if it named one file within its folder.</summary>
    private static LayerSource PartOf(LayerSource source, string part)
    {
        var file = (source.File ?? source.Node) with { Value = $"{source.Name.TrimEnd('/', '\\')}/{part}" };
        return new LayerSource(source.Node.IsText ? file : source.Node.With("file", file));
    }

    private static void RefuseOtherFormat(string path, LayerSource source)
    {
        if (OtherRasterFormats.Refusal(GzipFile.InnerPath(path), source.Name) is { } refusal)
            throw source.Node.Mistake(refusal);
    }

    [GeneratedRegex("index|meta|footprint|tile|extent|bound", RegexOptions.IgnoreCase)]
    private static partial Regex IndexWords();
}
