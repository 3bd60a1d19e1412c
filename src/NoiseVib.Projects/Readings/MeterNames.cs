using System.Text.RegularExpressions;

namespace NoiseVib.Projects.Readings;

/// <summary>What meters and seismographs call their columns.</summary>
internal static partial class MeterNames
{
    private const string Weighting = "(lin|[abcgz])?";
    private const string WeightingAfter = "(lin|flat|[abcgz])?";
    private const string OfInterval = "(dt|interval|period|short)";
    private const string Numbered = "(id|name|no|number)?";

    /// <summary>Each key, with patterns for a <see cref="MeterHeading.Name"/>, the likeliest first.</summary>
    private static readonly (string Key, Regex[] Patterns)[] Known =
    [
        Entry(
            "time",
            "start|starttime|startdate(and)?time|periodstart|from",
            "time|date(and)?time|timestamp|localtime|timeofday|eventtime"
        ),
        Entry("date", "startdate", "date|eventdate"),
        Entry("end", "(end|stop)(time|date(and)?time)?|periodend|to"),
        Entry("end_date", "(end|stop)date"),
        Entry("duration", "duration|measurementtime", "interval", "runtime|elapsed|elapsedtime"),
        Entry(
            "monitor",
            $"monitor{Numbered}",
            $"(station|receiver|building|position|location){Numbered}",
            $"(sensor|logger|instrument|meter|serial){Numbered}"
        ),
        Entry(
            "leq",
            $"l{Weighting}eq{OfInterval}|{OfInterval}l{Weighting}eq",
            $"l{Weighting}eq{WeightingAfter}t?",
            $"l{Weighting}eq{WeightingAfter}[0-9]+(ms|s|sec)",
            $"l{Weighting}eq{WeightingAfter}[0-9]+(m|min)",
            $"l{Weighting}eq{WeightingAfter}[0-9]+(h|hr)",
            $"l{Weighting}[fs]eq"
        ),
        // The fast maximum is never below the slow one, so it cannot make a period comply that did not.
        Entry(
            "lmax",
            $"l{Weighting}fmax(dt)?|l{Weighting}max{WeightingAfter}f(ast)?",
            $"l{Weighting}max{WeightingAfter}(dt)?",
            $"l{Weighting}smax(dt)?|l{Weighting}max{WeightingAfter}s(low)?"
        ),
        Entry("l10", $"l{Weighting}f10(dt)?", $"l{Weighting}(eql)?10{WeightingAfter}", $"l{Weighting}s10(dt)?"),
        .. Axis("long", "l|long|longitudinal|r|rad|radial|x"),
        .. Axis("tran", "t|tran|trans|transverse|y"),
        .. Axis("vert", "v|vert|vertical|z"),
        Entry("ppv", "(max|peak)?ppv(max)?|peakparticlevelocity"),
        Entry("frequency", "(zc|dominant|peak)?(freq|frequency)"),
        Entry("vector_sum", "(geo|geophone)?pvs|vs|(peak)?vectorsum|resultant|ppvsum"),
        Entry("distance", "distance|dist", "range"),
        Entry("machine", "machine|equipment", "source|plant"),
        Entry(
            "lv",
            "lvs?max|maxlv",
            "lv|(vibration|velocity)level|vdb",
            "(v|vert|vertical|z)lv(max)?|lv(max)?(v|vert|vertical|z)",
            "rms"
        ),
        Entry(
            "overload",
            "(l[a-z]{1,5}|rms|input)?(overload(ed|s)?|ovld?|overrange)(time|duration|count|flag|status|indicator)?",
            "over|ol"
        ),
        Entry("under_range", "under|underrange|underload|ur|low(eqpeak)?"),
        Entry("pause", "paused?|invalid|excluded?"),
    ];

    /// <summary>Every key, in the order in which columns are given to them.</summary>
    public static IReadOnlyList<string> All { get; } = [.. Known.Select(each => each.Key)];

    public static string[] Velocities => ["long", "tran", "vert", "ppv", "vector_sum"];

    public static string[] Levels => ["leq", "lmax", "l10"];

    /// <summary>The keys of what is judged. A table with none of them holds no readings.</summary>
    public static string[] Measures => [.. Levels, .. Velocities, "lv"];

