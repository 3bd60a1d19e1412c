using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Scenes;

namespace NoiseVib.Projects.Sites;

/// <summary>The attributes that buildings and receivers have in common.</summary>
internal sealed class OccupancyReader(Layer layer, ReadContext context)
{
    private readonly AttributeReader? use = Attribute(layer, "use", context),
        category = Attribute(layer, "category", context),
        historic = Attribute(layer, "historic", context),
        district = Attribute(layer, "district", context);

    private readonly Dictionary<string, AttributeReader> ambient = context.Mistakes.Try(() => Ambients(layer), []);

    public static IReadOnlyList<string> Keys { get; } = ["use", "category", "historic", "district", "ambient"];

    /// <summary>The keys of an <c>ambient</c> that is given by period. Each is an attribute.</summary>
    public static IReadOnlyList<string> AmbientKeys { get; } = ["day", "evening", "night", "ldn"];

    public Occupancy Of(Feature feature)
    {
        double? Level(string period) =>
            ambient.GetValueOrDefault(period) is { } reader
                ? reader.Get<double?>(
                    feature,
                    value => value.As(text => Quantity.Decibels(reader.Plain(text), 10, 120)),
                    null
                )
                : null;
        return new()
        {
            Use = use?.Text(feature).ToLowerInvariant() ?? "",
            Category = category is { Node.IsList: true }
                ? string.Join(", ", category.Node.Items.Select(item => item.Text))
                : category?.Text(feature) ?? "",
            IsHistoric = historic?.Get<bool?>(feature, value => value.As(Keywords.YesOrNo), null),
            District = district?.Text(feature).ToLowerInvariant() ?? "",
            Ambient = new Ambient(Level(""))
            {
                Day = Level("day"),
                Evening = Level("evening"),
                Night = Level("night"),
                Ldn = Level("ldn"),
            },
        };
    }

    private static AttributeReader? Attribute(Layer layer, string key, ReadContext context) =>
        context.Mistakes.Try(() => AttributeReader.Of(layer, key), null);

    private static Dictionary<string, AttributeReader> Ambients(Layer layer) =>
        layer.Source.Node["ambient"] is not { } node
            ? AttributeReader.Of(layer, "ambient") is { } column
                ? new() { [""] = column }
                : []
            : AmbientKeys.Any(key => node[key] is not null)
                ? node.Allow(AmbientKeys)
                    .Entries.ToDictionary(entry => entry.Key, entry => new AttributeReader(entry.Value, layer))
                : new() { [""] = new AttributeReader(node, layer) };
}
