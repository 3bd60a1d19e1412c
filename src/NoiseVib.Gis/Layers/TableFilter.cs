using System.Globalization;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Applies <c>where</c> to a table by way of a layer in memory, so that it means what it does for a GIS file.</summary>
internal static class TableFilter
{
    public static Table Apply(Table table, LayerSource source)
    {
        if (source.Where is not { } where)
            return table;
        // A column is of numbers if all its cells are; a filter that compares it with text gets it as text.
        bool[] numbers =
        [
            .. table.Columns.Select(
                (_, i) => table.Rows.All(row => row.Cells[i].Length == 0 || NumberIn(row.Cells[i]) is not null)
            ),
        ];
        var rows = Matches(table, source, numbers)
            ?? Matches(table, source, new bool[numbers.Length])
            ?? throw VectorReader.BadFilter(where, source, table.Columns);
        return table with { Rows = rows };
    }

    private static double? NumberIn(string cell) =>
        double.TryParse(
            Quantity.HasDecimalComma(cell) ? cell.Replace(',', '.') : cell,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        )
            ? number
            : null;

    private static List<Table.Row>? Matches(Table table, LayerSource source, bool[] numbers)
    {
        using var dataset = Native.GDALCreate(GdalLibrary.Driver("Memory", "MEM"), "", 0, 0, 0, 0, [null]);
        nint layer = Native.GDALDatasetCreateLayer(dataset, "table", 0, Native.NoGeometry, [null]);
        foreach (var (column, isNumber) in table.Columns.Zip(numbers))
            VectorWriter.AddField(layer, column, isNumber ? Native.FieldReal : Native.FieldString);
        foreach (var cells in table.Rows.Select(row => row.Cells))
        {
            using var row = Native.OGR_F_Create(Native.OGR_L_GetLayerDefn(layer));
            foreach (var (i, cell) in cells.Index().Where(cell => cell.Item.Length > 0))
            {
                if (numbers[i] && NumberIn(cell) is { } number)
                    Native.OGR_F_SetFieldDouble(row, i, number);
                else
                    Native.OGR_F_SetFieldString(row, i, cell);
            }
            _ = Native.OGR_L_CreateFeature(layer, row);
        }
        List<Table.Row>? kept = VectorReader.Filter(layer, source) ? [] : null;
        while (kept is not null && Native.OGR_L_GetNextFeature(layer) is { IsInvalid: false } row)
        {
            using (row)
                kept.Add(table.Rows[(int)Native.OGR_F_GetFID(row)]);
        }
        GdalLibrary.TakeMessages();
        return kept;
    }
}
