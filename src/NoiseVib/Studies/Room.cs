using NoiseVib.Units;

namespace NoiseVib.Studies;

/// <summary>A room behind a façade, for Roberts's method by third octave.</summary>
/// <param name="Id">What it is called in tables.</param>
/// <param name="Outside">The id of the receiver or building whose level is outside it.</param>
/// <param name="Facade">The façade's elements, with their sound reduction in dB.</param>
/// <param name="Lining">The surfaces inside, with the share that each absorbs.</param>
internal sealed record Room(string Id, string Outside, IReadOnlyList<Panel> Facade, IReadOnlyList<Panel> Lining)
{
    /// <summary>The constant of the equation when the level outside is a free-field one, in decibels.</summary>
    private const double FreeFieldCorrection = 3;

    private double FacadeArea => Facade.Sum(panel => panel.Area);

    /// <summary>The composite R = −10 lg(Σ Si·10^(−Ri/10) / S).</summary>
    public double Reduction(int band)
    {
        double transmitted = Facade.Sum(panel => panel.Area * Decibels.ToEnergy(-panel.Bands[band]));
        return -Decibels.FromEnergy(transmitted / FacadeArea);
    }

    /// <summary>The level inside less the free field outside: 3 − R + 10 lg(S/A).</summary>
    public double Gain(int band)
    {
        double absorptionArea = Lining.Sum(panel => panel.Area * panel.Bands[band]);
        return FreeFieldCorrection - Reduction(band) + Decibels.FromEnergy(FacadeArea / absorptionArea);
    }
}
