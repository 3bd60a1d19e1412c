using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Export;

/// <summary>Writes layers to a GIS file.</summary>
internal static class VectorWriter
{
    public static void WriteGeoPackage(
        string path,
        IEnumerable<ResultLayer> layers,
        Crs? crs,
        IReadOnlyList<(string Layer, string Qml)>? styles = null
    ) => Write("GPKG", path, layers, crs, layerOptions: [], styles);

    public static void WriteShapefile(string path, ResultLayer layer, Crs? crs)
    {
        // GDAL would find which rings are holes by testing each against every other, so they are oriented here instead.
        if (layer.Kind == Dimension.Surface)
            layer = layer with { Geometries = [.. layer.Geometries.Select(WithClockwiseShells)] };
        GdalLibrary.Load();
        Native.CPLSetThreadLocalConfigOption("SHAPE_REWIND_ON_WRITE", "NO");
        Write("ESRI Shapefile", path, [layer], crs, ["ENCODING=UTF-8", "RESIZE=YES"], styles: null);
    }

    /// <summary>Copies layers from one GeoPackage into another, and gives the names of those that it found.</summary>
    public static List<string> CopyLayers(string from, string to, IReadOnlyCollection<string> names)
    {
        var copied = new List<string>();
        using var source = OpenGeoPackage(from, Native.OpenVector);
        var layers = source.IsInvalid ? [] : source.GetLayers();
        GdalLibrary.TakeMessages();
        using (var target = OpenGeoPackage(to, Native.OpenVector | Native.OpenUpdate))
        {
            GdalLibrary.CheckWritten(to, !target.IsInvalid);
            foreach (nint layer in layers)
            {
                Cancellation.ThrowIfRequested();
                string name = OgrLayer.GetName(layer);
                if (!names.Contains(name))
                    continue;
                GdalLibrary.CheckWritten(to, Native.GDALDatasetCopyLayer(target, layer, name, [null]) != 0);
                copied.Add(name);
            }
            QgisStyleTable.Copy(source, target, copied);
        }
        GdalLibrary.CheckWritten(to);
        return copied;
    }

    private static Dataset OpenGeoPackage(string path, uint flags) =>
        Native.GDALOpenEx(path, flags, drivers: ["GPKG", null], options: [null], siblings: 0);

    private static Geometry WithClockwiseShells(Geometry geometry)
    {
        static LinearRing Reversed(Coordinate[] ring) => Planar.Factory.CreateLinearRing([.. Enumerable.Reverse(ring)]);
        static Geometry Orient(Geometry part)
        {
            if (part is not Polygon)
                return part;
            LinearRing[] rings = [.. Outline.Oriented(part).Select(Reversed)];
            return Planar.Factory.CreatePolygon(rings[0], rings[1..]);
        }

        Cancellation.ThrowIfRequested();
        return Planar.Collect(Planar.Parts(geometry).Select(Orient));
    }

    private static void Write(
        string driver,
        string path,
        IEnumerable<ResultLayer> layers,
        Crs? crs,
        string[] layerOptions,
        IReadOnlyList<(string Layer, string Qml)>? styles
    )
    {
        using (var nativeCrs = crs?.NativeCopy() ?? (driver == "GPKG" ? PlainGrid() : null))
        using (var dataset = Dataset.CreateVector(driver, path))
        {
            GdalLibrary.CheckWritten(path, !dataset.IsInvalid);
            // Not every format has transactions.
            bool isInTransaction = Native.GDALDatasetStartTransaction(dataset, force: 0) == 0;
            GdalLibrary.TakeMessages();
            foreach (var layer in layers)
                GdalLibrary.CheckWritten(path, TryAddLayer(dataset, layer, nativeCrs, layerOptions));
            GdalLibrary.CheckWritten(path, styles is null || QgisStyleTable.TryCreate(dataset, styles));
            GdalLibrary.CheckWritten(path, !isInTransaction || Native.GDALDatasetCommitTransaction(dataset) == 0);
        }
        GdalLibrary.CheckWritten(path);
    }

    /// <summary>GDAL marks a GeoPackage with no CRS as in degrees. This name gives the standard's -1.</summary>
    private static SpatialReference PlainGrid()
    {
        GdalLibrary.Load();
        var crs = Native.OSRNewSpatialReference(0);
        _ = Native.OSRSetFromUserInput(crs, "LOCAL_CS[\"Undefined Cartesian SRS\"]");
        return crs;
    }

    private static int GeometryTypeOf(ResultLayer layer) =>
        layer.Kind switch
        {
            Dimension.Point when layer.Geometries.All(geometry => geometry is Point) => Native.Point,
            Dimension.Point => Native.MultiPoint,
            Dimension.Curve => Native.MultiLineString,
            Dimension.Surface => Native.MultiPolygon,
            _ => Native.NoGeometry,
        };

    private static bool TryAddLayer(Dataset dataset, ResultLayer source, SpatialReference? crs, string[] options)
    {
        int geometryType = GeometryTypeOf(source);
        nint crsHandle = crs?.DangerousGetHandle() ?? 0;
        nint layer = Native.GDALDatasetCreateLayer(dataset, source.Name, crsHandle, geometryType, [.. options, null]);
        if (layer == 0)
            return false;
        foreach (var column in source.Table.Columns)
            OgrLayer.AddField(layer, column.Name, column.IsNumber ? Native.FieldReal : Native.FieldString);
        foreach (var (cells, geometry) in source.Table.Rows.Zip(source.Geometries))
        {
            Cancellation.ThrowIfRequested();
            using var feature = OgrLayer.NewFeature(layer);
            SetFields(feature, cells, source.Table.Columns);
            if (!geometry.IsEmpty)
                Wkb.Write(feature, geometry, geometryType);
            if (!OgrLayer.TryAdd(layer, feature))
                return false;
        }
        return true;
    }

    private static void SetFields(FeatureHandle feature, string[] cells, IReadOnlyList<Column> columns)
    {
        foreach (var (i, cell) in cells.Index())
        {
            if (cell.Length == 0)
                Native.OGR_F_SetFieldNull(feature, i);
            else if (columns[i].IsNumber)
                Native.OGR_F_SetFieldDouble(feature, i, double.Parse(cell, CultureInfo.InvariantCulture));
            else
                Native.OGR_F_SetFieldString(feature, i, cell);
        }
    }
}
