using System.Collections.Concurrent;
using System.Runtime.Intrinsics;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Impedance;

/// <summary>
/// <see cref="ImpedanceGround.Mean"/> in each octave, interpolated in range. The table is filled as it is used, and
/// all threads share it.
/// </summary>
internal sealed class GroundEffectTable(ImpedanceGround ground)
{
    /// <summary>Entries for each unit of ln(1 + range), which gives steps of 0.25%.</summary>
    private const int Density = 400;

    private readonly ConcurrentDictionary<(double Hs, double Hr, int Index), Vector256<float>> entries = new();

    /// <summary>The ratio of the energy to that in the free field.</summary>
    public Vector256<float> At(double hs, double hr, double range)
    {
        double position = Density * Math.Log(1 + range);
        int index = (int)position;
        var fraction = Vector256.Create((float)(position - index));
        return Vector256.Lerp(Entry(hs, hr, index), Entry(hs, hr, index + 1), fraction);
    }

    private Vector256<float> Entry(double hs, double hr, int index) =>
        entries.GetOrAdd((hs, hr, index), static (key, table) => table.Compute(key.Hs, key.Hr, key.Index), this);

    private Vector256<float> Compute(double hs, double hr, int index)
    {
        double range = Math.Exp((double)index / Density) - 1;
        return Octaves.Of(band =>
        {
            double centre = Octaves.Frequencies[band];
            return ground.Mean(centre / Math.Sqrt(2), centre * Math.Sqrt(2), hs, hr, range);
        });
    }
}
