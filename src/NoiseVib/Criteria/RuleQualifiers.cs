using NoiseVib.Units;

namespace NoiseVib.Criteria;

/// <summary>Tells apart the limits of one set that have the same name and period.</summary>
internal static class RuleQualifiers
{
    private const int MaxFiguresNamed = 2;

    /// <summary>The same rules, with a <see cref="Rule.Qualifier"/> on each that needs one.</summary>
    public static List<Rule> Apply(IReadOnlyList<Rule> rules, UnitSystem units)
    {
        List<Rule> qualified = [.. rules];
        foreach (var namesakes in rules.Index().GroupBy(each => (each.Item.Name, each.Item.Period)))
        {
            if (namesakes.Count() == 1)
                continue;
            string[] words = Distinctions([.. namesakes.Select(each => each.Item)], units);
            foreach (var ((position, rule), qualifier) in namesakes.Zip(words))
                qualified[position] = rule with { Qualifier = qualifier };
        }

        return qualified;
    }

    /// <summary>The first way of describing them in which all differ.</summary>
    private static string[] Distinctions(Rule[] rules, UnitSystem units)
    {
        Func<Rule, string>[] descriptions =
        [
            rule => Figures(rule, units),
            rule => $"{string.Join(" and ", rule.Machines.Names)} machines",
            rule => rule.AtWorst ? "worst position" : "mean position",
        ];
        var distinct = descriptions
            .Select(describe => rules.Select(describe).ToArray())
            .FirstOrDefault(words => !words.Contains("") && words.Distinct().Count() == rules.Length);
        return distinct ?? [.. rules.Select((_, i) => $"limit {i + 1} of {rules.Length}")];
    }

    /// <summary>Empty where there are too many to name.</summary>
    private static string Figures(Rule rule, UnitSystem units)
    {
        string[] figures = [.. rule.Table.Cases().Select(found => rule.Show(found.Figure, units)).Distinct()];
        return figures.Length <= MaxFiguresNamed ? string.Join(" or ", figures) : "";
    }
}
