using NoiseVib.Spectra;
using NoiseVib.Units;

namespace NoiseVib.Studies;

/// <summary>A part of a façade or of a room's lining: its area in m², and a figure for each third octave.</summary>
internal sealed record Panel(double Area, IReadOnlyList<double> Bands)
{
    /// <summary>A wall or window. The mass law gives the bands that it lacks: from its mass in kg/m², or else at 6 dB an octave from its nearest band.</summary>
    public static Panel Insulating(double area, IReadOnlyDictionary<int, double> reductions, double? mass) =>
        new(
            area,
            ThirdOctaves.Of(band =>
                Math.Max(
                    0,
                    reductions.TryGetValue(band, out double given) ? given
                        : mass is { } kilograms && !IsBetween(band, reductions)
                            ? 20 * Math.Log10(kilograms * ThirdOctaves.Frequencies[band]) - 47
                        : Filled(band, reductions, perBand: 2)
                )
            )
        );

    /// <summary>A lining. A band that it lacks is as its nearest.</summary>
    public static Panel Absorbing(double area, IReadOnlyDictionary<int, double> shares) =>
        new(area, ThirdOctaves.Of(band => Filled(band, shares, perBand: 0)));

    private static bool IsBetween(int band, IReadOnlyDictionary<int, double> given) =>
        given.Keys.Any(other => other <= band) && given.Keys.Any(other => other >= band);

    private static double Filled(int band, IReadOnlyDictionary<int, double> given, double perBand)
    {
        int nearest = given.Keys.MinBy(other => Math.Abs(other - band));
        if (nearest == band || !IsBetween(band, given))
            return given[nearest] + perBand * (band - nearest);
        var (below, above) = (
            given.Keys.Where(other => other < band).Max(),
            given.Keys.Where(other => other > band).Min()
        );
        return double.Lerp(given[below], given[above], (double)(band - below) / (above - below));
    }
}

/// <summary>A room behind a façade, for Roberts's method by third octave.</summary>
/// <param name="Id">What it is called in tables.</param>
/// <param name="Outside">The id of the receiver or building whose level is outside it.</param>
/// <param name="Facade">The façade's elements, with their sound reduction in dB.</param>
/// <param name="Lining">The surfaces inside, with the share that each absorbs.</param>
internal sealed record Room(string Id, string Outside, IReadOnlyList<Panel> Facade, IReadOnlyList<Panel> Lining)
{
    /// <summary>The composite R = −10 lg(Σ Si·10^(−Ri/10) / S).</summary>
    public double Reduction(int band) =>
        -Decibels.FromEnergy(
            Facade.Sum(part => part.Area * Decibels.ToEnergy(-part.Bands[band])) / Facade.Sum(part => part.Area)
        );

    /// <summary>The level inside less the free field outside: 3 − R + 10 lg(S/A).</summary>
    public double Gain(int band) =>
        3
        - Reduction(band)
        + Decibels.FromEnergy(Facade.Sum(part => part.Area) / Lining.Sum(part => part.Area * part.Bands[band]));
}
