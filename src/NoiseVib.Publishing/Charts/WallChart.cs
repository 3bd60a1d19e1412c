using NoiseVib.Mitigation;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Studies;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Charts;

/// <summary>What a wall of each height does: the excess at each place, and how many are then within their limits.</summary>
internal static class WallChart
{
    private const float Width = 480,
        Margin = 18;

    private static readonly SKColor Helped = new(0x05, 0x71, 0xb0),
        Beyond = new(0xc2, 0x36, 0x1b);

    public static Page Draw(Study study, WallLine line, WallDesign design) =>
        new("Benefit against the height of a wall", new SKSize(Width, 470), canvas =>
        {
            var (units, trials, places) = (study.Units, design.Trials, design.Trials[0].Excesses.Keys.ToList());
            double Height(HeightTrial trial) => units.Of(line.HeightOf(trial.Steps));
            double right = Height(trials[^1]);
            string across = $"Height of the wall ({units.LengthUnit})";
            canvas.Box(SKRect.Create(Width, 470), SKColors.White);
            Block
                .Stack([
                    new TextStyle(11, IsBold: true).Set("Benefit against the height of a wall", Width - 2 * Margin),
                    new TextStyle(7.5f).Set(
                        $"{study.Name}. One height along the whole line, heard at the loudest points found of each place that is over a noise limit. "
                            + "Solid blue lines are places that the proposed wall protects; dashed red ones stay over.",
                        Width - 2 * Margin
                    ),
                ])
                .At(canvas, Margin, Margin);
            Chart.Draw(canvas, new SKRect(Margin, 66, Width - Margin, 300), across, "Level less the limit (dB)", plot =>
            {
                foreach (var place in places)
                {
                    bool isHelped = design.Protected.Contains(place);
                    plot.AddLine(
                        trials.Select(trial => (Height(trial), trial.Excesses[place])),
                        isHelped ? Helped : Beyond,
                        places.Count > 8 ? 0.5f : 1.1f,
                        isHelped ? null : LinePattern.DenselyDashed
                    );
                    if (places.Count <= 4)
                        plot.AddWords(place.Id, right, trials[^1].Excesses[place], Alignment.LowerRight);
                }
                plot.AddLine([(0, 0), (right, 0)], PrintColours.Black, 1.2f);
                plot.AddWords("Limit", right / 100, 0, Alignment.LowerLeft);
                plot.Axes.Margins(0, 0.1);
            });
            Chart.Draw(
                canvas,
                new SKRect(Margin, 306, Width - Margin, 470 - Margin),
                across,
                $"Places within limits, of {places.Count}",
                plot =>
                {
                    int Within(HeightTrial trial) =>
                        trial.Excesses.Values.Count(excess => excess < ExceedanceObjective.Over);
                    plot.AddLine(
                        trials
                            .Zip(trials.Skip(1))
                            .SelectMany(pair =>
                                new (double, double)[]
                                {
                                    (Height(pair.First), Within(pair.First)),
                                    (Height(pair.Second), Within(pair.First)),
                                    (Height(pair.Second), Within(pair.Second)),
                                }
                            ),
                        Helped,
                        1.4f
                    );
                    plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic
                    {
                        IntegerTicksOnly = true,
                    };
                    plot.Axes.SetLimits(0, right, -0.05 * places.Count, 1.08 * places.Count);
                }
            );
        });
}
