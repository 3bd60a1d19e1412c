using NoiseVib.Assessment;
using NoiseVib.Criteria;

namespace NoiseVib.Monitoring;

/// <summary>One monitor's readings in one period, against one limit. Values are in decibels, or m/s.</summary>
/// <param name="Monitor">The monitor.</param>
/// <param name="Day">The day on which the period starts; for a 30-day average, the last day.</param>
/// <param name="Rule">The limit.</param>
/// <param name="Coverage">The share of the period that was measured.</param>
/// <param name="Level">What is compared with the limit. Where there is a gap, the true level is at least this.</param>
/// <param name="Limit">The limit's value here.</param>
internal sealed record ReadingCheck(
    MonitorComparison Monitor,
    DateOnly Day,
    Rule Rule,
    double Coverage,
    double? Level,
    double? Limit
)
{
    /// <summary>The Leq of the time that was measured.</summary>
    public double? Leq { get; init; }

    public double? Predicted { get; init; }

    public Verdict Verdict { get; init; }

    /// <summary>Why it is not assessed.</summary>
    public string Reason { get; init; } = "";
}
