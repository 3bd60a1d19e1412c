using NoiseVib.Spectra;

namespace NoiseVib.Studies;

/// <summary>A part of a façade or of a room's lining: its area in m², and a figure for each third octave.</summary>
internal sealed record Panel(double Area, IReadOnlyList<double> Bands)
{
    /// <summary>The mass law is R = 20 lg(m f) − 47 dB.</summary>
    private const double MassLawOffset = 47;

    /// <summary>The mass law's 6 dB an octave.</summary>
    private const double MassLawPerBand = 2;

    /// <summary>
    /// A wall or window. Beyond the bands that are given, it follows the mass law: from its mass in kg/m², or else from
    /// its nearest band.
    /// </summary>
    public static Panel Insulating(double area, IReadOnlyDictionary<int, double> reductions, double? mass)
    {
        double ReductionIn(int band) =>
            mass is { } kilograms && !IsInRange(band, reductions)
                ? 20 * Math.Log10(kilograms * ThirdOctaves.Frequencies[band]) - MassLawOffset
                : Interpolate(band, reductions, slopeBeyond: MassLawPerBand);

        return new(area, ThirdOctaves.Of(band => Math.Max(0, ReductionIn(band))));
    }

    /// <summary>A lining. Beyond the bands that are given, it absorbs as in the nearest.</summary>
    public static Panel Absorbing(double area, IReadOnlyDictionary<int, double> shares) =>
        new(area, ThirdOctaves.Of(band => Interpolate(band, shares, slopeBeyond: 0)));

    private static bool IsInRange(int band, IReadOnlyDictionary<int, double> given) =>
        given.Keys.Any(other => other <= band) && given.Keys.Any(other => other >= band);

    private static double Interpolate(int band, IReadOnlyDictionary<int, double> given, double slopeBeyond)
    {
        int nearest = given.Keys.MinBy(other => Math.Abs(other - band));
        if (nearest == band || !IsInRange(band, given))
            return given[nearest] + slopeBeyond * (band - nearest);
        int below = given.Keys.Where(other => other < band).Max();
        int above = given.Keys.Where(other => other > band).Min();
        return double.Lerp(given[below], given[above], (double)(band - below) / (above - below));
    }
}
