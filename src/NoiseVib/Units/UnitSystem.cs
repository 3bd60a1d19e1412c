using System.Globalization;

namespace NoiseVib.Units;

/// <summary>The units of a project's bare numbers and of all that it shows.</summary>
internal sealed record UnitSystem(
    string Name,
    string LengthUnit,
    double MetresPerUnit,
    string PpvUnit,
    Velocity UnitPpv
)
{
    public static UnitSystem Us { get; } =
        new("us", "ft", Length.MetresPerFoot, "in/s", Velocity.FromInchesPerSecond(1));

    public static UnitSystem Metric { get; } = new("metric", "m", 1, "mm/s", Velocity.FromMillimetresPerSecond(1));

    /// <summary>The ending of a column that holds PPV.</summary>
    public string PpvSuffix => PpvUnit.Replace('/', '_');

    public double Of(Length length) => length.Metres / MetresPerUnit;

    public double Of(Velocity ppv) => ppv.MetresPerSecond / UnitPpv.MetresPerSecond;

    public Velocity Ppv(double value) => Velocity.FromMetresPerSecond(value * UnitPpv.MetresPerSecond);

    public string Show(Length length) =>
        string.Create(CultureInfo.InvariantCulture, $"{Of(length):#,0.#} {LengthUnit}");

    public string Show(Velocity ppv) => $"{Significant(Of(ppv), 3)} {PpvUnit}";

    /// <summary>Rounds to significant digits, and never writes an exponent.</summary>
    public static string Significant(double value, int digits)
    {
        var culture = CultureInfo.InvariantCulture;
        double rounded = double.Parse(value.ToString($"E{digits - 1}", culture), culture);
        return rounded.ToString("0.###############", culture);
    }
}
