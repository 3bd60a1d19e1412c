using System.Text.RegularExpressions;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// The columns that hold a layer's own addresses, by their names. A tax roll has the owner's address too, often under
/// the plainer name, and a letter sent there misses whoever lives beside the work.
/// </summary>
/// <param name="Fields">One for the whole address, or a number and the parts of a street's name, or none.</param>
/// <param name="PassedOver">The other columns that could have been meant.</param>
internal sealed partial record AddressColumns(string[] Fields, string[] PassedOver)
{
    private const string OfSite = "(site|situs|sit|prop|property|phys|physical|loc|location|premise|premises|parcel)";
    private const string Address = "(address|addres|addre|addr|add|adresse|adres)";
    private const string WholeAddress = $"((full|street|st)?{Address}(full|1|line1)?)";
    private const string HouseNumber =
        $"(({Address}|house|hse|street|st|addrhouse)?(number|numbe|num|nbr|no)|addrhouse)";
    private const string StreetName = "(addr)?(street|stree|streetname|streetnam|stname|strname|roadname)";

    /// <summary>As the project file would have it, such as <c>{number} {street}</c>.</summary>
    public string Template => string.Join(' ', Fields.Select(name => $"{{{name}}}"));

    public static AddressColumns Find(Layer layer)
    {
        string[] Matching(Regex pattern) =>
            Array.FindAll(layer.Fields, field => pattern.IsMatch(TextFormat.NormaliseName(field)));
        bool Holds(string field, Func<char, bool> test)
        {
            int column = layer.Find(field);
            return layer.Features.Any(feature => feature.Values[column].Any(test));
        }
        IEnumerable<string[]> Wholes(Regex pattern) =>
            Matching(pattern)
                .Where(field => Holds(field, char.IsLetter))
                .OrderBy(field => TextFormat.NormaliseName(field) != "address")
                .Select(field => new[] { field });
        IEnumerable<string[]> Pair(Regex number, Regex street) =>
            Matching(number).Where(field => Holds(field, char.IsDigit)).ToArray() is [var first, ..]
            && Matching(street) is [var name, ..]
                ?
                [
                    [
                        first,
                        .. Matching(Prefix()).Take(1),
                        name,
                        .. Matching(StreetType()).Take(1),
                        .. Matching(Suffix()).Take(1),
                    ],
                ]
                : [];

        List<string[]> likeliestFirst =
        [
            .. Wholes(SiteWhole()),
            .. Pair(SiteNumber(), SiteStreet()),
            .. Wholes(PlainWhole()),
            .. Pair(PlainNumber(), PlainStreet()),
        ];
        // A column of addresses that are all still to be filled in is a column of addresses.
        string[] chosen = likeliestFirst.FirstOrDefault()
            ?? [.. Matching(SiteWhole()).Concat(Matching(PlainWhole())).Take(1)];
        var others = likeliestFirst.Skip(1).Concat(Wholes(OwnersWhole())).Where(fields => fields.Length == 1);
        return new(chosen, [.. others.Select(fields => fields[0])]);
    }

    /// <summary>The column of street names, if there is one.</summary>
    public static string? StreetField(Layer layer) =>
        layer.Fields.FirstOrDefault(field =>
            TextFormat.NormaliseName(field) is var name && (PlainStreet().IsMatch(name) || SiteStreet().IsMatch(name))
        );

    [GeneratedRegex($"^({OfSite}({WholeAddress}|a|ad)|situs|{Address}{OfSite})$")]
    private static partial Regex SiteWhole();

    [GeneratedRegex($"^{WholeAddress}$")]
    private static partial Regex PlainWhole();

    [GeneratedRegex($"^(owner|own|mail|mailing|tax|taxpayer|bill|billing)+1?{WholeAddress}$")]
    private static partial Regex OwnersWhole();

    /// <summary>A parcel's, a site's or a property's "number" is its id.</summary>
    [GeneratedRegex($"^(situs{HouseNumber}|{OfSite}(house|hse|street|st|addr)(number|num|nbr|no))$")]
    private static partial Regex SiteNumber();

    [GeneratedRegex($"^{OfSite}({StreetName}|st|str|stre)$")]
    private static partial Regex SiteStreet();

    [GeneratedRegex($"^{HouseNumber}$")]
    private static partial Regex PlainNumber();

    [GeneratedRegex($"^{StreetName}$")]
    private static partial Regex PlainStreet();

    [GeneratedRegex($"^{OfSite}?(st|street)?(predir|prefix)$")]
    private static partial Regex Prefix();

    [GeneratedRegex($"^({OfSite}?(st|street)(type|typ|postyp|suffix)|suffix)$")]
    private static partial Regex StreetType();

    [GeneratedRegex($"^{OfSite}?(st|street)?(postdir|posdir|sufdir)$")]
    private static partial Regex Suffix();
}
