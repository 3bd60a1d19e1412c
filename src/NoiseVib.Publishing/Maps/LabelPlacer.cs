using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>
/// Places labels so that none covers another label or a mark, or leaves the map. A label with no room is left out.
/// All lengths are points of paper.
/// </summary>
internal sealed class LabelPlacer(MapView view, MapContext mapContext)
{
    /// <summary>Between two copies of a line's label.</summary>
    private const float MinRepeatDistance = 190;

    /// <summary>Between the positions that are tried along a line.</summary>
    private const float SampleSpacing = 3;

    /// <summary>A point's label that is wider than this breaks at its colon.</summary>
    private const float MaxUnbrokenWidth = 72;

    private const float MaxWidth = 130;

    /// <summary>How much shorter than the line under a label its chord may be, as a fraction.</summary>
    private const float MaxBend = 0.05f;

    private const float MaxBendWhenRelaxed = 0.25f;

    /// <summary>How far from its point a label may be, along each axis.</summary>
    private static readonly float[] Offsets = [5, 14, 26, 40];

    /// <summary>In order of preference: the corners, from the upper right, and then the sides.</summary>
    private static readonly (int X, int Y)[] Directions =
    [
        (1, -1),
        (-1, -1),
        (1, 1),
        (-1, 1),
        (1, 0),
        (-1, 0),
        (0, -1),
        (0, 1),
    ];

    private readonly List<SKRect> occupied = [];

    /// <summary>Small boxes along the lines that labels avoid.</summary>
    private readonly List<SKRect> lineBoxes = [];

    private readonly SKRect usable = SKRect.Inflate(view.Frame, -3, -3);

    public void Reserve(SKRect box) => occupied.Add(box);

    /// <summary>A line's label never covers these lines. A point's label may, if it has no better place.</summary>
    public void Avoid(IEnumerable<Geometry> shapes) =>
        lineBoxes.AddRange(
            shapes.SelectMany(Planar.Lines).SelectMany(Sample).Where(usable.Contains).Select(point => Square(point, 1))
        );

    /// <summary>Draws a place's name centred just above its point, if there is room.</summary>
    public void DrawName(SKCanvas canvas, PointLabel label)
    {
        var at = view.ToPage(label.At);
        var style = label.Style;
        float width = style.Width(label.Text);
        var box = SKRect.Create(at.X - width / 2, at.Y - 2 - style.Size, width, style.Size);
        if (!IsFreeAndOffLines(box))
            return;
        style.Draw(canvas, label.Text, box.MidX, box.MidY + style.BaselineOffset, SKTextAlign.Center, SKColors.White);
        occupied.Add(SKRect.Inflate(box, 6, 4));
    }

    /// <summary>Draws a label in a box near its point, with a leader line. False if there is no room.</summary>
    public bool Draw(SKCanvas canvas, PointLabel label)
    {
        var at = view.ToPage(label.At);
        var style = label.Style;
        string[] lines = BreakIntoLines(label);
        var size = new SKSize(lines.Max(style.Width) + 4, lines.Length * (style.Size + 1) + 2);
        if (BestCallout(at, size) is not { } callout)
            return false;

        var box = callout.Box;
        var direction = SKPoint.Normalize(callout.Anchor - at);
        canvas.Line(at + new SKPoint(2.5f * direction.X, 2.5f * direction.Y), callout.Anchor, PrintColours.Black, 0.5f);
        canvas.Box(box, SKColors.White, PrintColours.Grey, 0.3f);
        foreach (var (i, line) in lines.Index())
        {
            float baseline = box.Top + 1 + (i + 0.5f) * (style.Size + 1) + style.BaselineOffset;
            style.Draw(canvas, line, box.MidX, baseline, SKTextAlign.Center);
        }
        occupied.AddRange([SKRect.Inflate(box, 1, 1), .. callout.LeaderBoxes]);
        return true;
    }

    /// <summary>Draws a label along the straightest and most level parts of its lines, well apart.</summary>
    public void Draw(SKCanvas canvas, LineLabel label)
    {
        // Between close houses a limit's line is never in the open for the whole length of its label.
        if (!DrawAlong(canvas, label, isStrict: true) && label.Style.IsBold)
            DrawAlong(canvas, label with { MaxRepeats = 1 }, isStrict: false);
    }

