using System.Runtime.CompilerServices;

namespace NoiseVib.Units;

/// <summary>Checks the values that a caller gives to a public type. NaN passes none of them.</summary>
internal static class Require
{
    /// <summary>A fraction, which is easily mistaken for a percentage.</summary>
    public static double Share(double value, [CallerMemberName] string name = "") =>
        value is >= 0 and <= 1 ? value : throw OutOfRange(name, value, "a share from 0 to 1. For 20%, write 0.2");

    public static double Between(
        double value,
        double min,
        double max,
        string unit = "",
        [CallerMemberName] string name = ""
    ) => value >= min && value <= max ? value : throw OutOfRange(name, value, $"from {min} to {max} {unit}".TrimEnd());

    public static double Finite(double value, [CallerMemberName] string name = "") =>
        double.IsFinite(value) ? value : throw OutOfRange(name, value, "a finite number");

    public static double NotNegative(double value, [CallerMemberName] string name = "") =>
        double.IsFinite(value) && value >= 0 ? value : throw OutOfRange(name, value, "a finite number, zero or more");

    public static double Positive(double value, [CallerMemberName] string name = "") =>
        double.IsFinite(value) && value > 0 ? value : throw OutOfRange(name, value, "a finite number over zero");

    public static Length NotNegative(Length value, [CallerMemberName] string name = "") =>
        Length.FromMetres(NotNegative(value.Metres, name));

    public static Length Positive(Length value, [CallerMemberName] string name = "") =>
        Length.FromMetres(Positive(value.Metres, name));

    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw OutOfRange(name, value, $"one of {string.Join(", ", Enum.GetNames<T>())}");

    private static ArgumentOutOfRangeException OutOfRange(string name, object value, string rule) =>
        new(name, value, $"{name} must be {rule}.");
}
