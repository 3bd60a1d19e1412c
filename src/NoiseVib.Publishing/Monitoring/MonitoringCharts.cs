using NoiseVib.Monitoring;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Schedules;
using NoiseVib.Units;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Monitoring;

/// <summary>Readings against time, frequency and distance. Each chart has its key above it.</summary>
internal sealed class MonitoringCharts(UnitSystem units, float width)
{
    /// <summary>More steps than this across a chart cannot be seen, so the highest of neighbours stands for them.</summary>
    private const int MostSteps = 1000;

    private static readonly SKColor Yellow = new(0xe0, 0xa8, 0x00),
        Red = new(0xc0, 0x1c, 0x1c),
        Blue = new(0x00, 0x72, 0xb2),
        Gap = new(0xd9, 0xd9, 0xd9);
    private static readonly SKColor[] AxisInks =
    [
        Blue,
        new(0x00, 0x9e, 0x73),
        new(0x7b, 0x32, 0x94),
        PrintColours.Grey,
    ];
    private static readonly MarkerShape[] Shapes =
    [
        MarkerShape.OpenCircle,
        MarkerShape.OpenSquare,
        MarkerShape.OpenTriangleUp,
        MarkerShape.OpenDiamond,
    ];

    private enum Mark
    {
        Line,
        Dashes,
        Band,
    }

    public Page Day(VibrationDay day, TimeSeries predicted)
    {
        var (time, flags) = (day.Time, day.Watch.Flags);
        var lines = Enumerable
            .Range(0, 4)
            .Select(axis =>
                (
                    Name: axis < 3 ? LoggerReading.AxisNames[axis] : "PPV",
                    Ink: AxisInks[axis],
                    History: MonitorComparison.HistoryOf(day.Samples, sample => axis < 3
                            ? sample.Axes[axis]?.Ppv.MetresPerSecond
                        : sample.Axes.Take(3).All(peak => peak is null) ? sample.Ppv
                        : null)
                )
            )
            .Where(line => line.History.All.Count > 0)
            .ToList();
        var levels = new[]
        {
            (Name: "yellow flag", Ink: Yellow, Value: flags.Alert),
            (Name: "red flag", Ink: Red, Value: flags.Stop),
        }
            .Where(level => double.IsFinite(level.Value))
            .ToList();
        double top =
            1.12 * Shown(levels.Select(level => level.Value).Append(day.Ppv ?? 0).Append(day.Predicted ?? 0).Max());
        return Keyed(
            128,
            $"Hour of {time.Day:dddd d MMMM}",
            $"PPV ({units.PpvUnit})",
            [
                .. lines.Select(line => (line.Name, line.Ink, Mark.Line)),
                ("predicted", PrintColours.Black, Mark.Dashes),
                .. levels.Select(level => (level.Name, level.Ink, Mark.Line)),
                ("not measured", Gap, Mark.Band),
            ],
            plot =>
            {
                Gaps(plot, day.Watch.Ppv, time, 0, top);
                levels.ForEach(level =>
                    plot.AddLine([(0, Shown(level.Value)), (24, Shown(level.Value))], level.Ink, 1)
                );
                Steps(plot, predicted, time, Shown, PrintColours.Black, LinePattern.Dashed);
                lines.ForEach(line => Steps(plot, line.History, time, Shown, line.Ink));
                Ticks(plot.Axes.Bottom, Enumerable.Range(0, 9).Select(i => (3.0 * i, $"{3 * i:00}:00")));
                plot.Axes.SetLimits(0, 24, 0, top);
            }
        );
    }

