using NoiseVib.Monitoring;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Schedules;
using NoiseVib.Units;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Monitoring;

/// <summary>A peak with a frequency, on an axis numbered as in <see cref="LoggerReading.AxisNames"/>.</summary>
internal readonly record struct AxisPeak(int Axis, double Hertz, Velocity Ppv);

/// <summary>Readings against time, frequency and distance.</summary>
internal sealed class MonitoringCharts(UnitSystem units, float width)
{
    /// <summary>More steps than this across a chart cannot be seen, so the highest of neighbours is drawn.</summary>
    private const int MaxSteps = 1000;

    /// <summary>The straight segments that draw a curve.</summary>
    private const int CurveSegments = 40;

    /// <summary>The axes that a logger names: longitudinal, transverse and vertical.</summary>
    private const int NamedAxes = 3;

    private static readonly SKColor Yellow = new(0xe0, 0xa8, 0x00);
    private static readonly SKColor Red = new(0xc0, 0x1c, 0x1c);
    private static readonly SKColor Blue = new(0x00, 0x72, 0xb2);
    private static readonly SKColor Green = new(0x00, 0x9e, 0x73);
    private static readonly SKColor Purple = new(0x7b, 0x32, 0x94);
    private static readonly SKColor GapColour = new(0xd9, 0xd9, 0xd9);
    private static readonly SKColor[] AxisColours = [Blue, Green, Purple, PrintColours.Grey];
    private static readonly MarkerShape[] AxisMarkers =
    [
        MarkerShape.OpenCircle,
        MarkerShape.OpenSquare,
        MarkerShape.OpenTriangleUp,
        MarkerShape.OpenDiamond,
    ];

    private string PpvLabel => $"PPV ({units.PpvUnit})";

    /// <summary>One day's PPV on each axis, with the prediction and the flags.</summary>
    public Page VibrationOverDay(VibrationDay day, TimeSeries predicted)
    {
        var axes = Enumerable
            .Range(0, LoggerReading.AxisNames.Count)
            .Select(axis => (Number: axis, Series: MonitorComparison.SeriesOf(day.Readings, each => PpvOn(each, axis))))
            .Where(axis => axis.Series.All.Count > 0)
            .ToList();
        List<(string Name, SKColor Colour, double Ppv)> flags =
        [
            ("yellow flag", Yellow, day.Monitor.Flags.Alert),
            ("red flag", Red, day.Monitor.Flags.Stop),
        ];
        flags.RemoveAll(flag => !double.IsFinite(flag.Ppv));
        double highest = flags.Select(flag => flag.Ppv).Append(day.Ppv ?? 0).Append(day.Predicted ?? 0).Max();
        double top = 1.12 * InUnits(highest);

        var chart = new KeyedChart(new SKSize(width, 128), $"Hour of {day.Time.Day:dddd d MMMM}", PpvLabel);
        foreach (var (axis, _) in axes)
            chart.AddKey(axis < NamedAxes ? LoggerReading.AxisNames[axis] : "PPV", AxisColours[axis]);
        chart.AddKey("predicted", PrintColours.Black, KeySymbol.Dashes);
        foreach (var flag in flags)
            chart.AddKey(flag.Name, flag.Colour);
        chart.AddKey("not measured", GapColour, KeySymbol.Square);

        return chart.ToPage(plot =>
        {
            AddGaps(plot, day.Monitor.Ppv, day.Time, 0, top);
            foreach (var flag in flags)
                plot.AddLine([(0, InUnits(flag.Ppv)), (24, InUnits(flag.Ppv))], flag.Colour, 1);
            AddSteps(plot, predicted, day.Time, InUnits, PrintColours.Black, LinePattern.Dashed);
            foreach (var (axis, series) in axes)
                AddSteps(plot, series, day.Time, InUnits, AxisColours[axis]);
            SetTicks(plot.Axes.Bottom, Enumerable.Range(0, 9).Select(i => (3.0 * i, $"{3 * i:00}:00")));
            plot.Axes.SetLimits(0, 24, 0, top);
        });
    }

    /// <summary>The measured Leq and Lmax over whole days, with the predicted Leq.</summary>
    public Page NoiseOverDays(MonitorComparison monitor, TimeInterval time) =>
        LevelsOverDays(
            [("Leq", Blue, monitor.Leq), ("Lmax", Green, monitor.Lmax)],
            monitor.Predict(MonitorComparison.PlainLeq),
            "dBA",
            time
        );

    public Page LvOverDays(MonitorComparison monitor, TimeInterval time) =>
        LevelsOverDays([("Lv", Blue, monitor.Lv)], monitor.Predict(MonitorComparison.PlainLv), "VdB", time);

