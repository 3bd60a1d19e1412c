using System.Runtime.Intrinsics;

namespace NoiseVib.Spectra;

/// <summary>The eight octave bands from 63 Hz to 8 kHz. A vector of eight holds one value for each.</summary>
internal static class Octaves
{
    public const int Count = 8;

    /// <summary>The band used for a source with no spectrum: 500 Hz (ISO 9613-2, clause 1, note 1).</summary>
    public const int Broadband = 3;

    /// <summary>Multiplies decibels to give the natural logarithm of the energy.</summary>
    public const float NepersPerDecibel = 0.230258509f;

    public static IReadOnlyList<double> Frequencies { get; } = [63, 125, 250, 500, 1000, 2000, 4000, 8000];

    public static IReadOnlyList<double> AWeights { get; } = [-26.2, -16.1, -8.6, -3.2, 0, 1.2, 1.0, -1.1];

    public static Vector256<float> Of(Func<int, double> valueOfBand) =>
        Vector256.Create(
            (float)valueOfBand(0),
            (float)valueOfBand(1),
            (float)valueOfBand(2),
            (float)valueOfBand(3),
            (float)valueOfBand(4),
            (float)valueOfBand(5),
            (float)valueOfBand(6),
            (float)valueOfBand(7)
        );

    public static double[] ToArray(Vector256<float> bands) =>
        [.. Enumerable.Range(0, Count).Select(band => (double)bands[band])];

    /// <summary>Ratios of energy as attenuations in dB. Adding 0 turns −0 into 0.</summary>
    public static double[] ToLoss(Vector256<float> gain) =>
        [.. ToArray(gain).Select(ratio => -10 * Math.Log10(ratio) + 0)];
}
