using NoiseVib.Units;

namespace NoiseVib.Studies;

/// <summary>A quantity that is mapped. Its name is that of its files.</summary>
internal sealed record Metric(string Name, string Symbol, string Meaning)
{
    public static Metric Leq { get; } = new("leq", "Leq", "Average noise level while working");

    public static Metric LeqWorst { get; } =
        new("leq-worst", "Leq, worst position", "Average noise level with each machine at its loudest place");

    public static Metric Lmax { get; } = new("lmax", "Lmax", "Maximum noise level");

    public static Metric Ppv { get; } = new("ppv", "PPV", "Peak particle velocity of the ground");

    public static Metric Lv { get; } = new("lv", "Lv", "Ground vibration level re 1 µin/s");

    public static IReadOnlyList<Metric> All { get; } = [Leq, LeqWorst, Lmax, Ppv, Lv];

    public bool IsNoise => this != Ppv && this != Lv;

    public string Unit(UnitSystem units) =>
        IsNoise ? "dBA"
        : this == Ppv ? units.PpvUnit
        : "VdB";
}
