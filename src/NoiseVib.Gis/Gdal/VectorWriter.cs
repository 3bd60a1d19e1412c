using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Results;

namespace NoiseVib.Gis.Gdal;

/// <summary>Writes layers to a GIS file.</summary>
internal static class VectorWriter
{
    public static void GeoPackage(string path, IEnumerable<ResultLayer> layers, Crs? crs) => Write("GPKG", path, layers, crs, [], []);

    public static void Write(string driver, string path, IEnumerable<ResultLayer> layers, Crs? crs, string[] fileOptions, string[] layerOptions)
    {
        using (var dataset = Native.GDALCreate(GdalLibrary.Driver(driver), path, 0, 0, 0, 0, [.. fileOptions, null]))
        {
            GdalLibrary.CheckWritten(path, !dataset.IsInvalid);
            bool inTransaction = Native.GDALDatasetStartTransaction(dataset, 0) == 0;
            GdalLibrary.TakeMessages();
            foreach (var layer in layers)
                GdalLibrary.CheckWritten(path, Add(dataset, layer, crs, layerOptions));
            GdalLibrary.CheckWritten(path, !inTransaction || Native.GDALDatasetCommitTransaction(dataset) == 0);
        }
        GdalLibrary.CheckWritten(path);
        GC.KeepAlive(crs);
    }

    public static void AddField(nint layer, string name, int type)
    {
        nint field = Native.OGR_Fld_Create(name, type);
        _ = Native.OGR_L_CreateField(layer, field, 1);
        Native.OGR_Fld_Destroy(field);
    }

    private static bool Add(Dataset dataset, ResultLayer source, Crs? crs, string[] options)
    {
        int type = source.Kind switch { Dimension.Point => source.Geometries.All(geometry => geometry is Point) ? 1 : 4, Dimension.Curve => 5, Dimension.Surface => 6, _ => 100 };
        nint layer = Native.GDALDatasetCreateLayer(dataset, source.Name, crs?.DangerousGetHandle() ?? 0, type, [.. options, null]);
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
