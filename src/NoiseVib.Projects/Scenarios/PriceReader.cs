using System.Globalization;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Scenarios;

/// <summary>Reads <c>budget</c>, <c>prices</c> and each <c>cost</c>, which must all be in one currency.</summary>
internal sealed partial class PriceReader
{
    private readonly Dictionary<string, double> namedPrices = new(StringComparer.OrdinalIgnoreCase);
    private readonly double? budget;
    private readonly (double Price, bool IsByArea)? wallPrice;

    /// <summary>That of the first amount that names one.</summary>
    private string currency = "";

    public PriceReader(Node root, ReadContext context)
    {
        budget = context.Value<double?>(root["budget"], text => ParseAmount(text), null);
        foreach (var (name, price) in context.Mistakes.Try(() => root["prices"]?.Entries, null) ?? [])
        {
            if (name is "wall" or "walls" or "barrier" or "barriers")
                wallPrice = context.Value<(double, bool)?>(price, text => ParseWallPrice(text, context), null);
            else
                namedPrices[name] = context.Value(price, ParseAmount, 0);
        }
    }

    public Prices Prices =>
        new()
        {
            Budget = budget,
            Wall = wallPrice,
            Currency = currency,
        };

    /// <summary>An amount, or the name of one of the prices.</summary>
    public double Cost(Node node)
    {
        if (namedPrices.TryGetValue(node.Text, out double price))
            return price;
        if (node.Text.Any(char.IsDigit))
            return node.As(ParseAmount);
        string suggestion = NameSuggester.Suggest(node.Text, namedPrices.Keys);
        throw node.Mistake(
            $"\"{node.Text}\" is neither an amount nor one of the \"prices\".{suggestion} Write an amount, "
                + "or add it there."
        );
    }

    [GeneratedRegex(
        @"^(?<sign>\p{Sc}|[A-Z]{3})?\s*"
            + @"(?<number>(\d{1,3}(,\d{3})+|\d+)(\.\d+)?([eE]\+?\d{1,2})?)\s*"
            + @"(?<times>k|K|m|M|thousand|million|billion|bn)?\s*"
            + @"(?<sign>\p{Sc}|[A-Z]{3})?$"
    )]
    private static partial Regex Money();

    [GeneratedRegex(@"\s*(?:/|\bper\b)\s*")]
    private static partial Regex Per();

    private static string CurrencySymbol(string written) =>
        written switch
        {
            "USD" => "$",
            "EUR" => "€",
            "GBP" => "£",
            _ => written,
        };

    private static double Multiplier(string suffix) =>
        suffix.ToLowerInvariant() switch
        {
            "" => 1,
            "k" or "thousand" => 1e3,
            "m" or "million" => 1e6,
            _ => 1e9,
        };

    private double ParseAmount(string text)
    {
        const NumberStyles Style = NumberStyles.Float | NumberStyles.AllowThousands;
        var match = Money().Match(text.Trim());
        string digits = match.Groups["number"].Value;
        if (!match.Success || !double.TryParse(digits, Style, CultureInfo.InvariantCulture, out double number))
            throw new FormatException(
                $"\"{text}\" is not an amount of money. Write one such as 7500000, $7.5 million or 12000 EUR."
            );
        string symbol = CurrencySymbol(match.Groups["sign"].Value);
        if (currency.Length == 0)
            currency = symbol;
        if (symbol.Length > 0 && symbol != currency)
            throw new FormatException(
                $"\"{text}\" is not in {currency}, as the other amounts are. Give them all in one currency."
            );
        return number * Multiplier(match.Groups["times"].Value);
    }

    /// <summary>The price of a metre of wall, or of a square metre of its face.</summary>
    private (double Price, bool IsByArea) ParseWallPrice(string text, ReadContext context)
    {
        if (Per().Split(text, 2) is [var amount, var unit])
        {
            return Quantity.KnownLengthUnit(unit) is { } metres
                ? (ParseAmount(amount) / metres, false)
                : (ParseAmount(amount) / Quantity.SquareMetres("1 " + unit, context.Units), true);
        }
        string assumed = context.Units.MetresPerUnit == 1 ? "metre" : "foot";
        context.Notes.Notice(
            $"The price of a wall has no unit, so it is taken to be for a square {assumed} of its face."
        );
        return (ParseAmount(text) / Math.Pow(context.Units.MetresPerUnit, 2), true);
    }
}
