using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;

namespace NoiseVib.Projects.Phases;

/// <summary>
/// A count within a description: "2 x 20t excavator", "3 no. dumpers", "Pump (x2)", "two cranes". A drive such as
/// "4x4", a size and a model's number are none.
/// </summary>
internal static partial class DescribedCount
{
    private static readonly string[] NumberWords = ["one", "two", "three", "four", "five", "six", "seven", "eight"];

    /// <summary>The count, and the description without it; null if there is none.</summary>
    public static (int Count, string Machine)? Find(string text)
    {
        if (Drive().Match(text) is { Success: true } drive && !MachineWords.StartsWithUnit(text[drive.Length..]))
            return Found(Trailing().Match(text));
        if (Found(Leading().Match(text)) is { } leading)
            return leading;
        if (Found(Trailing().Match(text)) is { } trailing)
            return trailing;
        return Found(BeforePlural().Match(text)) is { } bare && !MachineWords.StartsWithUnit(bare.Machine)
            ? bare
            : null;
    }

    /// <summary>The machine with its <c>count</c> set from any of these descriptions of it that has one.</summary>
    public static Node Apply(Node item, IEnumerable<Node?> descriptions, DiagnosticLog notes)
    {
        foreach (var description in descriptions.OfType<Node>().Where(node => node.IsText))
        {
            if (Find(description.Text) is not var (count, _))
            {
                if (item["count"] is null && InBrackets().IsMatch(description.Text))
                    notes.Warn(
                        description.Describe(
                            $"\"{description.Text}\" is taken as one machine. "
                                + "If the number is a count, give a \"count\"."
                        )
                    );
                continue;
            }
            if (item["count"] is { } given && given.As(Quantity.Number) != count)
                throw description.Mistake(
                    $"\"{description.Text}\" says that there are {count}, but the count is {given.Text}. "
                        + "Make them agree, or take the number out of the description."
                );
            if (item["count"] is not null || item["vehicles_per_hour"] is not null)
                continue;
            notes.Notice(description.Describe($"\"{description.Text}\" is taken as a count of {count}."));
            item = item.With("count", description with { Value = $"{count}" });
        }
        return item["type"] is { IsText: true } type ? item.With("type", WithoutCount(type)) : item;
    }

    /// <summary>A type keeps no count in it, so that a scenario can change the count.</summary>
    public static Node WithoutCount(Node type) => Find(type.Text) is var (_, rest) ? type with { Value = rest } : type;

    private static (int Count, string Machine)? Found(Match match)
    {
        if (!match.Success)
            return null;
        string count = match.Groups["count"].Value.ToLowerInvariant();
        int number = int.TryParse(count, provider: null, out int parsed) ? parsed : NumberWords.IndexOf(count) + 1;
        return (number, match.Groups["rest"].Value.Trim());
    }

    [GeneratedRegex(@"^(4 ?[x×] ?[24]|6 ?[x×] ?[246]|8 ?[x×] ?[2468])(?![0-9]|[.,][0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Drive();

    [GeneratedRegex(
        @"^(?:(?<count>[0-9]{1,3}) ?(?:[×*]|x(?!\p{L})|(?:nos?|nr|off(?!-| highway| road))\b\.?)"
            + @"|\((?<count>[0-9]{1,2})\))(?<rest>.+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Leading();

    [GeneratedRegex(
        @"^(?<rest>.+?)[ (,-](?:(?:[x×]|qty:?) ?(?<count>[0-9]{1,2})"
            + @"|(?<count>[0-9]{1,2}) ?(?:[x×]|(?:nos?|nr|off)\.?))\)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Trailing();

    [GeneratedRegex(
        @"^(?:(?<count>[0-9]{1,2}|two|three|four|five|six|seven|eight) (?=.*\p{L}{3}(?<!s)s\b)"
            + @"|(?<count>one) )(?<rest>.+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BeforePlural();

    /// <summary>"Crane (2)" may be two cranes, or the second.</summary>
    [GeneratedRegex(@"\(([2-9]|[1-9][0-9])\)$")]
    private static partial Regex InBrackets();
}
