using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Export;

/// <summary>Writes layers to a GIS file.</summary>
internal static class VectorWriter
{
    public static void GeoPackage(
        string path,
        IEnumerable<ResultLayer> layers,
        Crs? crs,
        IReadOnlyList<(string Layer, string Qml)>? styles = null
    ) => Write("GPKG", path, layers, crs, [], [], styles);

    public static void Shapefile(string path, ResultLayer layer, Crs? crs)
    {
        // GDAL would find which rings are holes by testing each against every other, so they are wound for it: shells clockwise.
        static Geometry Wound(Geometry part) =>
            part is Polygon
            && Outline
                .Oriented(part)
                .Select(ring => Planar.Factory.CreateLinearRing([.. Enumerable.Reverse(ring)]))
                .ToArray()
                is var rings
                ? Planar.Factory.CreatePolygon(rings[0], rings[1..])
                : part;
        var wound =
            layer.Kind != Dimension.Surface
                ? layer
                : layer with
                {
                    Geometries =
                    [
                        .. layer.Geometries.Select(geometry => Planar.Collect(Planar.Parts(geometry).Select(Wound))),
                    ],
                };
        GdalLibrary.Load();
        Native.CPLSetThreadLocalConfigOption("SHAPE_REWIND_ON_WRITE", "NO");
        Write("ESRI Shapefile", path, [wound], crs, [], ["ENCODING=UTF-8", "RESIZE=YES"]);
    }

    public static void Write(
        string driver,
        string path,
        IEnumerable<ResultLayer> layers,
        Crs? crs,
        string[] fileOptions,
        string[] layerOptions,
        IReadOnlyList<(string Layer, string Qml)>? styles = null
    )
    {
        using (var nativeCrs = crs?.NativeCopy())
        using (var dataset = Native.GDALCreate(GdalLibrary.Driver(driver), path, 0, 0, 0, 0, [.. fileOptions, null]))
        {
            GdalLibrary.CheckWritten(path, !dataset.IsInvalid);
            bool inTransaction = Native.GDALDatasetStartTransaction(dataset, 0) == 0;
            GdalLibrary.TakeMessages();
            foreach (var layer in layers)
                GdalLibrary.CheckWritten(path, Add(dataset, layer, nativeCrs, layerOptions));
            GdalLibrary.CheckWritten(path, styles is null || AddStyles(dataset, styles));
            GdalLibrary.CheckWritten(path, !inTransaction || Native.GDALDatasetCommitTransaction(dataset) == 0);
        }
        GdalLibrary.CheckWritten(path);
    }

    /// <summary>Copies layers from one GeoPackage into another, and gives the names of those that were there to copy.</summary>
    public static List<string> CopyLayers(string from, string to, IReadOnlyCollection<string> names)
    {
        var copied = new List<string>();
        using var source = Native.GDALOpenEx(from, Native.OpenVector, ["GPKG", null], [null], 0);
        nint[] layers = source.IsInvalid
            ? []
            :
            [
                .. Enumerable
                    .Range(0, Native.GDALDatasetGetLayerCount(source))
                    .Select(i => Native.GDALDatasetGetLayer(source, i)),
            ];
        GdalLibrary.TakeMessages();
        using (var target = Native.GDALOpenEx(to, Native.OpenVector | Native.OpenUpdate, ["GPKG", null], [null], 0))
        {
            GdalLibrary.CheckWritten(to, !target.IsInvalid);
            foreach (
                var (layer, name) in layers
                    .Select(layer => (layer, Name: Native.Text(Native.OGR_L_GetName(layer))))
                    .Where(each => names.Contains(each.Name))
            )
            {
                GdalLibrary.CheckWritten(to, Native.GDALDatasetCopyLayer(target, layer, name, [null]) != 0);
                copied.Add(name);
            }
            CopyStyles(source, target, copied);
        }
        GdalLibrary.CheckWritten(to);
        return copied;
    }

