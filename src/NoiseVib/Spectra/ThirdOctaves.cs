using NoiseVib.Units;

namespace NoiseVib.Spectra;

/// <summary>The third-octave bands from 10 Hz to 10 kHz.</summary>
internal static class ThirdOctaves
{
    /// <summary>The band of 500 Hz, which is used for a source with no spectrum.</summary>
    public const int Broadband = 17;

    /// <summary>The band of 63 Hz, the middle of the lowest octave.</summary>
    private const int LowestOctave = 8;

    public static IReadOnlyList<double> Frequencies { get; } =
    [
        10,
        12.5,
        16,
        20,
        25,
        31.5,
        40,
        50,
        63,
        80,
        100,
        125,
        160,
        200,
        250,
        315,
        400,
        500,
        630,
        800,
        1000,
        1250,
        1600,
        2000,
        2500,
        3150,
        4000,
        5000,
        6300,
        8000,
        10_000,
    ];

    /// <summary>IEC 61672-1.</summary>
    public static IReadOnlyList<double> AWeights { get; } =
    [
        -70.4,
        -63.4,
        -56.7,
        -50.5,
        -44.7,
        -39.4,
        -34.6,
        -30.2,
        -26.2,
        -22.5,
        -19.1,
        -16.1,
        -13.4,
        -10.9,
        -8.6,
        -6.6,
        -4.8,
        -3.2,
        -1.9,
        -0.8,
        0,
        0.6,
        1.0,
        1.2,
        1.3,
        1.2,
        1.0,
        0.5,
        -0.1,
        -1.1,
        -2.5,
    ];

    public static int Count => Frequencies.Count;

    /// <summary>The octave whose attenuation a band takes. Those under 50 Hz take that of 63 Hz.</summary>
    public static int OctaveOf(int band) => Math.Max(0, (band - LowestOctave + 1) / 3);

    public static double[] Of(Func<int, double> valueOfBand) => [.. Enumerable.Range(0, Count).Select(valueOfBand)];

    /// <summary>The A-weighted sum of unweighted energies, up to a frequency.</summary>
    public static double AWeightedSum(IReadOnlyList<double> energies, double upTo = double.PositiveInfinity) =>
        Enumerable
            .Range(0, Count)
            .Where(band => Frequencies[band] <= upTo)
            .Sum(band => energies[band] * Decibels.ToEnergy(AWeights[band]));

    /// <summary>Unweighted energies from A-weighted ones by octave. The three bands of an octave are equal.</summary>
    public static double[] FromOctaves(IReadOnlyList<double> weighted)
    {
        double[] energies = new double[Count];
        for (int octave = 0; octave < Octaves.Count; octave++)
        {
            int firstBand = LowestOctave - 1 + 3 * octave;
            double weightSum = Enumerable.Range(firstBand, 3).Sum(band => Decibels.ToEnergy(AWeights[band]));
            Array.Fill(energies, weighted[octave] / weightSum, firstBand, 3);
        }
        return energies;
    }
}
