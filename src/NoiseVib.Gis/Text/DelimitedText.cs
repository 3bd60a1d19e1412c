using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Text;

/// <summary>Splits the text of a CSV file into rows, finding out which separator it uses.</summary>
internal static class DelimitedText
{
    /// <summary>How many characters at the top are looked at to choose the separator.</summary>
    private const int SampleLength = 20_000;

    /// <summary>Excel may name the separator on a first line, such as <c>sep=;</c>.</summary>
    private const string SeparatorHint = "sep=";

    private static readonly string[] Separators = [",", ";", "\t", "|"];

    public static List<Table.Row> ReadRows(string text, string file)
    {
        int hintLength = SeparatorHint.Length + 1;
        bool hasHint = text.StartsWith(SeparatorHint, StringComparison.OrdinalIgnoreCase) && text.Length > hintLength;
        string separator = hasHint ? text[SeparatorHint.Length..hintLength] : GuessSeparator(text);
        string body = hasHint ? text[hintLength..] : text;

        // An unclosed quote takes in all that follows it. An added last line shows whether that has happened.
        var rows = Split(body + "\n.", separator);
        if (rows[^1].Cells is not ["."])
            throw new InputException(
                $"{file}:{rows[^1].Line}: a quote opens on this line and never closes. "
                    + "Close it, or if the file is cut short, copy it again."
            );
        return rows[..^1];
    }

    private static string GuessSeparator(string text)
    {
        string sample = text.Length > SampleLength ? text[..SampleLength] : text;
        return Separators.MaxBy(separator => Score(Split(sample, separator))) ?? ",";
    }

    /// <summary>
    /// The right separator gives most rows the same number of cells, and more than one. More cells break a tie.
    /// </summary>
    private static int Score(List<Table.Row> rows) =>
        rows.Where(row => row.Cells.Length > 1)
            .GroupBy(row => row.Cells.Length)
            .Select(sameWidth => 1000 * sameWidth.Count() + sameWidth.Key)
            .DefaultIfEmpty()
            .Max();

    private static List<Table.Row> Split(string text, string separator)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        var rows = new List<Table.Row>();
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            Cancellation.ThrowIfRequested();
            rows.Add(new Table.Row(line, Array.ConvertAll(parser.Record ?? [], TextFile.Tidy)));
        }
        return rows;
    }
}
