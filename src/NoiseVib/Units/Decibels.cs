namespace NoiseVib.Units;

/// <summary>Levels to and from the energies in which they add.</summary>
internal static class Decibels
{
    public static double ToEnergy(double level) => Math.Pow(10, level / 10);

    /// <summary>Silence gives negative infinity.</summary>
    public static double FromEnergy(double energy) => 10 * Math.Log10(energy);

    public static double Sum(IEnumerable<double> levels) => FromEnergy(levels.Sum(ToEnergy));
}
