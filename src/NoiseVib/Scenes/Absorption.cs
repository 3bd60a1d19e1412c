using System.Runtime.Intrinsics;

namespace NoiseVib.Scenes;

/// <summary>The share of sound, from 0 to 1, that a face absorbs in each octave band.</summary>
public readonly record struct Absorption
{
    private Absorption(Vector256<float> bands) => Bands = bands;

    /// <summary>An ordinary wall, which absorbs a tenth.</summary>
    public static Absorption Wall => Uniform(0.1);

    internal Vector256<float> Bands { get; }

    /// <summary>The same share in every band.</summary>
    public static Absorption Uniform(double share) => FromOctaves([.. Enumerable.Repeat(share, 8)]);

    /// <summary>Eight shares, for 63 Hz to 8 kHz.</summary>
    public static Absorption FromOctaves(IReadOnlyList<double> shares)
    {
        if (shares.Count != 8 || !shares.All(share => share is >= 0 and <= 1))
            throw new ArgumentException("Give eight shares, each from 0 to 1.", nameof(shares));
        return new(Vector256.Create([.. shares.Select(share => (float)share)]));
    }
}
