using System.Globalization;
using System.Text.RegularExpressions;
using NoiseVib.Units;

namespace NoiseVib.Gis.Text;

/// <summary>
/// Numbers with units, as people write them. Each parser gives a finite value or a <see cref="FormatException"/>
/// that quotes the text and says what to write.
/// </summary>
internal static partial class Quantity
{
    private const double Foot = Units.Length.MetresPerFoot,
        Pound = 0.45359237,
        FootPound = 1.3558179483314004;

    private static readonly (string Names, double Size)[] Lengths =
    [
        ("m metre metres meter meters", 1),
        ("ft foot feet ' ′ ’", Foot),
        ("usft us-ft ftus ussurveyfoot foot_us", 1200.0 / 3937),
        ("km", 1000),
        ("cm", 0.01),
        ("mm", 0.001),
        ("in inch inches \" ″ ”", 0.0254),
        ("yd yard yards", 0.9144),
        ("mi mile miles", 1609.344),
    ];

    private static readonly (string Names, double Size)[] Velocities =
    [
        ("in/s in/sec ips inch/s inches/second inches/sec", 0.0254),
        ("mm/s mm/sec", 0.001),
        ("cm/s", 0.01),
        ("m/s", 1),
    ];
    private static readonly (string Names, double Size)[] Speeds =
    [
        ("km/h kph kmh km/hr", 1),
        ("mph mi/h", 1.609344),
        ("m/s", 3.6),
    ];
    private static readonly (string Names, double Size)[] Energies =
    [
        ("J joules", 1),
        ("kJ knm", 1000),
        ("ft-lb ft-lbs ftlb ftlbs ft·lb ft.lb ft*lb ft-lbf ftlbf", FootPound),
    ];
    private static readonly (string Names, double Size)[] Masses = [("lb lbs", 1), ("kg", 1 / Pound)];
    private static readonly (string Names, double Size)[] Powers = [("kW", 1), ("hp", 0.745699872)];
    private static readonly (string Names, double Size)[] Areas = [("m2 m² sqm", 1), ("ft2 ft² sqft", Foot * Foot)];

    /// <summary>A bare number is in <paramref name="metresPerUnit"/>.</summary>
    public static Length Length(string text, double metresPerUnit) =>
        Units.Length.FromMetres(
            FeetAndInches().Match(text) is { Success: true } both
                ? Number(both.Groups[1].Value) * Foot + Number(both.Groups[2].Value) * 0.0254
                : Measure(text, Lengths, metresPerUnit, "a length, such as 12 ft or 3.5 m")
        );

    /// <summary>The metres in a unit of length.</summary>
    public static double LengthUnit(string name) =>
        Size(name, Lengths) ?? throw new FormatException($"\"{name}\" is not a unit of length. Write m or ft.");

    public static double? KnownLengthUnit(string name) => Size(name, Lengths);

    public static Velocity Ppv(string text, UnitSystem units) =>
        Velocity.FromMetresPerSecond(
            Positive(
                text,
                Measure(text, Velocities, units.UnitPpv.MetresPerSecond, "a velocity, such as 0.12 in/s or 3 mm/s")
            )
        );

    public static double KilometresPerHour(string text) =>
        Positive(text, Measure(text, Speeds, null, "a speed with its unit, such as 25 km/h or 15 mph"));

    public static double Joules(string text) =>
        Positive(text, Measure(text, Energies, null, "an energy with its unit, such as 80000 ft-lb or 108 kJ"));

    public static double Pounds(string text) =>
        Positive(text, Measure(text, Masses, null, "a weight with its unit, such as 10 lb or 4.5 kg"));

    public static double Kilowatts(string text) =>
        Positive(text, Measure(text, Powers, null, "an engine's power with its unit, such as 150 kW or 200 hp"));

    public static double SquareMetres(string text, UnitSystem units) =>
        Positive(
            text,
            Measure(text, Areas, units.MetresPerUnit * units.MetresPerUnit, "an area, such as 12 m2 or 130 ft2")
        );

    public static bool IsEnginePower(string text) =>
        Amount().Match(text) is { Success: true } match && Size(match.Groups["unit"].Value, Powers) is not null;

    public static double Decibels(string text, double least = 0, double most = 200) =>
        Within(text, Measure(text, [("dBA dB dB(A) VdB dBZ", 1)], 1, "a level, such as 85 dBA"), least, most, " dB");

    /// <summary>A share from 0 to 1, written so or as a percentage.</summary>
    public static double Share(string text)
    {
        double share = Measure(text, [("% percent", 0.01)], 1, "a share, such as 40% or 0.4");
        return share is >= 0 and <= 1
            ? share
            : throw new FormatException(
                $"\"{text}\" is out of range: it must be from 0% to 100%, or from 0 to 1."
                    + (
                        share is > 1 and <= 100 && !text.Contains('%', StringComparison.Ordinal)
                            ? $" If it is a percentage, write {text.Trim()}%."
                            : ""
                    )
            );
    }

