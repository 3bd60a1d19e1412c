using System.Globalization;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Layers;

/// <summary>Applies <c>where</c> to a table through a GDAL layer in memory, so it works as on a GIS file.</summary>
internal static class TableFilter
{
    public static Table Apply(Table table, LayerSource source)
    {
        if (source.Where is not { } where)
            return table;
        bool[] isNumeric = [.. table.Columns.Select((_, column) => HoldsOnlyNumbers(table, column))];
        // A filter that compares a column of numbers with text fails, and is tried again with every column as text.
        var rows = TryFilter(table, source, isNumeric) ?? TryFilter(table, source, new bool[isNumeric.Length]);
        return table with { Rows = rows ?? throw VectorReader.BadFilter(where, source, table.Columns) };
    }

    private static bool HoldsOnlyNumbers(Table table, int column) =>
        table.Rows.All(row => row.Cells[column].Length == 0 || ParseNumber(row.Cells[column]) is not null);

    private static double? ParseNumber(string cell)
    {
        string text = Quantity.HasDecimalComma(cell) ? cell.Replace(',', '.') : cell;
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
    }

    /// <summary>The rows that pass; null if GDAL refuses the filter.</summary>
    private static List<Table.Row>? TryFilter(Table table, LayerSource source, bool[] isNumeric)
    {
        using var dataset = Dataset.CreateVectorInMemory();
        nint layer = dataset.CreateLayer("table", Native.NoGeometry);
        foreach (var (i, column) in table.Columns.Index())
            OgrLayer.AddField(layer, column, isNumeric[i] ? Native.FieldReal : Native.FieldString);
        foreach (var row in table.Rows)
        {
            Cancellation.ThrowIfRequested();
            AddRow(layer, row.Cells, isNumeric);
        }
        List<Table.Row>? kept = null;
        if (VectorReader.TrySetFilter(layer, source))
            kept = [.. OgrLayer.ReadFeatures(layer).Select(feature => table.Rows[(int)Native.OGR_F_GetFID(feature)])];
        GdalLibrary.TakeMessages();
        return kept;
    }

    private static void AddRow(nint layer, string[] cells, bool[] isNumeric)
    {
        using var feature = OgrLayer.NewFeature(layer);
        foreach (var (i, cell) in cells.Index())
        {
            if (cell.Length == 0)
                continue;
            if (isNumeric[i] && ParseNumber(cell) is { } number)
                Native.OGR_F_SetFieldDouble(feature, i, number);
            else
                Native.OGR_F_SetFieldString(feature, i, cell);
        }
        _ = OgrLayer.TryAdd(layer, feature);
    }
}
