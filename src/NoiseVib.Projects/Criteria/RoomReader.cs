using NoiseVib.Assessment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Criteria;

/// <summary>Reads <c>rooms</c>.</summary>
internal static class RoomReader
{
    private const double PoundPerSquareFoot = 4.88243;

    public static IReadOnlyList<string> Keys { get; } = ["id", "receiver", "facade", "surfaces"];

    public static IReadOnlyList<string> FacadeKeys { get; } = ["name", "area", "reduction", "mass"];

    public static IReadOnlyList<string> SurfaceKeys { get; } = ["name", "area", "absorption"];

    public static List<Room> Read(Node? node, Study study, ReadContext context)
    {
        var ids = new Identifiers("room-");
        List<Room> rooms =
        [
            .. (node?.Items ?? [])
                .Select(item => context.Mistakes.Try(() => Read(item.Allow(Keys), ids, study, context), null))
                .OfType<Room>(),
        ];
        ids.Report("room", context.Notes);
        return rooms;
    }

    private static Room Read(Node node, Identifiers ids, Study study, ReadContext context)
    {
        var outside = node.Require("receiver", "R1");
        if (AssessmentTarget.Find(outside.Text, study) is null)
        {
            throw context.Mistakes.Any
                ? ReadContext.AlreadyReported
                : outside.Mistake(
                    $"there is no receiver or building \"{outside.Text}\".{NameSuggester.Suggest(outside.Text, study.Receivers.Select(receiver => receiver.Id))} Give the id of the one outside this room."
                );
        }
        List<Panel> Panels(string key, string example, IReadOnlyList<string> keys, Func<Node, double, Panel> read) =>
            node.Require(key, example).Items is [_, ..] items
                ?
                [
                    .. items.Select(item =>
                        read(
                            item.Allow(keys),
                            item.Require("area", "12 m2").As(text => Quantity.SquareMetres(text, context.Units))
                        )
                    ),
                ]
                : throw node.Mistake($"\"{key}\" is empty. Give it as in {example}.");
        return new Room(
            ids.Next(node["id"]?.Text),
            outside.Text,
            Panels("facade", "[{area: 12 m2, mass: 230 kg/m2}]", FacadeKeys, Insulating),
            Panels("surfaces", "[{area: 85 m2, absorption: 0.2}]", SurfaceKeys, (item, area) =>
                Panel.Absorbing(
                    area,
                    ThirdOctaveValues.Read(
                        item.Require("absorption", "0.2"),
                        text => Quantity.Number(text, 0.001, 1.3),
                        mayBeFlat: true
                    )
                )
            )
        );
    }

    private static Panel Insulating(Node item, double area) =>
        item["reduction"] is null && item["mass"] is null
            ? throw item.Mistake(
                "this needs a \"reduction\" by band, as in {125: 33, 250: 40}, or a \"mass\", as in 230 kg/m2."
            )
            : Panel.Insulating(
                area,
                item["reduction"] is { } bands
                    ? ThirdOctaveValues.Read(bands, text => Quantity.Decibels(text, 0, 100), mayBeFlat: true)
                    : [],
                item["mass"]?.As(Mass)
            );

    private static double Mass(string text)
    {
        foreach (
            var (unit, size) in new[]
            {
                ("kg/m2", 1),
                ("kg/m²", 1),
                ("lb/ft2", PoundPerSquareFoot),
                ("lb/ft²", PoundPerSquareFoot),
                ("psf", PoundPerSquareFoot),
            }
        )
        {
            if (text.EndsWith(unit, StringComparison.OrdinalIgnoreCase))
                return Quantity.Within(text, size * Quantity.Number(text[..^unit.Length]), 0.1, 5000, " kg/m2");
        }
        throw new FormatException($"\"{text}\" is not a mass for an area. Write it as in 230 kg/m2 or 47 lb/ft2.");
    }
}
