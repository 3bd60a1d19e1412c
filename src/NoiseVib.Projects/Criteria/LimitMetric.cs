using NoiseVib.Criteria;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Criteria;

/// <summary>A limit's <c>metric</c>, such as <c>leq-8h</c>.</summary>
/// <param name="Measure">The quantity.</param>
/// <param name="Over">The averaging time; zero where none is given.</param>
/// <param name="AtWorst">Whether each machine is taken at its worst position.</param>
internal sealed record LimitMetric(Measure Measure, TimeSpan Over = default, bool AtWorst = false)
{
    private static readonly (string Name, Measure Measure)[] Measures =
    [
        ("leq", Measure.Leq),
        ("l10", Measure.L10),
        ("lmax", Measure.Lmax),
        ("ldn30", Measure.Ldn30),
        ("leq30", Measure.Leq30),
        ("emission", Measure.Emission),
        ("ppv", Measure.Ppv),
        ("lv", Measure.Lv),
        ("room-leq", Measure.RoomLeq),
        ("room-lf", Measure.RoomLowFrequency),
    ];

    /// <summary>Such as "8-hour Leq".</summary>
    public string Name => AveragingPrefix + MeasureName;

    private string AveragingPrefix =>
        Over == default ? ""
        : Over.TotalHours < 1 ? $"{Over.TotalMinutes:0.#}-minute "
        : $"{Over.TotalHours:0.##}-hour ";

    private string MeasureName =>
        Measure switch
        {
            Measure.Ldn30 => "30-day Ldn",
            Measure.Leq30 => "30-day Leq",
            Measure.Emission => "The machine's own Lmax",
            Measure.Ppv => "PPV",
            Measure.RoomLeq => "Leq in the room",
            Measure.RoomLowFrequency => "LpA,LF in the room",
            _ => Measure.ToString(),
        };

    private string[] OwnKeys =>
        Measure switch
        {
            Measure.Leq or Measure.L10 =>
            [
                "over",
                "period",
                "hours",
                "while",
                "position",
                "method",
                "nearest",
                "add",
                "raise",
                "reduction",
            ],
            Measure.Lmax => ["period", "hours", "while", "nearest", "add", "raise", "reduction"],
            Measure.Ldn30 or Measure.Leq30 => ["position", "nearest", "add", "raise", "reduction"],
            Measure.Emission => ["period", "hours", "at", "add"],
            Measure.Ppv => ["period", "hours", "while", "nearest", "damage", "flag"],
            Measure.Lv => ["period", "hours", "while", "nearest", "damage", "add"],
            _ => ["over", "period", "hours", "while", "add"],
        };

    public static LimitMetric Parse(string text)
    {
        string[] words = text.ToLowerInvariant().Replace('_', '-').Split(['-', ' '], 2);
        if (words is ["leq", "worst"])
            return new LimitMetric(Measure.Leq, AtWorst: true);
        // "leq-30" is the 30-day Leq, not an averaging time.
        if (words is ["leq" or "l10", [>= '0' and <= '9', ..]] && TextFormat.NormaliseName(text) != "leq30")
            return new LimitMetric(Keywords.Choice(words[0], Measures), ParseAveragingTime(words[1]));
        return new LimitMetric(Keywords.Choice(text, Measures));
    }

    public static TimeSpan ParseAveragingTime(string text)
    {
        var time = Durations.Parse(text);
        if (time.TotalHours > 24)
            throw new FormatException(
                $"\"{text}\" is out of range: an average is over 24 hours at most. "
                    + "For 30 days, the metric is ldn30 or leq30."
            );
        return time;
    }

    /// <summary>Whether a key of a limit means something with this metric.</summary>
    public bool Allows(string key) =>
        key is "name" or "metric" or "machines" or "by" or "limit" or "action" || OwnKeys.Contains(key);
}
