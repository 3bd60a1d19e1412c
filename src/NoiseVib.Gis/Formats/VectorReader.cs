using System.Text;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>Reads a layer of a GIS file as it is, in its own CRS.</summary>
internal static class VectorReader
{
    public const string Formats =
        "shapefile, GeoJSON, GeoPackage, FlatGeobuf, file geodatabase, KML, KMZ, GML, "
        + "CityJSON, OpenStreetMap, DXF, CSV or xlsx";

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
        "DXF",
        null,
    ];

    /// <param name="path">What GDAL is to open.</param>
    /// <param name="source">Its entry in the project file.</param>
    /// <param name="notes">Where warnings go.</param>
    /// <param name="encoding">That of a drawing, where it is not to be taken from the file.</param>
    /// <param name="file">The file itself, where <paramref name="path"/> also names a driver.</param>
    public static Layer Read(
        string path,
        LayerSource source,
        DiagnosticLog notes,
        string? encoding = null,
        string? file = null
    )
    {
        using var options = new ThreadOptions(("DXF_ENCODING", encoding));
        using var dataset = Open(path, source, Drivers, ["@DATE_AS_STRING=YES"]);
        return ReadLayer(dataset, file ?? path, source, notes, encoding: null);
    }

    /// <summary>
    /// GDAL knows fewer code pages than .NET, so where the encoding is known it passes on the bytes.
    /// It may write a missing .shx file only if <paramref name="rebuildsIndex"/>.
    /// </summary>
    public static Layer ReadShapefile(
        string path,
        LayerSource source,
        DiagnosticLog notes,
        Encoding? encoding,
        bool rebuildsIndex
    )
    {
        using var options = new ThreadOptions(
            ("SHAPE_RESTORE_SHX", rebuildsIndex ? "YES" : "NO"),
            ("SHAPE_ENCODING", encoding is null ? null : "")
        );
        using var dataset = Open(path, source, ["ESRI Shapefile", null], []);
        return ReadLayer(dataset, path, source, notes, encoding);
    }

    /// <summary>With no schema fetched and no link followed. Fields stay text, so a code keeps its zeros.</summary>
    public static Layer ReadGml(string path, LayerSource source, DiagnosticLog notes, bool isIn3D)
    {
        using var options = new ThreadOptions(
            ("GML_SKIP_RESOLVE_ELEMS", "ALL"),
            ("GML_FIELDTYPES", "ALWAYS_STRING"),
            ("GML_SRS_DIMENSION_IF_MISSING", isIn3D ? "3" : null)
        );
        using var dataset = Open(path, source, ["GML", null], ["DOWNLOAD_SCHEMA=NO", "FORCE_SRS_DETECTION=YES"]);
        return ReadLayer(dataset, path, source, notes, encoding: null);
    }

    public static string GuessedEncodingWarning(LayerSource source) =>
        $"{source.Name} does not say how its text is encoded, and it is not UTF-8, so it was read as Windows-1252. "
        + "If names look wrong, give its \"encoding\".";

    public static InputException Damaged(LayerSource source, string gdalError)
    {
        if (gdalError.Contains("proj.db", StringComparison.Ordinal))
            throw Crs.MissingDatabase();
        string cause = gdalError.Split('\n')[0].TrimEnd('.');
        return source.Node.Mistake($"{source.Name} is damaged or cut short ({cause}). Export or copy it again.");
    }

    public static Dataset Open(string path, LayerSource source, string?[] drivers, string[] options)
    {
        GdalLibrary.Load();
        GdalLibrary.TakeMessages();
        const uint Flags = Native.OpenVector | Native.OpenVerbose;
        var dataset = Native.GDALOpenEx(path, Flags, drivers, [.. options, null], siblings: 0);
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

    private static Layer ReadLayer(
        Dataset dataset,
        string path,
        LayerSource source,
        DiagnosticLog notes,
        Encoding? encoding
    )
    {
        nint layer = ChooseLayer(dataset, source);
        var fields = new FieldReader(layer, path, encoding);
        // A filter may name a packed tag, so it must wait until they are unpacked.
        string[] tags = PackedTags.NamedInFilter(new Layer(source, null, fields.Names, []));
        if (tags.Length > 0 && source.Where is { } onTags && NamesOnlyColumns(layer, onTags, tags))
            tags = [];
        bool[]? passes =
            tags.Length == 0 && source.Where is { } where ? Filter(layer, fields, where, source, notes) : null;
        var features = ReadFeatures(layer, fields, passes, source);

        var (errors, warnings) = GdalLibrary.TakeMessages();
        if (errors.Length > 0)
            throw Damaged(source, errors[0].Replace(path, source.Name, StringComparison.Ordinal));
        foreach (string warning in warnings.Take(MaxWarnings))
            notes.Warn($"{source.Name}: {warning.Replace(path, source.Name, StringComparison.Ordinal)}");
        if (fields.HasGuessedEncoding)
            notes.Warn(GuessedEncodingWarning(source));
        if (Native.OGR_FD_GetGeomFieldCount(Native.OGR_L_GetLayerDefn(layer)) > 1)
            notes.Notice($"{source.Name} has several geometries for each feature, and the first is read.");
        var read = new Layer(source, Crs.CopyOf(Native.OGR_L_GetSpatialRef(layer)), fields.Names, features);
        GdalLibrary.TakeMessages();
        return tags.Length == 0 ? read : WhereFilter.Apply(read, notes);
    }

    /// <summary>Which features pass, in order; null where the driver is left to filter them.</summary>
    private static bool[]? Filter(nint layer, FieldReader fields, Node where, LayerSource source, DiagnosticLog notes)
    {
        var filter = new WhereFilter(where, source, fields.Names);
        IEnumerable<Feature> Candidates()
        {
            foreach (var feature in OgrLayer.ReadFeatures(layer))
                yield return fields.Read(feature, filter.Columns, filter.NeedsGeometry);
            if (GdalLibrary.TakeMessages().Errors is [var error, ..])
                throw Damaged(source, error);
        }

        bool[]? passes = filter.TryTest(Candidates(), notes);
        if (passes is null)
            UseDriversFilter(layer, where, filter, notes);
        Native.OGR_L_ResetReading(layer);
        return passes;
    }

    /// <summary>Whether the driver knows the names that are no fields, as a GeoPackage does geom and GLOB.</summary>
    private static bool NamesOnlyColumns(nint layer, Node where, string[] names)
    {
        // SQLite takes an unknown name in quotes for text.
        var tokens = FilterToken.Split(where.Text);
        if (tokens.Any(token => token.Kind == FilterTokenKind.QuotedName && names.Contains(token.Text)))
            return false;
        bool isKnown = TrySetFilter(layer, where);
        _ = Native.OGR_L_SetAttributeFilter(layer, "");
        Native.OGR_L_ResetReading(layer);
        return isKnown;
    }

    private static bool TrySetFilter(nint layer, Node where)
    {
        bool isSet = Native.OGR_L_SetAttributeFilter(layer, FilterToken.StraightenQuotes(where.Text)) == 0;
        // SQLite finds an unknown column only when the first feature is read.
        Native.OGR_L_GetNextFeature(layer).Dispose();
        return GdalLibrary.TakeMessages().Errors.Length == 0 && isSet;
    }

    /// <summary>A GeoPackage has all of SQLite's functions.</summary>
    private static void UseDriversFilter(nint layer, Node where, WhereFilter filter, DiagnosticLog notes)
    {
        if (!TrySetFilter(layer, where))
            throw filter.Refusal();
        notes.Notice(
            where.Describe("this filter is in its format's own SQL, where case and a field's type may matter.")
        );
    }

    private static nint ChooseLayer(Dataset dataset, LayerSource source)
    {
        var layers = dataset.GetLayers().FindAll(layer => Native.OGR_L_GetGeomType(layer) != Native.NoGeometry);
        if (layers.Count == 0)
            throw source.Node.Mistake(
                $"{source.Name} holds no layer with geometry. For a shapefile, name the .shp file."
            );
        // A geodatabase may have many empty layers.
        if (source.LayerOrSheet is null && layers.Count > 1)
        {
            var filled = layers.FindAll(layer => Native.OGR_L_GetFeatureCount(layer, force: 1) > 0);
            if (filled.Count > 0)
                layers = filled;
        }
        return layers[source.ChooseLayer([.. layers.Select(OgrLayer.GetName)])];
    }

    private static List<Feature> ReadFeatures(nint layer, FieldReader fields, bool[]? passes, LayerSource source)
    {
        var features = new List<Feature>();
        foreach (var (i, feature) in OgrLayer.ReadFeatures(layer).Index())
        {
            if (passes is not null && !passes.ElementAtOrDefault(i))
                continue;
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
