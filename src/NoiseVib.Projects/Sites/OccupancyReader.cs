using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Scenes;

namespace NoiseVib.Projects.Sites;

/// <summary>The attributes that buildings and receivers have in common.</summary>
internal sealed class OccupancyReader(Layer layer, ReadContext context)
{
    /// <summary>The key of an ambient level that is not given by period.</summary>
    private const string AllHours = "";

    private readonly AttributeReader? use = Attribute(layer, "use", context);
    private readonly AttributeReader? category = Attribute(layer, "category", context);
    private readonly AttributeReader? historic = Attribute(layer, "historic", context);
    private readonly AttributeReader? district = Attribute(layer, "district", context);
    private readonly Dictionary<string, AttributeReader> ambient = context.Mistakes.Try(
        () => AmbientByPeriod(layer),
        []
    );

    public static IReadOnlyList<string> Keys { get; } = ["use", "category", "historic", "district", "ambient"];

    /// <summary>The keys of an <c>ambient</c> that is given by period. Each is an attribute.</summary>
    public static IReadOnlyList<string> AmbientKeys { get; } = ["day", "evening", "night", "ldn"];

    /// <summary>Whether the project or a column gives uses.</summary>
    public bool HasUses => use is not null;

    public Occupancy Read(Feature feature) =>
        new()
        {
            Use = use?.Text(feature).ToLowerInvariant() ?? "",
            Category = category is { Node.IsList: true }
                ? string.Join(", ", category.Node.Items.Select(item => item.Text))
                : category?.Text(feature) ?? "",
            IsHistoric = historic?.Get<bool?>(feature, value => value.As(Keywords.YesOrNo), null),
            District = district?.Text(feature).ToLowerInvariant() ?? "",
            Ambient = new Ambient(ReadAmbient(feature, AllHours))
            {
                Day = ReadAmbient(feature, "day"),
                Evening = ReadAmbient(feature, "evening"),
                Night = ReadAmbient(feature, "night"),
                Ldn = ReadAmbient(feature, "ldn"),
            },
        };

    private static AttributeReader? Attribute(Layer layer, string key, ReadContext context) =>
        context.Mistakes.Try(() => AttributeReader.Find(layer, key), null);

    private static Dictionary<string, AttributeReader> AmbientByPeriod(Layer layer)
    {
        if (layer.Source.Node["ambient"] is not { } node)
            return AttributeReader.Find(layer, "ambient") is { } column ? new() { [AllHours] = column } : [];
        if (AmbientKeys.All(key => node[key] is null))
            return new() { [AllHours] = new AttributeReader(node, layer) };
        var periods = node.Allow(AmbientKeys).Entries;
        return periods.ToDictionary(period => period.Key, period => new AttributeReader(period.Value, layer));
    }

    private double? ReadAmbient(Feature feature, string period)
    {
        if (!ambient.TryGetValue(period, out var reader))
            return null;
        return reader.Get<double?>(
            feature,
            value => value.As(text => Quantity.Decibels(reader.WithDecimalPoint(text), 10, 120)),
            null
        );
    }
}
