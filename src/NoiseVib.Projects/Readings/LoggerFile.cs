using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Units;

namespace NoiseVib.Projects.Readings;

/// <summary>A logger's export. What cannot be read is named, and its time becomes a gap.</summary>
internal sealed class LoggerFile
{
    private static readonly TimeSpan LongestStep = TimeSpan.FromHours(1);

    private readonly MonitoringSettings settings;
    private readonly DiagnosticLog notes;
    private readonly Table table;
    private readonly LoggerColumns columns;
    private readonly SortedDictionary<int, string> faults = [];

    public LoggerFile(string path, MonitoringSettings settings, DiagnosticLog notes)
    {
        (this.settings, this.notes) = (settings, notes);
        table = File.Exists(path)
            ? Table.Load(Path.GetFullPath(path), Path.GetFileName(path), notes)
            : throw new InputException($"{path}: there is no such file of readings. Check the path.");
        // Some loggers put the units in a row of their own.
        if (
            table.Rows is [var units, _, ..]
            && !units.Cells.Any(cell => cell.Any(char.IsDigit))
            && units.Cells.Any(cell => TextFormat.Bare(cell) is "ins" or "mms" or "db" or "dba" or "hz")
        )
            table = table with
            {
                Columns = [.. table.Columns.Zip(units.Cells, (name, unit) => $"{name} {unit}".Trim())],
                Rows = [.. table.Rows.Skip(1)],
            };
        columns = new LoggerColumns(table, settings, notes);
    }

    public string Name => table.File;

    /// <summary>The rows that could not be read in full.</summary>
    public IEnumerable<(string File, int Line, string Why)> Faults =>
        faults.Select(fault => (Name, fault.Key, fault.Value));

    /// <summary>Whether it has distances and no times, and so can only be meant for a fit.</summary>
    public bool IsTrial => columns.Has("distance") && TimeKey is null;

    private string? TimeKey =>
        Array.Find(["time", "end", "date"], key =>
            columns.Has(key) && table.Rows.Any(row => TimestampParser.HasTime(columns.Text(row, key)))
        );

    /// <summary>The readings with no regard to time.</summary>
    public List<LoggerReading> Untimed() =>
        columns.Has("distance")
            ? Reported([.. table.Rows.Select(row => Values(row, default, default)).OfType<LoggerReading>()])
            : throw columns.Mistake(
                "a fit needs each reading's distance from the machine. Add a column \"distance (ft)\", or name it with --column \"distance=NAME\"."
            );

    public List<LoggerReading> Timed()
    {
        string key = TimeKey
            ?? throw columns.Mistake(
                "no column has times such as 2027-03-01 07:15. If one does, name it with --column \"time=NAME\"."
            );
        var clock = new TimestampParser(
            Name,
            table.Rows.SelectMany(row =>
                new[] { (row.Line, columns.Text(row, "date")), (row.Line, columns.Text(row, key)) }
            ),
            settings,
            notes
        );
        bool isUtc = columns.UnitOf(key) is "utc" or "gmt",
            isEnd = settings.IsStampedAtEnd || key == "end";
        if (
            columns.Has("duration")
            && table.Rows.Any(row =>
                columns.Amount(row, "duration") is [.., >= '0' and <= '9'] text && text.Count(':') != 2
            )
        )
            throw columns.Mistake(
                $"the column \"{columns.NameOf("duration")}\" has no unit. Add (s) or (min) to its name, or write it as 00:15:00."
            );
        var rows = new List<(Table.Row Row, DateTime Stamp, TimeSpan? Length)>();
        foreach (var row in table.Rows)
        {
            try
            {
                string date = key == "date" ? "" : columns.Text(row, "date"),
                    end = key == "time" ? columns.Text(row, "end") : "";
                var stamp = clock.Read(date, columns.Text(row, key), isUtc);
                TimeSpan? length =
                    columns.Text(row, "duration").Length > 0
                        ? TimestampParser.Duration(columns.Amount(row, "duration"))
                        : null;
                if (length is null && end.Length > 0)
                {
                    bool isBare = TimestampParser.DatePart(end).Length == 0;
                    length =
                        clock.Read(
                            !isBare ? ""
                                : date.Length > 0 ? date
                                : columns.Text(row, key),
                            end,
                            isUtc
                        ) - stamp;
                    length += TimeSpan.FromDays(isBare && length < TimeSpan.Zero ? 1 : 0);
                }
                rows.Add(
                    length < TimeSpan.Zero
                        ? throw new FormatException("it ends before it starts.")
                        : (row, stamp, length ?? settings.Interval)
                );
            }
            catch (FormatException fault)
            {
                faults[row.Line] = fault.Message;
            }
        }
        return Reported([
            .. rows.GroupBy(each => columns.Text(each.Row, "monitor"))
                .SelectMany(own =>
                {
                    var step = own.All(each => each.Length is null)
                        ? Step(
                            own.Key,
                            [.. own.Select(each => each.Stamp)],
                            own.Any(each => columns.Text(each.Row, "leq").Length > 0),
                            isEnd
                        )
                        : TimeSpan.Zero;
                    foreach (
                        var each in own.Where(each =>
                            (each.Length ?? step) == TimeSpan.Zero && columns.Text(each.Row, "leq").Length > 0
                        )
                    )
                        faults[each.Row.Line] = "its Leq has no duration.";
                    return own.Select(each =>
                        (each.Length ?? step) is var length && isEnd
                            ? Values(each.Row, each.Stamp - length, each.Stamp)
                            : Values(each.Row, each.Stamp, each.Stamp + length)
                    );
                })
                .OfType<LoggerReading>(),
        ]);
    }

