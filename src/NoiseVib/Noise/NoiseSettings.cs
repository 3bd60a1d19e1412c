using NoiseVib.Noise.Methods;
using NoiseVib.Units;

namespace NoiseVib.Noise;

/// <summary>A way of predicting how sound travels.</summary>
public enum NoiseMethod
{
    /// <summary>ISO 9613-2:1996 with the rules of ISO/TR 17534-3, in octaves.</summary>
    Iso9613,

    /// <summary>The US Federal Transit Administration's formula, for A-weighted levels.</summary>
    Fta,

    /// <summary>Ren and Attenborough's model, with the ground as an impedance.</summary>
    Impedance,

    /// <summary>ISO 9613-2:2024. Its new formulas, for the ground and for screening, are second-hand.</summary>
    Iso9613Edition2024,
}

/// <summary>How ISO 9613-2 treats the ground.</summary>
public enum GroundMethod
{
    /// <summary>Clause 7.3.1: by band, from the ground factor.</summary>
    General,

    /// <summary>Clause 7.3.2: from the path's mean height, for mostly porous ground.</summary>
    Alternative,
}

/// <summary>The method and its options.</summary>
public sealed record NoiseSettings : IPropagationSettings
{
    /// <summary>The method.</summary>
    public NoiseMethod Method
    {
        get;
        init => field = Require.Defined(value);
    } = NoiseMethod.Iso9613;

    /// <summary>Whether sound also goes round the sides of obstacles. ISO 9613-2 only.</summary>
    public bool Lateral { get; init; } = true;

    /// <summary>The order of reflections from walls: 0 or 1. The FTA method has none.</summary>
    public int Reflections { get; init; } = 1;

    /// <summary>The air's temperature.</summary>
    public Temperature Temperature
    {
        get;
        init => field = Temperature.FromCelsius(Require.Between(value.Celsius, -100, 100, "°C"));
    } = Temperature.FromCelsius(10);

    /// <summary>The air's relative humidity, from 0 to 1.</summary>
    public double Humidity
    {
        get;
        init => field = Require.Share(value);
    } = 0.7;

    /// <summary>How ISO 9613-2 treats the ground.</summary>
    public GroundMethod GroundMethod
    {
        get;
        init => field = Require.Defined(value);
    } = GroundMethod.General;

    /// <summary>C0 of ISO 9613-2's correction for the long-term weather, in dB.</summary>
    public double C0
    {
        get;
        init => field = Require.NotNegative(value);
    }

    /// <summary>The FTA method's G, set outright in place of the one from ground and heights.</summary>
    public double? FtaG
    {
        get;
        init => field = value is { } g ? Require.Between(g, 0, 1) : null;
    }

    /// <summary>The impedance method's effective flow resistivity, in Pa·s/m².</summary>
    public double Resistivity
    {
        get;
        init => field = Require.Positive(value);
    } = 200_000;

    /// <summary>The impedance method's rate at which porosity falls with depth, in 1/m.</summary>
    public double PorosityRate
    {
        get;
        init => field = Require.NotNegative(value);
    } = 100;

    /// <summary>Whether Lmax has every machine at its loudest at once, and not the loudest one alone.</summary>
    public bool LmaxTogether { get; init; }

    /// <summary>Whether the scene's ground factor and zones play any part.</summary>
    internal bool UsesGroundFactor => Descriptor.GroundOverrideOf(this) is null;

    internal NoiseMethodDescriptor Descriptor => NoiseMethods.DescriptorOf(Method);

    bool IPropagationSettings.UsesAlternativeGround => GroundMethod == GroundMethod.Alternative;
}
