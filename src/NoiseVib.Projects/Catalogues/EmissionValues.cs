using System.Text.RegularExpressions;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Units;

namespace NoiseVib.Projects.Catalogues;

/// <summary>
/// The values that describe a machine, with their ranges: the same in a catalogue, a project and a command.
/// </summary>
internal static class EmissionValues
{
    /// <summary>The octave bands from 63 to 8000 Hz.</summary>
    public const int OctaveCount = 8;

    /// <summary>The decibels by which rounded band levels may add up to more than the overall level.</summary>
    private const double BandSumTolerance = 1;

    public static Length Distance(string text, UnitSystem units) =>
        LengthInRange(text, units, minMetres: 0.1, maxMetres: 10_000);

    public static Length Height(string text, UnitSystem units) =>
        LengthInRange(text, units, minMetres: 0, maxMetres: 1000);

    public static Length LengthInRange(string text, UnitSystem units, double minMetres, double maxMetres)
    {
        var length = Quantity.Length(text, units.MetresPerUnit);
        double min = minMetres / units.MetresPerUnit;
        double max = maxMetres / units.MetresPerUnit;
        Quantity.CheckRange(text, units.Of(length), min, max, " " + units.LengthUnit);
        return length;
    }

    public static double Usage(string text)
    {
        double share = Quantity.Fraction(text);
        if (share > 0)
            return share;
        throw new FormatException(
            $"\"{text}\" is out of range: a machine that is never used makes no noise. Give more than 0%, or remove it."
        );
    }

    public static double Exponent(string text) => Quantity.Number(text, 0.3, 3);

    /// <summary>Unweighted octaves: of sound pressure at a distance or, with none, of sound power.</summary>
    public static NoiseEmission Octaves(Node node, Length? at)
    {
        var bands = NoiseEmission.FromOctaves([
            .. SplitOctaves(node).Select(band => band.As(text => Quantity.Decibels(text, -100))),
        ]);
        return at is { } distance ? bands with { Power = NoiseEmission.FromLevel(bands.Power, distance).Power } : bands;
    }

    /// <summary>A number of hours, which may be written as in "6", "6 h", "90 min" or "6:30".</summary>
    public static double HoursPerDay(string text)
    {
        string amount = Regex.Replace(text, @" ?(/|per |a ) ?d(ay)?$", "", RegexOptions.IgnoreCase).Trim();
        double hours =
            amount.Split(':') is [var whole, var minutes, ..] ? Quantity.Number(whole) + Quantity.Number(minutes) / 60
            : char.IsLetter(amount.LastOrDefault()) ? Durations.Parse(amount.Replace(',', '.')).TotalHours
            : Quantity.Number(amount);
        return Quantity.CheckRange(text, hours, 0.01, 24, " hours");
    }

    /// <summary>
    /// Unweighted third-octave levels at a distance, with the overall level there if they are only a part of it.
    /// </summary>
    public static NoiseEmission Thirds(Node bands, Length at, Node? level)
    {
        var levels = ThirdOctaveValues.Read(bands, text => Quantity.Decibels(text, -100), mayBeFlat: false);
        var bandsAlone = NoiseEmission.FromThirds(levels, at, null);
        var noise = NoiseEmission.FromThirds(levels, at, level?.As(text => Quantity.Decibels(text)));
        if (bandsAlone.Power <= noise.Power + BandSumTolerance)
            return noise;
        throw bands.Mistake(
            $"these bands add up to {bandsAlone.LevelAt(at):0.0} dBA, which is more than the overall level. "
                + "Correct it, or remove it."
        );
    }

    /// <summary>Whether a node is meant as a value for each octave, and not as one for all.</summary>
    public static bool IsByOctave(Node node) => node.IsList || node.Text.Count(' ') >= OctaveCount - 1;

    /// <summary>A list of eight or, as a table's cell must give them, eight words.</summary>
    public static IReadOnlyList<Node> SplitOctaves(Node node)
    {
        var bands = node.IsText ? WordsOf(node) : node.Items;
        if (bands.Count != OctaveCount)
            throw node.Mistake(
                "eight values are needed, for 63, 125, 250, 500, 1000, 2000, 4000 and 8000 Hz, "
                    + $"and there are {bands.Count}."
            );
        return bands;
    }

    private static Node[] WordsOf(Node cell)
    {
        string[] words = cell.Text.Split([' ', ';', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(words, word => cell with { Value = word.TrimEnd(',') });
    }
}
