using NoiseVib.Equipment;

namespace NoiseVib.Noise;

/// <summary>A machine as a source of noise.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Emitter">The position of its emitter in its <see cref="SourceSet"/>.</param>
/// <param name="Power">The A-weighted sound power of one machine, as energy, with its directivity.</param>
internal sealed record MachineSource(Machine Machine, int Emitter, double Power)
{
    /// <summary>The power times the count and the usage factor.</summary>
    public double MeanPower { get; } = Machine.Count * Machine.Usage * Power;
}
