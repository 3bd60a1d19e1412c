using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Projects.Loading;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Layers;

/// <summary>Writes layers for Google Earth, a folder each, in the theme's colours. GDAL's KMZ driver is missing from many of its builds.</summary>
internal static class KmzFile
{
    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    public static void Write(string path, Project project, IReadOnlyList<(ResultLayer Layer, LayerStyle Style)> layers)
    {
        // All the contours at once would show nothing, so only the first bands start turned on.
        var firstBands = layers.FirstOrDefault(each => each.Style.IsBands).Layer;
        var document = Tag(
            "Document",
            Tag("name", Text(project.Study.Name + (project.Study.Grid.IsDraft ? " (draft)" : ""))),
            layers.SelectMany(
                (each, i) => each.Style.Classes.Select((look, k) => Style($"s{i}-{k}", look, each.Style.Opacity))
            ),
            layers.Select(
                (each, i) =>
                    Folder(
                        project,
                        each.Layer,
                        each.Style,
                        $"s{i}",
                        isOn: !each.Style.IsOfMetric || each.Layer == firstBands
                    )
            )
        );
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        using var entry = zip.CreateEntry("doc.kml").Open();
        Tag("kml", document).Save(entry, SaveOptions.DisableFormatting);
    }

    private static XElement Tag(string name, params object?[] content) => new(Kml + name, content);

    private static string Text(string text) =>
        string.Concat(text.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)));

    private static XElement Style(string id, StyleClass look, double opacity)
    {
        static string Abgr(Colour? colour, double alpha) =>
            colour is { } c ? $"{(int)(255 * alpha):x2}{c.Blue:x2}{c.Green:x2}{c.Red:x2}" : "00ffffff";
        return Tag(
            "Style",
            new XAttribute("id", id),
            Tag("IconStyle", Tag("color", Abgr(look.Fill, 1))),
            Tag(
                "LineStyle",
                Tag("color", Abgr(look.Line, 1)),
                Tag("width", Math.Max(1, Math.Round(4 * look.Millimetres)))
            ),
            Tag("PolyStyle", Tag("color", Abgr(look.Fill, 0.8 * opacity)))
        );
    }

    private static XElement Folder(Project project, ResultLayer layer, LayerStyle style, string id, bool isOn) =>
        Tag(
            "Folder",
            Tag("name", Text(layer.Name)),
            Tag("visibility", isOn ? 1 : 0),
            layer.Table.Rows.Zip(project.Georeference.ResultToLonLat(layer.Geometries), (row, geometry) =>
                Tag(
                    "Placemark",
                    Tag(
                        "name",
                        Text(
                            style.IsOfMetric
                                ? style.Classes[style.ClassOf(layer.Table, row)].Label
                                : row.FirstOrDefault("")
                        )
                    ),
                    Tag("visibility", isOn ? 1 : 0),
                    Tag("styleUrl", $"#{id}-{style.ClassOf(layer.Table, row)}"),
                    Tag(
                        "ExtendedData",
                        layer.Table.Columns.Zip(row, (column, cell) =>
                            Tag("Data", new XAttribute("name", column.Name), Tag("value", Text(cell)))
                        )
                    ),
                    Tag("MultiGeometry", Planar.Parts(geometry).Select(Shape))
                )
            )
        );

    private static XElement Shape(Geometry part)
    {
        XElement[] lines =
        [
            .. Outline
                .Oriented(part)
                .Select(line =>
                    Tag(
                        "coordinates",
                        string.Join(' ', line.Select(point => $"{point.X:0.#########},{point.Y:0.#########}"))
                    )
                ),
        ];
        return part is Polygon
                ? Tag(
                    "Polygon",
                    lines.Select(
                        (ring, i) => Tag(i == 0 ? "outerBoundaryIs" : "innerBoundaryIs", Tag("LinearRing", ring))
                    )
                )
            : part is Point ? Tag("Point", lines)
            : Tag("LineString", Tag("tessellate", 1), lines);
    }
}
