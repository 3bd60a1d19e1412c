using NoiseVib.Criteria;
using NoiseVib.Schedules;

namespace NoiseVib.Monitoring;

/// <summary>One monitor's vibration on one day. Velocities are in m/s.</summary>
internal sealed record VibrationDay(
    MonitorComparison Monitor,
    TimeInterval Time,
    IReadOnlyList<LoggerReading> Readings,
    double Coverage,
    double? Predicted
)
{
    public double? Ppv => Readings.Max(reading => reading.Ppv);

    /// <summary>The reading with the highest vector sum.</summary>
    public LoggerReading? Strongest =>
        Readings.Where(reading => reading.VectorSum is not null).MaxBy(reading => reading.VectorSum);

    public bool IsOverloaded => Readings.Any(reading => reading.IsVibrationOverloaded);

    public MonitorAction Flag => Monitor.FlagOf(Ppv);

    public Peak? PeakOf(int axis) =>
        Readings.Select(reading => reading.Axes[axis]).MaxBy(peak => peak?.Ppv.MetresPerSecond);
}
