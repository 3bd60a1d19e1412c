using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Units;

namespace NoiseVib.Projects.Catalogues;

/// <summary>The values that describe a machine, with their ranges: the same in a catalogue, a project and a command.</summary>
internal static class EmissionValues
{
    public static Length Distance(string text, UnitSystem units) => Ranged(text, units, 0.1, 10_000);

    public static Length Height(string text, UnitSystem units) => Ranged(text, units, 0, 1000);

    public static Length Ranged(string text, UnitSystem units, double leastMetres, double mostMetres)
    {
        var length = Quantity.Length(text, units.MetresPerUnit);
        Quantity.Within(
            text,
            units.Of(length),
            leastMetres / units.MetresPerUnit,
            mostMetres / units.MetresPerUnit,
            " " + units.LengthUnit
        );
        return length;
    }

    public static double Usage(string text) =>
        Quantity.Share(text) is var share and > 0
            ? share
            : throw new FormatException(
                $"\"{text}\" is out of range: a machine that is never used makes no noise. Give more than 0%, or remove it."
            );

    public static double Exponent(string text) => Quantity.Number(text, 0.3, 3);

    public static NoiseEmission Octaves(Node node) =>
        NoiseEmission.FromOctaves([.. Eight(node).Select(band => band.As(text => Quantity.Decibels(text, -100)))]);

    /// <summary>Unweighted third-octave levels at a distance, with the overall level there if they are only a part of it.</summary>
    public static NoiseEmission Thirds(Node bands, Length at, Node? level)
    {
        var levels = ThirdOctaveValues.Read(bands, text => Quantity.Decibels(text, -100), mayBeFlat: false);
        var (alone, noise) = (
            NoiseEmission.FromThirds(levels, at, null),
            NoiseEmission.FromThirds(levels, at, level?.As(text => Quantity.Decibels(text)))
        );
        return alone.Power <= noise.Power + 1
            ? noise
            : throw bands.Mistake(
                $"these bands add up to {alone.LevelAt(at):0.0} dBA, which is more than the overall level. Correct it, or remove it."
            );
    }

    /// <summary>A list of eight or, as a table's cell must give them, eight words.</summary>
    public static IReadOnlyList<Node> Eight(Node node)
    {
        var bands = node.IsText
            ?
            [
                .. node
                    .Text.Split([' ', ';', '[', ']'], StringSplitOptions.RemoveEmptyEntries)
                    .Select(word => node with { Value = word.TrimEnd(',') }),
            ]
            : node.Items;
        return bands.Count == 8
            ? bands
            : throw node.Mistake(
                $"eight values are needed, for 63, 125, 250, 500, 1000, 2000, 4000 and 8000 Hz, and there are {bands.Count}."
            );
    }
}
