namespace NoiseVib.Noise;

/// <summary>A-weighted levels in dB while the machines work. Silence is negative infinity.</summary>
/// <param name="Leq">The mean level, with each machine spread over its location.</param>
/// <param name="LeqWorst">The mean level with each machine at its loudest place for this receiver.</param>
/// <param name="Lmax">The greatest level.</param>
public readonly record struct NoiseLevels(double Leq, double LeqWorst, double Lmax)
{
    /// <summary>
    /// The level exceeded a tenth of the time, by the rule of the FHWA's Roadway Construction Noise Model.
    /// </summary>
    public double L10 => Leq + 3;
}
