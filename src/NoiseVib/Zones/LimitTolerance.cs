using NoiseVib.Units;

namespace NoiseVib.Zones;

/// <summary>A building exactly on a limit is listed, whichever way the rounding of units and projections falls.</summary>
internal static class LimitTolerance
{
    public static bool IsWithin(Length distance, Length radius) => distance.Metres <= radius.Metres + 1e-6;

    public static bool Reaches(Velocity ppv, Velocity limit) =>
        ppv.MetresPerSecond >= limit.MetresPerSecond * (1 - 1e-9);
}
