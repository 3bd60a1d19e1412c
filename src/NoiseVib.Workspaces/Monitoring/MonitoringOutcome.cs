using NoiseVib.Gis.Export;
using NoiseVib.Monitoring;
using NoiseVib.Publishing.Monitoring;

namespace NoiseVib.Workspaces.Monitoring;

/// <summary>What a monitoring job found.</summary>
internal abstract record MonitoringOutcome
{
    public string Folder { get; init; } = "";

    /// <summary>The names of the files that it wrote there.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];
}

/// <summary>The readings against the limits and the predictions.</summary>
internal sealed record CheckOutcome(MonitoringTables Tables, bool IsExceeded) : MonitoringOutcome;

/// <summary>The ambient levels from before the work.</summary>
internal sealed record BaselineOutcome(IReadOnlyList<Baseline> Levels, ResultTable Table) : MonitoringOutcome;

/// <summary>The site's own vibration law for each machine.</summary>
internal sealed record FitOutcome(IReadOnlyList<SiteLaw> Laws, ResultTable Table) : MonitoringOutcome;
