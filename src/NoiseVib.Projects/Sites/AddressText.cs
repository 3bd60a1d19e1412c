using System.Text.RegularExpressions;
using NoiseVib.Zones;

namespace NoiseVib.Projects.Sites;

/// <summary>What the text in an address field is.</summary>
internal enum AddressKind
{
    /// <summary>It has a house number.</summary>
    Numbered,

    /// <summary>It has no number, and may be a house's name.</summary>
    Named,

    /// <summary>A placeholder, a street with no number, or a number with no street.</summary>
    Unusable,
}

/// <summary>Tells whether a letter could find an address. The patterns are for an <see cref="AddressKey"/>.</summary>
internal static partial class AddressText
{
    private const string Compass = "(n|s|e|w|ne|nw|se|sw)";

    private const string StreetEnding =
        "(st|ave|rd|blvd|dr|ln|ct|pl|sq|ter|pkwy|hwy|cir|cres|trl|aly|plz|way|close|row|walk|loop|mews|gardens|grove"
        + "|parade|pike|freeway|fwy|expressway|expy|turnpike|broadway)";

    private const string Unknown =
        "(unknown|unk|unassigned|unaddressed|unnumbered|undefined|unspecified|unavailable|tbd|tba|null|nil|none|nan"
        + "|na|n a|missing|pending|vacant|confidential|x{2,}|unbekannt|inconnue?|desconocid[oa]|onbekend)";

    public static AddressKind Classify(string address)
    {
        // A flat's number is no house number.
        string[] lines =
        [
            .. DistrictAfterNumber()
                .Replace(address, ",")
                .Split(',')
                .Select(line => UnitAtEnd().Replace(AddressKey.Of(line), ""))
                .Where(line => line != ""),
        ];
        if (lines is not [var first, ..] || !lines.Any(line => line.Any(char.IsLetter)))
            return AddressKind.Unusable;
        if (Placeholder().IsMatch(first) || FalseNumber().IsMatch(first) || lines is [_, "s n" or "0", ..])
            return AddressKind.Unusable;
        if (HasHouseNumber(first) || (lines is [_, var next, ..] && NumberLine().IsMatch(next) && HasHouseNumber(next)))
            return AddressKind.Numbered;
        bool isNameThenStreet = NameThenStreet().IsMatch(first) || (lines is [_, var second, ..] && IsStreet(second));
        return IsStreet(first) && !isNameThenStreet ? AddressKind.Unusable : AddressKind.Named;
    }

    /// <summary>An address's first line as a key, without a house number at either end.</summary>
    public static string StreetOf(string address) =>
        NumberAtEitherEnd().Replace(AddressKey.Of(address.Split(',')[0]), "");

    private static bool HasHouseNumber(string line) =>
        SpeltNumber().IsMatch(line) || (line.Any(char.IsDigit) && !NumberedStreet().IsMatch(line));

    private static bool IsStreet(string line) => Street().IsMatch(line) || NumberedStreet().IsMatch(line);

    [GeneratedRegex(@"(^| )unit \w+$")]
    private static partial Regex UnitAtEnd();

    [GeneratedRegex(
        $@"^((\d+ )?((address|situs|st) )?{Unknown}( {Unknown}| address| situs| st| land| lot)*"
            + "|(no|not|without) (site |st |physical )?"
            + "(situs|address|addr|number|data|name|available|assigned|applicable|known)( .*)?"
            + "|(address|situs) not .*|to be (determined|assigned|confirmed)|same|various|multiple( addresses)?|x)$"
    )]
    private static partial Regex Placeholder();

    /// <summary>Such as "0 Mill St", "XXX Mill St", or the Spanish "s/n" for no number.</summary>
    [GeneratedRegex(@"^(0+|9{5,}|x{2,}|unknown|unk|unassigned|tbd|tba|null|none|nan|n a) |^\D+ (0+|s n|snc)$")]
    private static partial Regex FalseNumber();

    /// <summary>The dash in "Rua Nova, 1500 - Centro", as Brazil writes it.</summary>
    [GeneratedRegex(@"(?<=, ?\d{1,4}) [-–] (?=\p{L})")]
    private static partial Regex DistrictAfterNumber();

    /// <summary>After a comma: "12", "n. 12" or "12 Mill Lane", but not a postcode, or one and its town.</summary>
    [GeneratedRegex(
        $@"^(\d{{1,4}} ?[a-z]?|\d+\w? .* {StreetEnding}( {Compass})?|\d{{1,3}}[a-z]? .*"
            + @"|(n|no|nº|nr|num) \d{1,5}[a-z]?( .*)?)$"
    )]
    private static partial Regex NumberLine();

    [GeneratedRegex(@"^(one|two|three|four|five|six|seven|eight|nine|ten) (?!mile )\w+ \w")]
    private static partial Regex SpeltNumber();

    /// <summary>Such as "West 54 Street", "5th Avenue" or "Highway 99", whose number is the street's.</summary>
    [GeneratedRegex(
        $@"^({Compass} )?(\d+ (st|ave|rd|blvd|dr|ln|ct|pl|ter|way)"
            + $@"|((us|state|county) )?(hwy|route|rd|interstate) \d+)( {Compass})?$"
    )]
    private static partial Regex NumberedStreet();

    [GeneratedRegex(
        $"(^| ){StreetEnding}( {Compass})?$"
            + "|^(rue|ave|blvd|chemin|impasse|allee|quai|calle|avenida|carrer|via|viale|rua|ul|ulica) "
            + "|(strasse|gasse|weg|platz|straat|laan|gracht|gatan|vagen|gade|vej|veien|katu|ntie)$"
    )]
    private static partial Regex Street();

    /// <summary>Such as "Rose Cottage Mill Lane", with no comma.</summary>
    [GeneratedRegex(@"\w (cottage|house|farm|farmhouse|lodge|hall|barn|villa|bungalow|rectory|vicarage|school) \w+ \w")]
    private static partial Regex NameThenStreet();

    [GeneratedRegex(@"^\d+[a-z]? | \d+[a-z]?$")]
    private static partial Regex NumberAtEitherEnd();
}
