namespace NoiseVib.Criteria;

/// <summary>One figure of a table: decibels, or m/s.</summary>
/// <param name="Low">The figure, or the lower end of a range.</param>
/// <param name="High">The same figure, or the upper end.</param>
internal sealed record LimitValue(double Low, double High)
{
    /// <summary>Whether it is added to the ambient level.</summary>
    public bool IsOverAmbient { get; init; }
}

/// <summary>A figure, or rows of tables to choose among by an attribute. With neither, there is no limit.</summary>
internal sealed record LimitTable
{
    /// <summary>The row for any value that has no row of its own. A missing value never takes it.</summary>
    public const string Default = "default";

    public LimitValue? Figure { get; init; }

    /// <summary>The attribute that picks a row.</summary>
    public string By { get; init; } = "";

    /// <summary>Each row's name, the other values that it stands for, and its table.</summary>
    public IReadOnlyList<(string Name, IReadOnlySet<string> Also, LimitTable Table)> Rows { get; init; } = [];

    public bool Uses(string attribute) => By == attribute || Rows.Any(row => row.Table.Uses(attribute));

    /// <summary>A value without its case, spaces and punctuation.</summary>
    public static string Normalise(string value) => string.Concat(value.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>
    /// The figure for a target's attributes, each of which may have several values. With no figure, it says what is
    /// missing; that is empty where the table sets no limit.
    /// </summary>
    public (LimitValue? Figure, string Missing) Find(Func<string, string[]> valuesOf)
    {
        if (By.Length == 0)
            return (Figure, "");
        string[] values = valuesOf(By);
        if (values.Length == 0)
            return (null, By == "district" ? "no use or district" : $"no {By}");
        string[] bare = Array.ConvertAll(values, Normalise);
        var byName = bare.SelectMany(value => Rows.Where(row => Normalise(row.Name) == value));
        var bySynonym = bare.SelectMany(value => Rows.Where(row => row.Also.Contains(value)));
        var byDefault = Rows.Where(row => row.Name == Default);
        var table = byName.Concat(bySynonym).Concat(byDefault).Select(row => row.Table).FirstOrDefault();
        return table?.Find(valuesOf) ?? (null, $"the {By} \"{values[0]}\" is not in its table");
    }

    /// <summary>Every figure, with the names of the rows that lead to it.</summary>
    public IEnumerable<(string Label, LimitValue Figure)> Cases()
    {
        if (Figure is not null)
            return [("", Figure)];
        return from row in Rows
            from inner in row.Table.Cases()
            select (JoinLabels(Label(row.Name), inner.Label), inner.Figure);
    }

    private static string JoinLabels(params string[] labels) =>
        string.Join(", ", labels.Where(label => label.Length > 0));

    private string Label(string row) =>
        By != "historic" ? row
        : row == "yes" ? "historic"
        : "not historic";
}
