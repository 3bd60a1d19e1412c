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
        bool isSize = Size().Match(text) is { Success: true } size && !MachineWords.StartsWithUnit(text[size.Length..]);
        if (!isSize && Found(Leading().Match(text)) is { } leading)
            return leading;
        if ((Found(Trailing().Match(text)) ?? Found(Within().Match(text))) is { } later)
            return later;
        if (isSize || Build().IsMatch(text) || Found(BeforePlural().Match(text)) is not { } bare)
            return null;
        return MachineWords.StartsWithUnit(bare.Machine) ? null : bare;
    }

    /// <summary>The machine with its <c>count</c> set from any of these descriptions of it that has one.</summary>
    /// <param name="item">The machine.</param>
    /// <param name="descriptions">Its type and names.</param>
    /// <param name="notes">Where to say how the count was taken.</param>
    /// <param name="isNameOnlyLabel">Whether a type or a level says what the machine is, and not its name.</param>
    public static Node Apply(Node item, IEnumerable<Node?> descriptions, DiagnosticLog notes, bool isNameOnlyLabel)
    {
        List<Node> texts = [.. descriptions.OfType<Node>().Where(node => node.IsText)];
        foreach (var description in texts)
        {
            if (Find(description.Text) is not var (count, _))
                continue;
            if (item["count"] is { } given && given.As(Quantity.Number) != count)
            {
                string clash = $"\"{description.Text}\" says that there are {count}, but the count is {given.Text}";
                const string Fix = "Make them agree, or take the number out of the description.";
                if (!isNameOnlyLabel || ReferenceEquals(description, item["type"]))
                    throw description.Mistake($"{clash}. {Fix}");
                notes.Warn(description.Describe($"{clash}, which is used. {Fix}"));
            }
            if ((item["count"] ?? item["vehicles_per_hour"]) is not null)
                continue;
            notes.Notice(description.Describe($"\"{description.Text}\" is taken as a count of {count}."));
            item = item.With("count", description with { Value = $"{count}" });
        }
        if ((item["count"] ?? item["vehicles_per_hour"]) is null && texts.Find(MayHoldCount) is { } doubtful)
            notes.Warn(
                doubtful.Describe(
                    $"\"{doubtful.Text}\" is taken as one machine. If the number is a count, give a \"count\"."
                )
            );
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
        return (number, string.Join(' ', match.Groups["rest"].Captures.Select(part => part.Value.Trim())));
    }

    private static bool MayHoldCount(Node description) =>
        LooseNumber().Match(description.Text) is { Success: true } number
        && !MachineWords.StartsWithUnit(description.Text[(number.Index + number.Length)..]);

    /// <summary>A drive, as in "4x4", or two dimensions, as in "50 x 50".</summary>
    [GeneratedRegex(
        @"^(?:4 ?[x×] ?[24]|6 ?[x×] ?[246]|8 ?[x×] ?[2468]|[1-9][0-9]+ ?[x×] ?[0-9]+)(?![0-9]|[.,][0-9])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Size();

    /// <summary>A number in its build. "4 wheel loaders" are four, but "8 wheel tippers" are not.</summary>
    [GeneratedRegex(
        @"^\w+ (?:wheel(?:er)?s?(?! (?:loader|excavator|dozer|wash|saw))|axle|phase|stage|cylinder|stroke|tool|tonner"
            + @"|yard|foot|metre|meter)s?\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Build();

    /// <summary>A number in brackets counts only before a plural, as it may also number the rows.</summary>
    [GeneratedRegex(
        @"^(?:(?<count>[0-9]{1,3}) ?(?:[×*]|x(?!\p{L})|(?:nos?|nr|off(?!-| highway| road))\b\.?)"
            + @"|[x×] ?(?<count>[0-9]{1,2}) |\((?<count>[0-9]{1,2})\)(?=.*\p{L}{3}(?<!s)s\b))(?<rest>.+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Leading();

    [GeneratedRegex(
        @"^(?<rest>.+?)[ (,-](?:(?:[x×]|qty:?) ?(?<count>[0-9]{1,2})"
            + @"|(?<count>[0-9]{1,2}) ?(?:[x×]|(?:nos?|nr|off|units)\.?))\)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Trailing();

    /// <summary>"Pump x 2 (diesel)", "Crane (2 no.) tracked", "Generator 2 x 100 kVA".</summary>
    [GeneratedRegex(
        @"^(?<rest>.*?\p{L}{3}),? (?:[x×] ?(?<count>[1-9])(?= ?[(,])"
            + @"|\((?:[x×] ?(?<count>[1-9])|(?<count>[1-9]) ?(?:[x×]|nos?\.?|nr))\)"
            + @"|(?<count>[1-9]) ?[x×] ?(?=[0-9]+ ?(?:kva|kw|t|tonnes?|tons?)\b))(?<rest>.+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Within();

    [GeneratedRegex(
        @"^(?:(?<count>[0-9]{1,2}|two|three|four|five|six|seven|eight) (?=.*\p{L}{3}(?<!s)s\b)"
            + @"|(?<count>one) )(?<rest>.+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BeforePlural();

    /// <summary>"Crane (2)" may be two, or the second. So may "2 crane" and "Crane: 2", but not "Crane 2".</summary>
    [GeneratedRegex(
        @"(?:^(?:(?:up to|approx\.?|about|max\.?) |\(|[0-9] ?(?:-|–|to|or) ?)?|(?<![0-9]) [x×] ?)"
            + @"(?:[2-9]|[1-9][0-9])(?=\)| (?![x×] ?[0-9]\b))|(?:\(|: ?| [-–] |, )(?:[2-9]|[1-9][0-9])\)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LooseNumber();
}
