using System.Runtime.Intrinsics;

namespace NoiseVib.Spectra;

/// <summary>The eight octave bands, held one to a lane.</summary>
internal static class Octaves
{
    public const int Count = 8;

    /// <summary>The band in which a source with no spectrum travels: 500 Hz (ISO 9613-2, clause 1, note 1).</summary>
    public const int Broadband = 3;

    /// <summary>Multiplies decibels to give the natural logarithm of the energy.</summary>
    public const float NepersPerDecibel = 0.230258509f;

    public static IReadOnlyList<double> Frequencies { get; } = [63, 125, 250, 500, 1000, 2000, 4000, 8000];

    public static IReadOnlyList<double> AWeights { get; } = [-26.2, -16.1, -8.6, -3.2, 0, 1.2, 1.0, -1.1];

    public static Vector256<float> Of(Func<int, double> band) =>
        Vector256.Create(
            (float)band(0),
            (float)band(1),
            (float)band(2),
            (float)band(3),
            (float)band(4),
            (float)band(5),
            (float)band(6),
            (float)band(7)
        );

    public static double[] ToArray(Vector256<float> bands) =>
        [.. Enumerable.Range(0, Count).Select(band => (double)bands[band])];

    /// <summary>Shares of energy as decibels lost.</summary>
    public static double[] ToLoss(Vector256<float> gain) =>
        [.. ToArray(gain).Select(share => -10 * Math.Log10(share) + 0)];
}
