using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NoiseVib.Spatial;

/// <summary>
/// Sixteen rays are traced at once, each in one lane of a SIMD vector. A set of lanes is the bits of an integer, and
/// <c>for (; lanes != 0; lanes &amp;= lanes - 1)</c> with <see cref="First"/> visits each of them.
/// </summary>
internal static class Lanes
{
    public const int CountLog2 = 4;
    public const int Count = 1 << CountLog2;

    private const float MinExponent = -50;
    private const float Log2OfE = 1.44269504f;
    private const float LnOf2 = 0.693147181f;
    private const int MantissaBits = 23;

    /// <summary>The lowest lane of a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int First(uint lanes) => BitOperations.TrailingZeroCount(lanes);

    /// <summary>The lanes in which a comparison held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(this Floats mask) => (uint)mask.ExtractMostSignificantBits();

    /// <summary>The reverse of <see cref="Bits"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Mask(uint lanes)
    {
        var laneBits = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        return Vector512.GreaterThan(Vector512.Create((int)lanes) & laneBits, Vector512<int>.Zero).AsSingle();
    }

    /// <summary>One lane of a vector in memory, to read or to write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref float Lane(this ref Floats values, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Floats, float>(ref values), lane & (Count - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Of(float value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Hypot(Floats a, Floats b) => Vector512.Sqrt(a * a + b * b);

    /// <summary>The greatest value in the lanes of a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Max(Floats values, Floats mask)
    {
        var all = Vector512.ConditionalSelect(mask, values, Of(float.MinValue));
        var eight = Vector256.MaxNative(all.GetLower(), all.GetUpper());
        var four = Vector128.MaxNative(eight.GetLower(), eight.GetUpper());
        var two = Vector128.MaxNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MaxNative(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Min(Floats values, Floats mask) => -Max(-values, mask);

    /// <summary>
    /// e^x within 4 parts in a million. It is never under e^-50, so that no product of these is a slow subnormal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Exp(Floats x)
    {
        // e^x = 2^n · e^r, with n whole. A Taylor series gives e^r, and n is added to its exponent's bits.
        var powerOfTwo = Vector512.MaxNative(x, Of(MinExponent)) * Log2OfE;
        var n = Vector512.Round(powerOfTwo);
        var r = (powerOfTwo - n) * LnOf2;
        var r2 = r * r;
        var series = Floats.One + r + r2 * (Of(1f / 2) + r * (1f / 6) + r2 * (Of(1f / 24) + r * (1f / 120)));
        return (series.AsInt32() + (Vector512.ConvertToInt32Native(n) << MantissaBits)).AsSingle();
    }
}
