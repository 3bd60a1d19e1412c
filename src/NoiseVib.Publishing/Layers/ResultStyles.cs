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
    /// <summary>Each value of the column <c>status</c>, and the name of its colour in the theme.</summary>
    private static readonly (string Status, string Colour)[] StatusColours =
    [
        ("exceeds", "over"),
        ("complies", "under"),
        ("not assessed", "unassessed"),
        ("no limit", "building"),
    ];

    public static LayerStyle For(ResultLayer layer, Theme theme, UnitSystem units)
    {
        bool isPolygons = layer.Kind == Dimension.Surface;
        if (MetricOf(layer.Table) is { } metric)
        {
            return isPolygons
                ? ContourBands(layer.Table, metric, theme, units)
                : ContourLines(layer.Table, metric, theme, units);
        }
        if (isPolygons && layer.Table.Columns.Any(column => column.Name == "status"))
            return ByStatus(theme);
        return new LayerStyle(Field: "", [SingleSymbol(layer, theme)]);
    }

    /// <summary>Null unless the layer has contours.</summary>
    private static Metric? MetricOf(ResultTable table) =>
        table.Rows is [var first, ..]
            ? Metric.All.FirstOrDefault(metric => metric.Name == table.Cell(first, "metric"))
            : null;

    private static LayerStyle ContourBands(ResultTable table, Metric metric, Theme theme, UnitSystem units)
    {
        StyleClass ClassOf(string lower, string upper)
        {
            string unit = metric.Unit(units);
            string label = upper.Length > 0 ? $"{lower} to {upper} {unit}" : $"{lower} {unit} and over";
            return new(lower, label, Fill: theme.ColourOf(metric, Parse(lower), units), Line: null);
        }

        var bands = table.Rows.Select(row => (Lower: table.Cell(row, "lower"), Upper: table.Cell(row, "upper")));
        return new("lower", [.. bands.Distinct().Select(band => ClassOf(band.Lower, band.Upper))]) { Opacity = 0.8 };
    }

    private static LayerStyle ContourLines(ResultTable table, Metric metric, Theme theme, UnitSystem units)
    {
        StyleClass ClassOf(string level)
        {
            var colour = theme.ColourOf(metric, Parse(level), units).Towards(theme["contour"], 0.35);
            return new(level, $"{level} {metric.Unit(units)}", Fill: null, Line: colour, Millimetres: 0.3);
        }

        return new("level", [.. table.Rows.Select(row => table.Cell(row, "level")).Distinct().Select(ClassOf)]);
    }

    private static LayerStyle ByStatus(Theme theme)
    {
        var outline = theme["building_outline"];
        var classes = StatusColours.Select(each => new StyleClass(
            each.Status,
            each.Status,
            theme[each.Colour],
            outline
        ));
        return new("status", [.. classes]);
    }

    private static StyleClass SingleSymbol(ResultLayer layer, Theme theme)
    {
        StyleClass Outlined(string colour, double millimetres) =>
            new("", "", Fill: layer.Kind == Dimension.Point ? theme[colour] : null, Line: theme[colour], millimetres);
        StyleClass Filled(string colour) =>
            new("", "", Fill: theme[colour].Towards(new(255, 255, 255), 0.45), Line: theme["building_outline"]);

        return layer.Name.Split('_') switch
        {
            ["site"] => Outlined("site", 0.5),
            ["barriers"] => Outlined("barrier", 0.8),
            ["equipment", ..] => Outlined("work", 0.4),
            ["monitors"] => new("", "", Fill: theme["monitor"], Line: theme["site"]),
            [var zone and ("survey" or "notification"), "zone" or "zones" or "rings"] => Outlined(zone, 0.6),
            [var zone and ("survey" or "notification"), ..] => Filled(zone),
            _ => layer.Kind == Dimension.Surface ? Filled("building") : Outlined("receiver", 0.2),
        };
    }

    private static double Parse(string level) => double.Parse(level, CultureInfo.InvariantCulture);
}
