using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Drawing;

namespace NoiseVib.Publishing.Documents;

/// <summary>
/// A size of type and widths of columns, in points, with which a table fits the text's width and breaks no ordinary
/// word.
/// </summary>
internal sealed record TableFit(float Size, float[] Widths)
{
    /// <summary>On each side of a cell's text.</summary>
    public const float Padding = 4;

    /// <summary>Added to each column, so that text which just fits is not wrapped.</summary>
    private const float Slack = 1;

    private const float GapAfterNumber = 9;
    private const float MinSize = 6;
    private const float MaxSize = 8;

    /// <summary>The type is sized to let each column go this far from its minimum width to its ideal.</summary>
    private const float WantedShare = 0.2f;

    /// <summary>A longer word is broken. Tables of one or two columns have room for longer ones.</summary>
    private const float MaxWordEms = 14;
    private const float MaxWordEmsInNarrowTable = 40;

    /// <summary>A longer cell is wrapped.</summary>
    private const float MaxLineEms = 42;

    /// <summary>The part of a heading that should fit on one line, so that it takes about two.</summary>
    private const float HeadingShare = 0.6f;

    /// <summary>The most that a column is widened past its ideal. Beyond that, a row is hard to follow.</summary>
    private const float MaxSpareEms = 9;

    /// <summary>Measures in ems. It is bold, as any row may be.</summary>
    private static readonly TextStyle Em = new(1, IsBold: true);

    public float Width => Widths.Sum();

    /// <summary>More room on the right of a number that words follow, or the two would read as one.</summary>
    public static float GapAfter(ResultTable table, int column)
    {
        bool isTextNext = table.Columns.ElementAtOrDefault(column + 1) is { IsNumber: false };
        return table.Columns[column].IsNumber && isTextNext ? GapAfterNumber : 0;
    }

    public static TableFit Compute(ResultTable table, float width)
    {
        int[] columns = [.. Enumerable.Range(0, table.Columns.Count)];
        float[] minEms = Array.ConvertAll(columns, i => MinEms(table, i));
        float[] idealEms = Array.ConvertAll(columns, i => Math.Max(minEms[i], IdealEms(table, i)));
        float minTotal = minEms.Sum();
        float wantedExtra = idealEms.Sum() - minTotal;

        float room = width - (2 * Padding + Slack) * columns.Length - columns.Sum(i => GapAfter(table, i));
        float halfPoints = MathF.Floor(2 * room / (minTotal + WantedShare * wantedExtra));
        float size = Math.Clamp(halfPoints / 2, MinSize, MaxSize);

        float roomEms = room / size;
        float share = Math.Clamp((roomEms - minTotal) / Math.Max(0.01f, wantedExtra), 0, 1);
        float[] ems = Array.ConvertAll(columns, i => float.Lerp(minEms[i], idealEms[i], share));
        float totalEms = ems.Sum();
        float spareEms = roomEms - totalEms;

        // Spare room is shared equally. A shortfall is taken from each column in proportion to its width.
        float WidthOf(int i)
        {
            float extraEms = spareEms > 0 ? Math.Min(MaxSpareEms, spareEms / ems.Length) : spareEms * ems[i] / totalEms;
            return GapAfter(table, i) + (ems[i] + extraEms) * size + 2 * Padding + Slack;
        }

        return new(size, Array.ConvertAll(columns, WidthOf));
    }

    /// <summary>The width at which no ordinary word of a column is broken.</summary>
    private static float MinEms(ResultTable table, int column)
    {
        static float WidestWord(string text) => text.Split(' ', '\n').Max(Em.Width);

        float cap = table.Columns.Count > 2 ? MaxWordEms : MaxWordEmsInNarrowTable;
        float inCells = table.Rows.Select(row => WidestWord(row[column])).DefaultIfEmpty().Max();
        return Math.Max(WidestWord(table.Columns[column].Heading), Math.Min(cap, inCells));
    }

    /// <summary>The width at which no ordinary cell of a column is wrapped.</summary>
    private static float IdealEms(ResultTable table, int column)
    {
        float widestCell = table.Rows.Select(row => Em.Width(row[column])).DefaultIfEmpty().Max();
        return Math.Max(HeadingShare * Em.Width(table.Columns[column].Heading), Math.Min(MaxLineEms, widestCell));
    }
}
