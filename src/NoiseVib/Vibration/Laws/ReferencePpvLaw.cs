using NoiseVib.Equipment;

namespace NoiseVib.Vibration.Laws;

/// <summary>
/// The law of the FTA and Caltrans manuals, PPV = PPVref (Dref/D)^n, from a PPV that the project gives.
/// </summary>
internal sealed class ReferencePpvLaw : VibrationLaw
{
    public override string Key => "ppv";

    public override IReadOnlyList<string> OwnKeys { get; } = ["at", "lv"];

    public override bool IsAdjustable => true;

    public override string Usage => "a \"ppv\" with \"at\"";

    public override string Citation => "given in the project";

    public override string Name => "FTA and Caltrans distance law";

    public override string Statement =>
        "Peak particle velocity follows the distance law of the FTA and Caltrans manuals, "
        + "PPV\u00a0=\u00a0PPVref\u00a0×\u00a0(Dref/D)^n.";

    public override VibrationEmission Create(ILawArguments given) =>
        new(given.Ppv(Key), given.Distance("at", example: "25 ft"), given.UsualExponent())
        {
            Level = given.OptionalDecibels("lv"),
        };
}
