namespace NoiseVib.Equipment;

internal enum TruckClass
{
    Heavy,
    Medium,
    Light,
}

/// <summary>Sound power from a machine's size or speed, and the vehicles on a route.</summary>
internal static class PowerLaws
{
    /// <summary>Ren and Attenborough, equation 2.</summary>
    public static NoiseEmission Earthmover(double kilowatts) =>
        NoiseEmission.FromPower(73 + 20 * Math.Log10(kilowatts));

    /// <summary>Ren and Attenborough, table 2. The paper names no unit for the speed; km/h is assumed.</summary>
    public static NoiseEmission Truck(TruckClass truck, double kilometresPerHour) =>
        NoiseEmission.FromPower(
            truck switch
            {
                TruckClass.Heavy => 70 + 24 * Math.Log10(kilometresPerHour),
                TruckClass.Medium => 64 + 25 * Math.Log10(kilometresPerHour),
                _ => 60 + 24 * Math.Log10(kilometresPerHour),
            }
        );

    /// <summary>How many vehicles are on a route at once, on average.</summary>
    public static double VehiclesOnRoute(double perHour, double metres, double kilometresPerHour) =>
        perHour * metres / 1000 / kilometresPerHour;
}