    public Page Noise(MonitorComparison comparison, TimeInterval time)
    {
        var predicted = comparison.Predicted(MonitorComparison.PlainLeq);
        double[] all =
        [
            .. new[] { comparison.Leq, comparison.Lmax, predicted }
                .SelectMany(history => history.Within(time).All)
                .Select(each => each.Value)
                .DefaultIfEmpty(60),
        ];
        double low = 10 * Math.Floor(all.Min() / 10 - 0.1),
            high = 10 * Math.Ceiling(all.Max() / 10 + 0.1),
            hours = time.Minutes / 60;
        return Keyed(
            190,
            "Day, from midnight",
            "Level (dBA)",
            [
                ("Leq", Blue, Mark.Line),
                ("Lmax", AxisInks[1], Mark.Line),
                ("predicted Leq of the work", PrintColours.Black, Mark.Dashes),
                ("not measured", Gap, Mark.Band),
            ],
            plot =>
            {
                Gaps(plot, comparison.Leq, time, low, high);
                Steps(plot, comparison.Lmax, time, level => level, AxisInks[1]);
                Steps(plot, comparison.Leq, time, level => level, Blue);
                Steps(plot, predicted, time, level => level, PrintColours.Black, LinePattern.Dashed);
                Ticks(
                    plot.Axes.Bottom,
                    Enumerable.Range(0, (int)hours / 24).Select(i => (24.0 * i, $"{time.From.AddDays(i):ddd d MMM}"))
                );
                plot.Axes.SetLimits(0, hours, low, high);
            }
        );
    }

    public Page Frequencies(IReadOnlyList<(int Axis, double Hertz, Velocity Ppv)> peaks) =>
        Keyed(
            270,
            "Frequency (Hz)",
            $"PPV ({units.PpvUnit})",
            [
                .. peaks
                    .Select(peak => peak.Axis)
                    .Distinct()
                    .Order()
                    .Select(axis => (LoggerReading.AxisNames[axis], AxisInks[axis], Mark.Band)),
                ("plaster", PrintColours.Black, Mark.Line),
                ("drywall", PrintColours.Black, Mark.Dashes),
            ],
            plot =>
            {
                double low = Math.Min(1, peaks.Min(peak => peak.Hertz)),
                    high = Math.Max(100, peaks.Max(peak => peak.Hertz));
                foreach (var line in (Usbm[])[Usbm.Plaster, Usbm.Drywall])
                    plot.AddLine(
                        line.Corners.Prepend(low).Append(high).Select(hertz => Logs(hertz, line.At(hertz))),
                        PrintColours.Black,
                        1,
                        line == Usbm.Plaster ? null : LinePattern.Dashed
                    );
                foreach (var axis in peaks.GroupBy(peak => peak.Axis))
                    Dots(
                        plot,
                        axis.Select(peak => Logs(peak.Hertz, peak.Ppv))
                            .DistinctBy(point => (Math.Round(point.X, 2), Math.Round(point.Y, 2))),
                        AxisInks[axis.Key],
                        Shapes[axis.Key]
                    );
                double ceiling = units.Of(Usbm.Plaster.At(100));
                LogAxes(
                    plot,
                    low,
                    high,
                    Math.Min(ceiling / 200, 0.8 * peaks.Min(peak => units.Of(peak.Ppv))),
                    Math.Max(2.5 * ceiling, 1.2 * peaks.Max(peak => units.Of(peak.Ppv)))
                );
            }
        );

    public Page Fit(SiteLaw law, Velocity limit) =>
        Keyed(
            280,
            $"Distance ({units.LengthUnit})",
            $"PPV ({units.PpvUnit})",
            [
                ("readings", Blue, Mark.Band),
                ("best fit", Blue, Mark.Line),
                ("95% prediction bound", PrintColours.Black, Mark.Dashes),
                ("catalogue entry", Red, Mark.Line),
                ("survey limit", Yellow, Mark.Line),
            ],
            plot =>
            {
                Length[] along =
                [
                    .. Enumerable
                        .Range(0, 41)
                        .Select(i =>
                            Length.FromMetres(
                                law.Nearest.Metres * Math.Pow(law.Furthest.Metres / law.Nearest.Metres, i / 40.0)
                            )
                        ),
                ];
                IEnumerable<(double, double)> Curve(Func<Length, Velocity> ppv) =>
                    along.Select(distance => Logs(units.Of(distance), ppv(distance)));
                plot.AddLine(Curve(_ => limit), Yellow, 1);
                plot.AddLine(Curve(law.Mean.PpvAt), Blue, 1);
                plot.AddLine(Curve(law.Upper.PpvAt), Red, 1);
                plot.AddLine(Curve(law.BoundAt), PrintColours.Black, 0.7f, LinePattern.Dashed);
                Dots(
                    plot,
                    law.Readings.Select(each => Logs(units.Of(each.Distance), each.Ppv)),
                    Blue,
                    MarkerShape.OpenCircle
                );
                double[] all =
                [
                    .. law
                        .Readings.Select(each => each.Ppv)
                        .Append(limit)
                        .Append(law.Upper.PpvAt(law.Nearest))
                        .Select(units.Of),
                ];
                LogAxes(
                    plot,
                    0.75 * units.Of(law.Nearest),
                    1.35 * units.Of(law.Furthest),
                    0.6 * all.Min(),
                    1.5 * all.Max()
                );
            }
        );

