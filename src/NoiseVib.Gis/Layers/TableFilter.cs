using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Applies <c>where</c> to a table, as to a GIS file.</summary>
internal static class TableFilter
{
    public static Table Apply(Table table, LayerSource source, DiagnosticLog? notes = null)
    {
        if (source.Where is not { } where)
            return table;
        var filter = new WhereFilter(where, source, table.Columns);
        var rows = table.Rows.Select(
            (row, i) => new Feature($"{i}", null, Array.ConvertAll(row.Cells, FieldValue.WithPlainList))
        );
        if (filter.NeedsGeometry || filter.TryTest(rows, notes ?? new DiagnosticLog()) is not { } passes)
            throw filter.Refusal();
        return table with { Rows = [.. table.Rows.Where((_, i) => passes[i])] };
    }
}