    public static void AddField(nint layer, string name, int type)
    {
        nint field = Native.OGR_Fld_Create(name, type);
        _ = Native.OGR_L_CreateField(layer, field, 1);
        Native.OGR_Fld_Destroy(field);
    }

    private static void CopyStyles(Dataset source, Dataset target, List<string> names)
    {
        if (
            names.Count == 0
            || (
                Native.GDALDatasetGetLayerByName(source, "layer_styles"),
                Native.GDALDatasetGetLayerByName(target, "layer_styles")
            )
                is not
                (not 0 and var from, not 0 and var to)
        )
            return;
        while (Native.OGR_L_GetNextFeature(from) is { IsInvalid: false } style)
        {
            using (style)
            using (var row = Native.OGR_F_Create(Native.OGR_L_GetLayerDefn(to)))
            {
                if (
                    names.Contains(Native.Text(Native.OGR_F_GetFieldAsString(style, 2)))
                    && Native.OGR_F_SetFrom(row, style, 1) == 0
                )
                    _ = Native.OGR_L_CreateFeature(to, row);
            }
        }
    }

    /// <summary>The table in which QGIS looks for a layer's style. It matches an empty schema, and not a null one.</summary>
    private static bool AddStyles(Dataset dataset, IReadOnlyList<(string Layer, string Qml)> styles)
    {
        nint table = Native.GDALDatasetCreateLayer(dataset, "layer_styles", 0, Native.NoGeometry, [null]);
        if (table == 0)
            return false;
        foreach (
            string name in (string[])
                [
                    "f_table_catalog",
                    "f_table_schema",
                    "f_table_name",
                    "f_geometry_column",
                    "styleName",
                    "styleQML",
                    "styleSLD",
                    "useAsDefault",
                    "description",
                    "owner",
                    "ui",
                    "update_time",
                ]
        )
            AddField(
                table,
                name,
                name switch
                {
                    "useAsDefault" => Native.FieldInteger,
                    "update_time" => Native.FieldDateTime,
                    _ => Native.FieldString,
                }
            );
        return styles.All(style =>
        {
            using var row = Native.OGR_F_Create(Native.OGR_L_GetLayerDefn(table));
            foreach (
                var (i, cell) in (
                    (string[])["", "", style.Layer, "geom", style.Layer, style.Qml, "", "1", "Written by NoiseVib", ""]
                ).Index()
            )
                Native.OGR_F_SetFieldString(row, i, cell);
            return Native.OGR_L_CreateFeature(table, row) == 0;
        });
    }

    private static bool Add(Dataset dataset, ResultLayer source, SpatialReference? crs, string[] options)
    {
        int type = source.Kind switch
        {
            Dimension.Point => source.Geometries.All(geometry => geometry is Point) ? 1 : 4,
            Dimension.Curve => 5,
            Dimension.Surface => 6,
            _ => Native.NoGeometry,
        };
        nint layer = Native.GDALDatasetCreateLayer(
            dataset,
            source.Name,
            crs?.DangerousGetHandle() ?? 0,
            type,
            [.. options, null]
        );
        if (layer == 0)
            return false;
        foreach (var column in source.Table.Columns)
            AddField(layer, column.Name, column.IsNumber ? Native.FieldReal : Native.FieldString);
        foreach (var (cells, geometry) in source.Table.Rows.Zip(source.Geometries))
        {
            using var row = Native.OGR_F_Create(Native.OGR_L_GetLayerDefn(layer));
            foreach (var (i, cell) in cells.Index())
            {
                if (cell.Length == 0)
                    Native.OGR_F_SetFieldNull(row, i);
                else if (source.Table.Columns[i].IsNumber)
                    Native.OGR_F_SetFieldDouble(row, i, double.Parse(cell, CultureInfo.InvariantCulture));
                else
                    Native.OGR_F_SetFieldString(row, i, cell);
            }
            if (!geometry.IsEmpty)
                Wkb.Write(row, geometry, type);
            if (Native.OGR_L_CreateFeature(layer, row) != 0)
                return false;
        }
        return true;
    }
}
