using NoiseVib.Noise.Sources;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Noise.Bounds;

/// <summary>A disc that holds a part of an emitter's location, and can be split into smaller ones.</summary>
internal sealed class SourceDisc(Xy centre, double radius, Func<SourceDisc[]> split)
{
    /// <summary>A source on a wall is moved off it, by less than this many metres.</summary>
    private const double NudgeMargin = 0.1;

    private readonly Once<SourceDisc[]> parts = new(split);

    public Xy Centre => centre;

    public double Radius => radius + NudgeMargin;

    /// <summary>Empty for a disc that is not worth splitting.</summary>
    public SourceDisc[] Parts => parts.Value;

    public static SourceDisc Of(Emitter emitter) =>
        emitter.Root is { } root ? Of(root) : Of([.. emitter.Points.Select(point => point.At)]);

    /// <summary>Discs of at most some radius that together cover the same part of the location.</summary>
    public IEnumerable<SourceDisc> CutTo(double maxRadius) =>
        Radius <= maxRadius || Parts.Length == 0 ? [this] : Parts.SelectMany(part => part.CutTo(maxRadius));

    private static SourceDisc Of(SourceElement element) =>
        new(element.Centre, element.Radius, () => element.IsSmallest ? [] : Array.ConvertAll(element.Halves, Of));

    private static SourceDisc Of(Xy[] points)
    {
        var box = points.Aggregate(Box.Empty, (bounds, point) => bounds.Including(point));
        SourceDisc[] Split()
        {
            if (box.Low == box.High)
                return [];
            bool isWide = box.Width > box.Height;
            Xy[] sorted = [.. points.OrderBy(point => isWide ? point.X : point.Y)];
            int middle = sorted.Length / 2;
            return [Of(sorted[..middle]), Of(sorted[middle..])];
        }

        return new SourceDisc(box.Centre, box.Diagonal / 2, Split);
    }
}
