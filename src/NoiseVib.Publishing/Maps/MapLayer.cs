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

    /// <summary>Whether it is a band of a scale, which the legend sets against its neighbours, and which an aerial picture shows through.</summary>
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

    public bool ShowsIn(Envelope box) =>
        (Clip?.EnvelopeInternal.Intersection(box) ?? box) is { IsNull: false } seen
        && Planar.Factory.ToGeometry(seen) is var window
        && PartsIn(seen).Any(part => seen.Covers(part.EnvelopeInternal) || window.Intersects(part));

    /// <summary>Draws its sample for the legend.</summary>
    public void DrawKey(SKCanvas canvas, SKRect box)
    {
        var kind = Shapes.Count > 0 ? Shapes[0].Dimension : Dimension.Surface;
        if (kind == Dimension.Point)
            Symbol.DrawMark(canvas, new(box.MidX, box.MidY));
        else if (kind == Dimension.Curve)
            canvas.Line(
                new(box.Left, box.MidY),
                new(box.Right, box.MidY),
                Symbol.Line ?? PrintColours.Black,
                Math.Min(Symbol.Width, 3),
                Symbol.Dash
            );
        else
            canvas.Box(
                box,
                Symbol.Fill,
                IsBand ? PrintColours.Grey : Symbol.Line,
                IsBand ? 0.25f : Symbol.Width,
                Symbol.Dash
            );
    }
}

/// <summary>Words beside a point of the result CRS.</summary>
internal sealed record PointLabel(Xy At, string Text, TextStyle Lettering)
{
    /// <summary>Whether it may be left out without a word.</summary>
    public bool IsOptional { get; init; }
}

/// <summary>Words along some lines of the result CRS, wherever one is straight enough.</summary>
internal sealed record LineLabel(IReadOnlyList<Geometry> Lines, string Text, TextStyle Lettering)
{
    public int Most { get; init; } = 3;

    /// <summary>Whether the lines run under buildings, where a label would stand on nothing.</summary>
    public bool IsHiddenByBuildings { get; init; }

    public Geometry? Clip { get; init; }
}
