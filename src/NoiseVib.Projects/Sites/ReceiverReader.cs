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
    /// <summary>In metres.</summary>
    private const double MaxHeight = 1000;

    public static IReadOnlyList<string> Keys { get; } =
    ["id", "height", "rows", "gaps", "trees", .. OccupancyReader.Keys];

    public static List<Receiver> Read(Node? node, ReadContext context)
    {
        var ids = new Identifiers("R");
        var receivers = context.ReadLayers(node, Keys, layer => ReadLayer(layer, ids, context));
        ids.Report("receiver", context.Notes);
        return receivers;
    }

    private static IEnumerable<Receiver> ReadLayer(Layer layer, Identifiers ids, ReadContext context)
    {
        var id = AttributeReader.Find(layer, "id", "id", "receiver", "name");
        var height = AttributeReader.Find(layer, "height", "height");
        if (height is not null && layer.Source.Node["height"] is null)
            context.Notes.Notice(
                $"{layer.Source.Name}: the receivers' heights are from the field \"{height.Node["field"]?.Text}\"."
            );
        var occupancy = new OccupancyReader(layer, context);
        var rows = AttributeReader.Find(layer, "rows");
        var gaps = AttributeReader.Find(layer, "gaps");
        var trees = AttributeReader.Find(layer, "trees");
        if (rows is not null && gaps is null)
            context.Notes.Notice(
                rows.Node.Describe("no \"gaps\" are given, so under 35% of the first row is taken to be open.")
            );
        if (rows is null && gaps is not null)
            context.Notes.Warn(gaps.Node.Describe("there are no \"rows\" of buildings, so \"gaps\" is not used."));

        double ReadAllowance(Feature feature)
        {
            int rowCount = rows?.Get(feature, value => value.As(text => Quantity.Integer(text, 0, 100)), 0) ?? 0;
            double gapShare = gaps?.Get(feature, value => value.As(Quantity.Fraction), 0) ?? 0;
            var treeDepth = ReadLength(trees, feature, maxMetres: 10_000, context.Units) ?? default;
            return ShieldingAllowances.Compute(rowCount, gapShare, treeDepth);
        }

        foreach (var (feature, geometry) in context.PlaceFeatures(layer, GeometryKind.Points))
        {
            foreach (var point in Planar.Parts(geometry).OfType<Point>())
            {
                var receiver = new Receiver(ids.Next(id?.Text(feature)), point)
                {
                    Occupancy = occupancy.Read(feature),
                    Allowance = ReadAllowance(feature),
                };
                var ownHeight = ReadLength(height, feature, MaxHeight, context.Units)
                    ?? HeightFromZ(layer, feature, point, context.Notes);
                yield return receiver with
                {
                    Height = ownHeight ?? receiver.Height,
                };
            }
        }
    }

    /// <summary>Only KML says whether a Z is the receiver's own height, or just that of the ground under it.</summary>
    private static Length? HeightFromZ(Layer layer, Feature feature, Point point, DiagnosticLog notes)
    {
        string name = layer.Source.Name;
        if (feature.IsZAboveGround && point.Z is > 0 and <= MaxHeight)
        {
            notes.Notice($"{name}: altitudes above the ground are taken as the receivers' heights.");
            return Length.FromMetres(point.Z);
        }
        if (point.Z is > 0 or < 0)
            notes.Notice($"{name}: the receivers' Z values are not used. To raise a receiver, give its \"height\".");
        return null;
    }

    private static Length? ReadLength(AttributeReader? attribute, Feature feature, double maxMetres, UnitSystem units)
    {
        if (attribute is null)
            return null;
        double InRange(Node value) =>
            value.As(text => Quantity.CheckRange(text, attribute.Length(value, units).Metres, 0, maxMetres, " m"));
        return attribute.Get<Length?>(feature, value => Length.FromMetres(InRange(value)), null);
    }
}
