using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;

namespace NoiseVib.Noise.Iso9613;

/// <summary>Agr of ISO 9613-2, clause 7.3, in dB. One thread reuses one of these.</summary>
internal sealed class GroundEffect(GroundCover cover)
{
    private readonly GroundProfile profile = new(cover);
    private readonly bool isHard = cover.IsUniform && cover.Default == 0;
    private HeightTerms source = new(0), receiver = new(0);

    private static Vector256<float> Above63 => Vector256.Create(0f, 1, 1, 1, 1, 1, 1, 1);

    /// <summary>Equation 10.</summary>
    public static double Alternative(double meanHeight, double d) => Math.Max(0, 4.8 - 2 * meanHeight / d * (17 + 300 / d));

    /// <summary>Equation 11, as a factor of energy.</summary>
    public static double Omega(double dp, double hs, double hr) =>
        1 + (dp * dp + (hs - hr) * (hs - hr) + 1e-12) / (dp * dp + (hs + hr) * (hs + hr) + 1e-12);

    /// <summary>Equation 9 and table 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<float> General(Section section, TracedPath? path)
    {
        double dp = section.PlanLength, hs = section.Source.Height, hr = section.Receiver.Height;
        float q = dp > 30 * (hs + hr) ? (float)(1 - 30 * (hs + hr) / dp) : 0;
        if (isHard && path is null)
            return Vector256.Create(-3 - 3 * q);

        if (source.Height != hs)
            source = new(hs);
        if (receiver.Height != hr)
            receiver = new(hr);
        profile.Cut(section);
        float gs = (float)profile.Mean(0, Math.Min(dp, 30 * hs)), gr = (float)profile.Mean(Math.Max(0, dp - 30 * hr), dp);
        float gm = q > 0 ? (float)profile.Mean(30 * hs, dp - 30 * hr) : 0;
        var growth = Vector256<float>.One - Octaves.Exp(Vector256.Create((float)(-dp / 50), (float)(-2.8e-6 * dp * dp), 0, 0, 0, 0, 0, 0));
        var (near, far) = (growth[0], growth[1]);
        var atSource = source.Attenuation(gs, near, far);
        var atReceiver = receiver.Attenuation(gr, near, far);
        var middle = (Above63 * gm - Vector256<float>.One) * (3 * q);
        if (path is not null)
        {
            path.Measures.AddRange([("Gs", gs), ("Gm", gm), ("Gr", gr), ("q", q)]);
            path.Step("As", Octaves.ToArray(atSource));
            path.Step("Ar", Octaves.ToArray(atReceiver));
            path.Step("Am", Octaves.ToArray(middle));
        }
        return atSource + atReceiver + middle;
    }

    /// <summary>The parts of a′, b′, c′ and d′ that depend on the height alone.</summary>
    private readonly struct HeightTerms(double h)
    {
        private readonly Vector256<float> near = Vector256.Create(
            0, (float)(3.0 * Math.Exp(-0.12 * (h - 5) * (h - 5))), (float)(8.6 * Fade(0.09, h)), (float)(14.0 * Fade(0.46, h)), (float)(5.0 * Fade(0.9, h)), 0, 0, 0);

        private readonly Vector256<float> far = Vector256.Create(0, (float)(5.7 * Fade(0.09, h)), 0, 0, 0, 0, 0, 0);

        public double Height { get; } = h;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> Attenuation(float g, float nearGrowth, float farGrowth) =>
            (Above63 * 1.5f + near * nearGrowth + far * farGrowth) * g - Vector256.Create(1.5f);

        private static double Fade(double rate, double h) => Math.Exp(Math.Max(-40, -rate * h * h));
    }
}
