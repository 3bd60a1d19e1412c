using NoiseVib.Equipment;
using NoiseVib.Units;

namespace NoiseVib.Vibration.Laws;

/// <summary>
/// Caltrans (2013), equation 13: PPV = K (D/√W)^−1.6, in in/s, feet and pounds of charge for each delay.
/// </summary>
internal sealed class BlastLaw : VibrationLaw
{
    private const double Exponent = 1.6;

    /// <summary>The upper end of K for ordinary blasts.</summary>
    private const double UsualK = 242;

    /// <summary>Where the result is stated. Any distance gives the same law.</summary>
    private const double ReferenceFeet = 100;

    public override string Key => "charge";

    public override IReadOnlyList<string> OwnKeys { get; } = ["k"];

    public override bool IsAdjustable => false;

    public override string Usage => "a blast's \"charge\"";

    public override string Citation => "from its charge; Caltrans (2013) equation 13";

    public static VibrationEmission Emission(double pounds, double k)
    {
        double scaledDistance = ReferenceFeet / Math.Sqrt(pounds);
        var ppv = Velocity.FromInchesPerSecond(k * Math.Pow(scaledDistance, -Exponent));
        return new(ppv, Length.FromFeet(ReferenceFeet), Exponent) { IsTransient = true };
    }

    public override string Name => "Caltrans law for blasts";

    public override string Statement =>
        "The peak particle velocity of a blast follows equation 13 of the Caltrans manual, "
        + "PPV\u00a0=\u00a0K\u00a0×\u00a0(D/√W)^−n, where W is the charge for each delay.";

    public override VibrationEmission Create(ILawArguments given) =>
        Emission(given.Pounds(Key), given.OptionalNumber("k", min: 1, max: 1000) ?? UsualK);
}
