using NoiseVib.Noise.Methods;
using NoiseVib.Obstacles;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613;

/// <summary>ISO 9613-2:1996, with the rules of ISO/TR 17534-3.</summary>
internal class Iso9613Method : NoiseMethodDescriptor
{
    public override string Name => "iso9613";

    public override string Citation => "ISO 9613-2:1996";

    public override IReadOnlyList<string> Keys { get; } =
    ["lateral", "reflections", "temperature", "humidity", "ground_method", "c0"];

    public override bool HasBands => true;

    public override bool NeedsSpectrum => false;

    public override bool HasDirectivity => true;

    public override bool HasShieldingAllowance => false;

    public override double FarGroundGain => 3;

    protected virtual Iso9613Edition Edition { get; } = new();

    public override double ReflectionWavelength(int band) => ScreeningFormulas.SoundSpeed / Octaves.Frequencies[band];

    public override GroundOverride? GroundOverrideOf(IPropagationSettings settings) =>
        settings.UsesAlternativeGround
            ? new(
                "the alternative ground method",
                "Its effect is by the alternative method of clause 7.3.2, for mostly porous ground."
            )
            : null;

    public override string Describe(IPropagationSettings settings) =>
        "Noise is predicted by ISO 9613-2:1996, Attenuation of sound during propagation outdoors, "
        + "with the rules of ISO/TR 17534-3. "
        + DescribeWeather(settings.C0);

    public override PreparedMethod Prepare(IndexedScene scene, IPropagationSettings settings) =>
        new(
            () => new Iso9613Propagation(scene, settings, Edition),
            () => [.. Enumerable.Repeat(Iso9613Propagation.MaxGain, Octaves.Count)]
        );

    protected static string DescribeWeather(double c0) =>
        c0 > 0
            ? $"The correction for long-term weather has C0\u00a0=\u00a0{c0:0.##}\u00a0dB, "
                + "so distant levels are up to that much lower than with a light wind from the work."
            : "It holds for weather that favours sound, such as a light wind from the work, "
                + "with no correction for long-term weather (C0\u00a0=\u00a00\u00a0dB).";
}
