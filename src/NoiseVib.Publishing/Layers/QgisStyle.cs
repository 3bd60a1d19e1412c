using System.Xml.Linq;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Projects.Styles;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Layers;

/// <summary>Styles in QGIS's own format, QML.</summary>
internal static class QgisStyle
{
    /// <summary>For a raster of values: the figures' bands, and nothing under the lowest.</summary>
    public static string OfValues(Metric metric, double[] levels, Theme theme, UnitSystem units) =>
        Root(
            new XElement(
                "pipe",
                Tag(
                        "rasterrenderer",
                        ("type", "singlebandpseudocolor"),
                        ("band", 1),
                        ("opacity", 0.8),
                        ("alphaBand", -1),
                        ("classificationMin", levels[0]),
                        ("classificationMax", levels[^1])
                    )
                    .With(
                        new XElement(
                            "rastershader",
                            Tag("colorrampshader", ("colorRampType", "DISCRETE"), ("clip", 0))
                                .With(
                                    // An item of a discrete ramp is the top of its band.
                                    Bands(metric, levels, theme, units)
                                        .Select(
                                            (band, i) => Item("item", i < levels.Length ? levels[i] : "inf", i, band)
                                        )
                                )
                        )
                    )
            )
        );

    /// <summary>For a raster of band numbers, whose own colour table has no names.</summary>
    public static string OfBands(Metric metric, double[] levels, Theme theme, UnitSystem units) =>
        Root(
            new XElement(
                "pipe",
                Tag("rasterrenderer", ("type", "paletted"), ("band", 1), ("opacity", 0.8), ("alphaBand", -1))
                    .With(
                        new XElement(
                            "colorPalette",
                            Bands(metric, levels, theme, units).Select((band, i) => Item("paletteEntry", i, i, band))
                        )
                    )
            )
        );

    public static string Of(LayerStyle style, Dimension kind) =>
        Root(
            (
                style.Field.Length == 0
                    ? Tag("renderer-v2", ("type", "singleSymbol"))
                    : Tag("renderer-v2", ("type", "categorizedSymbol"), ("attr", style.Field))
                        .With(
                            new XElement(
                                "categories",
                                style.Classes.Select(
                                    (look, i) =>
                                        Tag(
                                            "category",
                                            ("symbol", i),
                                            ("value", look.Value),
                                            ("label", look.Label),
                                            ("render", "true")
                                        )
                                )
                            )
                        )
            ).With(new XElement("symbols", style.Classes.Select((look, i) => Symbol(i, look, kind)))),
            style.Field == "level" ? Labels(style.Field) : null,
            new XElement("layerOpacity", style.Opacity)
        );

    private static IEnumerable<(string Label, Colour Colour)> Bands(
        Metric metric,
        double[] levels,
        Theme theme,
        UnitSystem units
    ) =>
        levels
            .Select(level => theme.Of(metric, level, units))
            .Prepend(new(255, 255, 255))
            .Select((colour, band) => ($"{RasterFiles.BandName(levels, band)} {metric.Unit(units)}", colour));

    private static XElement Item(string name, object value, int number, (string Label, Colour Colour) band) =>
        Tag(
            name,
            ("value", value),
            ("color", $"{band.Colour}"),
            ("alpha", number == 0 ? 0 : 255),
            ("label", band.Label)
        );

    private static XElement Symbol(int number, StyleClass look, Dimension kind)
    {
        static string Rgba(Colour? colour) => colour is { } c ? $"{c.Red},{c.Green},{c.Blue},255" : "0,0,0,0";
        var (type, layer) = kind switch
        {
            Dimension.Point => ("marker", "SimpleMarker"),
            Dimension.Curve => ("line", "SimpleLine"),
            _ => ("fill", "SimpleFill"),
        };
        (string Name, object Value)[] options =
            kind == Dimension.Curve
                ? [("line_color", Rgba(look.Line)), ("line_width", look.Millimetres)]
                :
                [
                    ("color", Rgba(look.Fill)),
                    ("outline_color", Rgba(look.Line)),
                    ("outline_width", look.Millimetres),
                    ("outline_style", look.Line is null ? "no" : "solid"),
                ];
        return Tag("symbol", ("name", number), ("type", type), ("alpha", 1))
            .With(
                Tag("layer", ("class", layer), ("enabled", 1))
                    .With(
                        Tag("Option", ("type", "Map"))
                            .With(
                                options.Select(option =>
                                    Tag("Option", ("name", option.Name), ("value", option.Value), ("type", "QString"))
                                )
                            )
                    )
            );
    }

    /// <summary>Placement 2 is along the line, and flag 1 is on it.</summary>
    private static XElement Labels(string field) =>
        Tag("labeling", ("type", "simple"))
            .With(
                new XElement(
                    "settings",
                    Tag(
                            "text-style",
                            ("fieldName", field),
                            ("fontSize", 8),
                            ("fontSizeUnit", "Point"),
                            ("textColor", "26,26,26,255"),
                            ("textOpacity", 1)
                        )
                        .With(
                            Tag(
                                "text-buffer",
                                ("bufferDraw", 1),
                                ("bufferSize", 0.7),
                                ("bufferSizeUnits", "MM"),
                                ("bufferColor", "255,255,255,255"),
                                ("bufferOpacity", 1)
                            )
                        ),
                    Tag("placement", ("placement", 2), ("placementFlags", 1)),
                    Tag("rendering", ("drawLabels", 1))
                )
            );

    private static string Root(params XElement?[] content) =>
        Tag(
                "qgis",
                ("version", "3.22.0"),
                ("styleCategories", "Symbology|Labeling|Rendering"),
                ("labelsEnabled", content.Any(part => part?.Name == "labeling") ? 1 : 0)
            )
            .With(content) + "\n";

    private static XElement Tag(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement With(this XElement element, object content)
    {
        element.Add(content);
        return element;
    }
}
