using NoiseVib.Scenes;
using NoiseVib.Schedules;

namespace NoiseVib.Equipment;

/// <summary>Machines that work at once, and the scene that stands while they do.</summary>
internal sealed record Phase(string Name, IReadOnlyList<Machine> Machines, Scene Scene)
{
    /// <summary>Whenever any of its machines works.</summary>
    public Schedule Schedule => new([.. Machines.SelectMany(machine => machine.Schedule.Stints).Distinct()]) { IsAssumed = Machines.Any(machine => machine.Schedule.IsAssumed) };

    public bool HasNoise => Machines.Any(machine => machine.Noise is not null);

    public bool HasVibration => Machines.Any(machine => machine.Vibration is not null);
}
