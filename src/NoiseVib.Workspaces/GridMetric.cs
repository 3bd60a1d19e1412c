namespace NoiseVib.Workspaces;

/// <summary>A quantity that is mapped.</summary>
public enum GridMetric
{
    /// <summary>The average noise level while the machines work, in dBA.</summary>
    Leq,

    /// <summary>The same with each machine at its loudest place.</summary>
    LeqWorst,

    /// <summary>The maximum noise level, in dBA.</summary>
    Lmax,

    /// <summary>The ground's peak particle velocity, in the project's unit: in/s or mm/s.</summary>
    Ppv,

    /// <summary>The ground's vibration level, in VdB re 1 µin/s.</summary>
    Lv,
}
