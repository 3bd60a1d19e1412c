using NoiseVib.Units;

namespace NoiseVib.Noise.Methods;

/// <summary>What a method may read of the settings. <c>NoiseSettings</c> documents each value.</summary>
internal interface IPropagationSettings
{
    bool Lateral { get; }

    int Reflections { get; }

    Temperature Temperature { get; }

    double Humidity { get; }

    /// <summary>Whether the ground is by ISO 9613-2, clause 7.3.2, and not by clause 7.3.1.</summary>
    bool UsesAlternativeGround { get; }

    double C0 { get; }

    double? FtaG { get; }

    double Resistivity { get; }

    double PorosityRate { get; }
}
