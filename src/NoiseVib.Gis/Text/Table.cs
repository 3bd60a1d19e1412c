using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace NoiseVib.Gis.Text;

/// <summary>
/// A user's table: a header and rows of text. A title above the header, empty rows and comments that begin with #
/// are passed over. The separator may be a comma, a semicolon, a tab or a bar.
/// </summary>
internal sealed record Table(string File, int HeaderLine, string[] Columns, IReadOnlyList<Table.Row> Rows)
{
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    public sealed record Row(int Line, string[] Cells);

    public static bool IsTable(string path) =>
        Path.GetExtension(path).ToLowerInvariant()
            is ".csv"
                or ".tsv"
                or ".txt"
                or ".xlsx"
                or ".xlsm"
                or ".xls"
                or ".ods";

    /// <summary>Reads a text file, or the sheet of a workbook that is chosen by name; that is the first that holds a table, unless a way to choose is given.</summary>
    public static Table Load(
        string path,
        string name,
        DiagnosticLog notes,
        Encoding? encoding = null,
        Func<string[], int>? chooseSheet = null
    )
    {
        var table = Read(path, name, notes, encoding, chooseSheet);
        if (
            table.Rows is not [_, .., var last]
            || TextFormat.Bare(last.Cells.FirstOrDefault(cell => cell.Length > 0, ""))
                is not ("total" or "totals" or "grandtotal" or "sum")
        )
            return table;
        notes.Notice($"{name}:{last.Line}: the row of totals is left out.");
        return table with { Rows = [.. table.Rows.SkipLast(1)] };
    }

    private static Table Read(
        string path,
        string name,
        DiagnosticLog notes,
        Encoding? encoding,
        Func<string[], int>? chooseSheet
    )
    {
        byte[] start = System.IO.File.Exists(path) ? TextFile.Head(path, 4) : [];
        if (
            start is [0xD0, 0xCF, 0x11, 0xE0]
            || Path.GetExtension(path).Equals(".ods", StringComparison.OrdinalIgnoreCase)
        )
            throw new InputException(
                $"{name}: this is an xls or ods workbook, or one locked with a password. Save it as xlsx or CSV."
            );
        if (start is [(byte)'P', (byte)'K', 3, 4])
            return WorkbookReader.Load(path, name, notes, chooseSheet);
        return Parse(TextFile.Read(path, name, InputLimits.MaxTableBytes, notes, encoding), name);
    }

    public static Table Parse(string text, string file)
    {
        // Excel's own hint, which is no row.
        string[] separators =
            text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text.Length > 5 ? [text[4..5]] : Separators;
        text = separators.Length == 1 ? text[5..] : text;
        string sample = text.Length > 20_000 ? text[..20_000] : text;
        string separator = separators.MaxBy(candidate => Evenness(Split(sample, candidate))) ?? ",";
        // A line is added to see whether it is swallowed, as all that follows an unclosed quote is.
        var rows = Split(text + "\n.", separator);
        return rows[^1].Cells is ["."]
            ? FromRows(rows[..^1], file)
            : throw new InputException(
                $"{file}:{rows[^1].Line}: a quote opens on this line and never closes. Close it, or if the file is cut short, copy it again."
            );
    }

    /// <summary>Finds the header among rows: the first that has about as many filled cells as the fullest.</summary>
    public static Table FromRows(IEnumerable<Row> all, string file)
    {
        static int Filled(Row row) => row.Cells.Count(cell => cell.Length > 0);
        var rows = all.Where(row => Filled(row) > 0).ToList();
        if (rows.Count == 0)
            throw new InputException($"{file}:1: the table is empty. It needs a row of column names, then the data.");
        int most = rows.Take(50).Max(Filled);
        int first = rows.FindIndex(row =>
            3 * Filled(row) > 2 * most && !row.Cells[0].StartsWith("# ", StringComparison.Ordinal)
        )
            is var found
                and >= 0
            ? found
            : 0;
        var header = rows[first];
        int[] used = [.. Enumerable.Range(0, header.Cells.Length).Where(i => header.Cells[i].Length > 0)];
        if (
            used.GroupBy(i => header.Cells[i], StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
            throw new InputException($"{file}:{header.Line}: there are two columns named \"{twice.Key}\". Rename one.");
        var body = rows.Skip(first + 1)
            .Where(row =>
                !row.Cells[0].StartsWith("# ", StringComparison.Ordinal)
                || (Filled(row) > 1 && row.Cells.Length == header.Cells.Length)
            )
            .ToList();
        if (body.Find(row => row.Cells.Skip(header.Cells.Length).Any(cell => cell.Length > 0)) is { } overlong)
            throw new InputException(
                $"{file}:{overlong.Line}: this row has more cells than the header on line {header.Line}. Put text that holds the separator in quotes."
            );
        return new Table(
            file,
            header.Line,
            [.. used.Select(i => header.Cells[i])],
            [.. body.Select(row => row with { Cells = [.. used.Select(i => row.Cells.ElementAtOrDefault(i) ?? "")] })]
        );
    }

    /// <summary>Each row as a mapping of its filled cells, so that it reads as the same keys in YAML do.</summary>
    /// <param name="keys">The keys that columns may stand for, in any case and with spaces for underscores.</param>
    public IEnumerable<Node> ToNodes(IReadOnlyCollection<string> keys)
    {
        string[] names =
        [
            .. Columns.Select(column =>
                keys.FirstOrDefault(key => TextFormat.Bare(key) == TextFormat.Bare(column)) ?? column
            ),
        ];
        new Node(
            File,
            HeaderLine,
            "",
            new OrderedDictionary<string, Node>(
                names.Distinct().Select(name => KeyValuePair.Create(name, new Node(File, HeaderLine, name, "")))
            )
        ).Allow(keys);
        return Rows.Select(row => new Node(
            File,
            row.Line,
            "",
            new OrderedDictionary<string, Node>(
                names
                    .Zip(row.Cells)
                    .Where(cell => cell.Second.Length > 0)
                    .DistinctBy(cell => cell.First)
                    .Select(cell => KeyValuePair.Create(cell.First, new Node(File, row.Line, cell.First, cell.Second)))
            )
        ));
    }

    /// <summary>The right separator gives most rows the same number of cells, and more than one.</summary>
    private static int Evenness(List<Row> rows) =>
        rows.Where(row => row.Cells.Length > 1)
            .GroupBy(row => row.Cells.Length)
            .Select(same => 1000 * same.Count() + same.Key)
            .DefaultIfEmpty()
            .Max();

    private static List<Row> Split(string text, string separator)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        var rows = new List<Row>();
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
            rows.Add(new Row(line, [.. (parser.Record ?? []).Select(TextFile.Tidy)]));
        return rows;
    }
}
