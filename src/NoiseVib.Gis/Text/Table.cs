using System.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Text;

/// <summary>
/// A user's table: a header and rows of text. A title above the header, empty rows and comments that begin with #
/// are skipped. The separator may be a comma, a semicolon, a tab or a bar.
/// </summary>
internal sealed record Table(string File, int HeaderLine, string[] Columns, IReadOnlyList<Table.Row> Rows)
{
    /// <summary>How many rows at the top are looked at to see how wide the table is.</summary>
    private const int SampleRows = 50;

    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"];

    public sealed record Row(int Line, string[] Cells);

    /// <summary>The first filled cell under no heading. Such cells are in no row.</summary>
    public Node? Unheaded { get; init; }

    /// <summary>How an xls file begins, and also an xlsx file that is locked with a password.</summary>
    private static ReadOnlySpan<byte> OleSignature => [0xD0, 0xCF, 0x11, 0xE0];

    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    public static bool IsTable(string path) => Extensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    /// <summary>
    /// Reads a text file or one sheet of a workbook, without any last row of totals. The sheet is the first that holds
    /// a table, unless <paramref name="chooseSheet"/> picks one from their names.
    /// </summary>
    public static Table Load(
        string path,
        string name,
        DiagnosticLog notes,
        Encoding? encoding = null,
        Func<string[], int>? chooseSheet = null
    )
    {
        var table = IsWorkbook(path, name)
            ? WorkbookReader.Load(path, name, notes, chooseSheet)
            : Parse(TextFile.Read(path, name, InputLimits.MaxTableBytes, notes, encoding), name);

        if (table.Rows.Count < 2 || !IsTotal(table.Rows[^1]))
            return table;
        notes.Notice($"{name}:{table.Rows[^1].Line}: the row of totals is left out.");
        return table with { Rows = [.. table.Rows.SkipLast(1)] };
    }

    /// <summary>Goes by the file's first bytes, and refuses the kinds of workbook that cannot be read.</summary>
    public static bool IsWorkbook(string path, string name)
    {
        byte[] signature = System.IO.File.Exists(path) ? TextFile.ReadHead(path, 4) : [];
        bool isOds = Path.GetExtension(path).Equals(".ods", StringComparison.OrdinalIgnoreCase);
        if (isOds || OleSignature.SequenceEqual(signature))
            throw new InputException(
                $"{name}: this is an xls or ods workbook, or one locked with a password. Save it as xlsx or CSV."
            );
        return ZipSignature.SequenceEqual(signature);
    }

    public static Table Parse(string text, string file) => FromRows(DelimitedText.ReadRows(text, file), file);

    /// <summary>Finds the header among the rows of a file, and keeps the columns that it names.</summary>
    public static Table FromRows(IEnumerable<Row> all, string file)
    {
        var rows = all.Where(row => CountFilled(row) > 0).ToList();
        if (rows.Count == 0)
            throw new InputException($"{file}:1: the table is empty. It needs a row of column names, then the data.");
        int headerIndex = BandHeader.FindAndJoin(rows, SampleRows) ?? FindHeader(rows);
        var header = rows[headerIndex];
        CheckNamesDiffer(header, file);

        int[] named = [.. Enumerable.Range(0, header.Cells.Length).Where(i => header.Cells[i].Length > 0)];
        int[] unnamed = [.. Enumerable.Range(0, header.Cells.Length).Except(named)];
        var body = new List<Row>();
        Node? unheaded = null;
        foreach (var row in rows.Skip(headerIndex + 1).Where(row => !IsComment(row, header)))
        {
            Cancellation.ThrowIfRequested();
            if (row.Cells.Skip(header.Cells.Length).Any(cell => cell.Length > 0))
                throw new InputException(
                    $"{file}:{row.Line}: this row has more cells than the header on line {header.Line}. "
                        + "Put text that holds the separator in quotes."
                );
            if (unnamed.Select(row.Cells.ElementAtOrDefault).FirstOrDefault(cell => cell?.Length > 0) is { } stray)
                unheaded ??= new Node(file, row.Line, "", stray);
            body.Add(row with { Cells = [.. named.Select(i => row.Cells.ElementAtOrDefault(i) ?? "")] });
        }
        return new Table(file, header.Line, [.. named.Select(i => header.Cells[i])], body) { Unheaded = unheaded };
    }

