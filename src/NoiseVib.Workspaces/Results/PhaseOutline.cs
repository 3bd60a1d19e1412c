using NoiseVib.Equipment;
using NoiseVib.Scenes;

namespace NoiseVib.Workspaces.Results;

/// <summary>One stage of the work. Its geometries are the workspace's own, so do not change them.</summary>
public sealed class PhaseOutline
{
    internal PhaseOutline(Phase phase)
    {
        Name = phase.Name;
        Start = phase.Schedule.Start;
        End = phase.Schedule.End;
        Machines = phase.Machines;
        Scene = phase.Scene;
    }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Its first day; null if it has no dates.</summary>
    public DateOnly? Start { get; }

    /// <summary>Its last day; null if it has no dates.</summary>
    public DateOnly? End { get; }

    /// <summary>Its machines, whether or not they all work at once.</summary>
    public IReadOnlyList<Machine> Machines { get; }

    /// <summary>The buildings, barriers and ground that stand meanwhile.</summary>
    public Scene Scene { get; }
}
