using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NoiseVib.Projects.Values;

/// <summary>Reads YAML into nodes, with anchors and merge keys, within the limits on depth and expansion.</summary>
internal sealed partial class Yaml
{
    private readonly string file;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, Node> anchors = [];
    private int values;
    private Scalar? previous;

    private Yaml(string text, string file) => (this.file, parser) = (file, new Parser(new StringReader(text)));

    public static Node Load(string path, string name, DiagnosticLog notes) =>
        Parse(TextFile.Read(path, name, InputLimits.MaxYamlBytes, notes), name);

    public static Node Parse(string text, string file)
    {
        text = Straighten(text);
        var yaml = new Yaml(text, file);
        try
        {
            return yaml.Document();
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException)
        {
            int line = (int)Math.Max(1, (fault as YamlException)?.Start.Line ?? yaml.parser.Current?.End.Line ?? 1);
            // The parser puts a tab's fault at the start of its mapping.
            if (fault.Message.Contains(" tab", StringComparison.Ordinal))
                line = Math.Max(
                    line,
                    1 + Array.FindIndex(text.Split('\n'), each => each.TrimStart(' ').StartsWith('\t'))
                );
            string written = text.Split('\n').ElementAtOrDefault(line - 1) ?? "";
            string fix = written.TrimStart(' ').StartsWith('\t')
                ? "Indent with spaces, not tabs."
                : "Check the indentation, brackets and quotes here and just above; text with a colon or a comma needs quotes.";
            throw new InputException(
                $"{file}:{line}: this is not valid YAML ({fault.Message.TrimEnd('.')}): \"{Shorten(written.Trim())}\". {fix}"
            );
        }
    }

    private static string Shorten(string text) => text.Length > 80 ? text[..80] + "..." : text;

    /// <summary>Undoes what word processors and Windows paths do to YAML.</summary>
    private static string Straighten(string text)
    {
        text = HardIndent().Replace(text, match => new string(' ', match.Length));
        text = CurlyQuoted()
            .Replace(text, match =>
                match.Groups["lead"].Success
                    ? $"{match.Groups["lead"]}\"{match.Groups["text"].Value.Replace("\"", "\\\"", StringComparison.Ordinal)}\""
                    : match.Value
            );
        return QuotedWindowsPath()
            .Replace(text, match => match.Value.Replace(@"\\", "/", StringComparison.Ordinal).Replace('\\', '/'));
    }

    [GeneratedRegex(@"^[ \u00A0]+|(?<=[:,-])\u00A0", RegexOptions.Multiline)]
    private static partial Regex HardIndent();

    // Text in straight quotes is matched too, so that it is passed over whole.
    [GeneratedRegex(
        """(?<=[:\-\[,] *)"[^"\n]*"|(?<lead>[:\-\[,] *)(?:[“„](?<text>[^“”\n]*)[”“]|‘(?<text>[^‘’\n]*)’)(?= *(?:$|[,\]}#]))""",
        RegexOptions.Multiline
    )]
    private static partial Regex CurlyQuoted();

    [GeneratedRegex("""(?<=[:\-\[,] *)"[^"\n\\]*\\[^"\n]*\.[A-Za-z]{3,8}["]""")]
    private static partial Regex QuotedWindowsPath();

    private Node Document()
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
        var place = new Node(file, keyLine ?? (int)(parser.Current?.Start.Line ?? 1), key, null);
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Copy(
                anchors.GetValueOrDefault(alias.Value)
                    ?? throw place.Mistake(
                        $"there is no anchor \"&{alias.Value}\" above this line.{NameSuggester.Suggest(alias.Value.Value, anchors.Keys.Select(name => name.Value))}"
                    ),
                key,
                depth
            ) with
            {
                Line = place.Line,
            };
        }
        Spend(place, depth);
        var start = parser.Consume<NodeEvent>();
        RefuseSplitNumber(place, start as Scalar);
        var node = place with
        {
            Value = start switch
            {
                Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
                Scalar scalar => scalar.Value.Trim(),
                SequenceStart => ReadItems(key, depth),
                _ => ReadEntries(key, depth),
            },
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = node;
        return node;
    }

    /// <summary>Inside brackets a comma ends a value, so that <c>[300 ft, 1,500 ft]</c> would pass for 300, 1 and 500 ft.</summary>
    private void RefuseSplitNumber(Node place, Scalar? scalar)
    {
        (var before, previous) = (previous, scalar);
        if (
            before is not { Style: ScalarStyle.Plain }
            || scalar is not { Style: ScalarStyle.Plain }
            || scalar.Start.Line != before.End.Line
            || scalar.Start.Index != before.End.Index + 1
        )
            return;
        string written = $"{before.Value},{scalar.Value}";
        if (SplitNumber().IsMatch(written))
            throw place.Mistake(
                $"the comma in \"{written}\" splits it into two values. Write one number with no comma, as in 1500 or 1.5; for two, put a space after the comma."
            );
    }

    // A bare number and then one with a unit, or with a leading zero. A list such as [60,70,80] is neither, and a frequency is a band's key.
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
            else if (!entries.TryAdd(text, Read(Within(key, text), depth + 1, name.Line)))
                throw name.Mistake($"\"{text}\" is given twice; the first is on line {entries[text].Line}. Keep one.");
        }
        foreach (var (name, value) in merged.SelectMany(mapping => mapping.Entries))
            entries.TryAdd(name, value);
        return entries;
    }

    /// <summary>An anchored value under another key, so that its mistakes name where it is used.</summary>
    private Node Copy(Node node, string key, int depth)
    {
        Spend(node, depth);
        return node with
        {
            Key = key,
            Value = node.Value switch
            {
                IReadOnlyList<Node> items => items.Select(item => Copy(item, key, depth + 1)).ToList(),
                OrderedDictionary<string, Node> entries => new OrderedDictionary<string, Node>(
                    entries.Select(entry =>
                        KeyValuePair.Create(entry.Key, Copy(entry.Value, Within(key, entry.Key), depth + 1))
                    )
                ),
                var text => text,
            },
        };
    }

    private static string Within(string key, string name) => key.Length > 0 ? $"{key}.{name}" : name;

    private void Spend(Node place, int depth)
    {
        if (depth > InputLimits.MaxYamlDepth)
            throw (place with { Key = "" }).Mistake(
                $"the nesting is more than {InputLimits.MaxYamlDepth} deep. Check the brackets."
            );
        if (++values > InputLimits.MaxYamlValues)
            throw (place with { Key = "" }).Mistake(
                $"with its aliases expanded, the file has more than {InputLimits.MaxYamlValues:N0} values. Use fewer aliases, and keep long lists in tables."
            );
    }
}
