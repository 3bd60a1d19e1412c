using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613Edition2024;

/// <summary>
/// The equations that ISO 9613-2:2024 changed. They are second-hand, from two implementations that agree:
/// ryan-resonate/BESSTY and coloradoanalytics/engine-iso.
/// </summary>
internal static class Formulas2024
{
    /// <summary>Keeps a quotient finite where source and receiver coincide.</summary>
    private const float Tiny = 1e-12f;

    /// <summary>Kgeo = (dp² + (hs − hr)²)/(dp² + (hs + hr)²).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Kgeo(Floats hs, Floats hr, Floats dp)
    {
        var tiny = Lanes.Of(Tiny);
        return (dp * dp + (hs - hr) * (hs - hr) + tiny) / (dp * dp + (hs + hr) * (hs + hr) + tiny);
    }

    /// <summary>Agr = −10 lg(1 + (10^(−A′/10) − 1) Kgeo), where A′ = As + Ar + Am.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Agr(Floats sumOfRegions, Floats kgeo)
    {
        var energy = Lanes.Exp(sumOfRegions * -Octaves.NepersPerDecibel);
        return Vector512.Log(Floats.One - kgeo + energy * kgeo) * (-1 / Octaves.NepersPerDecibel);
    }

    /// <summary>zmin = −λ/(10 C3): the path difference from which an edge screens.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Zmin(Floats c3, float wavelength) => Lanes.Of(-wavelength / 10) / c3;

    /// <summary>
    /// Kmet = exp(−√((max(dss, dsr) + e)·min(dss, dsr)·d/(2 (z − zmin)))/2000). It is 0 for z ≤ zmin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Kmet(Floats dss, Floats e, Floats dsr, Floats d, Floats zOverZmin)
    {
        var legs = (Vector512.MaxNative(dss, dsr) + e) * Vector512.MinNative(dss, dsr);
        var kmet = Lanes.Exp(Vector512.Sqrt(legs * d / (zOverZmin * 2)) * (-1f / 2000));
        return kmet & Vector512.GreaterThan(zOverZmin, Floats.Zero);
    }

    /// <summary>10^(Dz/10), where Dz = 10 lg(1 + (2 + (20/λ) C3 z) Kmet). So Dz is 0 for z ≤ zmin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats DzArgument(Floats c3, Floats z, Floats kmet, float wavelength) =>
        Floats.One + (Lanes.Of(2) + c3 * z * (20 / wavelength)) * kmet;
}
