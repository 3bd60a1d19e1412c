using NoiseVib.Assessment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Criteria;

/// <summary>Reads <c>rooms</c>.</summary>
internal static class RoomReader
{
    /// <summary>In kg/m².</summary>
    private const double PoundPerSquareFoot = 4.88243;

    /// <summary>Reverberation-room tests can give coefficients over 1.</summary>
    private const double MaxAbsorption = 1.3;

    private static readonly (string Unit, double Size)[] SurfaceMassUnits =
    [
        ("kg/m2", 1),
        ("kg/m²", 1),
        ("lb/ft2", PoundPerSquareFoot),
        ("lb/ft²", PoundPerSquareFoot),
        ("psf", PoundPerSquareFoot),
    ];

    public static IReadOnlyList<string> Keys { get; } = ["id", "receiver", "facade", "surfaces"];

    public static IReadOnlyList<string> FacadeKeys { get; } = ["name", "area", "reduction", "mass"];

    public static IReadOnlyList<string> SurfaceKeys { get; } = ["name", "area", "absorption"];

    public static List<Room> Read(Node? node, Study study, ReadContext context)
    {
        var ids = new Identifiers("room-");
        var rooms = context.ReadItems(node, item => ReadRoom(item.Allow(Keys), ids, study, context));
        ids.Report("room", context.Notes);
        return rooms;
    }

    private static Room ReadRoom(Node node, Identifiers ids, Study study, ReadContext context)
    {
        var receiver = node.Require("receiver", "R1");
        if (AssessmentTarget.Find(receiver.Text, study) is null)
        {
            // An earlier mistake may be why the receiver is missing.
            if (context.Mistakes.Any)
                throw ReadContext.AlreadyReported;
            string suggestion = NameSuggester.Suggest(receiver.Text, study.Receivers.Select(known => known.Id));
            throw receiver.Mistake(
                $"there is no receiver or building \"{receiver.Text}\".{suggestion} Give the id of the one outside "
                    + "this room."
            );
        }
        string id = ids.Next(node["id"]?.Text);
        var facade = RequireItems(node, "facade", "[{area: 12 m2, mass: 230 kg/m2}]")
            .Select(item => ReadFacadePanel(item, context))
            .ToList();
        var surfaces = RequireItems(node, "surfaces", "[{area: 85 m2, absorption: 0.2}]")
            .Select(item => ReadSurface(item, context))
            .ToList();
        return new Room(id, receiver.Text, facade, surfaces);
    }

    private static IReadOnlyList<Node> RequireItems(Node room, string key, string example)
    {
        var items = room.Require(key, example).Items;
        return items.Count > 0 ? items : throw room.Mistake($"\"{key}\" is empty. Give it as in {example}.");
    }

    private static double ReadArea(Node item, ReadContext context)
    {
        // A name only labels the part for whoever reads the project.
        item["name"]?.MarkRead();
        return item.Require("area", "12 m2").As(text => Quantity.SquareMetres(text, context.Units));
    }

    private static Panel ReadFacadePanel(Node item, ReadContext context)
    {
        double area = ReadArea(item.Allow(FacadeKeys), context);
        if (item["reduction"] is null && item["mass"] is null)
            throw item.Mistake(
                "this needs a \"reduction\" by band, as in {125: 33, 250: 40}, or a \"mass\", as in 230 kg/m2."
            );
        var reduction = item["reduction"] is { } bands
            ? ThirdOctaveValues.Read(bands, text => Quantity.Decibels(text, 0, 100), mayBeFlat: true)
            : [];
        return Panel.Insulating(area, reduction, item["mass"]?.As(ParseSurfaceMass));
    }

    private static Panel ReadSurface(Node item, ReadContext context)
    {
        double area = ReadArea(item.Allow(SurfaceKeys), context);
        var bands = item.Require("absorption", "0.2");
        var absorption = ThirdOctaveValues.Read(
            bands,
            text => Quantity.Number(text, 0.001, MaxAbsorption),
            mayBeFlat: true
        );
        return Panel.Absorbing(area, absorption);
    }

    private static double ParseSurfaceMass(string text)
    {
        foreach (var (unit, size) in SurfaceMassUnits)
        {
            if (text.EndsWith(unit, StringComparison.OrdinalIgnoreCase))
                return Quantity.CheckRange(text, size * Quantity.Number(text[..^unit.Length]), 0.1, 5000, " kg/m2");
        }
        throw new FormatException($"\"{text}\" is not a mass for an area. Write it as in 230 kg/m2 or 47 lb/ft2.");
    }
}