    /// <summary>Each row as a mapping of its filled cells, so that it reads as the same keys in YAML do.</summary>
    /// <param name="keys">The keys that columns may stand for, in any case and with spaces for underscores.</param>
    /// <param name="given">Where to keep track of which cells are read.</param>
    public IEnumerable<Node> ToNodes(IReadOnlyCollection<string> keys, GivenValues? given = null)
    {
        string KeyOf(string column) =>
            keys.FirstOrDefault(key => TextFormat.NormaliseName(key) == TextFormat.NormaliseName(column)) ?? column;

        string[] names = Array.ConvertAll(Columns, KeyOf);
        CheckNamesDiffer(new Row(HeaderLine, names), File);
        ToMapping(HeaderLine, names.Select(name => (name, "")), null).Allow(keys);
        return Rows.Select(row =>
            ToMapping(row.Line, names.Zip(row.Cells).Where(cell => cell.Second.Length > 0), given)
        );
    }

    /// <summary>For a table in which every cell is meant to count.</summary>
    public void WarnOfUnheadedCells(DiagnosticLog notes)
    {
        if (Unheaded is { } cell)
            notes.Warn(cell.Describe($"\"{cell.Text}\" is not used, as its column has no heading. Give it one."));
    }

    private static int CountFilled(Row row) => row.Cells.Count(cell => cell.Length > 0);

    private static bool StartsWithHash(Row row) => row.Cells[0].StartsWith("# ", StringComparison.Ordinal);

    /// <summary>A row that begins with # is still data if it has the shape of the header.</summary>
    private static bool IsComment(Row row, Row header) =>
        StartsWithHash(row) && (CountFilled(row) <= 1 || row.Cells.Length != header.Cells.Length);

    private static bool IsTotal(Row row)
    {
        string label = row.Cells.FirstOrDefault(cell => cell.Length > 0, "");
        return TextFormat.NormaliseName(label) is "total" or "totals" or "grandtotal" or "sum";
    }

    /// <summary>The header is the first row with more than two thirds as many filled cells as the fullest.</summary>
    private static int FindHeader(List<Row> rows)
    {
        int maxFilled = rows.Take(SampleRows).Max(CountFilled);
        int found = rows.FindIndex(row => 3 * CountFilled(row) > 2 * maxFilled && !StartsWithHash(row));
        if (found <= 0)
            return 0;

        // In a narrow table, one empty heading is enough to lose the header. The numbers under it give it away.
        static bool HasNumber(Row row) => row.Cells.Any(cell => double.TryParse(cell, provider: null, out _));
        var above = rows[found - 1];
        bool isHeader = CountFilled(above) > 1 && CountFilled(above) == maxFilled - 1 && !StartsWithHash(above);
        return isHeader && HasNumber(rows[found]) && !HasNumber(above) ? found - 1 : found;
    }

    private static void CheckNamesDiffer(Row header, string file)
    {
        var repeated = header
            .Cells.Where(name => name.Length > 0)
            .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1);
        if (repeated is not null)
            throw new InputException(
                $"{file}:{header.Line}: there are two columns named \"{repeated.Key}\". Rename one."
            );
    }

    private Node ToMapping(int line, IEnumerable<(string Key, string Text)> cells, GivenValues? given)
    {
        var entries = new OrderedDictionary<string, Node>();
        foreach (var (key, text) in cells)
            entries.Add(key, given?.Cell(File, line, key, text) ?? new Node(File, line, key, text));
        return new Node(File, line, "", entries);
    }
}
