using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Styles;

/// <summary>Reads <c>figures</c>.</summary>
internal static class FigureReader
{
    public static IReadOnlyList<string> Keys { get; } =
    ["page", "size", "paper", "orientation", "scale", "margin", "metric", "limit", "svg", "credits", "theme"];

    public static FigureSettings Read(Node root, ReadContext context)
    {
        var node = context.Section(root["figures"], Keys);
        var page = context.Mistakes.Try(() => node?.OneOf("page", "size", "paper") is { } key ? node[key] : null, null);
        var (paper, isPortrait) = context.Value(page, Page, (Paper.Usual(context.Units), false));
        return new FigureSettings
        {
            Paper = paper,
            IsPortrait = context.Value(node?["orientation"], IsPortrait, isPortrait),
            Scale = context.Value(node?["scale"], Scale, null),
            Margin = context.Length(node?["margin"], 0, 20_000),
            Metrics = Metrics(node?["metric"], context),
            Limit = context.Value<double?>(node?["limit"], text => Quantity.Decibels(text, 20, 140), null),
            Svg = context.Value(node?["svg"], Keywords.YesOrNo, false),
            Credits = string.Join(
                "; ",
                (node?["credits"]?.Items ?? []).Select(item => context.Value(item, text => text.Trim(), ""))
            ),
            Theme = context.Mistakes.Try(
                () => node?["theme"] is { } theme ? ThemeOf(theme, context) : Theme.Default,
                Theme.Default
            ),
        };
    }

    /// <summary>As <c>1:2000</c>, <c>2000</c> or <c>1 in = 100 ft</c>; null for <c>auto</c>.</summary>
    private static double? Scale(string text)
    {
        if (TextFormat.Bare(text) is "auto" or "fit")
            return null;
        static double Whole(string part) => Quantity.Number(part.Replace(",", "", StringComparison.Ordinal));
        double scale;
        try
        {
            scale =
                text.Split('=') is [var paper, var ground]
                    ? Quantity.Length(ground, double.NaN).Metres / Quantity.Length(paper, double.NaN).Metres
                : text.Split(':', '/') is [var one, var many] ? Whole(many) / Whole(one)
                : Whole(text);
        }
        catch (FormatException)
        {
            throw new FormatException($"\"{text}\" is not a scale. Write \"1:2000\", \"1 in = 100 ft\" or auto.");
        }
        return scale is >= 50 and <= 500_000
            ? Math.Round(scale, 6)
            : throw new FormatException($"\"{text}\" is out of range: it must be from 1:50 to 1:500,000.");
    }

    private static (Paper, bool) Page(string text)
    {
        string[] words = text.Split(
            [' ', ','],
            2,
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        return (
            Keywords.Choice(
                words.FirstOrDefault(""),
                [.. Paper.All.Select(paper => (paper.Name.ToLowerInvariant(), paper))]
            ),
            words is [_, var way] && IsPortrait(way)
        );
    }

    private static bool IsPortrait(string text) => Keywords.Choice(text, ("landscape", false), ("portrait", true));

    /// <summary>Naming a noise metric does not take the vibration maps away, nor the other way about.</summary>
    private static Metric[] Metrics(Node? node, ReadContext context)
    {
        var chosen = (node?.Items ?? [])
            .Select(item =>
                context.Value(
                    item,
                    text => Keywords.Choice(text, [.. Metric.All.Select(metric => (metric.Name, metric))]),
                    Metric.Leq
                )
            )
            .Distinct()
            .ToList();
        return
        [
            .. chosen.Where(metric => metric.IsNoise).DefaultIfEmpty(Metric.Leq),
            .. chosen.Where(metric => !metric.IsNoise).DefaultIfEmpty(Metric.Ppv),
        ];
    }

    private static Theme ThemeOf(Node node, ReadContext context)
    {
        if (node.Text.AsSpan().ContainsAny('.', '/', '\\'))
            return new Theme(Yaml.Load(context.Paths.Find(node), node.Text, context.Notes), Theme.Default);
        string name = node.As(text =>
            Keywords.Choice(
                text.Replace("gray", "grey", StringComparison.OrdinalIgnoreCase),
                [.. BuiltIn.Names("styles").Select(each => (each, each))]
            )
        );
        return new Theme(Yaml.Parse(BuiltIn.Text($"styles/{name}.yaml"), $"{name}.yaml"), Theme.Default);
    }
}
