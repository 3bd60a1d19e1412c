using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613;

/// <summary>The equations of ISO 9613-2:1996 for divergence, air and weather, and the sum of all terms.</summary>
internal static class PropagationFormulas
{
    /// <summary>The 11 dB of equation 7, as a ratio of energy.</summary>
    public const float AdivAtOneMetre = 12.589254f;

    /// <summary>Equation 7: Adiv = 20 lg d + 11, as the factor by which it divides the energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Adiv(Floats d) => d * d * AdivAtOneMetre;

    /// <summary>Equation 8: Aatm = α·d in dB, with α in dB/m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Aatm(Floats d, float alpha) => d * alpha;

    /// <summary>Equations 21 and 22: Cmet = C0·max(0, 1 − 10 (hs + hr)/dp), in dB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Cmet(Floats hs, Floats hr, Floats dp, float c0)
    {
        var onset = (hs + hr) * 10;
        return ((Floats.One - onset / dp) * c0) & Vector512.GreaterThan(dp, onset);
    }

    /// <summary>Equations 3, 4 and 6: the ratio of the source's power that arrives.</summary>
    /// <param name="spreading">DΩ − Adiv, as a ratio of energy.</param>
    /// <param name="aatm">Aatm in dB.</param>
    /// <param name="agr">Agr in dB.</param>
    /// <param name="transmission">The ratio of energy that Abar leaves.</param>
    /// <param name="cmet">Cmet in dB.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Gain(Floats spreading, Floats aatm, Floats agr, Floats transmission, Floats cmet) =>
        Lanes.Exp((aatm + agr + cmet) * -Octaves.NepersPerDecibel) * spreading * transmission;
}
