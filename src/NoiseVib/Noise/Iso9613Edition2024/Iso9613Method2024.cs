using NoiseVib.Noise.Iso9613;
using NoiseVib.Noise.Methods;

namespace NoiseVib.Noise.Iso9613Edition2024;

/// <summary>ISO 9613-2:2024. It has the keys, the paths and the bound of the edition of 1996.</summary>
internal sealed class Iso9613Method2024 : Iso9613Method
{
    public override string Name => "iso9613-2024";

    public override string Citation => "ISO 9613-2:2024 (formulas second-hand)";

    protected override Iso9613Edition Edition { get; } = new Edition2024();

    public override string Describe(IPropagationSettings settings) =>
        "Noise is predicted by ISO 9613-2:2024, Attenuation of sound during propagation outdoors, "
        + "with the rules of ISO/TR 17534-3. Its new formulas for the ground and for screening are second-hand, "
        + "from two open implementations, and have not been checked against the standard's text. "
        + "All else is as in the edition of 1996. "
        + DescribeWeather(settings.C0);
}
