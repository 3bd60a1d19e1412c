using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Noise.Fta;
using NoiseVib.Projects.Reading;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>Reads <c>receivers</c>.</summary>
internal static class ReceiverReader
{
    public static IReadOnlyList<string> Keys { get; } =
    ["id", "height", "rows", "gaps", "trees", .. OccupancyReader.Keys];

    public static List<Receiver> Read(Node? node, ReadContext context)
    {
        var ids = new Identifiers("R");
        var receivers = context.Each(node, Keys, layer =>
        {
            var (id, height) = (
                AttributeReader.Of(layer, "id", "id", "receiver", "name"),
                AttributeReader.Of(layer, "height", "height")
            );
            if (height is not null && layer.Source.Node["height"] is null)
                context.Notes.Notice(
                    $"{layer.Source.Name}: the receivers' heights are from the field \"{height.Node["field"]?.Text}\"."
                );
            var occupancy = new OccupancyReader(layer, context);
            var (rows, gaps, trees) = (
                AttributeReader.Of(layer, "rows"),
                AttributeReader.Of(layer, "gaps"),
                AttributeReader.Of(layer, "trees")
            );
            if (rows is not null && gaps is null)
                context.Notes.Notice(
                    rows.Node.Describe("no \"gaps\" are given, so under 35% of the first row is taken to be open.")
                );
            Length Depth(Node value) =>
                Length.FromMetres(
                    value.As(text => Quantity.Within(text, trees.Length(value, context.Units).Metres, 0, 10_000, " m"))
                );
            double Allowance(Feature feature) =>
                ShieldingAllowances.Of(
                    rows?.Get(feature, value => value.As(text => Quantity.Whole(text, 0, 100)), 0) ?? 0,
                    gaps?.Get(feature, value => value.As(Quantity.Share), 0) ?? 0,
                    trees?.Get(feature, Depth, default) ?? default
                );
            Length Height(Node value) =>
                Length.FromMetres(
                    value.As(text => Quantity.Within(text, height.Length(value, context.Units).Metres, 0, 1000, " m"))
                );
            return context
                .Placed(layer, GeometryKind.Points)
                .SelectMany(placed =>
                    Planar
                        .Parts(placed.Geometry)
                        .OfType<Point>()
                        .Select(point =>
                        {
                            var receiver = new Receiver(ids.Next(id?.Text(placed.Feature)), point)
                            {
                                Occupancy = occupancy.Of(placed.Feature),
                                Allowance = Allowance(placed.Feature),
                            };
                            return height is null
                                ? receiver
                                : receiver with
                                {
                                    Height = height.Get(placed.Feature, Height, receiver.Height),
                                };
                        })
                );
        });
        ids.Report("receiver", context.Notes);
        return receivers;
    }
}
