using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Units;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Chooses round scales. A scale is given by its denominator: 2000 for 1:2,000.</summary>
internal static class Scales
{
    /// <summary>Beyond about 1:6,000 a house is too small to pick out.</summary>
    private const double CoarsestUseful = 6000;

    /// <summary>The limit where the project sets no scale.</summary>
    private const int MaxAutomaticSheets = 12;

    /// <summary>From 1 in = 10 ft to 1 in = 80 ft.</summary>
    private static readonly double[] UsDecade = [120, 180, 240, 300, 360, 480, 600, 720, 960];

    private static readonly double[] MetricDecade = [100, 125, 150, 200, 250, 300, 400, 500, 600, 750];

    private static readonly double[] RoundMultiples = [5, 4, 2];

    /// <summary>The view at the largest round scale that holds a box of the result CRS.</summary>
    public static MapView Fit(MapContext mapContext, Envelope focus, SKRect frame)
    {
        double resolution = Math.Max(focus.Width / frame.Width, focus.Height / frame.Height);
        double exactScale = resolution * mapContext.MetresPerUnit / MapView.MetresPerPoint;
        double roundScale = RoundScales(mapContext.Units).First(scale => scale >= exactScale);
        return new(frame, Xy.Of(focus.Centre), roundScale, mapContext.MetresPerUnit);
    }

    /// <summary>
    /// One view of the focus, or several along the work. There are several if the work would be too small to read on
    /// one sheet, or is too large for one at the scale that is set.
    /// </summary>
    public static IReadOnlyList<MapView> Sheets(
        MapContext mapContext,
        Envelope focus,
        Geometry work,
        SKRect frame,
        double? scale
    )
    {
        var whole = Fit(mapContext, focus, frame);
        var workBox = work.EnvelopeInternal;
        if (scale is { } chosen)
        {
            var view = whole with { Scale = chosen };
            if (chosen >= whole.Scale)
                return [view];
            if (IsLargeEnough(view, workBox))
                return [view with { Centre = Xy.Of(workBox.Centre) }];
            return new SheetSplitter(work, view).Split();
        }

        if (whole.Scale <= CoarsestUseful || IsLargeEnough(whole with { Scale = CoarsestUseful }, workBox))
            return [whole];
        var sheets = RoundScales(mapContext.Units)
            .Where(candidate => candidate >= 0.8 * CoarsestUseful)
            .TakeWhile(candidate => candidate < whole.Scale)
            .Select(candidate => new SheetSplitter(work, whole with { Scale = candidate }).Split())
            .FirstOrDefault(views => views.Count <= MaxAutomaticSheets);
        return sheets is { Count: > 1 } ? sheets : [whole];
    }

    /// <summary>Such as <c>1 in = 200 ft (1:2,400)</c>.</summary>
    public static string Name(double scale, UnitSystem units) =>
        units == UnitSystem.Us ? $"1 in = {scale / 12:#,0.#} ft (1:{scale:N0})" : $"1:{scale:N0}";

    /// <summary>The largest of 1, 2, 4 and 5 times a power of ten that is no more than a value.</summary>
    public static double RoundDown(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * RoundMultiples.FirstOrDefault(multiple => multiple * power <= value, 1);
    }

    private static bool IsLargeEnough(MapView view, Envelope box) =>
        view.Extent.Width >= box.Width && view.Extent.Height >= box.Height;

    /// <summary>From the most detailed up.</summary>
    private static IEnumerable<double> RoundScales(UnitSystem units)
    {
        double[] decade = units == UnitSystem.Us ? UsDecade : MetricDecade;
        return Enumerable.Range(0, 9).SelectMany(power => decade.Select(scale => scale * Math.Pow(10, power)));
    }
}
