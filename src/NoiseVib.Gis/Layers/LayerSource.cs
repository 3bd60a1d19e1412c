using System.Text;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>One entry of a layer in the project file: a path, or a mapping with <c>file</c> or <c>wkt</c>.</summary>
internal sealed record LayerSource(Node Node)
{
    public static IReadOnlyList<string> Keys { get; } =
    ["file", "layer", "sheet", "where", "crs", "wkt", "x", "y", "encoding", "drawing_unit", "place"];

    public Node? File => Node.IsText ? Node : Node["file"];

    public Node? Wkt => Node["wkt"];

    public Node? Where => Node["where"];

    /// <summary>Called with the names of a file's layers, where it has several and none is named.</summary>
    public Action<string[]>? OnSeveralLayers { get; init; }

    /// <summary>What comes before a layer's name in <c>layer</c>, where the file is one of several in a zip.</summary>
    public string LayerPrefix { get; init; } = "";

    /// <summary>The layer or sheet that is named.</summary>
    public Node? LayerOrSheet => Node[Node.OneOf("layer", "sheet") ?? "layer"];

    public Encoding? Encoding => Node["encoding"]?.As(ParseEncoding);

    /// <summary>What to call it in messages.</summary>
    public string Name => File?.Text ?? "the geometry";

    /// <summary>The entries of a layer, which may also have the keys in <paramref name="attributes"/>.</summary>
    public static IEnumerable<LayerSource> ReadAll(Node node, params IReadOnlyList<string> attributes) =>
        node.Items.SelectMany(item => item.IsList ? ReadAll(item, attributes) : [ReadEntry(item, attributes)]);

    /// <summary>Which of a file's layers or sheets is meant.</summary>
    public int ChooseLayer(string[] names)
    {
        if (LayerOrSheet is not { } wanted)
        {
            if (names.Length == 1)
                return 0;
            OnSeveralLayers?.Invoke(names);
            throw Node.Mistake(
                $"{Name} holds several layers: {TextFormat.List(names)}. "
                    + $"Name one, as in {{file: {Name}, layer: {LayerPrefix}{names[0]}}}."
            );
        }
        int found = Array.FindIndex(names, name => name.Equals(wanted.Text, StringComparison.OrdinalIgnoreCase));
        if (found >= 0)
            return found;
        string hint = NameSuggester.Suggest(wanted.Text, names);
        throw wanted.Mistake($"{Name} has no layer \"{wanted.Text}\". It has: {TextFormat.List(names)}.{hint}");
    }

    private static Encoding ParseEncoding(string text) =>
        CodePages.Find(text)
        ?? throw new FormatException($"\"{text}\" is not a known encoding. Write one such as UTF-8 or windows-1250.");

    private static LayerSource ReadEntry(Node item, IReadOnlyList<string> attributes)
    {
        if (item.IsText)
            return new(item);
        item.Allow([.. Keys, .. attributes]);
        string? given = item.OneOf("file", "wkt");
        if (given is null)
            throw item.Mistake(
                "a layer needs \"file\" or \"wkt\", as in {file: site.shp} or {wkt: \"POINT (10 20)\"}."
            );
        var fileKeys = Keys.Except(["wkt", "crs"]);
        if (given == "wkt" && fileKeys.FirstOrDefault(key => item[key] is not null) is { } misplaced)
            throw item.Mistake($"\"{misplaced}\" belongs with \"file\", not with \"wkt\". Remove it.");
        return new(item);
    }

    /// <summary>Text that is equal for two entries if they give the same features.</summary>
    public static string IdentityOf(LayerSource source) =>
        string.Join('\n', LayerSource.Keys.Select(key => (key == "file" ? source.File : source.Node[key])?.AllText));
}
