namespace NoiseVib.Vibration;

/// <summary>How the vibration of machines that work at once adds up.</summary>
public enum VibrationCombination
{
    /// <summary>It does not: the strongest single machine counts.</summary>
    Max,

    /// <summary>The square root of the sum of the squares.</summary>
    Srss,

    /// <summary>The plain sum, as if all peaks came together.</summary>
    Sum,
}