    /// <summary>A bare number is Celsius in a metric project; in a US one it could be either.</summary>
    public static Temperature Temperature(string text, UnitSystem units)
    {
        bool isFahrenheit = text.TrimEnd().EndsWith("F", StringComparison.OrdinalIgnoreCase);
        double degrees = Measure(
            text,
            [("C °C ºC degC F °F ºF degF", 1)],
            units == UnitSystem.Metric ? 1 : null,
            "a temperature with its unit, such as 10 C or 50 F"
        );
        var temperature = isFahrenheit
            ? Units.Temperature.FromFahrenheit(degrees)
            : Units.Temperature.FromCelsius(degrees);
        Within(text, temperature.Celsius, -50, 60, " C");
        return temperature;
    }

    public static double Number(string text) => Measure(text, [], 1, "a number");

    public static double Number(string text, double least, double most) => Within(text, Number(text), least, most, "");

    public static int Whole(string text, int least, int most) =>
        Number(text, least, most) is var value && double.IsInteger(value)
            ? (int)value
            : throw new FormatException($"\"{text}\" is not a whole number.");

    public static double Within(string text, double value, double least, double most, string unit) =>
        value >= least && value <= most
            ? value
            : throw new FormatException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"\"{text}\" is out of range: it must be from {least:0.####} to {most:0.####}{unit}."
                )
            );

    /// <summary>Whether a value's comma can only be a decimal one, which settles it for the rest of its column.</summary>
    public static bool HasDecimalComma(string text) =>
        text.Contains(',', StringComparison.Ordinal)
        && Amount().Match(text) is { Success: true } match
        && match.Groups["number"].Value is var number
        && number.Count(',') == 1
        && !number.Contains('.', StringComparison.Ordinal)
        && !Thousands().IsMatch(number);

    private static double Positive(string text, double value) =>
        value > 0 ? value : throw new FormatException($"\"{text}\" is out of range: it must be more than zero.");

    private static double Measure(string text, (string Names, double Size)[] units, double? bare, string wanted)
    {
        var match = Amount().Match(text.Replace('−', '-'));
        string unit = match.Groups["unit"].Value,
            number = string.Concat(match.Groups["number"].Value.Where(letter => !char.IsWhiteSpace(letter)));
        double? size = unit.Length == 0 ? bare : Size(unit, units);
        if (!match.Success || size is null)
            throw new FormatException($"\"{text}\" is not {wanted}.");

        // 1,250 is a thousand and more to those who work in feet, and may be one and a quarter to anyone else.
        bool isGrouped = Thousands().IsMatch(number);
        if (
            isGrouped
            && number.Count(',') == 1
            && !number.Contains('.', StringComparison.Ordinal)
            && size is not (Foot or FootPound)
        )
            throw new FormatException(
                $"\"{text}\" could be {number.Replace(",", "", StringComparison.Ordinal)} or {number.Replace(',', '.')}. Write one of those."
            );
        number =
            isGrouped ? number.Replace(",", "", StringComparison.Ordinal)
            : DottedThousands().IsMatch(number) ? number.Replace(".", "", StringComparison.Ordinal).Replace(',', '.')
            : number.Replace(',', '.');
        return
            double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value * size.Value)
            ? value * size.Value
            : throw new FormatException($"\"{text}\" is not {wanted}.");
    }

    private static double? Size(string unit, (string Names, double Size)[] units)
    {
        string name = string.Concat(unit.Where(letter => !char.IsWhiteSpace(letter))).TrimEnd('.');
        foreach (var (names, size) in units)
        {
            if (names.Split(' ').Contains(name, StringComparer.OrdinalIgnoreCase))
                return size;
        }
        return null;
    }

    [GeneratedRegex(
        @"^\s*(?<number>[+-]?(?>[0-9]{1,3}(?:\s[0-9]{3})+(?![0-9])[0-9.,]*|[.,]?[0-9][0-9.,]*)(?:[eE][+-]?[0-9]+)?)\s*(?<unit>.{0,30}?)\s*$"
    )]
    private static partial Regex Amount();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+$")]
    private static partial Regex DottedThousands();

    [GeneratedRegex("""^\s*([0-9]{1,6})\s*(?:['′’]|ft)\s*-?\s*([0-9]{1,2}(?:\.[0-9]+)?)\s*(?:["″”]|''|in)\s*$""")]
    private static partial Regex FeetAndInches();
}
