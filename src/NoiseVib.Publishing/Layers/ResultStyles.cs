using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Projects.Styles;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Layers;

/// <summary>Chooses how each layer of results looks in a GIS, from the project's theme.</summary>
internal static class ResultStyles
{
    public static LayerStyle Of(ResultLayer layer, Theme theme, UnitSystem units)
    {
        var table = layer.Table;
        if (
            table.Rows is [var first, ..]
            && Metric.All.FirstOrDefault(each => each.Name == table.Cell(first, "metric")) is { } metric
        )
        {
            Colour ColourOf(string level) => theme.Of(metric, double.Parse(level, CultureInfo.InvariantCulture), units);
            string unit = metric.Unit(units);
            return layer.Kind == Dimension.Surface
                ? new(
                    "lower",
                    [
                        .. table
                            .Rows.Select(row => (Lower: table.Cell(row, "lower"), Upper: table.Cell(row, "upper")))
                            .Distinct()
                            .Select(band => new StyleClass(
                                band.Lower,
                                band.Upper.Length > 0
                                    ? $"{band.Lower} to {band.Upper} {unit}"
                                    : $"{band.Lower} {unit} and over",
                                ColourOf(band.Lower),
                                null
                            )),
                    ]
                )
                {
                    Opacity = 0.8,
                }
                : new(
                    "level",
                    [
                        .. table
                            .Rows.Select(row => table.Cell(row, "level"))
                            .Distinct()
                            .Select(level => new StyleClass(
                                level,
                                $"{level} {unit}",
                                null,
                                ColourOf(level).Towards(theme["contour"], 0.35),
                                0.3
                            )),
                    ]
                );
        }
        if (layer.Kind == Dimension.Surface && table.Columns.Any(column => column.Name == "status"))
        {
            (string Status, string Colour)[] verdicts =
            [
                ("exceeds", "over"),
                ("complies", "under"),
                ("not assessed", "unassessed"),
                ("no limit", "building"),
            ];
            return new(
                "status",
                [
                    .. verdicts.Select(verdict => new StyleClass(
                        verdict.Status,
                        verdict.Status,
                        theme[verdict.Colour],
                        theme["building_outline"]
                    )),
                ]
            );
        }
        StyleClass Outlined(string colour, double millimetres) =>
            new("", "", layer.Kind == Dimension.Point ? theme[colour] : null, theme[colour], millimetres);
        StyleClass Filled(string colour) =>
            new("", "", theme[colour].Towards(new(255, 255, 255), 0.45), theme["building_outline"]);
        return new(
            "",
            [
                layer.Name.Split('_') switch
                {
                    ["site"] => Outlined("site", 0.5),
                    ["barriers"] => Outlined("barrier", 0.8),
                    ["equipment", ..] => Outlined("work", 0.4),
                    ["monitors"] => new("", "", theme["monitor"], theme["site"]),
                    [var zone and ("survey" or "notification"), "zone" or "zones" or "rings"] => Outlined(zone, 0.6),
                    [var zone and ("survey" or "notification"), ..] => Filled(zone),
                    _ => layer.Kind == Dimension.Surface ? Filled("building") : Outlined("receiver", 0.2),
                },
            ]
        );
    }
}
