namespace NoiseVib.Noise.Fta;

/// <summary>
/// The equations of the FTA's manual: spreading from chapter 12, and ground and barriers from chapter 6.
/// Lengths are in feet unless stated, and attenuations in dB.
/// </summary>
internal static class FtaFormulas
{
    /// <summary>Lw − L at 1 m from a source on hard ground.</summary>
    public const double SpreadingAtOneMetre = 8;

    private const double ReferenceDistance = 50;
    private const double MaxBarrierAttenuation = 15;

    /// <summary>Chapter 12's 20 lg(D/50), restated from the sound power.</summary>
    public static double Spreading(double metres) => 20 * Math.Log10(metres) + SpreadingAtOneMetre;

    /// <summary>lg(D/50) for the terms with G, which apply only beyond 50 ft.</summary>
    public static double DecadesBeyondReference(double distance) =>
        Math.Max(0, Math.Log10(distance / ReferenceDistance));

    /// <summary>Chapter 12: 10 G lg(D/50).</summary>
    public static double GroundAttenuation(double g, double decades) => 10 * g * decades;

    /// <summary>Figure 6-5: G over soft ground, from the effective height.</summary>
    public static double SoftGroundG(double heff) =>
        heff < 5 ? 0.66
        : heff > 42 ? 0
        : 0.75 * (1 - heff / 42);

    /// <summary>Table 6-9: a barrier's attenuation A, from the path difference P.</summary>
    public static double BarrierAttenuation(double p)
    {
        double root = Math.Sqrt(p);
        return p > 0 ? Math.Min(MaxBarrierAttenuation, 20 * Math.Log10(2.51 * root / Math.Tanh(4.46 * root)) + 5) : 0;
    }

    /// <summary>Table 6-9: IL is A less the ground attenuation that the barrier removes.</summary>
    public static double InsertionLoss(double a, double gWithoutBarrier, double gWithBarrier, double decades) =>
        Math.Max(0, a - GroundAttenuation(gWithoutBarrier - gWithBarrier, decades));
}
