using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NoiseVib.Projects.Values;

/// <summary>Reads YAML into nodes, with anchors and merge keys, within the limits on depth and expansion.</summary>
internal sealed partial class Yaml
{
    private const int MaxQuotedLength = 80;
    private const int ValuesPerCancellationCheck = 4096;

    private readonly string file;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, Node> anchors = [];
    private int valueCount;
    private Scalar? previousScalar;

    private Yaml(string text, string file)
    {
        this.file = file;
        parser = new Parser(new StringReader(text));
    }

    public static Node Load(string path, string name, DiagnosticLog notes) =>
        Parse(TextFile.Read(path, name, InputLimits.MaxYamlBytes, notes), name);

    public static Node Parse(string text, string file)
    {
        text = Normalise(text);
        var yaml = new Yaml(text, file);
        try
        {
            return yaml.ReadDocument();
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException)
        {
            throw yaml.SyntaxError(fault, text.Split('\n'));
        }
    }

    private InputException SyntaxError(Exception fault, string[] lines)
    {
        int line = (int)Math.Max(1, (fault as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1);
        // The parser reports a tab at the start of its mapping, not on its own line.
        if (fault.Message.Contains(" tab", StringComparison.Ordinal))
            line = Math.Max(line, 1 + Array.FindIndex(lines, IsIndentedWithTab));
        string written = lines.ElementAtOrDefault(line - 1) ?? "";
        string fix = IsIndentedWithTab(written)
            ? "Indent with spaces, not tabs."
            : "Check the indentation, brackets and quotes here and just above; "
                + "text with a colon or a comma needs quotes.";
        string cause = fault.Message.TrimEnd('.');
        return new InputException(
            $"{file}:{line}: this is not valid YAML ({cause}): \"{Shorten(written.Trim())}\". {fix}"
        );
    }

    private static bool IsIndentedWithTab(string line) => line.TrimStart(' ').StartsWith('\t');

    private static string Shorten(string text) =>
        text.Length > MaxQuotedLength ? text[..MaxQuotedLength] + "..." : text;

    /// <summary>Replaces a word processor's non-breaking spaces and curly quotes, and a path's backslashes.</summary>
    private static string Normalise(string text)
    {
        text = HardIndent().Replace(text, match => new string(' ', match.Length));
        text = CurlyQuoted().Replace(text, WithStraightQuotes);
        return QuotedPaths.Mend(text);
    }

    private static string WithStraightQuotes(Match quoted)
    {
        if (!quoted.Groups["lead"].Success)
            return quoted.Value;
        string escaped = quoted.Groups["text"].Value.Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"{quoted.Groups["lead"]}\"{escaped}\"";
    }

    [GeneratedRegex(@"^[ \u00A0]+|(?<=[:,-])\u00A0", RegexOptions.Multiline)]
    private static partial Regex HardIndent();

    // Text in straight quotes is matched too, so that it is passed over whole.
    [GeneratedRegex(
        """(?<=[:\-\[,] *)"(?:[^"\\\n]|\\.)*"|"""
            + """(?<lead>[:\-\[,] *)(?:[“„](?<text>[^“”\n]*)[”“]|‘(?<text>[^‘’\n]*)’)(?= *(?:$|[,\]}#]))""",
        RegexOptions.Multiline
    )]
    private static partial Regex CurlyQuoted();

    private Node ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            throw new InputException($"{file}:1: the file is empty.");
        var root = Read("", 0, null);
        parser.Consume<DocumentEnd>();
        if (parser.TryConsume<DocumentStart>(out var second) && Read("", 0, null).Value is not null)
            throw new InputException(
                $"{file}:{second.Start.Line}: a second document starts here. Remove the \"---\" line."
            );
        return root;
    }

    private Node Read(string key, int depth, int? keyLine)
    {
        var blank = new Node(file, keyLine ?? (int)(parser.Current?.Start.Line ?? 1), key, null);
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return Copy(FindAnchor(alias.Value, blank), key, depth) with { Line = blank.Line };
        CountValue(blank, depth);
        var start = parser.Consume<NodeEvent>();
        RefuseSplitNumber(blank, start as Scalar);
        var node = blank with
        {
            Value = start switch
            {
                Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
                Scalar scalar => scalar.Value.Trim(),
                SequenceStart => ReadItems(key, depth),
                _ => ReadEntries(key, depth),
            },
        };
        if (node.IsText)
            node = node with { Receipt = new() };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = node;
        return node;
    }

