using System.Xml.Linq;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;

namespace NoiseVib.Publishing.Layers;

/// <summary>Styles in QGIS's own format, QML.</summary>
internal static class QgisStyle
{
    private const double RasterOpacity = 0.8;

    // Values of QGIS's Qgis::LabelPlacement and Qgis::LabelLinePlacementFlag.
    private const int PlaceAlongLine = 2;
    private const int PlaceOnLine = 1;

    /// <summary>For a raster of values: the figures' bands, and nothing under the lowest level.</summary>
    public static string ForValues(double[] levels, LegendBand[] bands)
    {
        // An item of a discrete ramp is the top of its band.
        var items = bands.Select(band =>
            Entry("item", band.Number < levels.Length ? levels[band.Number] : "inf", band)
        );
        var ramp = Tag("colorrampshader", ("colorRampType", "DISCRETE"), ("clip", 0)).With(items);
        var renderer = RasterRenderer("singlebandpseudocolor")
            .With(new XAttribute("classificationMin", levels[0]))
            .With(new XAttribute("classificationMax", levels[^1]))
            .With(new XElement("rastershader", ramp));
        return Root(new XElement("pipe", renderer));
    }

    /// <summary>For a raster of band numbers, whose own colour table has no labels.</summary>
    public static string ForBandNumbers(LegendBand[] bands)
    {
        var palette = new XElement("colorPalette", bands.Select(band => Entry("paletteEntry", band.Number, band)));
        return Root(new XElement("pipe", RasterRenderer("paletted").With(palette)));
    }

    /// <summary>For a vector layer. Contour lines are labelled with their level.</summary>
    public static string ForLayer(LayerStyle style, Dimension dimension)
    {
        var renderer = style.Field.Length == 0 ? Tag("renderer-v2", ("type", "singleSymbol")) : Categorized(style);
        var symbols = new XElement("symbols", style.Classes.Select((look, i) => Symbol(i, look, dimension)));
        var labels = style.Field == "level" ? LineLabels(style.Field) : null;
        return Root(renderer.With(symbols), labels, new XElement("layerOpacity", style.Opacity));
    }

    private static XElement RasterRenderer(string type) =>
        Tag("rasterrenderer", ("type", type), ("band", 1), ("opacity", RasterOpacity), ("alphaBand", -1));

    private static XElement Entry(string name, object value, LegendBand band)
    {
        int alpha = band.Number == 0 ? 0 : 255;
        return Tag(name, ("value", value), ("color", $"{band.Colour}"), ("alpha", alpha), ("label", band.Label));
    }

    private static XElement Categorized(LayerStyle style)
    {
        static XElement Category(StyleClass look, int number) =>
            Tag("category", ("symbol", number), ("value", look.Value), ("label", look.Label), ("render", "true"));

        var categories = new XElement("categories", style.Classes.Select(Category));
        return Tag("renderer-v2", ("type", "categorizedSymbol"), ("attr", style.Field)).With(categories);
    }

    private static XElement Symbol(int number, StyleClass look, Dimension dimension)
    {
        var (symbolType, layerClass) = dimension switch
        {
            Dimension.Point => ("marker", "SimpleMarker"),
            Dimension.Curve => ("line", "SimpleLine"),
            _ => ("fill", "SimpleFill"),
        };
        var options = dimension == Dimension.Curve ? LineOptions(look) : FillOptions(look);
        var layer = Tag("layer", ("class", layerClass), ("enabled", 1))
            .With(Tag("Option", ("type", "Map")).With(options));
        return Tag("symbol", ("name", number), ("type", symbolType), ("alpha", 1)).With(layer);
    }

    private static XElement[] LineOptions(StyleClass look) =>
        [Option("line_color", Rgba(look.Line)), Option("line_width", look.Millimetres)];

    private static XElement[] FillOptions(StyleClass look) =>
        [
            Option("color", Rgba(look.Fill)),
            Option("outline_color", Rgba(look.Line)),
            Option("outline_width", look.Millimetres),
            Option("outline_style", look.Line is null ? "no" : "solid"),
        ];

    private static XElement Option(string name, object value) =>
        Tag("Option", ("name", name), ("value", value), ("type", "QString"));

    private static string Rgba(Colour? colour) =>
        colour is { } rgb ? $"{rgb.Red},{rgb.Green},{rgb.Blue},255" : "0,0,0,0";

    private static XElement LineLabels(string field)
    {
        var text = Tag(
            "text-style",
            ("fieldName", field),
            ("fontSize", 8),
            ("fontSizeUnit", "Point"),
            ("textColor", "26,26,26,255"),
            ("textOpacity", 1)
        );
        var halo = Tag(
            "text-buffer",
            ("bufferDraw", 1),
            ("bufferSize", 0.7),
            ("bufferSizeUnits", "MM"),
            ("bufferColor", "255,255,255,255"),
            ("bufferOpacity", 1)
        );
        var placement = Tag("placement", ("placement", PlaceAlongLine), ("placementFlags", PlaceOnLine));
        var settings = new XElement("settings", text.With(halo), placement, Tag("rendering", ("drawLabels", 1)));
        return Tag("labeling", ("type", "simple")).With(settings);
    }

    private static string Root(params XElement?[] content)
    {
        bool hasLabels = content.Any(element => element?.Name == "labeling");
        var root = Tag(
            "qgis",
            ("version", "3.22.0"),
            ("styleCategories", "Symbology|Labeling|Rendering"),
            ("labelsEnabled", hasLabels ? 1 : 0)
        );
        return root.With(content) + "\n";
    }

    private static XElement Tag(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement With(this XElement element, object content)
    {
        element.Add(content);
        return element;
    }
}
