namespace NoiseVib.Gis.Text;

/// <summary>A value from a YAML file or a table's cell, with its file and line for messages about it.</summary>
/// <param name="File">The file's name, as the user would write it.</param>
/// <param name="Line">The line, from 1.</param>
/// <param name="Key">The keys that lead to it, joined by dots.</param>
/// <param name="Value">Its text, its items, its entries, or null where it is empty.</param>
internal sealed record Node(string File, int Line, string Key, object? Value)
{
    private readonly object? content = Value;

    /// <summary>Its text, its items, its entries, or null. To get it counts as reading it.</summary>
    public object? Value
    {
        get
        {
            Receipt?.IsRead = true;
            return content;
        }
        init => content = value;
    }

    /// <summary>For text that the user gave, whether anything has read it. Its copies share this.</summary>
    public ReadReceipt? Receipt { get; init; }

    public bool IsText => content is string;

    public bool IsList => content is IReadOnlyList<Node>;

    public bool IsMapping => content is OrderedDictionary<string, Node>;

    /// <summary>The values in it, at any depth, that the user gave and nothing has read.</summary>
    public IEnumerable<Node> Unread =>
        IsMapping ? Entries.Values.SelectMany(entry => entry.Unread)
        : IsList ? Items.SelectMany(item => item.Unread)
        : Receipt is { IsRead: false } ? [this]
        : [];

    public string Text => Value as string ?? throw WrongShape("one value", IsList ? "a list" : "a mapping");

    /// <summary>A list's items; anything else is a list of one.</summary>
    public IReadOnlyList<Node> Items => content as IReadOnlyList<Node> ?? [this];

    public OrderedDictionary<string, Node> Entries =>
        Value as OrderedDictionary<string, Node>
        ?? throw WrongShape("keys and values, as in {key: value}", IsList ? "a list" : $"\"{Value}\"");

    /// <summary>All that it holds, on one line, so that two values can be compared. This does not read it.</summary>
    public string AllText =>
        IsMapping ? $"{{{string.Join(", ", Entries.Select(entry => $"{entry.Key}: {entry.Value.AllText}"))}}}"
        : IsList ? $"[{string.Join(", ", Items.Select(item => item.AllText))}]"
        : content as string ?? Text;

    /// <summary>Such as <c>project.yaml:14</c>.</summary>
    public string Location => $"{File}:{Line}";

    /// <summary>A mapping's entry, or null if it has none or is no mapping.</summary>
    public Node? this[string key] => (content as OrderedDictionary<string, Node>)?.GetValueOrDefault(key);

    /// <summary>A copy of a mapping with one entry set, or taken out for null.</summary>
    public Node With(string key, Node? value)
    {
        var entries = new OrderedDictionary<string, Node>(Entries.Where(entry => entry.Key != key));
        if (value is not null)
            entries.Add(key, value);
        return this with { Value = entries };
    }

    /// <summary>
    /// Counts all that is in it as read: for a default or a table to look things up in, which may rightly go unused,
    /// and for a value that the user has been told is not used.
    /// </summary>
    public Node MarkRead()
    {
        foreach (var value in Unread)
            value.Receipt?.IsRead = true;
        return this;
    }

    public InputException Mistake(string text) => new(Describe(text));

    public string Describe(string text) => $"{Location}: {(Key.Length > 0 ? Key + ": " : "")}{text}";

    public Node Require(string key, string example) =>
        Entries.GetValueOrDefault(key) ?? throw Mistake($"\"{key}\" is missing. Add it, as in \"{key}: {example}\".");

    /// <summary>Refuses any key but these, since ignoring one would give a wrong result without a word.</summary>
    public Node Allow(params IReadOnlyCollection<string> keys)
    {
        var mistakes = new List<string>();
        foreach (var (key, value) in Entries.Where(entry => !keys.Contains(entry.Key)))
        {
            string suggestion = NameSuggester.Suggest(key, keys);
            string text = $"unknown key \"{key}\".{suggestion} The keys here are: {TextFormat.List(keys)}.";
            mistakes.Add((value with { Key = Key }).Describe(text));
        }
        return mistakes.Count > 0 ? throw new InputException(mistakes) : this;
    }

    /// <summary>Refuses more than one of some keys, and gives the one that is there.</summary>
    public string? OneOf(params string[] keys) =>
        keys.Where(key => this[key] is not null).ToArray() switch
        {
            [] => null,
            [var only] => only,
            var several => throw Mistake($"\"{several[0]}\" and \"{several[1]}\" cannot both be given. Keep one."),
        };

    /// <summary>Parses the text; a <see cref="FormatException"/> becomes a mistake at this place.</summary>
    public T As<T>(Func<string, T> parse)
    {
        try
        {
            return parse(Text);
        }
        catch (FormatException fault)
        {
            throw Mistake(Text == FormulaValues.Error ? FormulaValues.ErrorAdvice : fault.Message);
        }
    }

    public T Choice<T>(params (string Name, T Value)[] choices) => As(text => Keywords.Choice(text, choices));

    private InputException WrongShape(string expected, string found) =>
        Mistake(Value is null ? "has no value. Give it one, or remove it." : $"must be {expected}, not {found}.");
}
