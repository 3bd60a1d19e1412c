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
        var (paper, isPortrait) = context.Value(page, ParsePage, (Paper.Usual(context.Units), false));
        return new FigureSettings
        {
            Paper = paper,
            IsPortrait = context.Value(node?["orientation"], IsPortrait, isPortrait),
            Scale = context.Value(node?["scale"], ParseScale, null),
            Margin = context.Length(node?["margin"], minMetres: 0, maxMetres: 20_000),
            Metrics = ReadMetrics(node?["metric"], context),
            Limit = context.Value<double?>(node?["limit"], text => Quantity.Decibels(text, 20, 140), null),
            Svg = context.Value(node?["svg"], Keywords.YesOrNo, false),
            Credits = ReadCredits(node?["credits"], context),
            Theme = context.Mistakes.Try(() => ReadTheme(node?["theme"], context), Theme.Default),
        };
    }

    /// <summary>As <c>1:2000</c>, <c>2000</c> or <c>1 in = 100 ft</c>; null for <c>auto</c>.</summary>
    private static double? ParseScale(string text)
    {
        if (TextFormat.NormaliseName(text) is "auto" or "fit")
            return null;
        double scale;
        try
        {
            scale = ParseRatio(text);
        }
        catch (FormatException)
        {
            throw new FormatException($"\"{text}\" is not a scale. Write \"1:2000\", \"1 in = 100 ft\" or auto.");
        }
        return scale is >= 50 and <= 500_000
            ? Math.Round(scale, 6)
            : throw new FormatException($"\"{text}\" is out of range: it must be from 1:50 to 1:500,000.");
    }

    private static double ParseRatio(string text)
    {
        static double Number(string part) => Quantity.Number(part.Replace(",", "", StringComparison.Ordinal));

        if (text.Split('=') is [var onPaper, var onGround])
            return Quantity.Length(onGround, double.NaN).Metres / Quantity.Length(onPaper, double.NaN).Metres;
        if (text.Split(':', '/') is [var numerator, var denominator])
            return Number(denominator) / Number(numerator);
        return Number(text);
    }

    /// <summary>A size, and perhaps an orientation: <c>A3 portrait</c>.</summary>
    private static (Paper Paper, bool IsPortrait) ParsePage(string text)
    {
        string[] words = text.Split(
            [' ', ','],
            2,
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        var sizes = Paper.All.Select(size => (size.Name.ToLowerInvariant(), size));
        var paper = Keywords.Choice(words.FirstOrDefault(""), [.. sizes]);
        return (paper, words is [_, var orientation] && IsPortrait(orientation));
    }

    private static bool IsPortrait(string text) => Keywords.Choice(text, ("landscape", false), ("portrait", true));

    private static Metric ParseMetric(string text) =>
        Keywords.Choice(text, [.. Metric.All.Select(metric => (metric.Name, metric))]);

    /// <summary>Naming a noise metric does not take the vibration maps away, nor the other way about.</summary>
    private static Metric[] ReadMetrics(Node? node, ReadContext context)
    {
        var chosen = (node?.Items ?? [])
            .Select(item => context.Value(item, ParseMetric, Metric.Leq))
            .Distinct()
            .ToList();
        return
        [
            .. chosen.Where(metric => metric.IsNoise).DefaultIfEmpty(Metric.Leq),
            .. chosen.Where(metric => !metric.IsNoise).DefaultIfEmpty(Metric.Ppv),
        ];
    }

    private static string ReadCredits(Node? node, ReadContext context) =>
        string.Join("; ", (node?.Items ?? []).Select(item => context.Value(item, text => text.Trim(), "")));

    private static Theme ReadTheme(Node? node, ReadContext context)
    {
        if (node is null)
            return Theme.Default;
        if (node.Text.AsSpan().ContainsAny('.', '/', '\\'))
            return new Theme(Yaml.Load(context.Paths.Find(node), node.Text, context.Notes), Theme.Default);
        string name = node.As(text =>
            KnownNames.Choose(text.Replace("gray", "grey", StringComparison.OrdinalIgnoreCase), BuiltIn.Names("styles"))
        );
        return new Theme(Yaml.Parse(BuiltIn.Text($"styles/{name}.yaml"), $"{name}.yaml"), Theme.Default);
    }
}
