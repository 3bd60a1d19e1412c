using NoiseVib.Scenes;

namespace NoiseVib.Equipment;

/// <summary>Machines that work at once, and the scene that stands while they do.</summary>
internal sealed record Phase(string Name, IReadOnlyList<Machine> Machines, Scene Scene)
{
    public bool HasNoise => Machines.Any(machine => machine.Noise is not null);

    public bool HasVibration => Machines.Any(machine => machine.Vibration is not null);
}
