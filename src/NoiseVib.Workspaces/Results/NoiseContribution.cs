using NoiseVib.Equipment;
using NoiseVib.Noise;

namespace NoiseVib.Workspaces.Results;

/// <summary>One machine's part in the noise at a receiver.</summary>
public sealed class NoiseContribution
{
    internal NoiseContribution(MachineShare machine, double share)
    {
        Machine = machine.Machine;
        Levels = machine.Levels;
        Share = share;
        Paths = [.. machine.Paths.Select(path => new PathContribution(path))];
    }

    /// <summary>The machine.</summary>
    public Machine Machine { get; }

    /// <summary>Its levels alone.</summary>
    public NoiseLevels Levels { get; }

    /// <summary>Its share of the Leq's energy, from 0 to 1; zero if it works at other times.</summary>
    public double Share { get; }

    /// <summary>Its paths, loudest first.</summary>
    public IReadOnlyList<PathContribution> Paths { get; }
}