    /// <summary>How long each reading lasts, from a steady step between them. Vibration with none is a list of events.</summary>
    private TimeSpan Step(string monitor, DateTime[] stamps, bool isNeeded, bool isEnd)
    {
        DateTime[] times = [.. stamps.Distinct().Order()];
        var steps = times
            .Zip(times.Skip(1), (one, next) => TimeSpan.FromSeconds(Math.Round((next - one).TotalSeconds)))
            .CountBy(step => step)
            .OrderByDescending(same => same.Value)
            .ThenBy(same => same.Key)
            .ToList();
        string whose = monitor.Length > 0 ? $"{Name}, {monitor}" : Name;
        if (
            steps is [var (step, count), ..]
            && step > TimeSpan.Zero
            && step <= LongestStep
            && 2 * count >= times.Length - 1
            && count >= (isNeeded ? 1 : 3)
            && (!isNeeded || steps.TrueForAll(other => other.Key >= step - TimeSpan.FromSeconds(2)))
        )
        {
            notes.Notice(
                $"{whose}: each reading is taken to last {step.TotalMinutes:0.###} min, the usual step between them, and to {(isEnd ? "end" : "start")} at its time. --interval and --stamp change that."
            );
            return step;
        }
        if (isNeeded)
            throw new InputException(
                $"{whose}: the readings do not say how long each lasts, and come at no steady step of an hour or less. Add a column \"duration (min)\", or give --interval."
            );
        notes.Warn(
            $"{whose}: the readings come at no steady step, so they are taken as single events, and the time between them as not measured. If each has a length, give --interval."
        );
        return TimeSpan.Zero;
    }

    private LoggerReading? Values(Table.Row row, DateTime from, DateTime to)
    {
        T? Cell<T>(string key, Func<string, T> parse)
            where T : struct
        {
            try
            {
                return Keywords.IsMissing(columns.Text(row, key)) ? null : parse(columns.Amount(row, key));
            }
            catch (FormatException fault)
            {
                faults.TryAdd(row.Line, $"{columns.NameOf(key)}: {fault.Message}");
                return null;
            }
        }
        // Loggers write 0 or -99 for no level.
        double? Level(string key) =>
            Cell(key, text =>
                columns.Text(row, key).StartsWith('>')
                    ? throw new FormatException("it is off the scale.")
                    : Quantity.Decibels(text, 1, 200)
            );
        Velocity? Speed(string key) =>
            Cell(key, text =>
                text.StartsWith('0') && !text.Any(letter => letter is >= '1' and <= '9')
                    ? default
                    : Quantity.Ppv(text, UnitSystem.Metric)
            );
        double? Hertz(string key) =>
            Cell(key, text => Quantity.Number(text.TrimEnd('H', 'h', 'Z', 'z'), 0, 10_000)) is > 0 and var hertz
                ? hertz
                : null;
        Peak? Axis(string key, string frequency) => Speed(key) is { } ppv ? new Peak(ppv, Hertz(frequency)) : null;

        string[] axes = ["long", "tran", "vert"];
        var sample = new LoggerReading(columns.Text(row, "monitor"), from, to)
        {
            Origin = $"{Name}:{row.Line}",
            Leq = Level("leq"),
            Lmax = Level("lmax"),
            L10 = Level("l10"),
            Axes = [.. axes.Select(axis => Axis(axis, $"{axis}_frequency")), Axis("ppv", "frequency")],
            LoggedSum = Speed("vector_sum"),
            Distance = Cell("distance", text =>
                Quantity.Length(text, 1) is { Metres: > 0 } length
                    ? length
                    : throw new FormatException($"\"{text}\" must be more than zero.")
            ),
            Machine = columns.Text(row, "machine"),
        };
        if (sample is { Leq: null, Lmax: null, L10: null, Ppv: null })
        {
            faults.TryAdd(row.Line, "it has no level.");
            return null;
        }
        string? lost = sample.Ppv is null
            ? null
            : axes.Where((axis, i) => columns.Has(axis) && sample.Axes[i] is null && sample.Axes[3] is null)
                .Concat(LoggerColumns.Velocities.Where(key => columns.Text(row, key).StartsWith('>')))
                .FirstOrDefault();
        if (lost is not null)
            faults.TryAdd(row.Line, $"{columns.NameOf(lost)}: it is missing or off the scale.");
        return sample with { IsPartial = lost is not null };
    }

    private List<LoggerReading> Reported(List<LoggerReading> samples)
    {
        string named =
            string.Concat(faults.Take(5).Select(fault => $"\n  {Name}:{fault.Key}: {fault.Value}"))
            + (
                faults.Count > 5
                    ? $"\n  Also on line {TextFormat.List(faults.Keys.Skip(5).Select(line => $"{line}"), 20)}."
                    : ""
            );
        if (samples.Count == 0)
            throw new InputException($"{Name}: no row under the header can be read.{named}");
        if (faults.Count > 0)
            notes.Warn(
                $"{Name}: {faults.Count:N0} of {TextFormat.Count(table.Rows.Count, "row")} cannot be read in full. What is lost counts as a gap.{named}"
            );
        return samples;
    }
}
