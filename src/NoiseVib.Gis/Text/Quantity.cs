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
    private const double MetresPerFoot = Units.Length.MetresPerFoot;
    private const double MetresPerInch = 0.0254;
    private const double KilogramsPerPound = 0.45359237;
    private const double JoulesPerFootPound = 1.3558179483314004;

    private static readonly UnitTable Lengths = new(
        ("m metre metres meter meters", 1),
        ("ft foot feet ' ′ ’", MetresPerFoot),
        ("usft us-ft ftus ussurveyfoot foot_us", 1200.0 / 3937),
        ("km", 1000),
        ("cm", 0.01),
        ("mm", 0.001),
        ("in inch inches \" ″ ”", MetresPerInch),
        ("yd yard yards", 0.9144),
        ("mi mile miles", 1609.344)
    );

    private static readonly UnitTable Velocities = new(
        ("in/s in/sec ips inch/s inches/second inches/sec", MetresPerInch),
        ("mm/s mm/sec", 0.001),
        ("cm/s", 0.01),
        ("m/s", 1)
    );
    private static readonly UnitTable Speeds = new(("km/h kph kmh km/hr", 1), ("mph mi/h", 1.609344), ("m/s", 3.6));
    private static readonly UnitTable Energies = new(
        ("J joules", 1),
        ("kJ knm", 1000),
        ("ft-lb ft-lbs ftlb ftlbs ft·lb ft.lb ft*lb ft-lbf ftlbf", JoulesPerFootPound)
    );
    private static readonly UnitTable Masses = new(("lb lbs", 1), ("kg", 1 / KilogramsPerPound));
    private static readonly UnitTable Powers = new(("kW", 1), ("hp", 0.745699872));
    private static readonly UnitTable Areas = new(("m2 m² sqm", 1), ("ft2 ft² sqft", MetresPerFoot * MetresPerFoot));
    private static readonly UnitTable Levels = new(("dBA dB dB(A) VdB dBZ", 1));
    private static readonly UnitTable Shares = new(("% percent", 0.01));
    private static readonly UnitTable Degrees = new(("C °C ºC degC F °F ºF degF", 1));
    private static readonly UnitTable NoUnits = new();

    /// <summary>A bare number is in <paramref name="metresPerUnit"/>.</summary>
    public static Length Length(string text, double metresPerUnit)
    {
        var match = FeetAndInches().Match(text);
        double metres = match.Success
            ? Number(match.Groups[1].Value) * MetresPerFoot + Number(match.Groups[2].Value) * MetresPerInch
            : Measure(text, Lengths, metresPerUnit, "a length, such as 12 ft or 3.5 m");
        return Units.Length.FromMetres(metres);
    }

    /// <summary>The metres in a unit of length.</summary>
    public static double LengthUnit(string name) =>
        Lengths.SizeOf(name) ?? throw new FormatException($"\"{name}\" is not a unit of length. Write m or ft.");

    public static double? KnownLengthUnit(string name) => Lengths.SizeOf(name);

    public static Velocity Ppv(string text, UnitSystem units)
    {
        const string Expected = "a velocity, such as 0.12 in/s or 3 mm/s";
        return Velocity.FromMetresPerSecond(MeasurePositive(text, Velocities, units.UnitPpv.MetresPerSecond, Expected));
    }

    public static double KilometresPerHour(string text) =>
        MeasurePositive(text, Speeds, null, "a speed with its unit, such as 25 km/h or 15 mph");

    public static double Joules(string text) =>
        MeasurePositive(text, Energies, null, "an energy with its unit, such as 80000 ft-lb or 108 kJ");

    public static double Pounds(string text) =>
        MeasurePositive(text, Masses, null, "a weight with its unit, such as 10 lb or 4.5 kg");

    public static double Kilowatts(string text) =>
        MeasurePositive(text, Powers, null, "an engine's power with its unit, such as 150 kW or 200 hp");

    public static double SquareMetres(string text, UnitSystem units) =>
        MeasurePositive(text, Areas, units.MetresPerUnit * units.MetresPerUnit, "an area, such as 12 m2 or 130 ft2");

    public static bool IsEnginePower(string text) =>
        Amount().Match(text) is { Success: true } match && Powers.SizeOf(match.Groups["unit"].Value) is not null;

    public static double Decibels(string text, double min = 0, double max = 200) =>
        CheckRange(text, Measure(text, Levels, 1, "a level, such as 85 dBA"), min, max, " dB");

    /// <summary>A share from 0 to 1, written so or as a percentage.</summary>
    public static double Fraction(string text)
    {
        double share = Measure(text, Shares, 1, "a share, such as 40% or 0.4");
        if (share is >= 0 and <= 1)
            return share;
        bool mayBePercentage = share is > 1 and <= 100 && !text.Contains('%', StringComparison.Ordinal);
        string hint = mayBePercentage ? $" If it is a percentage, write {text.Trim()}%." : "";
        throw new FormatException($"\"{text}\" is out of range: it must be from 0% to 100%, or from 0 to 1.{hint}");
    }

    /// <summary>A bare number is Celsius in a metric project; in a US one it is refused as ambiguous.</summary>
    public static Temperature Temperature(string text, UnitSystem units)
    {
        bool isFahrenheit = text.TrimEnd().EndsWith("F", StringComparison.OrdinalIgnoreCase);
        double? defaultSize = units == UnitSystem.Metric ? 1 : null;
        double degrees = Measure(text, Degrees, defaultSize, "a temperature with its unit, such as 10 C or 50 F");
        var temperature = isFahrenheit
            ? Units.Temperature.FromFahrenheit(degrees)
            : Units.Temperature.FromCelsius(degrees);
        CheckRange(text, temperature.Celsius, -50, 60, " C");
        return temperature;
    }

    public static double Number(string text) => Measure(text, NoUnits, 1, "a number");

    public static double Number(string text, double min, double max) => CheckRange(text, Number(text), min, max, "");

    public static int Integer(string text, int min, int max)
    {
        double value = Number(text, min, max);
        return double.IsInteger(value) ? (int)value : throw new FormatException($"\"{text}\" is not a whole number.");
    }

    public static double CheckRange(string text, double value, double min, double max, string unit)
    {
        if (value >= min && value <= max)
            return value;
        string range = string.Create(CultureInfo.InvariantCulture, $"from {min:0.####} to {max:0.####}{unit}");
        throw new FormatException($"\"{text}\" is out of range: it must be {range}.");
    }

    /// <summary>Whether a value's comma can only be a decimal one, which settles it for its whole column.</summary>
    public static bool HasDecimalComma(string text)
    {
        if (!text.Contains(',', StringComparison.Ordinal))
            return false;
        string number = Amount().Match(text).Groups["number"].Value;
        return HasOneCommaAndNoPoint(number) && !CommaThousands().IsMatch(number);
    }

    private static bool HasOneCommaAndNoPoint(string number) =>
        number.Count(',') == 1 && !number.Contains('.', StringComparison.Ordinal);

    private static double MeasurePositive(string text, UnitTable units, double? defaultSize, string expected)
    {
        double value = Measure(text, units, defaultSize, expected);
        return value > 0 ? value : throw new FormatException($"\"{text}\" is out of range: it must be more than zero.");
    }

    /// <summary>The number in the text, times the size of its unit.</summary>
    /// <param name="text">What the user wrote.</param>
    /// <param name="units">The units that it may have.</param>
    /// <param name="defaultSize">The size of the unit of a bare number; null if a unit must be written.</param>
    /// <param name="expected">What it should have been, for the message.</param>
    private static double Measure(string text, UnitTable units, double? defaultSize, string expected)
    {
        var match = Amount().Match(text.Replace('−', '-'));
        string unit = match.Groups["unit"].Value;
        double? knownSize = unit.Length == 0 ? defaultSize : units.SizeOf(unit);
        if (!match.Success || knownSize is not { } size)
            throw new FormatException($"\"{text}\" is not {expected}.");

        string written = string.Concat(match.Groups["number"].Value.Where(letter => !char.IsWhiteSpace(letter)));
        string number = NormaliseSeparators(written, text, isInFeet: size is MetresPerFoot or JoulesPerFootPound);
        bool isNumber = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsFinite(value * size))
            throw new FormatException($"\"{text}\" is not {expected}.");
        return value * size;
    }

    /// <summary>A number with no thousands separators, and a point for any decimal comma.</summary>
    private static string NormaliseSeparators(string number, string text, bool isInFeet)
    {
        if (CommaThousands().IsMatch(number))
        {
            // Those who work in feet mean 1250 by "1,250". Anyone else may mean 1.25.
            string ungrouped = number.Replace(",", "", StringComparison.Ordinal);
            if (HasOneCommaAndNoPoint(number) && !isInFeet)
                throw new FormatException(
                    $"\"{text}\" could be {ungrouped} or {number.Replace(',', '.')}. Write one of those."
                );
            return ungrouped;
        }
        if (PointThousands().IsMatch(number))
            number = number.Replace(".", "", StringComparison.Ordinal);
        return number.Replace(',', '.');
    }

    /// <summary>A number, perhaps with spaces between its thousands and an exponent, and then any unit.</summary>
    [GeneratedRegex(
        @"^\s*(?<number>[+-]?(?>[0-9]{1,3}(?:\s[0-9]{3})+(?![0-9])[0-9.,]*|[.,]?[0-9][0-9.,]*)"
            + @"(?:[eE][+-]?[0-9]+)?)\s*(?<unit>.{0,30}?)\s*$"
    )]
    private static partial Regex Amount();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex CommaThousands();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+$")]
    private static partial Regex PointThousands();

    [GeneratedRegex("""^\s*([0-9]{1,6})\s*(?:['′’]|ft)\s*-?\s*([0-9]{1,2}(?:\.[0-9]+)?)\s*(?:["″”]|''|in)\s*$""")]
    private static partial Regex FeetAndInches();
}
