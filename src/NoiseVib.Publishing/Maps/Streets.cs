using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>A vector basemap, ready to draw. Named lines are taken for streets.</summary>
internal sealed class Streets
{
    private const double UsualWidth = 9;

    private static readonly TextStyle Names = new TextStyle(6.3f).Quiet;

    private readonly VectorBasemap basemap;
    private readonly ILookup<Dimension, Geometry> parts;
    private readonly SKColor ink;

    public Streets(VectorBasemap basemap, MapContext mapContext)
    {
        this.basemap = basemap;
        ink = (basemap.Colour ?? mapContext.Theme["street"]).ToInk();
        var features = mapContext
            .Carry(basemap.Features.Select(feature => feature.Shape))
            .SelectMany((shape, i) => Planar.Parts(shape).Select(part => (Shape: part, basemap.Features[i].Label)))
            .ToList();
        parts = features.ToLookup(feature => feature.Shape.Dimension, feature => feature.Shape);
        var named = features
            .Where(feature => feature.Label.Length > 0)
            .ToLookup(feature => feature.Shape is LineString);
        LineLabels =
        [
            .. named[true]
                .GroupBy(feature => feature.Label, feature => feature.Shape)
                .OrderByDescending(street => street.Sum(line => line.Length))
                .Select(street =>
                {
                    // Street files break a street at every corner.
                    var merger = new LineMerger();
                    merger.Add(street);
                    return new LineLabel([.. merger.GetMergedLineStrings()], street.Key, Names) { Most = 1 };
                }),
        ];
        PointLabels =
        [
            .. named[false]
                .Select(feature => new PointLabel(Xy.Of(feature.Shape.InteriorPoint.Coordinate), feature.Label, Names)),
        ];
    }

    public IReadOnlyList<LineLabel> LineLabels { get; }

    public IReadOnlyList<PointLabel> PointLabels { get; }

    /// <summary>Over bands or a picture, whose colours must stay, there are only dotted lines, which cannot be taken for contours.</summary>
    public IEnumerable<MapLayer> Layers(MapView view, bool isThin)
    {
        Geometry[] lines = [.. parts[Dimension.Curve]];
        yield return new(
            "",
            [.. parts[Dimension.Surface]],
            new()
            {
                Fill = isThin || basemap.Colour is null ? null : ink,
                Line = ink,
                Width = 0.3f,
            }
        );
        float width = view.Points(basemap.Width?.Metres ?? (LineLabels.Count > 0 ? UsualWidth : 0));
        if (isThin || width < 1.2f)
        {
            yield return new(
                LineLabels.Count > 0 ? "Street" : "",
                lines,
                new()
                {
                    Line = isThin && basemap.Colour is null ? PrintColours.Grey.WithAlpha(150) : ink,
                    Width = 0.6f,
                    Dash = isThin ? [0.8f, 1.6f] : null,
                }
            );
        }
        else
        {
            yield return new("", lines, new() { Line = ink.WithAlpha(150), Width = width + 0.6f });
            yield return new("", lines, new() { Line = basemap.Colour is null ? SKColors.White : ink, Width = width });
        }
        yield return new("", [.. parts[Dimension.Point]], new() { Fill = ink, Radius = 1.2f });
    }
}
