using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Drawing;

namespace NoiseVib.Publishing.Documents;

/// <summary>A size of type and widths of columns with which a table fits the text's width, and breaks no ordinary word.</summary>
internal sealed record TableFit(float Size, float[] Widths)
{
    /// <summary>On each side of a cell's text.</summary>
    public const float Padding = 4;

    /// <summary>The most that a column is widened, in ems: beyond that the eye loses the row.</summary>
    private const float MostSpare = 9;

    public float Width => Widths.Sum();

    /// <summary>More room on the right of a number that words follow, or the two would read as one.</summary>
    public static float GapAfter(ResultTable table, int column) =>
        table.Columns[column].IsNumber && table.Columns.ElementAtOrDefault(column + 1) is { IsNumber: false } ? 9 : 0;

    public static TableFit Of(ResultTable table, float width)
    {
        // Widths at size 1, in bold, as any row may be marked.
        var unit = new TextStyle(1, IsBold: true);
        float Word(string text) => text.Split(' ', '\n').Max(unit.Width);
        float[] least =
        [
            .. table.Columns.Select(
                (column, i) =>
                    Math.Max(
                        Word(column.Heading),
                        Math.Min(
                            table.Columns.Count > 2 ? 14 : 40,
                            table.Rows.Select(row => Word(row[i])).DefaultIfEmpty().Max()
                        )
                    )
            ),
        ];
        float[] most =
        [
            .. least.Select(
                (word, i) =>
                    Math.Max(
                        Math.Max(word, 0.6f * unit.Width(table.Columns[i].Heading)),
                        Math.Min(42, table.Rows.Select(row => unit.Width(row[i])).DefaultIfEmpty().Max())
                    )
            ),
        ];
        float room = width - (2 * Padding + 1) * least.Length - least.Select((_, i) => GapAfter(table, i)).Sum();
        float size = Math.Clamp(MathF.Floor(2 * room / (least.Sum() + 0.2f * (most.Sum() - least.Sum()))) / 2, 6, 8);
        room /= size;
        float share = Math.Clamp((room - least.Sum()) / Math.Max(0.01f, most.Sum() - least.Sum()), 0, 1);
        float[] widths = [.. least.Zip(most, (low, high) => float.Lerp(low, high, share))];
        float spare = room - widths.Sum(),
            total = widths.Sum();
        return new(
            size,
            [
                .. widths.Select(
                    (each, i) =>
                        GapAfter(table, i)
                        + (each + (spare > 0 ? Math.Min(MostSpare, spare / widths.Length) : spare * each / total))
                            * size
                        + 2 * Padding
                        + 1
                ),
            ]
        );
    }
}
