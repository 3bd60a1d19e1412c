using NoiseVib.Units;

namespace NoiseVib.Zones;

/// <summary>A building exactly on a limit is listed, whichever way units and projections are rounded.</summary>
internal static class LimitTolerance
{
    private const double Metres = 1e-6;
    private const double ShareOfPpv = 1e-9;

    public static bool IsWithin(Length distance, Length radius) => distance.Metres <= radius.Metres + Metres;

    public static bool Reaches(Velocity ppv, Velocity limit) =>
        ppv.MetresPerSecond >= limit.MetresPerSecond * (1 - ShareOfPpv);
}
