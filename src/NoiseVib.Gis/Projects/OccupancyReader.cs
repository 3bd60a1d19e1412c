using NoiseVib.Gis.Layers;
using NoiseVib.Scenes;

namespace NoiseVib.Gis.Projects;

/// <summary>The attributes that buildings and receivers have in common.</summary>
internal sealed class OccupancyReader(Layer layer, ReadContext context)
{
    private readonly AttributeReader? use = context.Mistakes.Try(() => AttributeReader.Of(layer, "use"), null);

    public static IReadOnlyList<string> Keys { get; } = ["use"];

    public Occupancy Of(Feature feature) => new() { Use = use?.Text(feature).ToLowerInvariant() ?? "" };
}
