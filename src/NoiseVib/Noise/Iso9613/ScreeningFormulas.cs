using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// The equations of ISO 9613-2:1996, clause 7.4, with the rules of ISO/TR 17534-3. To save logarithms, Dz is held as
/// its argument, 10^(Dz/10), and Abar as the ratio of energy that it leaves, 10^(−Abar/10).
/// </summary>
internal static class ScreeningFormulas
{
    /// <summary>The speed of sound that the standard takes for wavelengths, in m/s.</summary>
    public const double SoundSpeed = 340;

    /// <summary>The cap on Dz for single diffraction: 20 dB.</summary>
    public const float MaxDzOverOneEdge = 100;

    /// <summary>The cap on Dz for multiple diffraction: 25 dB.</summary>
    public const float MaxDzOverSeveralEdges = 316.227766f;

    /// <summary>Equation 14: Dz = 10 lg(3 + (20/λ) C3 z Kmet), and at least 0 dB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats DzArgument(Floats c3, Floats zKmet, float wavelength) =>
        Vector512.MaxNative(Floats.One, Lanes.Of(3) + c3 * zKmet * (20 / wavelength));

    /// <summary>Clause 7.4: the cap on Dz over the top. Dz of a lateral path has no cap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats MaxDz(uint lanesWithSeveralEdges) =>
        Vector512.ConditionalSelect(
            Lanes.Mask(lanesWithSeveralEdges),
            Lanes.Of(MaxDzOverSeveralEdges),
            Lanes.Of(MaxDzOverOneEdge)
        );

    /// <summary>Equation 15: C3 = (1 + (5λ/e)²)/(1/3 + (5λ/e)²), multiplied through by e², so e = 0 gives 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats C3(Floats e, float wavelength)
    {
        var fiveWavelengthsSquared = Lanes.Of(25 * wavelength * wavelength);
        return (e * e + fiveWavelengthsSquared) / (e * e * (1f / 3) + fiveWavelengthsSquared);
    }

    /// <summary>Equation 18: Kmet = exp(−√(dss·dsr·d/(2z))/2000), and 1 for z ≤ 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Kmet(Floats dss, Floats dsr, Floats d, Floats z) =>
        Vector512.ConditionalSelect(
            Vector512.GreaterThan(z, Floats.Zero),
            Lanes.Exp(Vector512.Sqrt(dss * dsr * d / (z * 2)) * (-1f / 2000)),
            Floats.One
        );

    /// <summary>Equation 12: Abar = max(0, Dz − max(0, Agr)), with Agr in dB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats AbarOverTop(Floats dzArgument, Floats agr) =>
        Vector512.LessThanOrEqualAll(agr, Floats.Zero)
            ? Floats.One / dzArgument
            : Vector512.MinNative(
                Floats.One,
                Lanes.Exp(Vector512.MaxNative(agr, Floats.Zero) * Octaves.NepersPerDecibel) / dzArgument
            );

    /// <summary>Equation 13: Abar = Dz.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats AbarLateral(Floats dzArgument) => Floats.One / dzArgument;

    /// <summary>ISO/TR 17534-3: the top and lateral paths add by energy, and their Abar is at least 0 dB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats AbarCombined(Floats first, Floats second) => Vector512.MinNative(Floats.One, first + second);
}
