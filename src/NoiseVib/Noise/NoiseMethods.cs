using NoiseVib.Noise.Fta;
using NoiseVib.Noise.Impedance;
using NoiseVib.Noise.Iso9613;
using NoiseVib.Noise.Iso9613Edition2024;
using NoiseVib.Noise.Methods;

namespace NoiseVib.Noise;

/// <summary>The descriptor of each <see cref="NoiseMethod"/>.</summary>
internal static class NoiseMethods
{
    private static readonly Iso9613Method Iso9613 = new();
    private static readonly Iso9613Method2024 Iso9613Of2024 = new();
    private static readonly FtaMethod Fta = new();
    private static readonly ImpedanceMethod Impedance = new();

    /// <summary>Each method by its name in a project file.</summary>
    public static (string Name, NoiseMethod Method)[] Choices { get; } =
    [.. Enum.GetValues<NoiseMethod>().Select(method => (DescriptorOf(method).Name, method))];

    // With no default arm, a method that has no descriptor does not compile. The settings refuse unnamed values.
#pragma warning disable CS8524
    public static NoiseMethodDescriptor DescriptorOf(NoiseMethod method) =>
        method switch
        {
            NoiseMethod.Iso9613 => Iso9613,
            NoiseMethod.Fta => Fta,
            NoiseMethod.Impedance => Impedance,
            NoiseMethod.Iso9613Edition2024 => Iso9613Of2024,
        };
#pragma warning restore CS8524
}
