using System.Text;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Rasters;

/// <summary>
/// Formats that terrain is published in and that are not read, so that each is named with the way out.
/// </summary>
internal static class OtherRasterFormats
{
    private const int SignatureBytes = 512;

    private const string Translate =
        "Save it as a GeoTIFF: in QGIS with Export > Save As, or with gdal_translate. Then name that file.";
    private const string GridPoints =
        "Download the terrain model (DTM) that was made from it, or grid its ground points in QGIS, as a GeoTIFF.";
    private const string ExportSurface = "Export the surface from CAD as a GeoTIFF, or its contours as a DXF file.";

    private static readonly Format[] Formats =
    [
        new("a virtual raster (VRT)", ".vrt", "<VRTDataset", "Name the tiles that it lists, or their folder."),
        new("a lidar point cloud", ".las .laz .copc .e57", "LASF", GridPoints),
        new("a LandXML surface", ".landxml", "<LandXML", ExportSurface),
        new("an Esri binary grid", ".adf", "GRID1.2", Translate),
        new("an Esri BIL or float grid", ".bil .bip .bsq .flt .hdr", null, Translate),
        new("an SRTM height file", ".hgt", null, Translate),
        new("a USGS DEM file", ".dem", null, Translate),
        new("a DTED file", ".dt0 .dt1 .dt2", "UHL1", Translate),
        new("a netCDF or HDF file", ".nc .nc4 .hdf .h5 .bag", "\u0089HDF", Translate),
        new("a Surfer or GMT grid", ".grd", "DSAA", Translate),
        new("a SAGA grid", ".sdat .sgrd", null, Translate),
        new("an Idrisi raster", ".rst", null, Translate),
        new("a JPEG 2000 image", ".jp2 .j2k", null, Translate),
        new("an ECW or MrSID image", ".ecw .sid", null, Translate),
        new("an ER Mapper grid", ".ers", null, Translate),
    ];

    /// <summary>A message that names a file's format; null if it is none of these.</summary>
    public static string? Refusal(string path, string name)
    {
        // An Esri grid is a folder.
        if (Directory.Exists(path))
            return File.Exists(Path.Join(path, "hdr.adf")) ? Refusal(Path.Join(path, "hdr.adf"), name) : null;
        string extension = Path.GetExtension(path).ToLowerInvariant();
        // A file that is still packed is known by its name alone.
        bool isOnDisk = Path.IsPathRooted(path) && new FileInfo(path) is { Exists: true, Length: > 0 };
        string head = isOnDisk ? Encoding.Latin1.GetString(TextFile.ReadHead(path, SignatureBytes)) : "";
        var format = Array.Find(Formats, each => each.IsSignatureOf(head))
            ?? Array.Find(Formats, each => each.Extensions.Split(' ').Contains(extension));
        return format is null ? null : $"{name} is {format.Name}, which is not read. {format.WayOut}";
    }

    private sealed record Format(string Name, string Extensions, string? Signature, string WayOut)
    {
        /// <summary>An XML file's first element may come after a declaration.</summary>
        public bool IsSignatureOf(string head) =>
            Signature is ['<', ..]
                ? head.Contains(Signature, StringComparison.Ordinal)
                : Signature is not null && head.StartsWith(Signature, StringComparison.Ordinal);
    }
}
