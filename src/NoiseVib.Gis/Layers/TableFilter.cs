using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Applies <c>where</c> to a table, as to a GIS file.</summary>
internal static class TableFilter
{
    public static Table Apply(Table table, LayerSource source, DiagnosticLog notes)
    {
        if (source.Where is null)
            return table;
        // A row's FID counts from 0, as a shapefile's does.
        var rows = table.Rows.Select(
            (row, i) => new Feature($"{i}", null, Array.ConvertAll(row.Cells, FieldValue.WithPlainList))
        );
        var layer = new Layer(source, null, table.Columns, [.. rows]) { IsTable = true };
        return table with { Rows = WhereFilter.Pick(layer, notes).ConvertAll(i => table.Rows[i]) };
    }
}
