namespace NoiseVib.Criteria;

/// <summary>The limits of one ordinance or manual, with its options settled.</summary>
internal sealed record CriteriaSet(string Id, string Name, string Edition, string Notes, IReadOnlyList<Rule> Rules)
{
    /// <summary>Each option and the value in force.</summary>
    public IReadOnlyList<(string Name, string Value)> Options { get; init; } = [];
}
