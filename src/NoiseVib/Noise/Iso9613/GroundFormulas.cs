using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>The equations of ISO 9613-2:1996, clause 7.3. Attenuations are in dB, and band 0 is 63 Hz.</summary>
internal static class GroundFormulas
{
    /// <summary>Clause 7.3.1: the source region is 30·hs long, and the receiver region 30·hr.</summary>
    public const int RegionLengthPerHeight = 30;

    /// <summary>Keeps a quotient finite where source and receiver coincide.</summary>
    private const float Tiny = 1e-12f;

    /// <summary>Equation 9.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Agr(Floats aSource, Floats aReceiver, Floats aMiddle) => aSource + aReceiver + aMiddle;

    /// <summary>Equation 9 for G = 0, where As = Ar = −1.5 and Am = −3q in every band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats AgrOverHardGround(Floats q) => (q + Floats.One) * -3;

    /// <summary>Table 3: q = max(0, 1 − 30 (hs + hr)/dp), the middle region's share of the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Q(Floats hs, Floats hr, Floats dp)
    {
        var endRegions = (hs + hr) * RegionLengthPerHeight;
        return (Floats.One - endRegions / dp) & Vector512.GreaterThan(dp, endRegions);
    }

    /// <summary>Table 3: Am = −3q (1 − Gm), and −3q at 63 Hz.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Am(int band, Floats gm, Floats q) => ((band > 0 ? gm : Floats.Zero) - Floats.One) * q * 3;

    /// <summary>
    /// Table 3: As or Ar = −1.5 + G·x, where x is 0 at 63 Hz; a′, b′, c′ and d′ from 125 Hz to 1 kHz; and 1.5 above.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats AsOrAr(int band, Floats g, in HeightTerms height, Floats nearFactor, Floats farFactor)
    {
        var hardGroundGain = Lanes.Of(1.5f);
        if (band == 0)
            return -hardGroundGain;
        var x = hardGroundGain + height.Near[band] * nearFactor + (band == 1 ? height.Far * farFactor : Floats.Zero);
        return x * g - hardGroundGain;
    }

    /// <summary>Table 3: the factor 1 − exp(−dp/50) in a′, b′, c′ and d′.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats NearFactor(Floats dp) => Floats.One - Lanes.Exp(dp * (-1f / 50));

    /// <summary>Table 3: the factor 1 − exp(−2.8·10⁻⁶ dp²) in a′.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats FarFactor(Floats dp) => Floats.One - Lanes.Exp(dp * dp * -2.8e-6f);

    /// <summary>Table 3: the factors in a′, b′, c′ and d′ that depend on the height h alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SetHeightTerms(Floats h, ref HeightTerms terms)
    {
        var hSquared = h * h;
        var hLessFive = h - Lanes.Of(5);
        var sharedDecay = Lanes.Exp(hSquared * -0.09f);
        terms.Near[1] = Lanes.Exp(hLessFive * hLessFive * -0.12f) * 3.0f;
        terms.Near[2] = sharedDecay * 8.6f;
        terms.Near[3] = Lanes.Exp(hSquared * -0.46f) * 14.0f;
        terms.Near[4] = Lanes.Exp(hSquared * -0.9f) * 5.0f;
        terms.Far = sharedDecay * 5.7f;
    }

    /// <summary>Equation 10: Agr = max(0, 4.8 − (2 hm/d)(17 + 300/d)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats AlternativeAgr(Floats hm, Floats d) =>
        Vector512.MaxNative(Floats.Zero, Lanes.Of(4.8f) - hm * 2 / d * (Lanes.Of(17) + Lanes.Of(300) / d));

    /// <summary>Figure 3: hm over flat ground, where the area under the sight line is a trapezium.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats HmOverFlatGround(Floats hs, Floats hr, Floats dp, Floats d) =>
        dp * (hs + hr) / ((d + Lanes.Of(Tiny)) * 2);

    /// <summary>Equation 11, as a ratio of energy: 1 + (dp² + (hs − hr)²)/(dp² + (hs + hr)²).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats DOmega(Floats hs, Floats hr, Floats dp)
    {
        var tiny = Lanes.Of(Tiny);
        return Floats.One + (dp * dp + (hs - hr) * (hs - hr) + tiny) / (dp * dp + (hs + hr) * (hs + hr) + tiny);
    }

    /// <summary>What <see cref="SetHeightTerms"/> gives.</summary>
    public struct HeightTerms
    {
        /// <summary>Multiplies <see cref="NearFactor"/>. It is zero outside 125 Hz to 1 kHz.</summary>
        public BandLanes Near;

        /// <summary>Multiplies <see cref="FarFactor"/>, at 125 Hz.</summary>
        public Floats Far;
    }
}
