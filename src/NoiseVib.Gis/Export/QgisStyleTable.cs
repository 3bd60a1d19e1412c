using NoiseVib.Gis.Gdal;

namespace NoiseVib.Gis.Export;

/// <summary>The table of a GeoPackage in which QGIS looks for each layer's style.</summary>
internal static class QgisStyleTable
{
    private const string TableName = "layer_styles";

    /// <summary>The position of <c>f_table_name</c> among the fields.</summary>
    private const int LayerNameField = 2;

    private static readonly (string Name, int Type)[] Fields =
    [
        ("f_table_catalog", Native.FieldString),
        ("f_table_schema", Native.FieldString),
        ("f_table_name", Native.FieldString),
        ("f_geometry_column", Native.FieldString),
        ("styleName", Native.FieldString),
        ("styleQML", Native.FieldString),
        ("styleSLD", Native.FieldString),
        ("useAsDefault", Native.FieldInteger),
        ("description", Native.FieldString),
        ("owner", Native.FieldString),
        ("ui", Native.FieldString),
        ("update_time", Native.FieldDateTime),
    ];

    public static bool TryCreate(Dataset dataset, IReadOnlyList<(string Layer, string Qml)> styles)
    {
        nint table = dataset.CreateLayer(TableName, Native.NoGeometry);
        if (table == 0)
            return false;
        foreach (var (name, type) in Fields)
            OgrLayer.AddField(table, name, type);
        return styles.All(style => TryAdd(table, style.Layer, style.Qml));
    }

    /// <summary>Copies the styles of some layers, if both files have the table.</summary>
    public static void Copy(Dataset source, Dataset target, List<string> layers)
    {
        if (layers.Count == 0)
            return;
        nint from = Native.GDALDatasetGetLayerByName(source, TableName);
        nint to = Native.GDALDatasetGetLayerByName(target, TableName);
        if (from == 0 || to == 0)
            return;
        foreach (var style in OgrLayer.ReadFeatures(from))
        {
            if (!layers.Contains(Native.Text(Native.OGR_F_GetFieldAsString(style, LayerNameField))))
                continue;
            using var copy = OgrLayer.NewFeature(to);
            if (Native.OGR_F_SetFrom(copy, style, forgiving: 1) == 0)
                _ = OgrLayer.TryAdd(to, copy);
        }
    }

    private static bool TryAdd(nint table, string layer, string qml)
    {
        // In the order of the fields; the last two stay null. QGIS matches an empty schema, but not a null one.
        string[] values = ["", "", layer, "geom", layer, qml, "", "1", "Written by NoiseVib", ""];
        using var row = OgrLayer.NewFeature(table);
        foreach (var (i, value) in values.Index())
            Native.OGR_F_SetFieldString(row, i, value);
        return OgrLayer.TryAdd(table, row);
    }
}
