using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Units;

namespace NoiseVib.Projects.Readings;

/// <summary>A monitor that the project describes: at a receiver or a building, or at a point of its own.</summary>
internal sealed record MonitorLocation(string Id, Node Node, Receiver? Point, Velocity? Alert, Velocity? Stop);

/// <summary>What a logger's export does not say for itself. Text is empty where it is not given.</summary>
internal sealed record MonitoringSettings
{
    /// <summary>For some of <see cref="LoggerColumns.Keys"/>, the column that holds it.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public string Dates { get; init; } = "";

    public string PpvUnit { get; init; } = "";

    public string DistanceUnit { get; init; } = "";

    public TimeSpan? Interval { get; init; }

    /// <summary>Whether a reading's time is its end; null to go by the file.</summary>
    public bool? IsStampedAtEnd { get; init; }

    /// <summary>The sheets of a workbook to read; none to find the one that holds readings.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    public TimeSpan? UtcOffset { get; init; }

    public IReadOnlyList<MonitorLocation> Monitors { get; init; } = [];
}
