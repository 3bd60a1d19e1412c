using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Maps;

/// <summary>
/// Covers long work with sheets of one size and scale. It cuts the work into strips across its longer side, and
/// centres each strip's sheets on the work in that strip.
/// </summary>
internal sealed class SheetSplitter
{
    /// <summary>The fraction of a sheet that its neighbours do not repeat.</summary>
    private const double UniqueFraction = 0.92;

    /// <summary>The ground shown round the work, as a fraction of a sheet's shorter side.</summary>
    private const double MarginFraction = 0.15;

    private readonly MapView sheet;
    private readonly Envelope sheetExtent;
    private readonly List<Geometry> workParts;
    private readonly double margin;
    private readonly Envelope bounds;

    /// <summary>Whether the strips follow one another from west to east, rather than from north to south.</summary>
    private readonly bool isWide;

    public SheetSplitter(Geometry work, MapView sheet)
    {
        this.sheet = sheet;
        sheetExtent = sheet.Extent;
        workParts = [.. Planar.Parts(work)];
        margin = MarginFraction * Math.Min(sheetExtent.Width, sheetExtent.Height);
        bounds = Planar.Grown(work.EnvelopeInternal, margin);
        isWide = bounds.Width / sheetExtent.Width >= bounds.Height / sheetExtent.Height;
    }

    public List<MapView> Split()
    {
        // A slanting route takes two sheets in each full strip, and may take only one in a narrower strip.
        var fewest = SheetsIn(Strips(1));
        for (double fraction = 0.9; fraction > 0.55; fraction -= 0.1)
        {
            var strips = Strips(fraction);
            if (strips.Count() >= fewest.Count)
                break;
            var sheets = SheetsIn(strips);
            if (sheets.Count < fewest.Count)
                fewest = sheets;
        }
        return fewest;
    }

    /// <summary>Strips that are each at most a fraction of a sheet across.</summary>
    private IEnumerable<Envelope> Strips(double fraction) =>
        isWide ? Columns(bounds, fraction) : Rows(bounds, fraction);

    private List<MapView> SheetsIn(IEnumerable<Envelope> strips) =>
        [
            .. strips
                .SelectMany(CellsOf)
                .Where(cell => !WorkIn(cell).IsNull)
                .Select(cell => sheet with { Centre = Xy.Of(cell.Centre) }),
        ];

    private IEnumerable<Envelope> CellsOf(Envelope strip)
    {
        var work = WorkIn(strip);
        if (work.IsNull)
            return [];
        var shown = Planar.Grown(work, margin);
        return isWide
            ? Rows(new(strip.MinX, strip.MaxX, shown.MinY, shown.MaxY), 1)
            : Columns(new(shown.MinX, shown.MaxX, strip.MinY, strip.MaxY), 1);
    }

    /// <summary>Equal parts of a box, from west to east.</summary>
    private IEnumerable<Envelope> Columns(Envelope box, double fraction)
    {
        int count = (int)Math.Ceiling(box.Width / (UniqueFraction * fraction * sheetExtent.Width));
        double Edge(int i) => box.MinX + i * box.Width / count;
        return Enumerable.Range(0, count).Select(i => new Envelope(Edge(i), Edge(i + 1), box.MinY, box.MaxY));
    }

    /// <summary>Equal parts of a box, from north to south.</summary>
    private IEnumerable<Envelope> Rows(Envelope box, double fraction)
    {
        int count = (int)Math.Ceiling(box.Height / (UniqueFraction * fraction * sheetExtent.Height));
        double Edge(int i) => box.MinY + box.Height - i * box.Height / count;
        return Enumerable.Range(0, count).Select(i => new Envelope(box.MinX, box.MaxX, Edge(i + 1), Edge(i)));
    }

    /// <summary>The bounds of the work that lies in a box.</summary>
    private Envelope WorkIn(Envelope box)
    {
        Cancellation.ThrowIfRequested();
        var near = workParts.Where(part => part.EnvelopeInternal.Intersects(box));
        return Planar.Bounds(near.Select(part => Planar.Intersection(part, Planar.Factory.ToGeometry(box))));
    }
}
