using NoiseVib.Noise;

namespace NoiseVib.Reference;

/// <summary>The octaves from 63 Hz to 8 kHz, and the air's absorption in them.</summary>
internal static class Bands
{
    public static double[] Hertz { get; } = [63, 125, 250, 500, 1000, 2000, 4000, 8000];

    public static double Wavelength(int band) => 340 / Hertz[band];

    public static double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, 8).Select(value)];

    /// <summary>The share of the energy that a loss in decibels leaves.</summary>
    public static double Share(double loss) => Math.Pow(10, -loss / 10);

    /// <summary>ISO 9613-1, equations 3 to 5, in dB/km.</summary>
    public static double Alpha(int band, NoiseSettings air)
    {
        double f = 1000 * Math.Pow(10, 0.3 * (band - 4)),
            t = air.Temperature.Kelvin,
            tau = t / 293.15;
        double h = 100 * air.Humidity * Math.Pow(10, 4.6151 - 6.8346 * Math.Pow(273.16 / t, 1.261));
        double fO = 24 + 40400 * h * (0.02 + h) / (0.391 + h);
        double fN = Math.Pow(tau, -0.5) * (9 + 280 * h * Math.Exp(-4.170 * (Math.Pow(tau, -1.0 / 3) - 1)));
        double oxygen = 0.01275 * Math.Exp(-2239.1 / t) / (fO + f * f / fO),
            nitrogen = 0.1068 * Math.Exp(-3352 / t) / (fN + f * f / fN);
        return 8686 * f * f * (1.84e-11 * Math.Sqrt(tau) + Math.Pow(tau, -2.5) * (oxygen + nitrogen));
    }
}
