using System.Text;
using System.Text.Json;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>Reads the buildings of CityJSON 1 and 2, whole or by lines. GDAL has no driver for it.</summary>
internal sealed class CityJson(LayerSource source, DiagnosticLog notes)
{
    /// <summary>The file is held in memory while it is read.</summary>
    private const int MaxBytes = 1 << 30;

    private readonly CityModel model = new(source, notes);
    private double[] scale = [1, 1, 1];
    private double[] shift = [0, 0, 0];
    private string crs = "";

    public Layer Read(string path)
    {
        if (new FileInfo(path).Length > MaxBytes)
            throw source.Node.Mistake(
                $"{source.Name} is larger than {MaxBytes >> 20:N0} MB. Cut it down to the district."
            );
        ReadOnlySpan<byte> bytes = TextFile.ReadHead(path, MaxBytes);
        if (bytes.StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowMultipleValues = true });
        try
        {
            while (reader.Read())
            {
                using var document = JsonDocument.ParseValue(ref reader);
                ReadDocument(document.RootElement);
            }
        }
        catch (JsonException fault)
        {
            throw VectorReader.Damaged(source, $"its JSON breaks off on line {fault.LineNumber + 1}");
        }
        catch (Exception fault) when (fault is InvalidOperationException or FormatException)
        {
            throw VectorReader.Damaged(source, "a value is not of the kind that CityJSON prescribes");
        }
        return model.ToLayer(crs);
    }

    /// <summary>An object's member, in any case; undefined if there is none.</summary>
    private static JsonElement Member(JsonElement parent, string name) =>
        Members(parent).FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    private static string Text(JsonElement parent, string name) => FieldValue.FromJson(Member(parent, name));

    private static IEnumerable<JsonProperty> Members(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object ? value.EnumerateObject() : Enumerable.Empty<JsonProperty>();

    /// <summary>An array's items. One object stands for a list of one, as version 1.0 has it for an address.</summary>
    private static JsonElement[] Items(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => [.. value.EnumerateArray()],
            JsonValueKind.Object => [value],
            _ => [],
        };

    private static double[] Triple(JsonElement value) =>
        Items(value) is [var x, var y, var z]
            ? [x.GetDouble(), y.GetDouble(), z.GetDouble()]
            : throw new FormatException();

    /// <summary>A face is a list of rings of vertex numbers. Shells and solids are lists round that.</summary>
    private static IEnumerable<Polygon> Faces(JsonElement boundaries, Coordinate[] vertices)
    {
        Coordinate Vertex(JsonElement number) =>
            vertices.ElementAtOrDefault(number.GetInt32())?.Copy() ?? throw new FormatException();

        var items = Array.FindAll(Items(boundaries), item => item.ValueKind == JsonValueKind.Array);
        if (items is not [var first, ..] || Items(first) is not [{ ValueKind: JsonValueKind.Number }, ..])
            return items.SelectMany(item => Faces(item, vertices));
        return Rings.ToPolygon(items.Select(ring => Array.ConvertAll(Items(ring), Vertex))) is { } face ? [face] : [];
    }

    private static List<KeyValuePair<string, string>> ReadFields(JsonElement building)
    {
        var fields = Members(Member(building, "attributes"))
            .Select(each => KeyValuePair.Create(each.Name, FieldValue.FromJson(each.Value)))
            .ToList();
        var addresses = Items(Member(building, "address"))
            .Select(address => CityModel.Address(part => Text(address, part)));
        if (FieldValue.Join(addresses) is { Length: > 0 } text)
            fields.Add(new("address", text));
        return fields;
    }

    private void ReadDocument(JsonElement root)
    {
        if (Member(root, "transform") is { ValueKind: JsonValueKind.Object } transform)
        {
            scale = Triple(Member(transform, "scale"));
            shift = Triple(Member(transform, "translate"));
        }
        if (Text(Member(root, "metadata"), "referenceSystem") is { Length: > 0 } name)
            crs = name;
        Coordinate[] vertices = [.. Items(Member(root, "vertices")).Select(Triple).Select(ToPoint)];
        var objects = new OrderedDictionary<string, JsonElement>();
        foreach (var member in Members(Member(root, "CityObjects")))
            objects[member.Name] = member.Value;

        var taken = new HashSet<string>();
        CityBuilding ReadBuilding(string id, int depth)
        {
            taken.Add(id);
            var faces = Items(Member(objects[id], "geometry"))
                .Where(shape => Text(shape, "type") is not ("MultiPoint" or "MultiLineString" or "GeometryInstance"))
                .SelectMany(shape =>
                    Faces(Member(shape, "boundaries"), vertices).Select(face => (Level: LevelOf(shape), Face: face))
                )
                .ToLookup(each => each.Level, each => each.Face);
            var parts = Items(Member(objects[id], "children"))
                .Select(FieldValue.FromJson)
                .Where(child => depth < CityModel.MaxPartDepth && !taken.Contains(child))
                .Where(child => Text(objects.GetValueOrDefault(child), "type") == "BuildingPart");
            return new(id, ReadFields(objects[id]), faces, [.. parts.Select(part => ReadBuilding(part, depth + 1))]);
        }

        // A tile's edge may part a building from its parts, so those that are left over are read too.
        foreach (var (id, item) in objects.OrderBy(each => Text(each.Value, "type") != "Building"))
        {
            string type = Text(item, "type");
            if (type is "Building" or "BuildingPart" && !taken.Contains(id))
                model.Add(ReadBuilding(id, 0));
            else if (!type.StartsWith("Building", StringComparison.Ordinal))
                model.Skip(type);
        }
    }

    private static double LevelOf(JsonElement shape) => FieldValue.Number(Text(shape, "lod")) ?? 1;

    private Coordinate ToPoint(double[] xyz)
    {
        var point = new CoordinateZ(
            xyz[0] * scale[0] + shift[0],
            xyz[1] * scale[1] + shift[1],
            xyz[2] * scale[2] + shift[2]
        );
        return point.IsValid ? point : throw new FormatException();
    }
}
