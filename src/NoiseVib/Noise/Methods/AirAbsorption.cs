using System.Runtime.Intrinsics;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Methods;

/// <summary>ISO 9613-1, at one atmosphere.</summary>
internal static class AirAbsorption
{
    /// <summary>T0, in kelvins.</summary>
    private const double ReferenceTemperature = 293.15;

    /// <summary>T01, the triple point of water, in kelvins.</summary>
    private const double TriplePoint = 273.16;

    private const int BandOf1000Hertz = 4;

    /// <summary>Equation 5: α in dB/km, at the exact centre of a band.</summary>
    public static double PerKilometre(int band, IPropagationSettings air)
    {
        double frequency = 1000 * Math.Pow(10, 0.3 * (band - BandOf1000Hertz));
        double fSquared = Math.Pow(frequency, 2);
        double kelvins = air.Temperature.Kelvin;
        double tau = kelvins / ReferenceTemperature;
        double h = WaterVapourPercent(air.Humidity, kelvins);
        double frO = OxygenRelaxationFrequency(h);
        double frN = NitrogenRelaxationFrequency(h, tau);

        double classical = 1.84e-11 * Math.Sqrt(tau);
        double oxygen = 0.01275 * Math.Exp(-2239.1 / kelvins) / (frO + fSquared / frO);
        double nitrogen = 0.1068 * Math.Exp(-3352 / kelvins) / (frN + fSquared / frN);
        return 8686 * fSquared * (classical + Math.Pow(tau, -2.5) * (oxygen + nitrogen));
    }

    /// <summary>α in dB/m.</summary>
    public static Vector256<float> PerMetre(IPropagationSettings air) =>
        Octaves.Of(band => PerKilometre(band, air) / 1000);

    /// <summary>h, the molar concentration, from a relative humidity between 0 and 1.</summary>
    private static double WaterVapourPercent(double humidity, double kelvins) =>
        100 * humidity * Math.Pow(10, 4.6151 - 6.8346 * Math.Pow(TriplePoint / kelvins, 1.261));

    /// <summary>Equation 3.</summary>
    private static double OxygenRelaxationFrequency(double h) => 24 + 40400 * h * (0.02 + h) / (0.391 + h);

    /// <summary>Equation 4, with τ = T/T0.</summary>
    private static double NitrogenRelaxationFrequency(double h, double tau) =>
        (9 + 280 * h * Math.Exp(-4.170 * (Math.Pow(tau, -1.0 / 3) - 1))) / Math.Sqrt(tau);
}