    /// <summary>The gaps and the prediction are those of the first series, which is drawn on top.</summary>
    private Page LevelsOverDays(
        (string Name, SKColor Colour, TimeSeries Series)[] measured,
        TimeSeries predicted,
        string unit,
        TimeInterval time
    )
    {
        var main = measured[0];
        TimeSeries[] all = [.. measured.Select(each => each.Series), predicted];
        var levels = all.SelectMany(series => series.Within(time).All)
            .Select(each => each.Value)
            .DefaultIfEmpty(60)
            .ToList();
        // Whole tens of decibels, at least 1 dB clear of the levels.
        double bottom = 10 * Math.Floor(levels.Min() / 10 - 0.1);
        double top = 10 * Math.Ceiling(levels.Max() / 10 + 0.1);
        double hours = time.Minutes / 60;

        var chart = new KeyedChart(new SKSize(width, 190), "Day, from midnight", $"Level ({unit})");
        foreach (var (name, colour, _) in measured)
            chart.AddKey(name, colour);
        if (measured.Any(each => each.Series.Within(time).IsOverloaded))
            chart.AddKey("overloaded", Red);
        chart.AddKey($"predicted {main.Name} of the work", PrintColours.Black, KeySymbol.Dashes);
        chart.AddKey("not measured", GapColour, KeySymbol.Square);

        return chart.ToPage(plot =>
        {
            AddGaps(plot, main.Series, time, bottom, top);
            foreach (var (_, colour, series) in measured.Reverse())
            {
                AddSteps(plot, series, time, level => level, colour);
                AddSteps(plot, series.Where(each => each.IsOverloaded), time, level => level, Red);
            }
            AddSteps(plot, predicted, time, level => level, PrintColours.Black, LinePattern.Dashed);
            var days = Enumerable.Range(0, (int)hours / 24);
            SetTicks(plot.Axes.Bottom, days.Select(day => (24.0 * day, $"{time.From.AddDays(day):ddd d MMM}")));
            plot.Axes.SetLimits(0, hours, bottom, top);
        });
    }

    /// <summary>Peaks against frequency, with the lines of USBM RI 8507.</summary>
    public Page PpvByFrequency(IReadOnlyList<AxisPeak> peaks)
    {
        double left = Math.Min(1, peaks.Min(peak => peak.Hertz));
        double right = Math.Max(100, peaks.Max(peak => peak.Hertz));
        double highestLimit = units.Of(UsbmLimit.Plaster.At(100));
        double bottom = Math.Min(highestLimit / 200, 0.8 * peaks.Min(peak => units.Of(peak.Ppv)));
        double top = Math.Max(2.5 * highestLimit, 1.2 * peaks.Max(peak => units.Of(peak.Ppv)));
        IEnumerable<(double, double)> Line(UsbmLimit limit) =>
            limit.Corners.Prepend(left).Append(right).Select(hertz => LogPoint(hertz, limit.At(hertz)));

        var chart = new KeyedChart(new SKSize(width, 270), "Frequency (Hz)", PpvLabel);
        foreach (int axis in peaks.Select(peak => peak.Axis).Distinct().Order())
            chart.AddKey(LoggerReading.AxisNames[axis], AxisColours[axis], KeySymbol.Square);
        chart.AddKey("plaster", PrintColours.Black);
        chart.AddKey("drywall", PrintColours.Black, KeySymbol.Dashes);

        return chart.ToPage(plot =>
        {
            plot.AddLine(Line(UsbmLimit.Plaster), PrintColours.Black, 1);
            plot.AddLine(Line(UsbmLimit.Drywall), PrintColours.Black, 1, LinePattern.Dashed);
            foreach (var axis in peaks.GroupBy(peak => peak.Axis))
            {
                // Markers that would print on top of one another are drawn once.
                var points = axis.Select(peak => LogPoint(peak.Hertz, peak.Ppv))
                    .DistinctBy(point => (Math.Round(point.X, 2), Math.Round(point.Y, 2)));
                AddMarkers(plot, points, AxisColours[axis.Key], AxisMarkers[axis.Key]);
            }
            SetLogAxes(plot, left, right, bottom, top);
        });
    }

