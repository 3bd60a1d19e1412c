using System.Runtime.Intrinsics;
using NoiseVib.Spectra;
using NoiseVib.Units;

namespace NoiseVib.Equipment;

/// <summary>The sound of one machine at full power.</summary>
public sealed record NoiseEmission
{
    /// <summary>10 lg(2π), rounded: the area of a hemisphere of radius 1 m, in decibels.</summary>
    private const double Hemisphere = 8;

    private NoiseEmission(double power, Vector256<float> shape, bool hasSpectrum)
    {
        if (!double.IsFinite(power))
            throw new ArgumentOutOfRangeException(nameof(power), "The sound power must be a finite number.");
        Power = power;
        Shape = shape;
        HasSpectrum = hasSpectrum;
    }

    /// <summary>The A-weighted sound power level, in dB re 1 pW.</summary>
    public double Power { get; internal init; }

    /// <summary>Whether it was given by octave. If not, it travels as a 500 Hz sound does.</summary>
    public bool HasSpectrum { get; }

    internal static Vector256<float> BroadbandShape { get; } = Octaves.Of(band => band == Octaves.Broadband ? 1 : 0);

    /// <summary>Each band's share of the A-weighted power.</summary>
    internal Vector256<float> Shape { get; }

    /// <summary>
    /// The unweighted sound power in each third octave, as energy, where some are known. They may be only a part of
    /// <see cref="Power"/>.
    /// </summary>
    internal IReadOnlyList<double>? Thirds { get; private init; }

    /// <summary>From an A-weighted sound power level.</summary>
    public static NoiseEmission FromPower(double dba) => new(dba, BroadbandShape, hasSpectrum: false);

    /// <summary>From an A-weighted level measured at a distance over hard ground.</summary>
    public static NoiseEmission FromLevel(double dba, Length at) => FromPower(dba + Spreading(at));

    /// <summary>From eight unweighted sound power levels, for 63 Hz to 8 kHz.</summary>
    public static NoiseEmission FromOctaves(IReadOnlyList<double> levels)
    {
        if (levels.Count != Octaves.Count)
            throw new ArgumentException("Give eight levels, for 63 Hz to 8 kHz.", nameof(levels));
        double[] weighted = [.. levels.Zip(Octaves.AWeights, (level, weight) => level + weight)];
        double power = Decibels.Sum(weighted);
        return new(power, Octaves.Of(band => Decibels.ToEnergy(weighted[band] - power)), hasSpectrum: true);
    }

    /// <summary>The A-weighted level at a distance over hard ground, by spreading alone.</summary>
    public double LevelAt(Length distance) => Power - Spreading(distance);

    /// <summary>
    /// From unweighted levels at a distance, by the number of the third octave. With an overall level, the bands are
    /// only a part of the sound, and serve for rooms alone; without one, they are all of it.
    /// </summary>
    internal static NoiseEmission FromThirds(IReadOnlyDictionary<int, double> levels, Length at, double? dba)
    {
        double[] thirds = ThirdOctaves.Of(band =>
            levels.TryGetValue(band, out double level) ? Decibels.ToEnergy(level + Spreading(at)) : 0
        );
        if (dba is { } overall)
            return FromLevel(overall, at) with { Thirds = thirds };

        double WeightedIn(int octave) =>
            ThirdOctaves.AWeightedSum(
                ThirdOctaves.Of(band => ThirdOctaves.OctaveOf(band) == octave ? thirds[band] : 0)
            );

        double total = ThirdOctaves.AWeightedSum(thirds);
        var shape = Octaves.Of(octave => WeightedIn(octave) / total);
        return new(Decibels.FromEnergy(total), shape, hasSpectrum: true) { Thirds = thirds };
    }

    /// <summary>The same sound with so many decibels taken off each octave.</summary>
    internal NoiseEmission Reduced(IReadOnlyList<double> decibels)
    {
        double ReductionIn(int third) => decibels[Math.Min(Octaves.Count - 1, ThirdOctaves.OctaveOf(third))];
        double[]? thirds = Thirds?.Select((energy, third) => energy * Decibels.ToEnergy(-ReductionIn(third))).ToArray();
        if (decibels.Min() == decibels.Max())
            return this with { Power = Power - decibels[0], Thirds = thirds };

        double[] shares = [.. Octaves.ToArray(Shape).Zip(decibels, (share, loss) => share * Decibels.ToEnergy(-loss))];
        double total = shares.Sum();
        var shape = Octaves.Of(band => shares[band] / total);
        return new(Power + Decibels.FromEnergy(total), shape, HasSpectrum) { Thirds = thirds };
    }

    private static double Spreading(Length distance) => 20 * Math.Log10(distance.Metres) + Hemisphere;
}
