using System.Globalization;
using System.Runtime.InteropServices;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Reads a layer of a GIS file as it is, in its own CRS.</summary>
internal static class VectorReader
{
    public const string Formats =
        "shapefile, GeoJSON, GeoPackage, FlatGeobuf, file geodatabase, KML, KMZ, DXF, CSV or xlsx";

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
    /// <param name="source">The project's words for it.</param>
    /// <param name="notes">Where to say what was odd.</param>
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
        using var dataset = Native.GDALOpenEx(
            path,
            Native.OpenVector | Native.OpenVerbose,
            Drivers,
            ["@DATE_AS_STRING=YES", null],
            0
        );
        var (errors, _) = GdalLibrary.TakeMessages();
        if (dataset.IsInvalid || errors.Any(error => error.Contains("JSON parsing error", StringComparison.Ordinal)))
        {
            string cause = errors
                .FirstOrDefault(error => !error.Contains("not recognized as", StringComparison.Ordinal))
                ?.Replace(path, source.Name, StringComparison.Ordinal)
                ?? "";
            throw source.Node.Mistake(
                cause.Length > 0
                    ? $"{source.Name} is damaged or cut short ({cause.Split('\n')[0].TrimEnd('.')}). Export or copy it again."
                    : $"{source.Name} is damaged, or is not a {Formats} file. Export it again in one of those formats."
            );
        }

        nint layer = Choose(dataset, source),
            definition = Native.OGR_L_GetLayerDefn(layer);
        Native.CPLSetThreadLocalConfigOption("SHAPE_ENCODING", null);
        Native.CPLSetThreadLocalConfigOption("DXF_ENCODING", null);
        var decoder = new FieldDecoder();
        nint[] fields =
        [
            .. Enumerable
                .Range(0, Native.OGR_FD_GetFieldCount(definition))
                .Select(i => Native.OGR_FD_GetFieldDefn(definition, i)),
        ];
        string[] names = [.. fields.Select(field => decoder.Decode(Native.OGR_Fld_GetNameRef(field)))];
        bool[] isReal = [.. fields.Select(field => Native.OGR_Fld_GetType(field) == Native.FieldReal)];
        // A GeoPackage keeps its key out of the ordinary fields, yet users see it as one.
        string[] key =
            Native.Text(Native.OGR_L_GetFIDColumn(layer)) is { Length: > 0 } column && !names.Contains(column)
                ? [column]
            : HasNumberedFeatures(path, names) ? ["id"]
            : [];
        if (source.Where is { } where && !Filter(layer, source))
            throw BadFilter(where, source, names);

        var features = new List<Feature>();
        while (Native.OGR_L_GetNextFeature(layer) is { IsInvalid: false } row)
        {
            using (row)
            {
                if (features.Count == InputLimits.MaxFeatures)
                    throw source.Node.Mistake(
                        $"{source.Name} has more than {InputLimits.MaxFeatures:N0} features. Cut it down to the district, or pick some with \"where\"."
                    );
                string number = Native.OGR_F_GetFID(row).ToString(CultureInfo.InvariantCulture);
                features.Add(
                    new Feature(
                        number,
                        Wkb.Read(row),
                        [
                            .. isReal.Select(
                                (real, i) =>
                                    Native.OGR_F_IsFieldSetAndNotNull(row, i) == 0 ? ""
                                    : real
                                        ? Native
                                            .OGR_F_GetFieldAsDouble(row, i)
                                            .ToString("0.###############", CultureInfo.InvariantCulture)
                                    : decoder.Decode(Native.OGR_F_GetFieldAsString(row, i))
                            ),
                            .. key.Select(_ => number),
                        ]
                    )
                );
            }
        }
        (errors, var warnings) = GdalLibrary.TakeMessages();
        if (errors.Length > 0)
        {
            throw source.Where is { } filter && errors[0].Contains("no such column", StringComparison.Ordinal)
                ? BadFilter(filter, source, names)
                : source.Node.Mistake(
                    $"{source.Name} is damaged or cut short ({errors[0].Split('\n')[0].TrimEnd('.')}). Export or copy it again."
                );
        }
        foreach (string warning in warnings.Take(3))
            notes.Warn($"{source.Name}: {warning.Replace(path, source.Name, StringComparison.Ordinal)}");
        if (decoder.HasGuessed)
            notes.Warn(
                $"{source.Name} does not say how its text is encoded, and it is not UTF-8, so it was read as Windows-1252. If names look wrong, give its \"encoding\"."
            );
        return new Layer(source, Crs.CopyOf(Native.OGR_L_GetSpatialRef(layer)), [.. names, .. key], features);
    }

    /// <summary>Sets a layer's filter, and says whether GDAL understood it.</summary>
    public static bool Filter(nint layer, LayerSource source) =>
        source.Where?.Text is not { } sql
        || Native.OGR_L_SetAttributeFilter(
            layer,
            sql.Contains('\'', StringComparison.Ordinal) ? sql : sql.Replace('‘', '\'').Replace('’', '\'')
        ) == 0;

    public static InputException BadFilter(Node where, LayerSource source, string[] fields) =>
        where.Mistake(
            $"the filter \"{where.Text}\" cannot be used on {source.Name}. Write it as in SQL, with text in single quotes: \"name = 'trench'\". The fields are: {TextFormat.List(fields)}."
        );

    /// <summary>GDAL makes a GeoJSON feature's own id a field only where it is text.</summary>
    private static bool HasNumberedFeatures(string path, string[] fields) =>
        Path.GetExtension(path).Contains("json", StringComparison.OrdinalIgnoreCase)
        && !fields.Contains("id", StringComparer.OrdinalIgnoreCase)
        && System.Text.RegularExpressions.Regex.IsMatch(
            System.Text.Encoding.UTF8.GetString(TextFile.Head(path, 1 << 16)),
            "\"id\"\\s*:\\s*[0-9]"
        );

    private static nint Choose(Dataset dataset, LayerSource source)
    {
        var layers = Enumerable
            .Range(0, Native.GDALDatasetGetLayerCount(dataset))
            .Select(i => Native.GDALDatasetGetLayer(dataset, i))
            .Where(layer => Native.OGR_L_GetGeomType(layer) != Native.NoGeometry)
            .ToList();
        if (layers.Count == 0)
            throw source.Node.Mistake(
                $"{source.Name} holds no layer with geometry. For a shapefile, name the .shp file."
            );
        // KML keeps an empty layer for the document, and a geodatabase may have many.
        if (
            source.Part is null
            && layers.Count > 1
            && layers.FindAll(layer => Native.OGR_L_GetFeatureCount(layer, 1) > 0) is [_, ..] filled
        )
            layers = filled;
        return layers[source.ChooseLayer([.. layers.Select(layer => Native.Text(Native.OGR_L_GetName(layer)))])];
    }

    /// <summary>GDAL hands on a shapefile's bytes unchanged where nothing says what they are.</summary>
    private sealed class FieldDecoder
    {
        public bool HasGuessed { get; private set; }

        public unsafe string Decode(nint text)
        {
            var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text);
            bool isUtf8 = System.Text.Unicode.Utf8.IsValid(bytes);
            HasGuessed |= !isUtf8;
            return TextFile.Tidy(isUtf8 ? System.Text.Encoding.UTF8.GetString(bytes) : TextFile.Guess(bytes));
        }
    }
}