    private Node FindAnchor(AnchorName name, Node alias)
    {
        if (anchors.TryGetValue(name, out var anchored))
            return anchored;
        string suggestion = NameSuggester.Suggest(name.Value, anchors.Keys.Select(known => known.Value));
        throw alias.Mistake($"there is no anchor \"&{name}\" above this line.{suggestion}");
    }

    /// <summary>
    /// Inside brackets a comma ends a value, so that <c>[300 ft, 1,500 ft]</c> would pass for 300, 1 and 500 ft.
    /// </summary>
    private void RefuseSplitNumber(Node node, Scalar? scalar)
    {
        var before = previousScalar;
        previousScalar = scalar;
        if (
            before is not { Style: ScalarStyle.Plain }
            || scalar is not { Style: ScalarStyle.Plain }
            || scalar.Start.Line != before.End.Line
            || scalar.Start.Index != before.End.Index + 1
        )
            return;
        string written = $"{before.Value},{scalar.Value}";
        if (SplitNumber().IsMatch(written))
            throw node.Mistake(
                $"the comma in \"{written}\" splits it into two values. "
                    + "Write one number with no comma, as in 1500 or 1.5; for two, put a space after the comma."
            );
    }

    // Matches a bare number followed by one with a unit or a leading zero. It does not match a plain list such as
    // [60,70,80], nor a frequency, which is the key of a band.
    [GeneratedRegex(
        @"^\d{1,3},(?:0\d+$|\d+(?:\.\d+)? *(?!k?hz$|k$)[a-z%'])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SplitNumber();

    private List<Node> ReadItems(string key, int depth)
    {
        var items = new List<Node>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(Read(key, depth + 1, null));
        return items;
    }

    private OrderedDictionary<string, Node> ReadEntries(string key, int depth)
    {
        var entries = new OrderedDictionary<string, Node>();
        var merged = new List<Node>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var name = Read(key, depth + 1, null);
            if (name.Value is not string text)
                throw name.Mistake("a key must be a word. If this is a {template}, put it in quotes.");
            if (text == "<<")
                merged.AddRange(Read(key, depth + 1, name.Line).Items);
            else if (!entries.TryAdd(text, Read(ChildKey(key, text), depth + 1, name.Line)))
                throw name.Mistake($"\"{text}\" is given twice; the first is on line {entries[text].Line}. Keep one.");
        }
        foreach (var (name, value) in merged.SelectMany(mapping => mapping.Entries))
            entries.TryAdd(name, value);
        return entries;
    }

    /// <summary>An anchored value under another key, so that its mistakes name where it is used.</summary>
    private Node Copy(Node node, string key, int depth)
    {
        CountValue(node, depth);
        if (node.IsList)
            return node with { Key = key, Value = node.Items.Select(item => Copy(item, key, depth + 1)).ToList() };
        if (!node.IsMapping)
            return node with { Key = key };
        var entries = new OrderedDictionary<string, Node>();
        foreach (var (name, value) in node.Entries)
            entries.Add(name, Copy(value, ChildKey(key, name), depth + 1));
        return node with { Key = key, Value = entries };
    }

    private static string ChildKey(string key, string name) => key.Length > 0 ? $"{key}.{name}" : name;

    /// <summary>Enforces the limits on depth and on the number of values, which aliases can multiply.</summary>
    private void CountValue(Node node, int depth)
    {
        if (depth > InputLimits.MaxYamlDepth)
            throw (node with { Key = "" }).Mistake(
                $"the nesting is more than {InputLimits.MaxYamlDepth} deep. Check the brackets."
            );
        valueCount++;
        if (valueCount > InputLimits.MaxYamlValues)
            throw (node with { Key = "" }).Mistake(
                $"with its aliases expanded, the file has more than {InputLimits.MaxYamlValues:N0} values. "
                    + "Use fewer aliases, and keep long lists in tables."
            );
        if (valueCount % ValuesPerCancellationCheck == 0)
            Cancellation.ThrowIfRequested();
    }
}
