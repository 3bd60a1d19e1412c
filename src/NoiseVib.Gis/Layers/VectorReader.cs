using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Reads a layer of a GIS file as it is, in its own CRS.</summary>
internal static class VectorReader
{
    public const string Formats =
        "shapefile, GeoJSON, GeoPackage, FlatGeobuf, file geodatabase, KML, KMZ, DXF, CSV or xlsx";

    /// <summary>How many of GDAL's warnings about one file are passed on.</summary>
    private const int MaxWarnings = 3;

    /// <summary>Only formats that hold their own data: a virtual one could point at any file or server.</summary>
    private static readonly string?[] Drivers =
    [
        "ESRI Shapefile",
        "GeoJSON",
        "GeoJSONSeq",
        "ESRIJSON",
        "GPKG",
        "FlatGeobuf",
        "OpenFileGDB",
        "LIBKML",
        "KML",
        "DXF",
        null,
    ];

    /// <param name="path">What GDAL is to open.</param>
    /// <param name="source">Its entry in the project file.</param>
    /// <param name="notes">Where warnings go.</param>
    /// <param name="encoding">That of a shapefile or a drawing, where it is not to be taken from the file.</param>
    /// <param name="rebuildsIndex">Whether GDAL may write a missing .shx file.</param>
    public static Layer Read(
        string path,
        LayerSource source,
        DiagnosticLog notes,
        string? encoding = null,
        bool rebuildsIndex = false
    )
    {
        GdalLibrary.Load();
        GdalLibrary.TakeMessages();
        Native.CPLSetThreadLocalConfigOption("SHAPE_RESTORE_SHX", rebuildsIndex ? "YES" : "NO");
        Native.CPLSetThreadLocalConfigOption("SHAPE_ENCODING", encoding);
        Native.CPLSetThreadLocalConfigOption("DXF_ENCODING", encoding);
        using var dataset = Open(path, source);
        nint layer = ChooseLayer(dataset, source);
        Native.CPLSetThreadLocalConfigOption("SHAPE_ENCODING", null);
        Native.CPLSetThreadLocalConfigOption("DXF_ENCODING", null);

        var fields = new FieldReader(layer, path);
        if (source.Where is { } where && !TrySetFilter(layer, source))
            throw BadFilter(where, source, fields.GdalNames);
        var features = ReadFeatures(layer, fields, source);

        var (errors, warnings) = GdalLibrary.TakeMessages();
        if (errors.Length > 0)
        {
            // SQLite finds an unknown column in a filter only when the first feature is read.
            throw source.Where is { } filter && errors[0].Contains("no such column", StringComparison.Ordinal)
                ? BadFilter(filter, source, fields.GdalNames)
                : Damaged(source, errors[0]);
        }
        foreach (string warning in warnings.Take(MaxWarnings))
            notes.Warn($"{source.Name}: {warning.Replace(path, source.Name, StringComparison.Ordinal)}");
        if (fields.HasGuessedEncoding)
            notes.Warn(GuessedEncodingWarning(source));
        return new Layer(source, Crs.CopyOf(Native.OGR_L_GetSpatialRef(layer)), fields.Names, features);
    }

    /// <summary>Sets a layer's filter, and says whether GDAL understood it.</summary>
    public static bool TrySetFilter(nint layer, LayerSource source)
    {
        if (source.Where?.Text is not { } sql)
            return true;
        // A word processor curls quotes. Beside straight ones, though, a curly one is an apostrophe in the text.
        if (!sql.Contains('\'', StringComparison.Ordinal))
            sql = sql.Replace('‘', '\'').Replace('’', '\'');
        return Native.OGR_L_SetAttributeFilter(layer, sql) == 0;
    }

    public static InputException BadFilter(Node where, LayerSource source, string[] fields) =>
        where.Mistake(
            $"the filter \"{where.Text}\" cannot be used on {source.Name}. "
                + "Write it as in SQL, with text in single quotes: \"name = 'trench'\". "
                + $"The fields are: {TextFormat.List(fields)}."
        );

    public static string GuessedEncodingWarning(LayerSource source) =>
        $"{source.Name} does not say how its text is encoded, and it is not UTF-8, so it was read as Windows-1252. "
        + "If names look wrong, give its \"encoding\".";

    private static InputException Damaged(LayerSource source, string gdalError)
    {
        string cause = gdalError.Split('\n')[0].TrimEnd('.');
        return source.Node.Mistake($"{source.Name} is damaged or cut short ({cause}). Export or copy it again.");
    }

    private static Dataset Open(string path, LayerSource source)
    {
        const uint Flags = Native.OpenVector | Native.OpenVerbose;
        var dataset = Native.GDALOpenEx(path, Flags, Drivers, ["@DATE_AS_STRING=YES", null], siblings: 0);
        var (errors, _) = GdalLibrary.TakeMessages();
        bool isBadJson = errors.Any(error => error.Contains("JSON parsing error", StringComparison.Ordinal));
        if (!dataset.IsInvalid && !isBadJson)
            return dataset;

        dataset.Dispose();
        string? cause = errors.FirstOrDefault(error => !error.Contains("not recognized as", StringComparison.Ordinal));
        if (!string.IsNullOrEmpty(cause))
            throw Damaged(source, cause.Replace(path, source.Name, StringComparison.Ordinal));
        throw source.Node.Mistake(
            $"{source.Name} is damaged, or is not a {Formats} file. Export it again in one of those formats."
        );
    }

    private static nint ChooseLayer(Dataset dataset, LayerSource source)
    {
        var layers = dataset.GetLayers().FindAll(layer => Native.OGR_L_GetGeomType(layer) != Native.NoGeometry);
        if (layers.Count == 0)
            throw source.Node.Mistake(
                $"{source.Name} holds no layer with geometry. For a shapefile, name the .shp file."
            );
        // KML keeps an empty layer for the document, and a geodatabase may have many empty ones.
        if (source.LayerOrSheet is null && layers.Count > 1)
        {
            var filled = layers.FindAll(layer => Native.OGR_L_GetFeatureCount(layer, force: 1) > 0);
            if (filled.Count > 0)
                layers = filled;
        }
        return layers[source.ChooseLayer([.. layers.Select(OgrLayer.GetName)])];
    }

    private static List<Feature> ReadFeatures(nint layer, FieldReader fields, LayerSource source)
    {
        var features = new List<Feature>();
        foreach (var feature in OgrLayer.ReadFeatures(layer))
        {
            if (features.Count == InputLimits.MaxFeatures)
                throw source.Node.Mistake(
                    $"{source.Name} has more than {InputLimits.MaxFeatures:N0} features. "
                        + "Cut it down to the district, or pick some with \"where\"."
                );
            features.Add(fields.Read(feature));
        }
        return features;
    }
}
