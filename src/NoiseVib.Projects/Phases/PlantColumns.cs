using System.Globalization;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Phases;

/// <summary>A column of a plant list, and what it gives.</summary>
/// <param name="Position">Its place in the table.</param>
/// <param name="Title">Its heading as written.</param>
/// <param name="Meaning">What that says.</param>
internal sealed record PlantColumn(int Position, string Title, PlantHeading Meaning)
{
    public string Key => Meaning.Key ?? "";

    /// <summary>Makes a cell read as it would in the project file, by what the rest of the column shows.</summary>
    public Func<string, string> Convert { get; init; } = Meaning.Heading.Qualify;
}

/// <summary>Settles what each column of a plant list gives, by its heading and its cells, and names the rest.</summary>
internal sealed partial class PlantColumns
{
    /// <summary>So many numbers in a row from 1 look like those of the rows.</summary>
    private const int MinRowNumbers = 3;

    /// <summary>An "Amount" over this is a price.</summary>
    private const int MaxAmount = 100;

    private const int HoursInDay = 24;

    private readonly Table table;
    private readonly DiagnosticLog notes;
    private readonly Node header;
    private readonly OrderedDictionary<string, PlantColumn> byKey = [];

    /// <param name="table">The list.</param>
    /// <param name="isPhase">Whether some text is the name of a phase.</param>
    /// <param name="notes">Where to say what is taken, and what is not used.</param>
    public PlantColumns(Table table, Func<string, bool> isPhase, DiagnosticLog notes)
    {
        this.table = table;
        this.notes = notes;
        header = new Node(table.File, table.HeaderLine, "", null);
        var columns = table
            .Columns.Select((title, position) => new PlantColumn(position, title, PlantHeading.Parse(title)))
            .Select(column => ByCells(column, isPhase))
            .OrderBy(column => column.Meaning.Rank)
            .ToList();
        columns.ForEach(Add);
        CheckRowNumbers();
        CheckDistance("leq");
        CheckDistance("level");
        CheckBands();
        Adjust("usage", AsShares);
        Adjust("start", AsDates);
        Adjust("end", AsDates);
        string[] details = [.. columns.Where(column => column.Key == "detail").Select(column => $"\"{column.Title}\"")];
        if (details.Length > 0)
            notes.Notice(header.Describe($"these columns are not used: {TextFormat.List(details)}."));
        table.WarnOfUnheadedCells(notes);
    }

    public IEnumerable<PlantColumn> All => byKey.Values;

    public IEnumerable<PlantColumn> Bands =>
        BandHeader.Frequencies.Select((_, octave) => this[PlantHeading.BandKey(octave)]).OfType<PlantColumn>();

    public PlantColumn? this[string key] => byKey.GetValueOrDefault(key);

