using System.Globalization;
using System.Text;

namespace NoiseVib.Zones;

/// <summary>
/// An address without its case, accents, punctuation and ways of abbreviating. Two with one key are the same address.
/// The viewer's script takes the same steps with these tables.
/// </summary>
internal static class AddressKey
{
    /// <summary>Entries of the form <c>plain:letters</c>. The last is Cyrillic.</summary>
    private const string Accented =
        "a:àáâãäåāăą c:çćč d:ďđð e:èéêëēėęě g:ğģ i:ìíîïīįıİ k:ķ l:łľļ n:ñńňņ o:òóôõöøōő r:ř s:śšşș t:ťţț "
        + "u:ùúûüūůűų y:ýÿ z:źżž ss:ß ae:æ oe:œ th:þ е:ё";

    /// <summary>Entries of the form <c>short:word,word</c>.</summary>
    private const string Abbreviated =
        "st:street,str,saint ave:avenue,av rd:road blvd:boulevard,bd dr:drive ln:lane ct:court pl:place sq:square "
        + "ter:terrace,terr pkwy:parkway hwy:highway cir:circle cres:crescent trl:trail aly:alley plz:plaza way:wy "
        + "mt:mount ft:fort n:north s:south e:east w:west ne:northeast nw:northwest se:southeast sw:southwest "
        + "unit:apt,apartment,suite,ste,flat "
        + "1:first 2:second 3:third 4:fourth 5:fifth 6:sixth 7:seventh 8:eighth 9:ninth 10:tenth 11:eleventh "
        + "12:twelfth";

    /// <summary>What stands for a letter or sign.</summary>
    public static IReadOnlyDictionary<char, string> Letters { get; } =
        Pairs(Accented)
            .SelectMany(pair => pair.Long.Select(letter => (letter, pair.Short)))
            .Concat([('#', " unit "), ('&', " and "), ('\'', ""), ('’', "")])
            .ToDictionary();

    /// <summary>The short form of each word.</summary>
    public static IReadOnlyDictionary<string, string> Words { get; } =
        Pairs(Abbreviated).SelectMany(pair => pair.Long.Split(',').Select(word => (word, pair.Short))).ToDictionary();

    public static string Of(string address)
    {
        var words = new List<string>();
        foreach (string written in PlainLetters(address).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            string word = Words.GetValueOrDefault(written) ?? (IsOrdinal(written) ? written[..^2] : written);
            bool endsCompassPoint = words is [.., "n" or "s"] && word is "e" or "w";
            bool repeatsUnit = words is [.., "unit"] && word == "unit";
            if (endsCompassPoint)
                words[^1] += word;
            else if (!repeatsUnit)
                words.Add(word);
        }
        return string.Join(' ', words);
    }

    /// <summary>In lower case, without accents, and with spaces for punctuation.</summary>
    private static string PlainLetters(string address)
    {
        var plain = new StringBuilder(address.Length);
        foreach (char letter in address.ToLowerInvariant())
        {
            if (!char.IsAsciiLetterOrDigit(letter) && Letters.TryGetValue(letter, out string? replacement))
                plain.Append(replacement);
            else if (!IsCombiningAccent(letter))
                plain.Append(IsWordCharacter(letter) ? letter : ' ');
        }
        return plain.ToString();
    }

    private static bool IsCombiningAccent(char letter) => letter is >= '\u0300' and <= '\u036f';

    private static IEnumerable<(string Short, string Long)> Pairs(string table) =>
        table.Split(' ').Select(entry => entry.Split(':')).Select(parts => (parts[0], parts[1]));

    /// <summary>Letters, marks and numbers, which are Unicode's first categories, and surrogate pairs.</summary>
    private static bool IsWordCharacter(char letter) =>
        char.GetUnicodeCategory(letter) <= UnicodeCategory.OtherNumber || char.IsSurrogate(letter);

    private static bool IsOrdinal(string word) =>
        word.Length > 2
        && word.AsSpan(^2) is "st" or "nd" or "rd" or "th"
        && !word.AsSpan(..^2).ContainsAnyExceptInRange('0', '9');
}
