using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>A vector basemap, ready to draw. Named lines are taken for streets.</summary>
internal sealed class Streets
{
    private const double DefaultWidthMetres = 9;

    /// <summary>In points. A narrower street is drawn as a single line.</summary>
    private const float MinDoubleLineWidth = 1.2f;

    private static readonly TextStyle NameStyle = new TextStyle(6.3f).InGrey;

    private readonly VectorBasemap basemap;
    private readonly ILookup<Dimension, Geometry> parts;
    private readonly SKColor ink;

    public Streets(VectorBasemap basemap, MapContext mapContext)
    {
        this.basemap = basemap;
        ink = (basemap.Colour ?? mapContext.Theme["street"]).ToSkia();
        var features = mapContext
            .ToResult(basemap.Features.Select(feature => feature.Shape))
            .SelectMany((shape, i) => Planar.Parts(shape).Select(part => (Shape: part, basemap.Features[i].Label)))
            .ToList();
        parts = features.ToLookup(feature => feature.Shape.Dimension, feature => feature.Shape);

        var named = features.FindAll(feature => feature.Label.Length > 0);
        var longestFirst = named
            .Where(feature => feature.Shape is LineString)
            .GroupBy(feature => feature.Label, feature => feature.Shape)
            .OrderByDescending(street => street.Sum(line => line.Length));
        LineLabels = [.. longestFirst.Select(StreetLabel)];
        PointLabels = [.. named.Where(feature => feature.Shape is not LineString).Select(PlaceLabel)];
    }

    public IReadOnlyList<LineLabel> LineLabels { get; }

    public IReadOnlyList<PointLabel> PointLabels { get; }

    /// <summary>
    /// Over contour bands or a picture, areas are not filled, so that the colours stay true. Lines there are dotted,
    /// so that they cannot be taken for contours.
    /// </summary>
    public IEnumerable<MapLayer> Layers(MapView view, bool isOverColour)
    {
        bool hasOwnColour = basemap.Colour is not null;
        var area = new Symbol
        {
            Fill = hasOwnColour && !isOverColour ? ink : null,
            Line = ink,
            Width = 0.3f,
        };
        yield return new("", [.. parts[Dimension.Surface]], area);

        Geometry[] lines = [.. parts[Dimension.Curve]];
        bool hasStreets = LineLabels.Count > 0;
        float width = view.Points(basemap.Width?.Metres ?? (hasStreets ? DefaultWidthMetres : 0));
        if (isOverColour || width < MinDoubleLineWidth)
        {
            var thin = new Symbol
            {
                Line = isOverColour && !hasOwnColour ? PrintColours.Grey.WithAlpha(150) : ink,
                Width = 0.6f,
                Dash = isOverColour ? [0.8f, 1.6f] : null,
            };
            yield return new(hasStreets ? "Street" : "", lines, thin);
        }
        else
        {
            yield return new("", lines, new() { Line = ink.WithAlpha(150), Width = width + 0.6f });
            yield return new("", lines, new() { Line = hasOwnColour ? ink : SKColors.White, Width = width });
        }
        yield return new("", [.. parts[Dimension.Point]], new() { Fill = ink, Radius = 1.2f });
    }

    private static LineLabel StreetLabel(IGrouping<string, Geometry> street)
    {
        Cancellation.ThrowIfRequested();
        // Street files break a street at every junction.
        var merger = new LineMerger();
        merger.Add(street);
        return new([.. merger.GetMergedLineStrings()], street.Key, NameStyle) { MaxRepeats = 1 };
    }

    private static PointLabel PlaceLabel((Geometry Shape, string Label) place)
    {
        Cancellation.ThrowIfRequested();
        return new(Xy.Of(place.Shape.InteriorPoint.Coordinate), place.Label, NameStyle);
    }
}
