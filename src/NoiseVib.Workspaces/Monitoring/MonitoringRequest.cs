using NoiseVib.Projects.Readings;

namespace NoiseVib.Workspaces.Monitoring;

/// <summary>
/// Which readings to take, and what to do with them. With no job chosen, they are checked against the limits.
/// </summary>
/// <param name="Files">The loggers' exports.</param>
/// <param name="Settings">What the exports do not say for themselves.</param>
internal sealed record MonitoringRequest(IReadOnlyList<string> Files, MonitoringSettings Settings)
{
    /// <summary>The readings are from before the work, and give the ambient levels.</summary>
    public bool IsBaseline { get; init; }

    /// <summary>Fit PPV against distance. Readings with distances and no times are always fitted.</summary>
    public bool IsFit { get; init; }

    /// <summary>The caller acts on whether a limit is exceeded, so no other job will do.</summary>
    public bool IsVerdictWanted { get; init; }

    /// <summary>The monitor of readings that name none.</summary>
    public string? Monitor { get; init; }

    /// <summary>For a fit, the machine of readings that name none.</summary>
    public string? Machine { get; init; }

    /// <summary>The results folder; null for the usual one.</summary>
    public string? Folder { get; init; }
}