    /// <summary>The readings of a fit against distance, with its lines and the survey limit.</summary>
    public Page PpvByDistance(SiteLaw law, Velocity limit)
    {
        double ratio = law.Furthest.Metres / law.Nearest.Metres;
        var distances = Enumerable
            .Range(0, CurveSegments + 1)
            .Select(i => Length.FromMetres(law.Nearest.Metres * Math.Pow(ratio, (double)i / CurveSegments)))
            .ToList();
        IEnumerable<(double, double)> Curve(Func<Length, Velocity> ppv) =>
            distances.Select(distance => LogPoint(units.Of(distance), ppv(distance)));

        Velocity[] shown = [.. law.Readings.Select(each => each.Ppv), limit, law.Upper.PpvAt(law.Nearest)];
        double bottom = 0.6 * shown.Min(ppv => units.Of(ppv));
        double top = 1.5 * shown.Max(ppv => units.Of(ppv));

        var chart = new KeyedChart(new SKSize(width, 280), $"Distance ({units.LengthUnit})", PpvLabel);
        chart.AddKey("readings", Blue, KeySymbol.Square);
        chart.AddKey("best fit", Blue);
        chart.AddKey("95% prediction bound", PrintColours.Black, KeySymbol.Dashes);
        chart.AddKey("catalogue entry", Red);
        chart.AddKey("survey limit", Yellow);

        return chart.ToPage(plot =>
        {
            plot.AddLine(Curve(_ => limit), Yellow, 1);
            plot.AddLine(Curve(law.Mean.PpvAt), Blue, 1);
            plot.AddLine(Curve(law.Upper.PpvAt), Red, 1);
            plot.AddLine(Curve(law.BoundAt), PrintColours.Black, 0.7f, LinePattern.Dashed);
            var readings = law.Readings.Select(each => LogPoint(units.Of(each.Distance), each.Ppv));
            AddMarkers(plot, readings, Blue, MarkerShape.OpenCircle);
            SetLogAxes(plot, 0.75 * units.Of(law.Nearest), 1.35 * units.Of(law.Furthest), bottom, top);
        });
    }

    /// <summary>In m/s. The last axis takes the PPV of a reading that names none.</summary>
    private static double? PpvOn(LoggerReading reading, int axis)
    {
        if (axis < NamedAxes)
            return reading.Axes[axis]?.Ppv.MetresPerSecond;
        return reading.Axes.Take(NamedAxes).All(peak => peak is null) ? reading.Ppv : null;
    }

    private static void AddGaps(Plot plot, TimeSeries series, TimeInterval time, double bottom, double top)
    {
        foreach (var gap in series.Gaps(time))
        {
            double from = (gap.From - time.From).TotalHours;
            double to = (gap.To - time.From).TotalHours;
            plot.AddArea([(from, bottom), (to, bottom), (to, top), (from, top)], GapColour, GapColour);
        }
    }

    /// <summary>
    /// Each reading is a level step, and no line crosses a gap. Events and lone short readings are dots.
    /// </summary>
    private static void AddSteps(
        Plot plot,
        TimeSeries series,
        TimeInterval time,
        Func<double, double> toChartUnits,
        SKColor colour,
        LinePattern? pattern = null
    )
    {
        double HourOf(DateTime moment) => (moment - time.From).TotalHours;
        double binHours = time.Minutes / 60 / MaxSteps;
        var lines = new List<List<(double X, double Y)>>();
        foreach (var bin in series.Within(time).All.GroupBy(each => (int)(HourOf(each.From) / binHours)))
        {
            double from = HourOf(bin.First().From);
            double to = HourOf(bin.Max(each => each.To));
            double value = toChartUnits(bin.Max(each => each.Value));
            if (lines.Count == 0 || from - lines[^1][^1].X > binHours)
                lines.Add([]);
            lines[^1].AddRange((from, value), (to, value));
        }

        foreach (var line in lines)
            plot.AddLine(line, colour, 0.7f, pattern);
        var tooShortToSee = lines.Where(line => line[^1].X - line[0].X < 3 * binHours);
        AddMarkers(plot, tooShortToSee.Select(line => line.MaxBy(point => point.Y)), colour, MarkerShape.FilledCircle);
    }

    private static void AddMarkers(
        Plot plot,
        IEnumerable<(double X, double Y)> points,
        SKColor colour,
        MarkerShape shape
    )
    {
        Coordinates[] all = [.. points.Select(point => new Coordinates(point.X, point.Y))];
        if (all.Length > 0)
            plot.Add.Markers(all, shape, 3 * Chart.Zoom, Chart.ToPlotColour(colour)).MarkerStyle.LineWidth =
                0.5f * Chart.Zoom;
    }

    private static void SetTicks(IAxis axis, IEnumerable<(double At, string Label)> ticks)
    {
        Tick[] major = [.. ticks.Select(tick => new Tick(tick.At, tick.Label, true))];
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericManual(major);
    }

    /// <summary>Both axes hold logarithms, and are labelled at 1, 2 and 5 times each power of ten.</summary>
    private static void SetLogAxes(Plot plot, double left, double right, double bottom, double top)
    {
        int[] digits = [1, 2, 5];
        var ticks = Enumerable
            .Range(-5, 11)
            .SelectMany(power => digits.Select(digit => digit * Math.Pow(10, power)))
            .Select(value => (Math.Log10(value), UnitSystem.Significant(value, 1)))
            .ToList();
        SetTicks(plot.Axes.Bottom, ticks);
        SetTicks(plot.Axes.Left, ticks);
        plot.Axes.SetLimits(Math.Log10(left), Math.Log10(right), Math.Log10(bottom), Math.Log10(top));
    }

    private double InUnits(double metresPerSecond) => units.Of(Velocity.FromMetresPerSecond(metresPerSecond));

    private (double X, double Y) LogPoint(double x, Velocity ppv) => (Math.Log10(x), Math.Log10(units.Of(ppv)));
}
