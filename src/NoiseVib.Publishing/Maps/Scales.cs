using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Units;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Chooses round scales, and splits work that is too long for one sheet.</summary>
internal static class Scales
{
    /// <summary>Beyond about 1:6,000 a house is too small to pick out.</summary>
    private const double CoarsestUseful = 6000;

    private const int UsualMostSheets = 12;

    /// <summary>The share of a sheet that its neighbours do not repeat.</summary>
    private const double OwnShare = 0.92;

    private static readonly double[] FeetToTheInch = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
        Ratios = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5];

    /// <summary>The view at the largest round scale that holds a box of the result CRS.</summary>
    public static MapView Fit(MapContext mapContext, Envelope focus, SKRect frame)
    {
        double needed =
            Math.Max(focus.Width / frame.Width, focus.Height / frame.Height)
            * mapContext.MetresPerUnit
            / MapView.MetresPerPoint;
        return new(
            frame,
            Xy.Of(focus.Centre),
            Round(mapContext.Units).First(scale => scale >= needed),
            mapContext.MetresPerUnit
        );
    }

    /// <summary>One view of the focus or, where the work would be too small on that or too large for the scale that is set, several along the work.</summary>
    public static IReadOnlyList<MapView> Sheets(
        MapContext mapContext,
        Envelope focus,
        Geometry work,
        SKRect frame,
        double? scale
    )
    {
        var (whole, box) = (Fit(mapContext, focus, frame), work.EnvelopeInternal);
        bool Holds(double each) =>
            (whole with { Scale = each }).Extent is var extent
            && extent.Width >= box.Width
            && extent.Height >= box.Height;
        if (scale is { } set)
            return set >= whole.Scale ? [whole with { Scale = set }]
                : Holds(set) ? [whole with { Scale = set, Centre = Xy.Of(box.Centre) }]
                : Along(work, whole with { Scale = set });
        if (whole.Scale <= CoarsestUseful || Holds(CoarsestUseful))
            return [whole];
        return
            Round(mapContext.Units)
                .Where(each => each >= 0.8 * CoarsestUseful)
                .TakeWhile(each => each < whole.Scale)
                .Select(each => Along(work, whole with { Scale = each }))
                .FirstOrDefault(sheets => sheets.Count <= UsualMostSheets)
                is { Count: > 1 } several
            ? several
            : [whole];
    }

    /// <summary>Such as <c>1 in = 200 ft (1:2,400)</c>.</summary>
    public static string Name(double scale, UnitSystem units) =>
        units == UnitSystem.Us ? $"1 in = {scale / 12:#,0.#} ft (1:{scale:N0})" : $"1:{scale:N0}";

    /// <summary>The largest of 1, 2, 4 and 5 times a power of ten that is no more than a value.</summary>
    public static double RoundDown(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * ((double[])[5, 4, 2]).FirstOrDefault(step => step * power <= value, 1);
    }

    private static IEnumerable<double> Round(UnitSystem units) =>
        Enumerable
            .Range(0, 9)
            .SelectMany(power =>
                (
                    units == UnitSystem.Us
                        ? FeetToTheInch.Select(feet => 120 * feet)
                        : Ratios.Select(ratio => 100 * ratio)
                ).Select(scale => scale * Math.Pow(10, power))
            );

    /// <summary>Cuts the work into strips across its longer side, and centres each strip's sheets on the work in it.</summary>
    private static List<MapView> Along(Geometry work, MapView sheet)
    {
        var (size, parts) = (sheet.Extent, Planar.Parts(work).ToList());
        double room = 0.15 * Math.Min(size.Width, size.Height);
        IEnumerable<Envelope> Split(Envelope box, bool isAcross, double share = 1)
        {
            var (from, length, step) = isAcross
                ? (box.MinX, box.Width, size.Width)
                : (box.MinY, box.Height, size.Height);
            int count = (int)Math.Ceiling(length / (OwnShare * share * step));
            return Enumerable
                .Range(0, count)
                .Select(i =>
                    isAcross
                        ? new Envelope(from + i * length / count, from + (i + 1) * length / count, box.MinY, box.MaxY)
                        : new Envelope(
                            box.MinX,
                            box.MaxX,
                            from + length - (i + 1) * length / count,
                            from + length - i * length / count
                        )
                );
        }
        Envelope WorkIn(Envelope box) =>
            Planar.Bounds(
                parts
                    .Where(part => part.EnvelopeInternal.Intersects(box))
                    .Select(part => Planar.Intersection(part, Planar.Factory.ToGeometry(box)))
            );

        var all = Planar.Grown(work.EnvelopeInternal, room);
        bool isWide = all.Width / size.Width >= all.Height / size.Height;
        List<MapView> Strips(double share) =>
            [
                .. Split(all, isWide, share)
                    .SelectMany(strip =>
                        WorkIn(strip) is { IsNull: false } held && Planar.Grown(held, room) is var near
                            ? Split(
                                isWide
                                    ? new(strip.MinX, strip.MaxX, near.MinY, near.MaxY)
                                    : new(near.MinX, near.MaxX, strip.MinY, strip.MaxY),
                                !isWide
                            )
                            : []
                    )
                    .Where(cell => !WorkIn(cell).IsNull)
                    .Select(cell => sheet with { Centre = Xy.Of(cell.Centre) }),
            ];

        // A slanting route takes two sheets in each full strip, and may take only one in a narrower strip.
        var fewest = Strips(1);
        for (double share = 0.9; share > 0.55 && Split(all, isWide, share).Count() < fewest.Count; share -= 0.1)
            fewest = Strips(share) is var narrower && narrower.Count < fewest.Count ? narrower : fewest;
        return fewest;
    }
}
