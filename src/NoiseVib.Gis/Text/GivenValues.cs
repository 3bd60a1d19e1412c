namespace NoiseVib.Gis.Text;

/// <summary>
/// Makes sure that no key or cell is dropped in silence. Readers need do nothing: whatever they have not read by the
/// end is reported.
/// </summary>
internal sealed class GivenValues
{
    private const int MaxLinesListed = 5;

    /// <summary>A table may be gone through several times, as for each phase, and each cell is still one.</summary>
    private readonly OrderedDictionary<(string File, int Line, string Column, string Text), Node> cells = [];

    /// <summary>Warns of each key of a YAML file whose value nothing has read.</summary>
    public static void ReportKeys(Node root, DiagnosticLog notes)
    {
        foreach (var value in root.Unread.DistinctBy(value => (value.Line, value.Key)).ToList())
            notes.Warn(
                value.Describe(
                    $"\"{value.Text}\" is not used, as it does not apply with the keys beside it. "
                        + "Check them, or remove it."
                )
            );
    }

    /// <summary>A table's cell, which is reported unless something reads it.</summary>
    public Node Cell(string file, int line, string column, string text)
    {
        var key = (file, line, column, text);
        cells.TryAdd(key, new Node(file, line, column, text) { Receipt = new() });
        return cells[key];
    }

    /// <summary>Warns once for each column that has cells that nothing has read.</summary>
    public void ReportCells(DiagnosticLog notes)
    {
        foreach (var column in cells.Values.SelectMany(cell => cell.Unread).GroupBy(cell => (cell.File, cell.Key)))
        {
            var first = column.First();
            var others = column.Skip(1).Select(cell => $"{cell.Line}").ToList();
            string lines = $"{(others.Count == 1 ? "line" : "lines")} {TextFormat.List(others, MaxLinesListed)}";
            notes.Warn(
                first.Describe(
                    $"\"{first.Text}\" is not used, as it does not apply with the rest of its row. "
                        + "Check the row, or empty the cell."
                        + (others.Count > 0 ? $" The same goes for {lines}." : "")
                )
            );
        }
    }
}
