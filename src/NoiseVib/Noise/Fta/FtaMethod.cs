using NoiseVib.Noise.Methods;
using NoiseVib.Obstacles;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Fta;

/// <summary>The construction noise method of the FTA's manual.</summary>
internal sealed class FtaMethod : NoiseMethodDescriptor
{
    public override string Name => "fta";

    public override string Citation => "FTA transit noise manual";

    public override IReadOnlyList<string> Keys { get; } = ["g"];

    public override bool HasBands => false;

    public override bool NeedsSpectrum => false;

    public override bool HasDirectivity => false;

    public override bool HasShieldingAllowance => true;

    public override double FarGroundGain => 0;

    public override double ReflectionWavelength(int band) => 0;

    public override GroundOverride? GroundOverrideOf(IPropagationSettings settings) =>
        settings.FtaG is { } g ? new("noise.g", $"The FTA's G is set to {g:0.##} for every path.") : null;

    public override string Describe(IPropagationSettings settings) =>
        "Noise is predicted by the construction noise method of the Federal Transit Administration (FTA), "
        + "Transit Noise and Vibration Impact Assessment, in A-weighted levels.";

    public override PreparedMethod Prepare(IndexedScene scene, IPropagationSettings settings) =>
        new(
            () => new FtaPropagation(scene, settings),
            () => [.. Enumerable.Repeat(FtaPropagation.MaxGain, Octaves.Count)]
        );
}
