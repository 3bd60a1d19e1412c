using NoiseVib.Equipment;
using NoiseVib.Spectra;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Indoors;

/// <summary>Sound by third octave, as unweighted energy.</summary>
/// <param name="Known">The part whose spectrum is known.</param>
/// <param name="Rest">The A-weighted energy of the rest, which is taken to be at 500 Hz.</param>
internal sealed record Spectrum(double[] Known, double Rest)
{
    /// <summary>LpA,LF is summed up to this frequency.</summary>
    private const double LowFrequencies = 160;

    public static Spectrum Silence { get; } = new(new double[ThirdOctaves.Count], 0);

    /// <summary>The A-weighted energy.</summary>
    public double Total => ThirdOctaves.Weighted(Known) + Rest;

    /// <summary>The A-weighted energy from 10 to 160 Hz.</summary>
    public double Low => ThirdOctaves.Weighted(Known, LowFrequencies);

    /// <summary>The frequencies of the bands that top both neighbours by 15 dB (to 125 Hz) or 8 dB (160 to 400 Hz).</summary>
    public IEnumerable<double> Tones =>
        Enumerable
            .Range(1, ThirdOctaves.Count - 2)
            .Where(band =>
                ThirdOctaves.Frequencies[band] <= 400
                && Known[band - 1] > 0
                && Known[band + 1] > 0
                && Decibels.FromEnergy(Known[band] / Math.Max(Known[band - 1], Known[band + 1]))
                    >= (ThirdOctaves.Frequencies[band] <= 125 ? 15 : 8) - 1e-6
            )
            .Select(band => ThirdOctaves.Frequencies[band]);

    /// <summary>A machine's sound power.</summary>
    public static Spectrum Of(NoiseEmission noise)
    {
        double power = Decibels.ToEnergy(noise.Power);
        double[] known = noise.Thirds is { } thirds
            ? [.. thirds]
            : ThirdOctaves.FromOctaves([
                .. Octaves.ToArray(noise.Shape).Select(share => noise.HasSpectrum ? share * power : 0),
            ]);
        return new(known, Math.Max(0, power - ThirdOctaves.Weighted(known)));
    }

    public static Spectrum operator +(Spectrum a, Spectrum b) =>
        new(ThirdOctaves.Of(band => a.Known[band] + b.Known[band]), a.Rest + b.Rest);

    public Spectrum Times(Func<int, double> gain) =>
        new(ThirdOctaves.Of(band => Known[band] * gain(band)), Rest * gain(ThirdOctaves.Broadband));
}

/// <summary>One phase's sound outside a room and in it, for each set of its machines that work at once.</summary>
internal sealed record RoomLevels(Room Room, Phase Phase, IReadOnlyList<(Spectrum Outside, Spectrum Inside)> Sets)
{
    /// <summary>The set that is loudest inside.</summary>
    public (Spectrum Outside, Spectrum Inside) Loudest => Sets.MaxBy(set => set.Inside.Total);

    /// <summary>The frequencies of the tones that any set makes inside.</summary>
    public IEnumerable<double> Tones => Sets.SelectMany(set => set.Inside.Tones).Distinct().Order();

    public double Highest(Func<(Spectrum Outside, Spectrum Inside), double> energy) =>
        Sets.Select(energy).Append(0).Max();

    /// <summary>The machines whose low frequencies are not known.</summary>
    public IEnumerable<Machine> WithoutSpectrum =>
        Phase.Machines.Where(machine => machine.Noise is { HasSpectrum: false, Thirds: null });
}
