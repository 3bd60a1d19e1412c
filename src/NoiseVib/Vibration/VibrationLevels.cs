using NoiseVib.Equipment;
using NoiseVib.Units;

namespace NoiseVib.Vibration;

/// <summary>The vibration at a place.</summary>
/// <param name="Ppv">The peak particle velocity.</param>
/// <param name="Level">The level in VdB re 1 µin/s.</param>
/// <param name="Strongest">The machine that gives the highest PPV.</param>
/// <param name="Distance">How far off in plan that machine comes.</param>
public readonly record struct VibrationLevels(Velocity Ppv, double Level, Machine Strongest, Length Distance)
{
    /// <summary>Whether a machine that counts is nearer than the distance law holds for.</summary>
    internal bool IsOutOfRange { get; init; }

    /// <summary>The PPV with its unit, marked if it is out of range.</summary>
    internal string ShowPpv(UnitSystem units) => LawRange.Marked(units.Show(Ppv), IsOutOfRange);
}
