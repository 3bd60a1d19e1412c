using System.Text.RegularExpressions;

namespace NoiseVib.Zones;

/// <summary>
/// An address without its case, accents, punctuation and ways of abbreviating. Two with one key are the same address.
/// The viewer's script takes the same steps with these tables.
/// </summary>
internal static partial class AddressKey
{
    private const string Accented = "a:àáâãäåāăą c:çćč d:ďđð e:èéêëēėęě g:ğģ i:ìíîïīįıİ k:ķ l:łľļ n:ñńňņ o:òóôõöøōő r:ř s:śšşș t:ťţț u:ùúûüūůűų y:ýÿ z:źżž ss:ß ae:æ oe:œ th:þ е:ё";

    private const string Abbreviated = "st:street,str,saint ave:avenue,av rd:road blvd:boulevard,bd dr:drive ln:lane ct:court pl:place sq:square ter:terrace,terr pkwy:parkway "
        + "hwy:highway cir:circle cres:crescent trl:trail aly:alley plz:plaza way:wy mt:mount ft:fort n:north s:south e:east w:west ne:northeast nw:northwest se:southeast sw:southwest "
        + "unit:apt,apartment,suite,ste,flat 1:first 2:second 3:third 4:fourth 5:fifth 6:sixth 7:seventh 8:eighth 9:ninth 10:tenth 11:eleventh 12:twelfth";

    /// <summary>What stands for a letter or sign.</summary>
    public static IReadOnlyDictionary<char, string> Letters { get; } = Pairs(Accented).SelectMany(pair => pair.Long.Select(letter => (letter, pair.Short)))
        .Concat([('#', " unit "), ('&', " and "), ('\'', ""), ('’', "")]).ToDictionary();

    /// <summary>The short form of each word.</summary>
    public static IReadOnlyDictionary<string, string> Words { get; } = Pairs(Abbreviated).SelectMany(pair => pair.Long.Split(',').Select(word => (word, pair.Short))).ToDictionary();

    public static string Of(string address)
    {
        string plain = string.Concat(address.ToLowerInvariant().Select(letter => Letters.GetValueOrDefault(letter) ?? (letter is >= '\u0300' and <= '\u036f' ? "" : letter.ToString())));
        var words = new List<string>();
        foreach (Match match in Word().Matches(plain))
        {
            string word = Words.GetValueOrDefault(match.Value) ?? Ordinal().Replace(match.Value, "");
            if (words is [.., "n" or "s"] && word is "e" or "w")
                words[^1] += word;
            else if (words is not [.., "unit"] || word != "unit")
                words.Add(word);
        }
        return string.Join(' ', words);
    }

    private static IEnumerable<(string Short, string Long)> Pairs(string table) => table.Split(' ').Select(entry => entry.Split(':')).Select(parts => (parts[0], parts[1]));

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}]+")]
    private static partial Regex Word();

    [GeneratedRegex("(?<=^[0-9]+)(st|nd|rd|th)$")]
    private static partial Regex Ordinal();
}