    /// <summary>A name may be cut short, but the level after it must keep its limit and its mark.</summary>
    private static string[] BreakIntoLines(PointLabel label)
    {
        var style = label.Style;
        string text = label.Text;
        int colon = style.Width(text) > MaxUnbrokenWidth ? text.LastIndexOf(": ", StringComparison.Ordinal) : -1;
        if (colon < 0)
            return [style.Shorten(text, MaxWidth)];
        return [style.Shorten(text[..(colon + 1)], MaxWidth), .. style.Wrap(text[(colon + 2)..], MaxWidth)];
    }

    private static Callout CalloutAt(SKPoint at, SKSize size, float offset, (int X, int Y) direction)
    {
        var anchor = at + new SKPoint(direction.X * offset, direction.Y * offset);
        var topLeft = anchor + new SKPoint((direction.X - 1) * size.Width / 2, (direction.Y - 1) * size.Height / 2);
        // The first two steps are skipped, as they lie on the point's own mark.
        var leaderBoxes = Enumerable
            .Range(2, Math.Max(0, (int)(offset / 3) - 2))
            .Select(i => Square(at + new SKPoint(3 * i * direction.X, 3 * i * direction.Y), 0.5f));
        return new(SKRect.Create(topLeft, size), anchor, offset, [.. leaderBoxes]);
    }

    /// <summary>The centres of a row of squares that covers slanted text.</summary>
    private static SKPoint[] CoverPoints(LinePosition position, float width, float textSize)
    {
        int gaps = (int)(width / (0.7f * textSize)) + 1;
        var points = new SKPoint[gaps + 1];
        for (int i = 0; i <= gaps; i++)
        {
            float along = ((float)i / gaps - 0.5f) * (width - 0.6f * textSize);
            points[i] = position.Middle + new SKPoint(along * position.Direction.X, along * position.Direction.Y);
        }
        return points;
    }

    private static void DrawRotated(SKCanvas canvas, LineLabel label, LinePosition position, float width)
    {
        var style = label.Style;
        canvas.Save();
        canvas.Translate(position.Middle);
        canvas.RotateRadians(MathF.Atan2(position.Direction.Y, position.Direction.X));
        // A heavy line would show between letters that had only a halo.
        if (style.IsBold)
            canvas.Box(new(-width / 2 - 0.5f, -0.6f * style.Size, width / 2 + 0.5f, 0.6f * style.Size), SKColors.White);
        style.Draw(
            canvas,
            label.Text,
            0,
            style.BaselineOffset,
            SKTextAlign.Center,
            style.IsBold ? null : SKColors.White
        );
        canvas.Restore();
    }

    /// <summary>Text reads from left to right or, if it is nearly vertical, upwards.</summary>
    private static SKPoint ReadingDirection(SKPoint chord)
    {
        const float NearlyVertical = 0.08f;
        bool isReversed =
            chord.X < -NearlyVertical * chord.Length || (chord.X < NearlyVertical * chord.Length && chord.Y > 0);
        return SKPoint.Normalize(isReversed ? new(-chord.X, -chord.Y) : chord);
    }

    private static SKRect Square(SKPoint middle, float half) =>
        new(middle.X - half, middle.Y - half, middle.X + half, middle.Y + half);

    /// <summary>Of the free places round a point, a near one that hides few lines.</summary>
    private Callout? BestCallout(SKPoint at, SKSize size)
    {
        var nearbyLines = lineBoxes.FindAll(Square(at, Offsets[^1] + size.Width + size.Height).IntersectsWith);
        return Offsets
            .SelectMany(offset => Directions.Select(direction => CalloutAt(at, size, offset, direction)))
            .Where(callout => IsFree(callout.Box) && callout.LeaderBoxes.All(IsFree))
            .MinBy(callout => callout.Offset + 2 * nearbyLines.Count(callout.Box.IntersectsWith));
    }

