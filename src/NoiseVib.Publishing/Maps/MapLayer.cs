using NetTopologySuite.Geometries;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Shapes in the result CRS that are drawn alike.</summary>
/// <param name="Name">What the legend calls them; empty to leave them out of it.</param>
/// <param name="Shapes">Areas, lines or points, of one kind.</param>
/// <param name="Symbol">How they are drawn.</param>
internal sealed record MapLayer(string Name, IReadOnlyList<Geometry> Shapes, Symbol Symbol)
{
    /// <summary>The legend's heading for it; empty for the general part.</summary>
    public string Group { get; init; } = "";

    /// <summary>
    /// Whether it is a filled contour band. Bands touch one another in the legend, and a picture shows through them.
    /// </summary>
    public bool IsBand { get; init; }

    /// <summary>Whether labels keep off its lines.</summary>
    public bool IsKeptClear { get; init; }

    /// <summary>The area outside which it is not drawn.</summary>
    public Geometry? Clip { get; init; }

    public IEnumerable<Geometry> PartsIn(Envelope box) =>
        Shapes
            .Where(shape => shape.EnvelopeInternal.Intersects(box))
            .SelectMany(Planar.Parts)
            .Where(part => part.EnvelopeInternal.Intersects(box));

    public bool ShowsIn(Envelope box)
    {
        var visible = Clip?.EnvelopeInternal.Intersection(box) ?? box;
        if (visible.IsNull)
            return false;
        var window = Planar.Factory.ToGeometry(visible);
        return PartsIn(visible).Any(part => visible.Covers(part.EnvelopeInternal) || window.Intersects(part));
    }

    /// <summary>Draws its sample for the legend.</summary>
    public void DrawKey(SKCanvas canvas, SKRect box)
    {
        switch (Shapes.Count > 0 ? Shapes[0].Dimension : Dimension.Surface)
        {
            case Dimension.Point:
                Symbol.DrawMark(canvas, new(box.MidX, box.MidY));
                break;
            case Dimension.Curve:
                var ink = Symbol.Line ?? PrintColours.Black;
                float width = Math.Min(Symbol.Width, 3);
                canvas.Line(new(box.Left, box.MidY), new(box.Right, box.MidY), ink, width, Symbol.Dash);
                break;
            default:
                var outline = IsBand ? PrintColours.Grey : Symbol.Line;
                canvas.Box(box, Symbol.Fill, outline, IsBand ? 0.25f : Symbol.Width, Symbol.Dash);
                break;
        }
    }
}
