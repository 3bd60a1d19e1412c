using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Readings;

/// <summary>Reads the levels in the rows of a logger's export, and notes the first fault of each row.</summary>
internal sealed class LoggerRowReader(string file, LoggerColumns columns, SortedDictionary<int, string> faultsByLine)
{
    /// <summary>In decibels. Loggers write 0 or -99 for no level.</summary>
    private const double MinLevel = 1;

    private const double MaxLevel = 200;

    private static readonly string[] AxisKeys = ["long", "tran", "vert"];

    /// <summary>Units of levels that are not A-weighted sound.</summary>
    private static readonly string[] OtherUnits = ["dBZ", "VdB"];

    /// <summary>Null if the row has no level that can be read.</summary>
    public LoggerReading? Read(Table.Row row, DateTime from, DateTime to)
    {
        Cancellation.ThrowIfRequested();
        if (columns.Marks.PauseIn(row) is { } pause && pause < to - from)
        {
            faultsByLine.TryAdd(row.Line, "the meter was paused for a part of it, which is taken to be its end.");
            to -= pause;
        }
        else if (columns.Marks.IsPaused(row))
        {
            faultsByLine.TryAdd(row.Line, "the meter marks it as paused, invalid or a calibration.");
            return null;
        }
        var reading = new LoggerReading(columns.Text(row, "monitor"), from, to)
        {
            Origin = $"{file}:{row.Line}",
            Leq = ReadLevel(row, "leq"),
            Lmax = ReadLevel(row, "lmax"),
            L10 = ReadLevel(row, "l10"),
            Lv = ReadCell(row, "lv", ParseLv),
            IsNoiseOverloaded = IsOverloaded(row, MeterNames.Levels),
            IsVibrationOverloaded = IsOverloaded(row, [.. MeterNames.Velocities, "lv"]),
            Axes =
            [
                .. AxisKeys.Select(axis => ReadPeak(row, axis, $"{axis}_frequency")),
                ReadPeak(row, "ppv", "frequency"),
            ],
            LoggedSum = ReadCell(row, "vector_sum", ParseVelocity),
            Distance = ReadCell(row, "distance", ParseDistance),
            Machine = columns.Text(row, "machine"),
        };
        if (reading is { Leq: null, Lmax: null, L10: null, Lv: null, Ppv: null })
        {
            faultsByLine.TryAdd(row.Line, "it has no level.");
            return null;
        }
        string? lostKey = reading.Ppv is null ? null : FindLostVelocity(row, reading);
        if (lostKey is not null)
            faultsByLine.TryAdd(row.Line, $"{columns.NameOf(lostKey)}: it is missing or off the scale.");
        return reading with { IsPartial = lostKey is not null };
    }

    /// <summary>Whether it is marked so, or has a level written as over the top of the scale.</summary>
    public bool IsOverloaded(Table.Row row) => IsOverloaded(row, MeterNames.Measures);

    /// <summary>Seismographs write "&lt;" before every quiet peak, so only a level in decibels counts.</summary>
    public bool IsUnderRange(Table.Row row) =>
        columns.Marks.IsUnderRange(row) || MeterNames.Levels.Any(key => columns.Text(row, key).StartsWith('<'));

    private static Velocity ParseVelocity(string text)
    {
        // A logger may read zero, which is out of range for a machine's PPV.
        bool isZero = text.StartsWith('0') && !text.Any(letter => letter is >= '1' and <= '9');
        return isZero ? default : Quantity.Ppv(text, UnitSystem.Metric);
    }

    /// <summary>Zero where the seismograph found none, which it writes as "N/A Hz".</summary>
    private static double ParseFrequency(string text) =>
        text.TrimEnd('H', 'h', 'Z', 'z') is var number && Keywords.IsMissing(number)
            ? 0
            : Quantity.Number(number, 0, 10_000);

    private static Length ParseDistance(string text)
    {
        var distance = Quantity.Length(text, 1);
        return distance.Metres > 0 ? distance : throw new FormatException($"\"{text}\" must be more than zero.");
    }

    /// <summary>A velocity whose loss means that the true peak may be higher than the one that was read.</summary>
    private string? FindLostVelocity(Table.Row row, LoggerReading reading)
    {
        bool hasOverallPeak = reading.Axes[AxisKeys.Length] is not null;
        var missing = AxisKeys.Where((axis, i) => columns.Has(axis) && reading.Axes[i] is null && !hasOverallPeak);
        return missing.Concat(MeterNames.Velocities.Where(key => IsOffScale(row, key))).FirstOrDefault();
    }

    /// <summary>Instantel writes "OORANGE" for out of range.</summary>
    private bool IsOffScale(Table.Row row, string key) => columns.Text(row, key) is ['>', ..] or "OORANGE";

    private double? ReadLevel(Table.Row row, string key)
    {
        double Parse(string text)
        {
            bool isOtherByRow =
                columns.Marks.WeightingOf(row) is not ("" or "A") && columns.HeadingOf(key)?.Weighting == "";
            bool isOtherByUnit = OtherUnits.Any(unit => text.EndsWith(unit, StringComparison.OrdinalIgnoreCase));
            if (isOtherByRow || isOtherByUnit)
                throw new FormatException("it is not in dBA, as the limits are. Export the A-weighted level.");
            return Quantity.Decibels(text, MinLevel, MaxLevel);
        }
        return ReadCell(row, key, Parse);
    }

    /// <summary>A velocity that reads as zero counts as 0 VdB.</summary>
    private double ParseLv(string text) =>
        MeterNames.IsVelocityUnit(columns.UnitOf("lv"))
            ? Math.Max(0, VelocityLevels.Of(ParseVelocity(text)))
            : Quantity.Decibels(text, MinLevel, MaxLevel) + columns.LvCorrection;

    private bool IsOverloaded(Table.Row row, string[] keys) =>
        columns.Marks.IsOverloaded(row) || keys.Any(key => IsOffScale(row, key));

    private Peak? ReadPeak(Table.Row row, string velocityKey, string frequencyKey)
    {
        if (ReadCell(row, velocityKey, ParseVelocity) is not { } ppv)
            return null;
        double? hertz = ReadCell(row, frequencyKey, ParseFrequency);
        return new Peak(ppv, hertz > 0 ? hertz : null);
    }

    private T? ReadCell<T>(Table.Row row, string key, Func<string, T> parse)
        where T : struct
    {
        try
        {
            return Keywords.IsMissing(columns.Text(row, key)) ? null : parse(columns.Amount(row, key));
        }
        catch (FormatException fault)
        {
            faultsByLine.TryAdd(row.Line, $"{columns.NameOf(key)}: {fault.Message}");
            return null;
        }
    }
}
