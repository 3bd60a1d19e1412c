using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Reading;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Projects.Sites;

/// <summary>Reads <c>barriers</c> and <c>ground</c>.</summary>
internal static class SceneReader
{
    public static IReadOnlyList<string> BarrierKeys { get; } = ["height", "top", "absorption"];

    public static IReadOnlyList<string> GroundKeys { get; } = ["factor", "zones"];

    public static IReadOnlyList<string> ZoneKeys { get; } = ["factor"];

    public static List<Barrier> Barriers(Node? node, ReadContext context) => context.Each(node, BarrierKeys, layer =>
        {
            var entry = layer.Source.Node;
            string key = entry.OneOf("height", "top")
                ?? throw entry.Mistake(
                    "a barrier needs a \"height\" above the ground, as in \"height: 12 ft\", or a \"top\" elevation."
                );
            var given = entry.Require(key, "");
            var size = key == "top" && HeightReader.IsZ(given) ? null : new AttributeReader(given, layer);
            var absorption = AttributeReader.Of(layer, "absorption");
            return context
                .Placed(layer, GeometryKind.Lines)
                .SelectMany(placed =>
                    Planar
                        .Parts(placed.Geometry)
                        .OfType<LineString>()
                        .Select(line =>
                        {
                            var feature = placed.Feature;
                            InputException Lacks(string what) =>
                                given.Mistake($"feature {feature.Number} of {layer.Source.Name} has no {what}.");
                            Length? length = size is null
                                ? null
                                : size.Get<Length?>(feature, value => size.Length(value, context.Units), null)
                                    ?? throw Lacks($"{key}. Fill it in, or add a \"default\"");
                            if (key == "height" && length?.Metres is <= 0 or > 1000)
                                throw Lacks(
                                    $"usable height: \"{size?.Text(feature)}\" is out of range. It must be more than zero"
                                );
                            if (size is null && line.Coordinates.Any(point => !double.IsFinite(point.Z)))
                                throw Lacks(
                                    "Z. Give every vertex one, as in \"LINESTRING Z (0 0 4, 50 0 6)\", or use \"height\""
                                );
                            double unit = size is null ? HeightReader.UnitOfZ(given, context) : 1;
                            var top = Planar.Factory.CreateLineString([
                                .. line.Coordinates.Select(point => new CoordinateZ(
                                    point.X,
                                    point.Y,
                                    length?.Metres ?? point.Z * unit
                                )),
                            ]);
                            return new Barrier(top, key == "height" ? length : null)
                            {
                                Absorption = AbsorptionOf(absorption, feature),
                            };
                        })
                );
        });

    public static (double Factor, List<GroundZone> Zones) Ground(Node? node, ReadContext context)
    {
        context.Section(node, GroundKeys);
        return (context.Value(node?["factor"], Factor, 0), context.Each(node?["zones"], ZoneKeys, layer =>
            {
                var factor = new AttributeReader(
                    layer.Source.Node.IsMapping
                        ? layer.Source.Node.Require("factor", "{field: G}")
                        : throw layer.Source.Node.Mistake(
                            $"zones need a factor, as in {{file: {layer.Source.Name}, factor: {{field: G}}}} or \"factor: 1\"."
                        ),
                    layer
                );
                return context
                    .Placed(layer, GeometryKind.Areas)
                    .Select(placed => new GroundZone(
                        placed.Geometry,
                        factor.Get<double?>(placed.Feature, value => value.As(text => Factor(factor.Plain(text))), null)
                            ?? throw factor.Node.Mistake(
                                $"feature {placed.Feature.Number} of {layer.Source.Name} has no factor. Fill it in, or add a \"default\"."
                            )
                    ));
            }));
    }

    /// <summary>One share, or eight.</summary>
    public static Absorption AbsorptionOf(AttributeReader? attribute, Feature feature) =>
        attribute?.Get(
            feature,
            value =>
                value.IsList || value.Text.Count(' ') >= 7
                    ? Absorption.FromOctaves([.. EmissionValues.Eight(value).Select(band => band.As(Quantity.Share))])
                    : Absorption.Uniform(value.As(text => Quantity.Share(attribute.Plain(text)))),
            Absorption.Wall
        )
        ?? Absorption.Wall;

    private static double Factor(string text) => Quantity.Number(text, 0, 1);
}
