using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Layers;

internal enum FilterTokenKind
{
    /// <summary>A keyword, a function or a field.</summary>
    Word,

    /// <summary>A name in double quotes, square brackets or back quotes.</summary>
    QuotedName,

    Text,
    Number,
    Symbol,
}

/// <summary>One word, value or sign of a <c>where</c> filter, without its quotes.</summary>
internal sealed partial record FilterToken(FilterTokenKind Kind, string Text)
{
    public bool IsValue => Kind is FilterTokenKind.Text or FilterTokenKind.Number;

    public bool IsComparison => Is("=", "==", "<>", "!=", "<", "<=", ">", ">=", "LIKE", "ILIKE", "IN", "BETWEEN");

    public bool IsArithmetic => Is("+", "-", "*", "/", "%");

    /// <summary>A word processor curls quotes. Beside straight ones, though, a curly one is an apostrophe.</summary>
    public static string StraightenQuotes(string sql) =>
        sql.Contains('\'', StringComparison.Ordinal) ? sql : sql.Replace('‘', '\'').Replace('’', '\'');

    public static FilterToken[] Split(string sql) => [.. Token().Matches(StraightenQuotes(sql)).Select(FromMatch)];

    /// <summary>Whether it is one of some keywords or signs.</summary>
    public bool Is(params string[] words) =>
        Kind is FilterTokenKind.Word or FilterTokenKind.Symbol
        && words.Contains(Text, StringComparer.OrdinalIgnoreCase);

    private static FilterToken FromMatch(Match match)
    {
        bool Matched(string group) => match.Groups[group].Success;
        string Unquoted(string quote) => match.Value[1..^1].Replace(quote + quote, quote, StringComparison.Ordinal);

        if (Matched("text"))
            return new(FilterTokenKind.Text, Unquoted("'"));
        if (Matched("name"))
            return new(FilterTokenKind.QuotedName, Unquoted("\""));
        if (Matched("number"))
            return new(FilterTokenKind.Number, match.Value);
        return new(Matched("word") ? FilterTokenKind.Word : FilterTokenKind.Symbol, match.Value);
    }

    [GeneratedRegex(
        """
            (?<text>'(?>[^']|'')*')
            | (?<name>"(?>[^"]|"")*" | \[[^\]]*\] | `[^`]*`)
            | (?<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
            | (?<word>\w[\w:]*)
            | <> | != | <= | >= | == | \S
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();
}