    /// <summary>Unless strict, the line may bend more, and only the label's middle must be off buildings.</summary>
    private bool DrawAlong(SKCanvas canvas, LineLabel label, bool isStrict)
    {
        float width = label.Style.Width(label.Text) + 2;
        float halfHeight = 0.62f * label.Style.Size;
        var positions = PositionsAlong(label, width, isStrict ? MaxBend : MaxBendWhenRelaxed);
        var placed = new List<SKPoint>();
        foreach (var position in positions.OrderBy(position => position.Penalty))
        {
            if (placed.Count == label.MaxRepeats)
                break;
            if (placed.Exists(other => SKPoint.Distance(other, position.Middle) < MinRepeatDistance))
                continue;
            Cancellation.ThrowIfRequested();
            var cover = CoverPoints(position, width, label.Style.Size);
            if (!cover.All(point => IsFreeAndOffLines(Square(point, halfHeight)) && IsWithin(label.Clip, point)))
                continue;
            if (label.IsHiddenByBuildings && (isStrict ? cover.Any(IsOnBuilding) : IsOnBuilding(position.Middle)))
                continue;
            DrawRotated(canvas, label, position, width);
            occupied.AddRange(cover.Select(point => Square(point, halfHeight + 2)));
            placed.Add(position.Middle);
        }
        return placed.Count > 0;
    }

    private List<LinePosition> PositionsAlong(LineLabel label, float width, float maxBend)
    {
        var extent = view.Extent;
        double minDiameter = 1.5 * width * view.Resolution;
        var lines = label
            .Lines.Where(line => line.EnvelopeInternal.Intersects(extent))
            .Where(line => line.EnvelopeInternal.Diameter > minDiameter)
            .SelectMany(Planar.Lines);
        int halfSpan = (int)MathF.Ceiling(width / 2 / SampleSpacing) + 1;
        var positions = new List<LinePosition>();
        foreach (var points in lines.Select(Sample))
        {
            for (int i = halfSpan; i + halfSpan < points.Count; i++)
            {
                var at = points[i];
                var chord = points[i + halfSpan] - points[i - halfSpan];
                float bend = 1 - chord.Length / (2 * halfSpan * SampleSpacing);
                if (bend > maxBend || !usable.Contains(at))
                    continue;
                // Halfway between the line and its chord.
                var sumOfEnds = points[i + halfSpan] + points[i - halfSpan];
                var middle = new SKPoint(sumOfEnds.X / 4 + at.X / 2, sumOfEnds.Y / 4 + at.Y / 2);
                var direction = ReadingDirection(chord);
                // Best is straight, level, and a quarter of the map's width from its centre.
                float fromCentre = SKPoint.Distance(at, new(usable.MidX, usable.MidY)) / usable.Width;
                float penalty = 12 * bend + 0.5f * Math.Abs(direction.Y) + Math.Abs(fromCentre - 0.25f);
                positions.Add(new(middle, direction, penalty));
            }
        }
        return positions;
    }

    /// <summary>Points of the page at even steps along a line of the result CRS.</summary>
    private List<SKPoint> Sample(Coordinate[] vertices)
    {
        var line = Array.ConvertAll(vertices, view.ToPage);
        var points = new List<SKPoint>();
        float next = 0;
        for (int i = 1; i < line.Length; i++)
        {
            var span = line[i] - line[i - 1];
            float length = span.Length;
            for (; next < length; next += SampleSpacing)
                points.Add(line[i - 1] + new SKPoint(span.X * next / length, span.Y * next / length));
            next -= length;
        }
        return points;
    }

    private bool IsFree(SKRect box) => usable.Contains(box) && !occupied.Exists(box.IntersectsWith);

    private bool IsFreeAndOffLines(SKRect box) => IsFree(box) && !lineBoxes.Exists(box.IntersectsWith);

    private bool IsWithin(Geometry? clip, SKPoint point) =>
        clip is null || SimplePointInAreaLocator.IsContained(view.ToMap(point).ToCoordinate(), clip);

    private bool IsOnBuilding(SKPoint point) => mapContext.IsBuiltOn(view.ToMap(point));

    /// <summary>A place for a point's label. Its leader line meets its box at the anchor.</summary>
    private sealed record Callout(SKRect Box, SKPoint Anchor, float Offset, SKRect[] LeaderBoxes);

    /// <summary>A place for a line's label, the way that it reads, and how poor a place it is.</summary>
    private readonly record struct LinePosition(SKPoint Middle, SKPoint Direction, float Penalty);
}
