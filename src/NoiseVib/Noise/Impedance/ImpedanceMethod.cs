using NoiseVib.Noise.Methods;
using NoiseVib.Obstacles;
using NoiseVib.Threading;

namespace NoiseVib.Noise.Impedance;

/// <summary>Ren and Attenborough's model, with the ground as an impedance.</summary>
internal sealed class ImpedanceMethod : NoiseMethodDescriptor
{
    public override string Name => "impedance";

    public override string Citation => "Ren and Attenborough's ground impedance model";

    public override IReadOnlyList<string> Keys { get; } =
    ["reflections", "temperature", "humidity", "resistivity", "porosity_rate"];

    public override bool HasBands => true;

    public override bool NeedsSpectrum => true;

    public override bool HasDirectivity => true;

    public override bool HasShieldingAllowance => false;

    public override double FarGroundGain => 3;

    public override double ReflectionWavelength(int band) => 0;

    public override GroundOverride? GroundOverrideOf(IPropagationSettings settings) =>
        new("noise.resistivity and noise.porosity_rate", "");

    public override string Describe(IPropagationSettings settings) =>
        "Noise is predicted in octave bands by Ren and Attenborough's model, "
        + $"with the ground as an impedance whose flow resistivity is {settings.Resistivity:N0} Pa·s/m², "
        + $"and whose porosity falls with depth at {settings.PorosityRate:0.##} per metre.";

    public override PreparedMethod Prepare(IndexedScene scene, IPropagationSettings settings)
    {
        var ground = new ImpedanceGround(settings.Resistivity, settings.PorosityRate);
        var groundEffects = new GroundEffectTable(ground);
        var maxGains = new Once<double[]>(() => ImpedanceGainBound.Compute(ground));
        return new(() => new ImpedancePropagation(scene, settings, ground, groundEffects), () => maxGains.Value);
    }
}
