using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Units;

namespace NoiseVib.Workspaces.Estimating;

/// <summary>A limit to give the distance to: decibels, or m/s.</summary>
internal sealed record DistanceLimit(Measure Measure, double Value)
{
    public bool IsNoise => Measure == Measure.Leq;

    public static DistanceLimit Parse(string text, UnitSystem units)
    {
        if (text.Contains("VdB", StringComparison.OrdinalIgnoreCase))
            return new(Measure.Lv, Quantity.Decibels(text));
        if (text.Contains("dB", StringComparison.OrdinalIgnoreCase))
            return new(Measure.Leq, Quantity.Decibels(text));
        if (text.Any(char.IsLetter))
            return new(Measure.Ppv, Quantity.Ppv(text, units).MetresPerSecond);
        throw new FormatException(
            $"\"{text}\" needs its unit. Write it as in \"0.12 in/s\", \"3 mm/s\", \"72 VdB\" or \"80 dBA\"."
        );
    }

    /// <summary>How far from a machine its vibration has fallen to this limit.</summary>
    public Length DistanceFrom(VibrationEmission emission)
    {
        if (Measure == Measure.Ppv)
            return emission.DistanceTo(Velocity.FromMetresPerSecond(Value));
        double excess = emission.LevelAt(emission.At) - Value;
        double decibelsPerDecade = emission.LevelSlope ?? 20 * emission.Exponent;
        return Length.FromMetres(emission.At.Metres * Math.Pow(10, excess / decibelsPerDecade));
    }
}
