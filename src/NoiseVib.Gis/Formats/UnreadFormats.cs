using System.Text;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>Formats that are not read. Each is named, with the way out, and not called damaged.</summary>
internal static class UnreadFormats
{
    private const int HeadBytes = 1 << 11;

    private const string Convert = "Open it in QGIS, and export it as a GeoPackage.";
    private const string NameTheData = "Name the file that holds the features, or export them as a GeoPackage.";
    private const string DownloadAgain = "Download the data again.";

    private static readonly (string Extensions, string What, string WayOut)[] ByExtension =
    [
        (".dwg .dwf", "an AutoCAD drawing", "In the CAD program, choose Save As, then DXF."),
        (".dgn", "a MicroStation drawing", "Export it as DXF."),
        (".ifc .rvt .skp .3dm .dae .obj .gltf .glb .fbx .nwd", "a 3D model", "Export its plan as DXF."),
        (".tab .mif .mid .map", "a MapInfo file", Convert),
        (".parquet .geoparquet .arrow .feather", "a Parquet or Arrow file", Convert),
        (".sqlite .spatialite .db .geodatabase", "a SQLite database", Convert),
        (".mdb .accdb", "an Access database", Convert),
        (".gpx", "a GPX file", Convert),
        (".topojson", "a TopoJSON file", Convert),
        (".e00 .adf", "an ArcInfo file", Convert),
        (".mbtiles .pmtiles .mvt", "a set of map tiles", "Download the features themselves, as tiles cut them up."),
        (".las .laz .e57", "a point cloud", "Make footprints or a GeoTIFF of it in a GIS."),
        (".qgs .qgz .qlr .mxd .aprx .lyr .lyrx .lpk .lpkx .mpk .ppkx", "a GIS project or layer file", NameTheData),
        (".vrt", "a VRT file, which points to other files", NameTheData),
        (".7z .rar .tar .tgz .bz2 .xz .zst", "an archive of another kind than zip or gzip", "Unpack it first."),
        (".o5m .osc", "an OpenStreetMap change or o5m file", "Convert it to .osm.pbf with osmconvert."),
        (".tif .tiff .png .jpg .jpeg .jp2 .ecw .sid .img .pdf", "a picture", "Trace its features in a GIS."),
        (".asc .xyz .dem .hgt .bil", "a grid of elevations", "Name it under \"terrain\"."),
        (".gdbtable .gdbtablx", "one part of a file geodatabase", "Name the .gdb folder."),
    ];

    private static readonly (string Pattern, string What, string WayOut)[] ByContent =
    [
        (@"^\W*<(!doctype html|html)", "a web page", DownloadAgain),
        (@"^\W*\{\s*""error""\s*:|<(\w+:)?(Service)?ExceptionReport", "a server's error message", DownloadAgain),
        (@"^version https://git-lfs", "a Git LFS pointer", "Fetch the file itself with \"git lfs pull\"."),
        (@"^\W*\{\s*""type""\s*:\s*""Topology""", "a TopoJSON file", Convert),
        (@"^\W*\{[^\[]*""elements""\s*:\s*\[", "Overpass's own JSON", "Export it as GeoJSON, or as raw OSM XML."),
        (@"<LandXML", "a LandXML file", "Export it from the CAD program as DXF."),
        (@"^\W*<.*<gpx\s", "a GPX file", Convert),
    ];

    /// <summary>Such as "a GPX file, which is not read. Open it in ..."; null for any other file.</summary>
    public static string? Describe(string path)
    {
        if (!File.Exists(path))
            return null;
        string extension = Path.GetExtension(path).ToLowerInvariant();
        string head = Encoding.UTF8.GetString(TextFile.ReadHead(path, HeadBytes));
        return ByContent
            .Where(format => Regex.IsMatch(head, format.Pattern, RegexOptions.IgnoreCase | RegexOptions.Singleline))
            .Concat(ByExtension.Where(format => format.Extensions.Split(' ').Contains(extension)))
            .Select(format => $"{format.Item2}, and NoiseVib reads no features from that. {format.Item3}")
            .FirstOrDefault();
    }
}
