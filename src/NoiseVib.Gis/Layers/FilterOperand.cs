using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>
/// One mention of a field in a filter. What it is compared with decides whether its values are numbers, booleans or
/// text, since the type that a file gives a field is an accident of its format.
/// </summary>
internal sealed partial class FilterOperand
{
    private readonly FilterToken[] tokens;
    private readonly int position;

    /// <summary>The comparison that it takes part in; null if there is none, as in IS NULL.</summary>
    private readonly FilterToken? comparison;

    /// <summary>What is on the other side.</summary>
    private readonly FilterToken[] others;

    public FilterOperand(FilterToken[] tokens, int position, string field)
    {
        this.tokens = tokens;
        this.position = position;
        Field = field;
        FilterToken[] after = [.. tokens.Skip(position + 1).SkipWhile(token => token.Is(")", "NOT"))];
        FilterToken[] before = [.. tokens.Take(position).Reverse().SkipWhile(token => token.Is("("))];
        // The upper end of a BETWEEN is read as its lower end is.
        if (before is [var and, _, var between, ..] && and.Is("AND") && between.Is("BETWEEN"))
            before = [between, before[1]];
        var side = after is [{ IsComparison: true }, ..] ? after : before;
        comparison = side is [{ IsComparison: true } found, ..] ? found : null;
        var rest = comparison is null ? [] : side.Skip(1).Where(token => !token.Is("(", "-", "+"));
        others =
            comparison?.Is("IN") == true
                ? [.. rest.TakeWhile(token => !token.Is(")")).Where(token => !token.Is(","))]
                : [.. rest.Take(1)];
    }

    public string Field { get; }

    /// <summary>Whether a feature with some other value would be expected to pass.</summary>
    public bool IsExclusion => comparison?.Is("<>", "!=") == true || Neighbour(1)?.Is("NOT") == true;

    /// <summary>Whether it asks only if values are the same, which can be said of text and a number too.</summary>
    public bool IsMatch => comparison?.Is("=", "==", "<>", "!=", "IN") == true;

    public bool IsBesideNumber => others.Any(other => other.Kind == FilterTokenKind.Number);

    public bool IsBesideLongId => others.Any(other => FieldValue.IsLongId(other.Text));

    public bool IsDivided => Neighbour(1)?.Is("/") == true;

    /// <summary>Empty text is the same as no value, except where the filter asks about it.</summary>
    public bool SeesEmptyText => others.Any(other => other is { Kind: FilterTokenKind.Text, Text: "" });

    /// <summary>Text as it is compared: in one case, and with dates written in one way.</summary>
    public static string Fold(string text)
    {
        string dated = Date().Replace(text, date => date.Value.Replace('/', '-').Replace('T', ' '));
        return UtcTime().Replace(dated, "${time}").ToUpperInvariant();
    }

    public static bool AreBooleans(string[] values) =>
        values.All(value => value.Length == 0 || FieldValue.Truth(value) is not null);

    /// <summary>Whether to compare a column's values as numbers.</summary>
    public bool IsNumeric(string[] values)
    {
        bool All(Func<string, bool> test) => values.All(value => Keywords.IsMissing(value) || test(value));

        if (comparison?.Is("LIKE", "ILIKE") == true)
            return false;
        if (IsBesideNumber || others.Any(other => other.Is("TRUE", "FALSE")))
            return true;
        if (others is [{ Kind: FilterTokenKind.Text }, ..])
        {
            return others.All(other => FieldValue.PlainNumber(other.Text) is not null)
                && All(value => FieldValue.PlainNumber(value) is not null)
                && !(IsMatch && AreCodes(values));
        }
        bool isInSum = Neighbour(-1)?.IsArithmetic == true || Neighbour(1)?.IsArithmetic == true;
        return (isInSum || comparison is not null) && All(value => FieldValue.Number(value) is not null);
    }

    /// <summary>How to give a column's values as text. Booleans take the filter's own spelling.</summary>
    public Func<string, string> TextReader(string[] values)
    {
        if (!AreBooleans(values) || others is not [{ Kind: FilterTokenKind.Text, Text: var word }])
            return Fold;
        return value => Fold(FieldValue.MeanTheSame(value, word) ? word : value);
    }

    /// <summary>Whether it is a whole condition, as in "listed AND NOT demolished".</summary>
    public bool StandsAlone()
    {
        static bool IsEdge(FilterToken? token) => token is null || token.Is("AND", "OR");
        return IsEdge(tokens.Take(position).LastOrDefault(token => !token.Is("(", "NOT")))
            && IsEdge(tokens.Skip(position + 1).FirstOrDefault(token => !token.Is(")")))
            && !tokens.Any(token => token.Is("BETWEEN"));
    }

    /// <summary>Where a column has both 1.1 and 1.10, those are the names of two things.</summary>
    private static bool AreCodes(string[] values)
    {
        double[] numbers = [.. values.Distinct().Select(FieldValue.PlainNumber).OfType<double>()];
        return numbers.Distinct().Count() < numbers.Length;
    }

    private FilterToken? Neighbour(int offset) => tokens.ElementAtOrDefault(position + offset);

    [GeneratedRegex(@"^[0-9]{4}[-/][0-9]{2}[-/][0-9]{2}T?")]
    private static partial Regex Date();

    /// <summary>Formats differ in how they write UTC, and in whether whole seconds have decimals.</summary>
    [GeneratedRegex(@"^(?<time>[0-9-]{10} [0-9:]{8})(\.0+)?(Z|\+00(:?00)?)?$")]
    private static partial Regex UtcTime();
}