    /// <summary>The key that a heading stands for, whatever its weighting. The lowest rank is the likeliest.</summary>
    public static (string Key, int Rank)? Recognise(MeterHeading heading)
    {
        string name = NameToMatch(heading);
        foreach (var (key, patterns) in Known)
        {
            int rank = Array.FindIndex(patterns, pattern => pattern.IsMatch(name));
            if (rank >= 0 && FitsUnit(key, heading))
                return (key, rank);
        }
        return null;
    }

    /// <summary>The key for which the user names a column, or else the one that it is recognised as.</summary>
    public static string? KeyOf(MeterHeading heading, MonitoringSettings settings) =>
        settings.Columns.FirstOrDefault(named => heading.IsCalled(named.Value)).Key ?? Recognise(heading)?.Key;

    /// <summary>Whether it is one of the things that meters log and no limit here is on.</summary>
    public static bool IsFamiliar(MeterHeading heading) =>
        Recognise(heading) is not null || heading.Unit == "hz" || OtherResult().IsMatch(heading.Name);

    /// <summary>Whether it is a column in which a meter writes words such as "Pause" or "Overload".</summary>
    public static bool IsForRemarks(MeterHeading heading) =>
        heading.Name is "marker" or "markers" or "status" or "flag" or "flags" or "recordtype";

    public static bool IsVelocityUnit(string unit) => unit == "ips" || unit.Contains("/s", StringComparison.Ordinal);

    /// <summary>Some headings show what they are only by their unit, as "Vert (Hz)" and "Vert (VdB)" do.</summary>
    private static string NameToMatch(MeterHeading heading)
    {
        string name = heading.Name;
        if (heading.Unit == "hz" && !name.Contains('f', StringComparison.Ordinal))
            return name + "freq";
        if (heading.Unit == "vdb" && name is "" or "max" or "level" or "rms")
            return "lv";
        if (heading.Unit == "vdb" && name is "v" or "vert" or "vertical" or "z")
            return name + "lv";
        if (name is "vrms" or "rmsvelocity" or "vertrms" or "verticalrms")
            return "rms";
        // In "LAeq (15 min)", the unit is that of the averaging time.
        return name is ['l', .., >= '0' and <= '9'] && heading.Unit != "db" ? name + heading.Unit : name;
    }

    private static bool FitsUnit(string key, MeterHeading heading)
    {
        if (Velocities.Contains(key))
            return heading.Unit.Length == 0 || IsVelocityUnit(heading.Unit);
        if (key == "lv" && heading.Name.Contains("rms", StringComparison.Ordinal))
            return heading.Unit == "vdb" || IsVelocityUnit(heading.Unit);
        return !Levels.Contains(key) || (heading.Unit != "vdb" && !IsVelocityUnit(heading.Unit));
    }

    private static (string, Regex[]) Entry(string key, params string[] patterns) =>
        (key, Array.ConvertAll(patterns, pattern => new Regex($"^({pattern})$", RegexOptions.ExplicitCapture)));

    /// <summary>The entries for one axis's PPV and for its frequency.</summary>
    private static (string, Regex[])[] Axis(string key, string names) =>
        [
            Entry(
                key,
                $"(ppv|peak)({names})(axis)?(ppv|peak|max)?|({names})(axis)?(ppv|peak|max)",
                $"({names})(axis)?"
            ),
            Entry($"{key}_frequency", $"(f|freq|frequency)({names})|({names})(zc|peak)?(freq|frequency)"),
        ];

    /// <summary>Other levels, bands, the air-blast microphone, counters and the state of the meter.</summary>
    [GeneratedRegex(
        "^(prev)?l[abcfgz]?[fsi]?(eq|max|min|peak|pk|e$|edt|y$|p$|n?[0-9]|t[0-9m]|perc|$)|^[0-9]|oct|^band|^oba|"
            + "^mic|^imp|^(no|nr|index|address|file|record|recordno|timer|sel|peak)$|batt|^external|^powersource|"
            + "weighting$|^(tran|vert|long)(time|peak|test)|^(event|file|sample)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex OtherResult();
}
