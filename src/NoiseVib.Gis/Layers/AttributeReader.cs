using NoiseVib.Gis.Text;
using NoiseVib.Units;

namespace NoiseVib.Gis.Layers;

/// <summary>
/// Reads an attribute of a layer's features. It is a constant, a column (<c>field</c>, <c>unit</c>, <c>default</c>,
/// <c>map</c>) or a <c>template</c>.
/// </summary>
internal sealed class AttributeReader
{
    private readonly Node node;
    private readonly Layer layer;

    /// <summary>Null for a constant.</summary>
    private readonly Func<Feature, string>? readText;
    private readonly Dictionary<string, Node>? map;
    private readonly Dictionary<string, Node?> translations = [];
    private readonly double? unitInName;
    private readonly bool hasDecimalCommas;

    public AttributeReader(Node node, Layer layer)
    {
        this.node = node;
        this.layer = layer;
        if (!node.IsMapping)
            return;
        node.Allow(Keys);
        // These are there in case they are needed.
        node["map"]?.MarkRead();
        node["default"]?.MarkRead();
        if (node.OneOf("field", "template") == "template" && node["template"] is { } text)
        {
            var template = text.As(FieldTemplate.Parse);
            int[] fields = [.. template.Fields.Select(name => layer.Require(name, node))];
            readText = feature => template.Fill([.. fields.Select(field => feature.Values[field])]);
        }
        else
        {
            string name = node.Require("field", example: layer.Fields.FirstOrDefault("name")).Text;
            int field = layer.Require(name, node);
            readText = feature => feature.Values[field];
            unitInName = Quantity.KnownLengthUnit(ColumnHeading.Parse(layer.Fields[field]).Unit);
            if (layer.FieldUnits?.TryGetValue(layer.Fields[field], out double fixedUnit) == true)
                unitInName ??= fixedUnit;
            hasDecimalCommas = layer.Features.Any(feature => Quantity.HasDecimalComma(feature.Values[field]));
        }
        var anyCase = StringComparer.OrdinalIgnoreCase;
        map = node["map"]?.Entries.DistinctBy(entry => entry.Key, anyCase).ToDictionary(anyCase);
    }

    public static IReadOnlyList<string> Keys { get; } = ["field", "unit", "default", "map", "template"];

    public Node Node => node;

    public bool IsColumn => readText is not null;

    /// <summary>What stands for empty and unmapped values.</summary>
    public Node? Default => node["default"];

    /// <summary>
    /// The metres in the unit of a column's bare numbers, from <c>unit</c> or else from a name like <c>height_ft</c>.
    /// </summary>
    public double? Unit => StatedUnit ?? unitInName;

    private double? StatedUnit => node["unit"]?.As(Quantity.LengthUnit);

    /// <summary>
    /// The attribute under a key of the layer's entry. Failing that, a column with one of its usual names or, in a
    /// table, with the name of the key.
    /// </summary>
    public static AttributeReader? Find(Layer layer, string key, params string[] usualNames)
    {
        var entry = layer.Source.Node;
        if (entry[key] is { } given)
            return new AttributeReader(given, layer);
        if (
            layer.FindUsualField(layer.IsTable ? [.. usualNames, TextFormat.NormaliseName(key)] : usualNames)
            is not { } field
        )
            return null;
        // As if the entry had "key: {field: name}".
        var fieldName = entry with { Key = $"{entry.Key}.{key}", Value = field };
        var entries = new OrderedDictionary<string, Node> { ["field"] = fieldName };
        return new AttributeReader(fieldName with { Value = entries }, layer);
    }

    /// <summary>A feature's own value, before <see cref="Default"/>; null where it is empty or unmapped.</summary>
    public Node? OwnValue(Feature feature)
    {
        if (readText is null)
            return node;
        string text = readText(feature);
        if (Translate(text) is { } mapped)
            return mapped;
        // Without a default, an unmapped value stands for itself.
        bool takesDefault = text.Length == 0 || (map is not null && Default is not null);
        return takesDefault ? null : node with { Value = text };
    }

    /// <summary>A feature's value or the default, parsed. A mistake in a column names the feature.</summary>
    public T Get<T>(Feature feature, Func<Node, T> parse, T fallback)
    {
        var own = OwnValue(feature);
        try
        {
            return (own ?? Default) is { } value ? parse(value) : fallback;
        }
        catch (InputException fault) when (own is not null && own.Key == node.Key && IsColumn)
        {
            string where = $"{(layer.IsTable ? "line" : "feature")} {feature.Number} of {layer.Source.Name}";
            string withoutLocation = fault.Message[node.Describe("").Length..];
            throw node.Mistake($"{where}: {withoutLocation} Correct it, or translate it with \"map\".");
        }
    }

    public string Text(Feature feature) => Get(feature, value => value.Text, "");

    /// <summary>A length, where a bare number is in the column's unit, or else the project's.</summary>
    public Length Length(Node value, UnitSystem units)
    {
        // The default is typed in the project file, so a unit in the column's name does not apply to it.
        double MetresPerUnit() => (value == Default ? StatedUnit : Unit) ?? units.MetresPerUnit;
        return value.As(text => Quantity.Length(WithDecimalPoint(text), MetresPerUnit()));
    }

    /// <summary>A value with the column's decimal commas made points.</summary>
    public string WithDecimalPoint(string text) =>
        hasDecimalCommas && !text.Contains('.', StringComparison.Ordinal) ? text.Replace(',', '.') : text;

    /// <summary>The key "true" of a map also stands for 1 and T, and the key "2" for 2.0.</summary>
    private Node? Translate(string text)
    {
        if (map is null)
            return null;
        if (!translations.TryGetValue(text, out var found))
        {
            found = map.GetValueOrDefault(text)
                ?? map.FirstOrDefault(entry => FieldValue.MeanTheSame(entry.Key, text)).Value;
            translations[text] = found;
        }
        return found;
    }
}
