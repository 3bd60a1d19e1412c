namespace NoiseVib.Projects.Catalogues;

/// <summary>
/// Finds the type that a description means. A known name fits if all its words are there, in any order, and every
/// other word is neutral. The longest that fits is taken. Anything else is doubtful, and is refused: an "excavator with
/// a pulveriser" is no excavator.
/// </summary>
internal sealed class MachineNames
{
    private const int MaxSuggested = 6;

    private readonly OrderedDictionary<string, KnownName> known = [];

    /// <summary>Adds a name, unless its words are those of an earlier one. With several types it is doubtful.</summary>
    public void Add(string name, params string[] types)
    {
        var words = MachineWords.Split(name).ToHashSet();
        if (words.Count > 0)
            known.TryAdd(string.Join(' ', words.Order(StringComparer.Ordinal)), new KnownName(words, types));
    }

    /// <summary>The id of the type; null if the description has no known name in it.</summary>
    /// <exception cref="FormatException">It could be several types, or something else.</exception>
    public string? Match(string description)
    {
        string[] words = MachineWords.Split(description);
        var telling = MachineWords.Telling(words);
        var within = known.Values.Where(name => name.Words.IsSubsetOf(words)).ToList();
        if (within.Count == 0)
            return null;

        var fitting = within.FindAll(name => name.Words.IsSupersetOf(telling));
        int longest = fitting.Select(name => name.Words.Count).DefaultIfEmpty().Max();
        string[] types = TypesOf(fitting.Where(name => name.Words.Count == longest));
        if (types is [var only])
            return only;

        string[] unknown =
        [
            .. telling.Except(["and"]).Where(word => !within.Exists(name => name.Words.Contains(word))),
        ];
        string[] candidates = types.Length > 0 ? types : TypesOf(within.OrderByDescending(name => name.Words.Count));
        string choices = string.Join(" or ", candidates.Take(MaxSuggested));
        string doubt =
            unknown.Length > 0
                ? $"may be {choices}, but it is not known what \"{unknown[0]}\" means for it"
                : $"could be {choices}";
        throw new FormatException(
            $"\"{description}\" {doubt}. Give its \"type\", as \"noisevib equipment\" lists them, or its own level."
        );
    }

    private static string[] TypesOf(IEnumerable<KnownName> names) =>
        [.. names.SelectMany(name => name.Types).Distinct()];

    private sealed record KnownName(HashSet<string> Words, string[] Types);
}
