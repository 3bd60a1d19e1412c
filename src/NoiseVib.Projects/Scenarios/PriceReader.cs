using System.Globalization;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Scenarios;

/// <summary>Reads <c>budget</c>, <c>prices</c> and each <c>cost</c>, which must all be in one currency.</summary>
internal sealed partial class PriceReader
{
    private const string Wall = "wall";

    private readonly Dictionary<string, double> measures = new(StringComparer.OrdinalIgnoreCase);
    private readonly Prices read;
    private string currency = "";

    public PriceReader(Node root, ReadContext context)
    {
        read = new Prices { Budget = context.Value<double?>(root["budget"], text => Amount(text), null) };
        foreach (var (name, price) in context.Mistakes.Try(() => root["prices"]?.Entries, null) ?? [])
        {
            if (name is Wall or "walls" or "barrier" or "barriers")
                read = read with
                {
                    Wall = context.Value<(double, bool)?>(price, text => WallPrice(text, context), null),
                };
            else
                measures[name] = context.Value(price, Amount, 0);
        }
    }

    public Prices Prices => read with { Currency = currency };

    /// <summary>An amount, or the name of one of the prices.</summary>
    public double Cost(Node node) =>
        node.As(text =>
            measures.TryGetValue(text, out double price) ? price
            : text.Any(char.IsDigit) ? Amount(text)
            : throw new FormatException(
                $"\"{text}\" is neither an amount nor one of the \"prices\".{NameSuggester.Suggest(text, measures.Keys)} Write an amount, or add it there."
            )
        );

    [GeneratedRegex(
        @"^(?<sign>\p{Sc}|[A-Z]{3})?\s*(?<number>(\d{1,3}(,\d{3})+|\d+)(\.\d+)?([eE]\+?\d{1,2})?)\s*(?<times>k|K|m|M|thousand|million|billion|bn)?\s*(?<sign>\p{Sc}|[A-Z]{3})?$"
    )]
    private static partial Regex Money();

    [GeneratedRegex(@"\s*(?:/|\bper\b)\s*")]
    private static partial Regex Per();

    private double Amount(string text)
    {
        if (
            Money().Match(text.Trim()) is not { Success: true } match
            || !double.TryParse(
                match.Groups["number"].Value,
                NumberStyles.Float | NumberStyles.AllowThousands,
                CultureInfo.InvariantCulture,
                out double number
            )
        )
            throw new FormatException(
                $"\"{text}\" is not an amount of money. Write one such as 7500000, $7.5 million or 12000 EUR."
            );
        string sign =
            match.Groups["sign"].Value is var written && written == "USD" ? "$"
            : written == "EUR" ? "€"
            : written == "GBP" ? "£"
            : written;
        if (sign.Length > 0 && currency.Length > 0 && sign != currency)
            throw new FormatException(
                $"\"{text}\" is not in {currency}, as the other amounts are. Give them all in one currency."
            );
        currency = sign.Length > 0 ? sign : currency;
        return number
            * match.Groups["times"].Value.ToLowerInvariant() switch
            {
                "" => 1,
                "k" or "thousand" => 1e3,
                "m" or "million" => 1e6,
                _ => 1e9,
            };
    }

    private (double, bool) WallPrice(string text, ReadContext context)
    {
        string[] parts = Per().Split(text, 2);
        if (parts is [_, var unit])
            return Quantity.KnownLengthUnit(unit) is { } metres
                ? (Amount(parts[0]) / metres, false)
                : (Amount(parts[0]) / Quantity.SquareMetres("1 " + unit, context.Units), true);
        context.Notes.Notice(
            $"The price of a wall has no unit, so it is taken to be for a square {(context.Units.MetresPerUnit == 1 ? "metre" : "foot")} of its face."
        );
        return (Amount(text) / Math.Pow(context.Units.MetresPerUnit, 2), true);
    }
}