    private static double? NumberIn(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;

    private static PlantColumn WithKey(PlantColumn column, string? key) =>
        column with
        {
            Meaning = column.Meaning with { Key = key },
        };

    private List<string> CellsOf(PlantColumn column) =>
        [.. table.Rows.Select(row => row.Cells[column.Position]).Where(cell => cell.Length > 0)];

    /// <summary>Some headings mean one thing over numbers and another over words.</summary>
    private PlantColumn ByCells(PlantColumn column, Func<string, bool> isPhase)
    {
        var cells = CellsOf(column);
        bool isNumeric = cells.Count > 0 && cells.TrueForAll(cell => NumberIn(cell) is not null);
        bool isCertain = column.Meaning.Rank == PlantHeading.Certain;
        bool isWords = cells.Count > 0 && !cells.Exists(cell => cell.Any(char.IsAsciiDigit));
        double greatest = cells.Max(NumberIn) ?? 0;
        switch (column.Key)
        {
            case "count" when column.Meaning.Heading.Name == "amount" && greatest > MaxAmount:
            case "hours_per_day" when !isCertain && column.Meaning.Heading.Unit == "" && greatest > HoursInDay:
            case "usage" or "hours_per_day" when !isCertain && isWords:
                string meaning = column.Key.Replace('_', ' ');
                notes.Warn(
                    header.Describe($"the column \"{column.Title}\" is not used, as it cannot be the {meaning}.")
                );
                return WithKey(column, "notes");
            case "hours" when isNumeric:
                notes.Notice(header.Describe($"the column \"{column.Title}\" is taken as the hours a day."));
                return WithKey(column, "hours_per_day");
            case "name" when isNumeric && column.Meaning.Rank == PlantHeading.Doubtful:
                return WithKey(column, "detail");
            case "count" when !isCertain && cells.Count > 0 && !cells.Exists(cell => char.IsAsciiDigit(cell[0])):
            case "phase" when column.Meaning.Rank == PlantHeading.Doubtful && (cells.Count == 0 || !cells.All(isPhase)):
                return WithKey(column, null);
            default:
                return column;
        }
    }

    private void Add(PlantColumn column)
    {
        string title = column.Title;
        if (column.Key is "notes" or "detail")
            return;
        if (column.Key == "load_factor")
            notes.Warn(
                header.Describe(
                    $"the column \"{title}\" is not used. An engine's load factor is its mean share of full power, "
                        + "for fuel and exhaust, and is no acoustic usage factor."
                )
            );
        else if (column.Key.Length == 0)
            ReportUnknown(column);
        else if (!byKey.TryAdd(column.Key, column))
            AddSecond(column, byKey[column.Key]);
    }

    private void ReportUnknown(PlantColumn column)
    {
        string name = column.Meaning.Heading.Name;
        if (PlantHeading.Known.FirstOrDefault(known => NameSuggester.IsTypo(name, known)) is { } meant)
            throw header.Mistake($"unknown column \"{column.Title}\". Did you mean \"{meant}\"?");
        string used = TextFormat.List(PlantHeading.Known, 60);
        notes.Warn(header.Describe($"the column \"{column.Title}\" is not used. Those that are: {used}."));
    }

    private void AddSecond(PlantColumn column, PlantColumn taken)
    {
        string both = $"the columns \"{taken.Title}\" and \"{column.Title}\" both give the {column.Key}";
        if (column.Key == "name" && byKey.TryAdd("description", WithKey(column, "description")))
        {
            notes.Notice(
                header.Describe(
                    $"\"{taken.Title}\" says what each machine is; \"{column.Title}\" only adds to its name."
                )
            );
            return;
        }
        if (column.Meaning.Rank == PlantHeading.Certain && column.Key != "name")
            throw header.Mistake($"{both}. Rename one.");
        string choice = header.Describe($"{both}, as it seems. \"{taken.Title}\" is taken, and the other is not used.");
        if (column.Key == "count" && IsRowNumbers(column))
            notes.Notice(choice);
        else
            notes.Warn(choice);
    }

    private bool IsRowNumbers(PlantColumn column) =>
        CellsOf(column).Index().All(cell => NumberIn(cell.Item) == cell.Index + 1);

    private void CheckRowNumbers()
    {
        if (this["count"] is not { Meaning.Rank: PlantHeading.Doubtful } column)
            return;
        int filled = CellsOf(column).Count;
        bool isFirst = column.Position == 0;
        if (!IsRowNumbers(column) || filled < (isFirst ? MinRowNumbers - 1 : MinRowNumbers))
        {
            notes.Notice(header.Describe($"the column \"{column.Title}\" is taken as the count."));
            return;
        }
        string runs = $"the column \"{column.Title}\" runs 1, 2 and so on";
        if (isFirst && filled >= MinRowNumbers && byKey.Remove("count"))
            notes.Warn(
                header.Describe($"{runs}, so it is taken to number the rows. If it is a count, head it \"Qty\".")
            );
        else
            notes.Warn(header.Describe($"{runs}, but is taken as the count. If it numbers the rows, head it \"Ref\"."));
    }

    /// <summary>Beside another source of noise, a level at no distance is more likely a result.</summary>
    private void CheckDistance(string key)
    {
        string[] otherSources = ["type", "power", "noise", "octaves", "engine", "truck"];
        bool hasOtherSource = otherSources.Any(other => this[other] is not null);
        if (this[key] is not { Meaning.At: null } column || this["at"] is not null || !hasOtherSource)
            return;
        bool isSurelyOwn = key == "level" && column.Meaning.Rank == PlantHeading.Certain;
        if (isSurelyOwn || All.Any(other => other.Key != "ppv" && other.Meaning.At is not null))
            return;
        byKey.Remove(key);
        notes.Warn(
            header.Describe(
                $"the column \"{column.Title}\" is not used, as it has no distance. "
                    + $"If it is each machine's own level, head it as in \"{column.Title} at 10 m\"."
            )
        );
    }

    private void CheckBands()
    {
        var missing = BandHeader.Frequencies.Where((_, octave) => this[PlantHeading.BandKey(octave)] is null).ToList();
        if (missing.Count > 0 && missing.Count < BandHeader.Frequencies.Count)
            throw header.Mistake(
                $"there is no column for {string.Join(", ", missing)} Hz. "
                    + "Give all eight octaves from 63 to 8000 Hz, or none."
            );
        if (this["usage"] is { } usage && this["leq"] is not null && this["level"] is null)
        {
            if (usage.Title.Contains("factor", StringComparison.OrdinalIgnoreCase))
                notes.Warn(
                    header.Describe(
                        $"\"{usage.Title}\" is laid on the LAeq as an on-time. "
                            + "If the LAeq allows for it already, remove that column."
                    )
                );
        }
    }

    private void Adjust(string key, Func<PlantColumn, Func<string, string>?> conversion)
    {
        if (this[key] is { } column && conversion(column) is { } convert)
            byKey[key] = column with { Convert = convert };
    }

    /// <summary>Whether bare numbers are fractions or percentages shows in the whole column.</summary>
    private Func<string, string>? AsShares(PlantColumn column)
    {
        double[] bare = [.. CellsOf(column).Select(NumberIn).OfType<double>().Where(number => number > 0)];
        bool saysPercent = column.Meaning.Heading.Unit.Length > 0;
        if (bare.Length == 0)
            return null;
        if (!saysPercent && bare.Min() > 1)
        {
            notes.Notice(header.Describe($"the numbers under \"{column.Title}\" are taken as percentages."));
            return new ColumnHeading("", "%").Qualify;
        }
        if (saysPercent && bare.Max() <= 1)
        {
            notes.Warn(
                header.Describe(
                    $"no number under \"{column.Title}\" is over 1, so they are taken as fractions: "
                        + $"{bare[0]} is {bare[0]:0.##%}. If {bare[0]}% is meant, write the sign."
                )
            );
            return cell => cell;
        }
        if (saysPercent && bare.Min() < 1)
            notes.Warn(
                header.Describe(
                    $"{bare.Min()} under \"{column.Title}\" is taken as {bare.Min()}%, like the rest of its column. "
                        + $"If {bare.Min():0.##%} is meant, write that."
                )
            );
        return null;
    }

    /// <summary>A date such as 3/14/2027 shows how the others, such as 3/4/2027, are written.</summary>
    private Func<string, string>? AsDates(PlantColumn column)
    {
        const int Months = 12;
        var dates = new[] { this["start"], this["end"] }
            .OfType<PlantColumn>()
            .SelectMany(CellsOf)
            .Select(cell => YearLast().Match(cell))
            .Where(date => date.Success)
            .ToList();
        bool IsDay(int part) => dates.Exists(date => NumberIn(date.Groups[part].Value) > Months);
        if (IsDay(1) == IsDay(2))
            return null;
        string order = IsDay(1) ? "day" : "month";
        notes.Notice(header.Describe($"the dates are read with the {order} first, as some of them must be."));
        string yearFirst = IsDay(1) ? "$3-$2-$1" : "$3-$1-$2";
        return cell => YearLast().Replace(cell, yearFirst);
    }

    [GeneratedRegex("^([0-9]{1,2})[/.-]([0-9]{1,2})[/.-]([0-9]{4})$")]
    private static partial Regex YearLast();
}
