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
    /// <summary>In metres.</summary>
    private const double MaxBarrierHeight = 1000;

    public static IReadOnlyList<string> BarrierKeys { get; } = ["height", "top", "absorption"];

    public static IReadOnlyList<string> GroundKeys { get; } = ["factor", "zones"];

    public static IReadOnlyList<string> ZoneKeys { get; } = ["factor"];

    public static List<Barrier> ReadBarriers(Node? node, ReadContext context) =>
        context.ReadLayers(node, BarrierKeys, layer => ReadBarrierLayer(layer, context));

    public static (double Factor, List<GroundZone> Zones) ReadGround(Node? node, ReadContext context)
    {
        context.Section(node, GroundKeys);
        double factor = context.Value(node?["factor"], ParseGroundFactor, 0);
        var zones = context.ReadLayers(node?["zones"], ZoneKeys, layer => ReadZoneLayer(layer, context));
        return (factor, zones);
    }

    /// <summary>One share for all octaves, or eight.</summary>
    public static Absorption ReadAbsorption(AttributeReader? attribute, Feature feature)
    {
        if (attribute is null)
            return Absorption.Wall;
        Absorption Parse(Node value) =>
            EmissionValues.IsByOctave(value)
                ? Absorption.FromOctaves([
                    .. EmissionValues.SplitOctaves(value).Select(band => band.As(Quantity.Fraction)),
                ])
                : Absorption.Uniform(value.As(text => Quantity.Fraction(attribute.WithDecimalPoint(text))));
        return attribute.Get(feature, Parse, Absorption.Wall);
    }

    private static IEnumerable<Barrier> ReadBarrierLayer(Layer layer, ReadContext context)
    {
        var entry = layer.Source.Node;
        string key = entry.OneOf("height", "top")
            ?? throw entry.Mistake(
                "a barrier needs a \"height\" above the ground, as in \"height: 12 ft\", or a \"top\" elevation."
            );
        var given = entry.Entries[key];
        var heightOrTop = key == "top" && HeightReader.IsZ(given) ? null : new AttributeReader(given, layer);
        var absorption = AttributeReader.Find(layer, "absorption");

        InputException Lacks(Feature feature, string what) =>
            given.Mistake($"feature {feature.Number} of {layer.Source.Name} has no {what}.");

        IEnumerable<Barrier> FromVertices(LineString line, Feature feature)
        {
            if (line.Coordinates.Any(point => !double.IsFinite(point.Z)))
                throw Lacks(
                    feature,
                    "Z. Give every vertex one, as in \"LINESTRING Z (0 0 4, 50 0 6)\", or use \"height\""
                );
            double unit = HeightReader.UnitOfZ(given, layer, context);
            var inMetres = WithZ(line, point => point.Z * unit);
            return feature.IsZAboveGround ? SteppedWall.From(inMetres) : [new Barrier(inMetres, null)];
        }

        Barrier FromAttribute(LineString line, Feature feature, AttributeReader attribute)
        {
            var length = attribute.Get<Length?>(feature, value => attribute.Length(value, context.Units), null)
                ?? throw Lacks(feature, $"{key}. Fill it in, or add a \"default\"");
            if (key == "height" && length.Metres is <= 0 or > MaxBarrierHeight)
                throw Lacks(
                    feature,
                    $"usable height: \"{attribute.Text(feature)}\" is out of range. It must be more than zero"
                );
            return new Barrier(WithZ(line, _ => length.Metres), key == "height" ? length : null);
        }

        foreach (var (feature, geometry) in context.PlaceFeatures(layer, GeometryKind.Lines))
        {
            foreach (var line in Planar.Parts(geometry).OfType<LineString>())
            {
                var barriers = heightOrTop is null
                    ? FromVertices(line, feature)
                    : [FromAttribute(line, feature, heightOrTop)];
                var faces = ReadAbsorption(absorption, feature);
                foreach (var barrier in barriers)
                    yield return barrier with
                    {
                        Absorption = faces,
                    };
            }
        }
    }

    private static LineString WithZ(LineString line, Func<Coordinate, double> z) =>
        Planar.Factory.CreateLineString([
            .. line.Coordinates.Select(point => new CoordinateZ(point.X, point.Y, z(point))),
        ]);

    private static IEnumerable<GroundZone> ReadZoneLayer(Layer layer, ReadContext context)
    {
        var entry = layer.Source.Node;
        if (!entry.IsMapping)
            throw entry.Mistake(
                $"zones need a factor, as in {{file: {layer.Source.Name}, factor: {{field: G}}}} or \"factor: 1\"."
            );
        var attribute = new AttributeReader(entry.Require("factor", "{field: G}"), layer);
        double? Parse(Node value) => value.As(text => ParseGroundFactor(attribute.WithDecimalPoint(text)));
        foreach (var (feature, geometry) in context.PlaceFeatures(layer, GeometryKind.Areas))
        {
            double factor = attribute.Get(feature, Parse, null)
                ?? throw attribute.Node.Mistake(
                    $"feature {feature.Number} of {layer.Source.Name} has no factor. Fill it in, or add a \"default\"."
                );
            yield return new GroundZone(geometry, factor);
        }
    }

    private static double ParseGroundFactor(string text) => Quantity.Number(text, 0, 1);
}
