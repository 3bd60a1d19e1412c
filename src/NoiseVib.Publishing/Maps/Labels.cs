using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Places labels so that none covers another or a mark, or leaves the map. One that finds no room is left out.</summary>
internal sealed class Labels(MapView view, MapContext mapContext)
{
    /// <summary>Points of paper between two labels of one line, and between the places that are tried along it.</summary>
    private const float Apart = 190,
        Step = 3;

    /// <summary>The widest that a point's label is on one line.</summary>
    private const float OneLine = 72,
        Widest = 130;

    private static readonly float[] Reaches = [5, 14, 26, 40];
    private static readonly (int X, int Y)[] Sides =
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

    private readonly List<SKRect> taken = [],
        lines = [];
    private readonly SKRect room = SKRect.Inflate(view.Frame, -3, -3);

    public void Reserve(SKRect box) => taken.Add(box);

    /// <summary>Lines that a label along another never covers, and a point's label only for want of room.</summary>
    public void Avoid(IEnumerable<Geometry> shapes) =>
        lines.AddRange(
            shapes
                .SelectMany(Planar.Lines)
                .SelectMany(line => Paced(Array.ConvertAll(line, view.ToPage)))
                .Where(room.Contains)
                .Select(point => Square(point, 1))
        );

    /// <summary>A place's name, over its middle.</summary>
    public void DrawName(SKCanvas canvas, PointLabel label)
    {
        var (at, textStyle) = (view.ToPage(label.At), label.Lettering);
        var box = SKRect.Create(
            at.X - textStyle.Width(label.Text) / 2,
            at.Y - 2 - textStyle.Size,
            textStyle.Width(label.Text),
            textStyle.Size
        );
        if (!IsClear(box))
            return;
        textStyle.Draw(canvas, label.Text, box.MidX, box.MidY + textStyle.Drop, SKTextAlign.Center, SKColors.White);
        taken.Add(SKRect.Inflate(box, 6, 4));
    }

    /// <summary>
    /// Of the free places round the point, takes a near one that hides little.
    /// A long "name: value" breaks at the colon.
    /// </summary>
    public bool Draw(SKCanvas canvas, PointLabel label)
    {
        var (at, textStyle) = (view.ToPage(label.At), label.Lettering);
        int cut = textStyle.Width(label.Text) > OneLine ? label.Text.LastIndexOf(": ", StringComparison.Ordinal) : -1;
        // A name may be cut short, but a level must keep its limit and its mark.
        string[] text =
            cut < 0
                ? [textStyle.Shorten(label.Text, Widest)]
                :
                [
                    textStyle.Shorten(label.Text[..(cut + 1)], Widest),
                    .. textStyle.Wrap(label.Text[(cut + 2)..], Widest),
                ];
        var size = new SKSize(text.Max(textStyle.Width) + 4, text.Length * (textStyle.Size + 1) + 2);
        var nearby = lines.FindAll(Square(at, Reaches[^1] + size.Width + size.Height).IntersectsWith);
        var places =
            from reach in Reaches
            from side in Sides
            let corner = at + new SKPoint(side.X * reach, side.Y * reach)
            let spot = SKRect.Create(
                corner + new SKPoint((side.X - 1) * size.Width / 2, (side.Y - 1) * size.Height / 2),
                size
            )
            let steps = Enumerable
                .Range(2, Math.Max(0, (int)(reach / 3) - 2))
                .Select(i => Square(at + new SKPoint(3 * i * side.X, 3 * i * side.Y), 0.5f))
                .ToArray()
            where IsFree(spot) && steps.All(IsFree)
            orderby reach + 2 * nearby.Count(spot.IntersectsWith)
            select (Box: spot, Corner: corner, Leader: steps);
        if (places.FirstOrDefault() is not (var box, var end, { } leader))
            return false;
        var toward = SKPoint.Normalize(end - at);
        canvas.Line(at + new SKPoint(2.5f * toward.X, 2.5f * toward.Y), end, PrintColours.Black, 0.5f);
        canvas.Box(box, SKColors.White, PrintColours.Grey, 0.3f);
        foreach (var (i, line) in text.Index())
            textStyle.Draw(
                canvas,
                line,
                box.MidX,
                box.Top + 1 + (i + 0.5f) * (textStyle.Size + 1) + textStyle.Drop,
                SKTextAlign.Center
            );
        taken.AddRange([SKRect.Inflate(box, 1, 1), .. leader]);
        return true;
    }

    /// <summary>Takes the straightest and most level stretches first, well apart.</summary>
    public void Draw(SKCanvas canvas, LineLabel label)
    {
        // Between close houses a limit's line is never in the open for the whole length of its label.
        if (!Draw(canvas, label, isStrict: true) && label.Lettering.IsBold)
            Draw(canvas, label with { Most = 1 }, isStrict: false);
    }