    private static void Gaps(Plot plot, TimeSeries history, TimeInterval time, double low, double high)
    {
        foreach (
            var (from, to) in history
                .Gaps(time)
                .Select(gap => ((gap.From - time.From).TotalHours, (gap.To - time.From).TotalHours))
        )
            plot.AddArea([(from, low), (to, low), (to, high), (from, high)], Gap, Gap);
    }

    /// <summary>Each reading is level for as long as it lasts, and no line crosses a gap. Events and lone short readings are dots.</summary>
    private static void Steps(
        Plot plot,
        TimeSeries history,
        TimeInterval time,
        Func<double, double> shown,
        SKColor ink,
        LinePattern? pattern = null
    )
    {
        double least = time.Minutes / 60 / MostSteps;
        var runs = new List<List<(double X, double Y)>>();
        foreach (var bin in history.Within(time).All.GroupBy(each => (int)((each.From - time.From).TotalHours / least)))
        {
            double from = (bin.First().From - time.From).TotalHours,
                to = (bin.Max(each => each.To) - time.From).TotalHours,
                value = shown(bin.Max(each => each.Value));
            if (runs.Count == 0 || from - runs[^1][^1].X > least)
                runs.Add([]);
            runs[^1].AddRange((from, value), (to, value));
        }
        runs.ForEach(run => plot.AddLine(run, ink, 0.7f, pattern));
        Dots(
            plot,
            runs.Where(run => run[^1].X - run[0].X < 3 * least).Select(run => run.MaxBy(point => point.Y)),
            ink,
            MarkerShape.FilledCircle
        );
    }

    private static void Dots(Plot plot, IEnumerable<(double X, double Y)> points, SKColor ink, MarkerShape shape)
    {
        if (points.Select(point => new Coordinates(point.X, point.Y)).ToArray() is [_, ..] all)
            plot.Add.Markers(all, shape, 3 * Chart.Zoom, Chart.Of(ink)).MarkerStyle.LineWidth = 0.5f * Chart.Zoom;
    }

    private static void Ticks(IAxis axis, IEnumerable<(double At, string Label)> ticks) =>
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericManual([
            .. ticks.Select(tick => new Tick(tick.At, tick.Label, true)),
        ]);

    private static void LogAxes(Plot plot, double left, double right, double bottom, double top)
    {
        var ticks = Enumerable
            .Range(-5, 11)
            .SelectMany(power => ((int[])[1, 2, 5]).Select(digit => digit * Math.Pow(10, power)))
            .Select(value => (Math.Log10(value), UnitSystem.Significant(value, 1)))
            .ToList();
        Ticks(plot.Axes.Bottom, ticks);
        Ticks(plot.Axes.Left, ticks);
        plot.Axes.SetLimits(Math.Log10(left), Math.Log10(right), Math.Log10(bottom), Math.Log10(top));
    }

    private double Shown(double ppv) => units.Of(Velocity.FromMetresPerSecond(ppv));

    private (double X, double Y) Logs(double across, Velocity ppv) => (Math.Log10(across), Math.Log10(units.Of(ppv)));

    private Page Keyed(
        float height,
        string across,
        string up,
        (string Name, SKColor Ink, Mark Mark)[] key,
        Action<Plot> fill
    ) => new(up, new SKSize(width, height), canvas =>
        {
            var (textStyle, x) = (new TextStyle(6.5f), 42f);
            foreach (var (name, ink, mark) in key)
            {
                if (mark == Mark.Band)
                    canvas.Box(SKRect.Create(x + 4, 2, 6, 6), ink);
                else
                    canvas.Line(new(x, 5), new(x + 10, 5), ink, 1, mark == Mark.Dashes ? [2.5f, 1.5f] : null);
                textStyle.Draw(canvas, name, x + 13, 5 + textStyle.Drop);
                x += 21 + textStyle.Width(name);
            }
            Chart.Draw(canvas, new SKRect(0, 8, width, height), across, up, fill);
        });
}
