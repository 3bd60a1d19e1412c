using NoiseVib.Equipment;
using NoiseVib.Spectra;
using NoiseVib.Units;

namespace NoiseVib.Indoors;

/// <summary>Sound by third octave, as unweighted energy.</summary>
/// <param name="Known">The part whose spectrum is known.</param>
/// <param name="Rest">The A-weighted energy of the rest, which is taken to be at 500 Hz.</param>
internal sealed record Spectrum(double[] Known, double Rest)
{
    /// <summary>LpA,LF is summed up to this frequency.</summary>
    private const double MaxLowFrequency = 160;

    /// <summary>A band exactly on the threshold is a tone, despite rounding. In decibels.</summary>
    private const double ToneTolerance = 1e-6;

    public static Spectrum Silence { get; } = new(new double[ThirdOctaves.Count], 0);

    /// <summary>The A-weighted energy.</summary>
    public double Total => ThirdOctaves.AWeightedSum(Known) + Rest;

    /// <summary>The A-weighted energy from 10 to 160 Hz.</summary>
    public double Low => ThirdOctaves.AWeightedSum(Known, MaxLowFrequency);

    /// <summary>
    /// The frequencies of the bands that exceed both neighbours by 15 dB (to 125 Hz) or 8 dB (160 to 400 Hz).
    /// </summary>
    public IEnumerable<double> Tones =>
        Enumerable.Range(1, ThirdOctaves.Count - 2).Where(IsTone).Select(band => ThirdOctaves.Frequencies[band]);

    /// <summary>A machine's sound power.</summary>
    public static Spectrum Of(NoiseEmission noise)
    {
        double power = Decibels.ToEnergy(noise.Power);
        var octaves = Octaves.ToArray(noise.Shape).Select(share => noise.HasSpectrum ? share * power : 0);
        double[] known = noise.Thirds is { } thirds ? [.. thirds] : ThirdOctaves.FromOctaves([.. octaves]);
        return new(known, Math.Max(0, power - ThirdOctaves.AWeightedSum(known)));
    }

    public static Spectrum operator +(Spectrum a, Spectrum b) =>
        new(ThirdOctaves.Of(band => a.Known[band] + b.Known[band]), a.Rest + b.Rest);

    public Spectrum Times(Func<int, double> gain) =>
        new(ThirdOctaves.Of(band => Known[band] * gain(band)), Rest * gain(ThirdOctaves.Broadband));

    private bool IsTone(int band)
    {
        double? threshold = ThirdOctaves.Frequencies[band] switch
        {
            <= 125 => 15,
            <= 400 => 8,
            _ => null,
        };
        double below = Known[band - 1];
        double above = Known[band + 1];
        double prominence = Decibels.FromEnergy(Known[band] / Math.Max(below, above));
        return below > 0 && above > 0 && prominence >= threshold - ToneTolerance;
    }
}
