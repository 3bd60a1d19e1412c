using System.Runtime.Intrinsics;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Methods;

/// <summary>ISO 9613-1, equations 3 to 5, at one atmosphere.</summary>
internal static class AirAbsorption
{
    /// <summary>In dB/km, at the exact centre of a band.</summary>
    public static double PerKilometre(int band, IPropagationSettings air)
    {
        double f2 = Math.Pow(1000 * Math.Pow(10, 0.3 * (band - 4)), 2);
        double t = air.Temperature.Kelvin,
            tau = t / 293.15;
        double h = 100 * air.Humidity * Math.Pow(10, 4.6151 - 6.8346 * Math.Pow(273.16 / t, 1.261));
        double oxygen = 24 + 40400 * h * (0.02 + h) / (0.391 + h);
        double nitrogen = (9 + 280 * h * Math.Exp(-4.170 * (Math.Pow(tau, -1.0 / 3) - 1))) / Math.Sqrt(tau);
        return 8686
            * f2
            * (
                1.84e-11 * Math.Sqrt(tau)
                + Math.Pow(tau, -2.5)
                    * (
                        0.01275 * Math.Exp(-2239.1 / t) / (oxygen + f2 / oxygen)
                        + 0.1068 * Math.Exp(-3352 / t) / (nitrogen + f2 / nitrogen)
                    )
            );
    }

    /// <summary>In dB/m.</summary>
    public static Vector256<float> PerMetre(IPropagationSettings air) =>
        Octaves.Of(band => PerKilometre(band, air) / 1000);
}
