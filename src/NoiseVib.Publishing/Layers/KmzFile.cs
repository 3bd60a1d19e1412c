using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Projects.Loading;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Layers;

/// <summary>
/// Writes layers for Google Earth, a folder each, in the theme's colours. GDAL's KMZ driver is not used, as many of
/// its builds lack it.
/// </summary>
internal static class KmzFile
{
    private const double PixelsPerMillimetre = 4;
    private const double FillOpacity = 0.8;

    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    public static void Write(string path, Project project, IReadOnlyList<(ResultLayer Layer, LayerStyle Style)> layers)
    {
        string title = project.Study.Name + (project.Study.Grid.IsDraft ? " (draft)" : "");
        var document = Tag("Document", Tag("name", ValidXml(title)));
        foreach (var (i, (_, style)) in layers.Index())
            document.Add(
                style.Classes.Select((look, classIndex) => Style(StyleId(i, classIndex), look, style.Opacity))
            );

        // All the contours at once would hide one another, so only the first layer of bands starts turned on.
        var firstBands = layers.FirstOrDefault(each => each.Style.IsBands).Layer;
        foreach (var (i, (layer, style)) in layers.Index())
            document.Add(Folder(project, layer, style, i, isVisible: !style.IsOfMetric || layer == firstBands));

        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        using var entry = zip.CreateEntry("doc.kml").Open();
        Tag("kml", document).Save(entry, SaveOptions.DisableFormatting);
    }

    private static XElement Tag(string name, params object?[] content) => new(Kml + name, content);

    private static string ValidXml(string text) =>
        string.Concat(text.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)));

    private static string StyleId(int layerIndex, int classIndex) => $"s{layerIndex}-{classIndex}";

    private static XElement Style(string id, StyleClass look, double opacity)
    {
        double lineWidth = Math.Max(1, Math.Round(PixelsPerMillimetre * look.Millimetres));
        return Tag(
            "Style",
            new XAttribute("id", id),
            Tag("IconStyle", Tag("color", Abgr(look.Fill, 1))),
            Tag("LineStyle", Tag("color", Abgr(look.Line, 1)), Tag("width", lineWidth)),
            Tag("PolyStyle", Tag("color", Abgr(look.Fill, FillOpacity * opacity)))
        );
    }

    private static string Abgr(Colour? colour, double alpha) =>
        colour is { } rgb ? $"{(int)(255 * alpha):x2}{rgb.Blue:x2}{rgb.Green:x2}{rgb.Red:x2}" : "00ffffff";

    private static XElement Folder(Project project, ResultLayer layer, LayerStyle style, int layerIndex, bool isVisible)
    {
        XElement Visibility() => Tag("visibility", isVisible ? 1 : 0);

        XElement Placemark(string[] row, Geometry geometry)
        {
            int classIndex = style.ClassOf(layer.Table, row);
            string name = style.IsOfMetric ? style.Classes[classIndex].Label : row.FirstOrDefault("");
            return Tag(
                "Placemark",
                Tag("name", ValidXml(name)),
                Visibility(),
                Tag("styleUrl", "#" + StyleId(layerIndex, classIndex)),
                Tag("ExtendedData", layer.Table.Columns.Zip(row, Data)),
                Tag("MultiGeometry", Planar.Parts(geometry).Select(Shape))
            );
        }

        var placemarks = layer.Table.Rows.Zip(project.Georeference.ResultToLonLat(layer.Geometries), Placemark);
        return Tag("Folder", Tag("name", ValidXml(layer.Name)), Visibility(), placemarks);
    }

    private static XElement Data(Column column, string cell) =>
        Tag("Data", new XAttribute("name", column.Name), Tag("value", ValidXml(cell)));

    private static XElement Shape(Geometry part)
    {
        Cancellation.ThrowIfRequested();
        var lines = Outline.Oriented(part).Select(Coordinates);
        return part switch
        {
            Polygon => Tag("Polygon", lines.Select(Boundary)),
            Point => Tag("Point", lines),
            _ => Tag("LineString", Tag("tessellate", 1), lines),
        };
    }

    private static XElement Boundary(XElement ring, int ringIndex) =>
        Tag(ringIndex == 0 ? "outerBoundaryIs" : "innerBoundaryIs", Tag("LinearRing", ring));

    private static XElement Coordinates(Coordinate[] line) =>
        Tag("coordinates", string.Join(' ', line.Select(point => $"{point.X:0.#########},{point.Y:0.#########}")));
}