    private bool Draw(SKCanvas canvas, LineLabel label, bool isStrict)
    {
        var textStyle = label.Lettering;
        float width = textStyle.Width(label.Text) + 2;
        var placed = new List<SKPoint>();
        foreach (
            var (middle, along, _) in Stretches(label, width, isStrict ? 0.05f : 0.25f)
                .OrderBy(stretch => stretch.Fault)
        )
        {
            if (placed.Count == label.Most)
                break;
            if (placed.Exists(other => SKPoint.Distance(other, middle) < Apart))
                continue;
            // Slanted text is covered by a chain of squares.
            int links = (int)(width / (0.7f * textStyle.Size)) + 1;
            SKPoint[] chain =
            [
                .. Enumerable
                    .Range(0, links + 1)
                    .Select(i => ((float)i / links - 0.5f) * (width - 0.6f * textStyle.Size))
                    .Select(by => middle + new SKPoint(by * along.X, by * along.Y)),
            ];
            if (
                !chain.All(link =>
                    IsClear(Square(link, 0.62f * textStyle.Size))
                    && (
                        label.Clip is null
                        || SimplePointInAreaLocator.IsContained(view.ToMap(link).ToCoordinate(), label.Clip)
                    )
                )
                || (
                    label.IsHiddenByBuildings
                    && (isStrict ? chain : [middle]).Any(link => mapContext.IsBuiltOn(view.ToMap(link)))
                )
            )
            {
                continue;
            }
            canvas.Save();
            canvas.Translate(middle);
            canvas.RotateRadians(MathF.Atan2(along.Y, along.X));
            // A heavy line would show between the letters of a mere outline.
            if (textStyle.IsBold)
                canvas.Box(
                    new(-width / 2 - 0.5f, -0.6f * textStyle.Size, width / 2 + 0.5f, 0.6f * textStyle.Size),
                    SKColors.White
                );
            textStyle.Draw(
                canvas,
                label.Text,
                0,
                textStyle.Drop,
                SKTextAlign.Center,
                textStyle.IsBold ? null : SKColors.White
            );
            canvas.Restore();
            taken.AddRange(chain.Select(link => Square(link, 0.62f * textStyle.Size + 2)));
            placed.Add(middle);
        }
        return placed.Count > 0;
    }

    private static SKRect Square(SKPoint middle, float half) =>
        new(middle.X - half, middle.Y - half, middle.X + half, middle.Y + half);

    private bool IsFree(SKRect box) => room.Contains(box) && !taken.Exists(box.IntersectsWith);

    private bool IsClear(SKRect box) => IsFree(box) && !lines.Exists(box.IntersectsWith);

    /// <summary>Where a label could lie, the way that it would read, and how poor a place that is.</summary>
    private List<(SKPoint Middle, SKPoint Along, float Fault)> Stretches(LineLabel label, float width, float mostBend)
    {
        var stretches = new List<(SKPoint, SKPoint, float)>();
        var extent = view.Extent;
        int half = (int)MathF.Ceiling(width / 2 / Step) + 1;
        foreach (
            var line in label
                .Lines.Where(line =>
                    line.EnvelopeInternal.Intersects(extent)
                    && line.EnvelopeInternal.Diameter > 1.5 * width * view.Resolution
                )
                .SelectMany(Planar.Lines)
        )
        {
            var points = Paced(Array.ConvertAll(line, view.ToPage));
            for (int i = half; i + half < points.Count; i++)
            {
                var (at, chord) = (points[i], points[i + half] - points[i - half]);
                float bend = 1 - chord.Length / (2 * half * Step);
                if (bend > mostBend || !room.Contains(at))
                    continue;
                var along = SKPoint.Normalize(
                    chord.X < -0.08f * chord.Length || (chord.X < 0.08f * chord.Length && chord.Y > 0)
                        ? new(-chord.X, -chord.Y)
                        : chord
                );
                var between = points[i + half] + points[i - half];
                float outward = SKPoint.Distance(at, new(room.MidX, room.MidY)) / room.Width;
                stretches.Add(
                    (
                        new(between.X / 4 + at.X / 2, between.Y / 4 + at.Y / 2),
                        along,
                        12 * bend + 0.5f * Math.Abs(along.Y) + Math.Abs(outward - 0.25f)
                    )
                );
            }
        }
        return stretches;
    }

    /// <summary>Points at even steps along a line.</summary>
    private static List<SKPoint> Paced(SKPoint[] line)
    {
        var points = new List<SKPoint>();
        float next = 0;
        for (int i = 1; i < line.Length; i++)
        {
            var span = line[i] - line[i - 1];
            float length = span.Length;
            for (; next < length; next += Step)
                points.Add(line[i - 1] + new SKPoint(span.X * next / length, span.Y * next / length));
            next -= length;
        }
        return points;
    }
}
