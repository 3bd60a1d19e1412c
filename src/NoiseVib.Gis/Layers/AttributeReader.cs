using NoiseVib.Gis.Text;
using NoiseVib.Units;

namespace NoiseVib.Gis.Layers;

/// <summary>An attribute of a layer's features: a constant, a column (<c>field</c>, <c>unit</c>, <c>default</c>, <c>map</c>) or a <c>template</c>.</summary>
internal sealed class AttributeReader
{
    private readonly Node node;
    private readonly Layer layer;
    private readonly Func<Feature, string>? column;
    private readonly Dictionary<string, Node>? map;
    private readonly double? unitInName;
    private readonly bool hasDecimalCommas;

    public AttributeReader(Node node, Layer layer)
    {
        (this.node, this.layer) = (node, layer);
        if (!node.IsMapping)
            return;
        node.Allow(Keys);
        if (node.OneOf("field", "template") == "template" && node["template"] is { } text)
        {
            var template = text.As(FieldTemplate.Parse);
            int[] fields = [.. template.Fields.Select(name => layer.Require(name, node))];
            column = feature => template.Fill([.. fields.Select(field => feature.Values[field])]);
        }
        else
        {
            int field = layer.Require(node.Require("field", layer.Fields.FirstOrDefault("name")).Text, node);
            column = feature => feature.Values[field];
            unitInName = Quantity.KnownLengthUnit(ColumnHeading.Of(layer.Fields[field]).Unit);
            hasDecimalCommas = layer.Features.Any(feature => Quantity.HasDecimalComma(feature.Values[field]));
        }
        map = node["map"]
            ?.Entries.DistinctBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
    }

    public static IReadOnlyList<string> Keys { get; } = ["field", "unit", "default", "map", "template"];

    public Node Node => node;

    public bool IsColumn => column is not null;

    /// <summary>What stands for empty and unmapped values.</summary>
    public Node? Default => node["default"];

    /// <summary>The metres in the unit of a column's bare numbers: as the project says, or as its own name does, like <c>height_ft</c>.</summary>
    public double? Unit => node["unit"]?.As(Quantity.LengthUnit) ?? unitInName;

    /// <summary>The attribute under a key of the layer's entry; failing that, a column with one of its usual names or, in a table, the key's own.</summary>
    public static AttributeReader? Of(Layer layer, string key, params string[] evident)
    {
        var entry = layer.Source.Node;
        if (entry[key] is { } given)
            return new AttributeReader(given, layer);
        if (layer.Evident(layer.IsTable ? [.. evident, TextFormat.Bare(key)] : evident) is not { } field)
            return null;
        var place = entry with { Key = $"{entry.Key}.{key}" };
        return new AttributeReader(
            place with
            {
                Value = new OrderedDictionary<string, Node> { ["field"] = place with { Value = field } },
            },
            layer
        );
    }

    /// <summary>A feature's own value, before <see cref="Default"/>; null where it is empty or unmapped.</summary>
    public Node? Own(Feature feature)
    {
        if (column is null)
            return node;
        string text = column(feature);
        if (map is null)
            return text.Length == 0 ? null : node with { Value = text };
        // Without a default, an unmapped value stands for itself.
        return map.GetValueOrDefault(text) ?? (Default is null && text.Length > 0 ? node with { Value = text } : null);
    }

    /// <summary>A feature's value or the default, parsed. A mistake in a column names the feature.</summary>
    public T Get<T>(Feature feature, Func<Node, T> parse, T fallback)
    {
        var own = Own(feature);
        try
        {
            return (own ?? Default) is { } value ? parse(value) : fallback;
        }
        catch (InputException fault) when (own is not null && own.Key == node.Key && IsColumn)
        {
            throw node.Mistake(
                $"{(layer.IsTable ? "line" : "feature")} {feature.Number} of {layer.Source.Name}: {fault.Message[node.Describe("").Length..]} Correct it, or translate it with \"map\"."
            );
        }
    }

    public string Text(Feature feature) => Get(feature, value => value.Text, "");

    /// <summary>A length, where a bare number is in the column's unit, or else the project's.</summary>
    public Length Length(Node value, UnitSystem units) =>
        value.As(text =>
            Quantity.Length(
                Plain(text),
                (value == Default ? node["unit"]?.As(Quantity.LengthUnit) : Unit) ?? units.MetresPerUnit
            )
        );

    /// <summary>A value with the column's decimal commas made points.</summary>
    public string Plain(string text) =>
        hasDecimalCommas && !text.Contains('.', StringComparison.Ordinal) ? text.Replace(',', '.') : text;
}
