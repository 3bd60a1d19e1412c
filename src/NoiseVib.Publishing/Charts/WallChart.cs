using NoiseVib.Assessment;
using NoiseVib.Mitigation;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Studies;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace NoiseVib.Publishing.Charts;

/// <summary>
/// Two plots against the height of a wall: each target's excess over its limit, and how many are within their limits.
/// </summary>
internal sealed class WallChart(Study study, WallLine line, WallDesign design)
{
    private const string Title = "Benefit against the height of a wall";
    private const float Width = 480;
    private const float Height = 470;
    private const float Margin = 18;
    private const int MaxNamedLines = 4;
    private const int MaxHeavyLines = 8;

    private static readonly SKColor ProtectedInk = new(0x05, 0x71, 0xb0);
    private static readonly SKColor StillOverInk = new(0xc2, 0x36, 0x1b);

    private readonly IReadOnlyList<HeightTrial> trials = design.Trials;
    private readonly List<AssessmentTarget> targets = [.. design.Trials[0].Excesses.Keys];

    private double MaxWallHeight => WallHeight(trials[^1]);

    public static Page Draw(Study study, WallLine line, WallDesign design) =>
        new(Title, new SKSize(Width, Height), new WallChart(study, line, design).DrawAll);

    private static int CountWithin(HeightTrial trial) =>
        trial.Excesses.Values.Count(excess => excess < ExceedanceObjective.MinExcess);

    private void DrawAll(SKCanvas canvas)
    {
        canvas.Box(SKRect.Create(Width, Height), SKColors.White);
        string explanation =
            $"{study.Name}. One height along the whole line, "
            + "computed at the loudest points found of each place that is "
            + "over a noise limit. Solid blue lines are places that the proposed wall protects; "
            + "dashed red ones stay over.";
        var heading = Block.Stack(
            new TextStyle(11, IsBold: true).Set(Title, Width - 2 * Margin),
            new TextStyle(7.5f).Set(explanation, Width - 2 * Margin)
        );
        heading.DrawAt(canvas, Margin, Margin);

        string xLabel = $"Height of the wall ({study.Units.LengthUnit})";
        var upper = new SKRect(Margin, 66, Width - Margin, 300);
        var lower = new SKRect(Margin, 306, Width - Margin, Height - Margin);
        Chart.Draw(canvas, upper, xLabel, "Level less the limit (dB)", PlotExcesses);
        Chart.Draw(canvas, lower, xLabel, $"Places within limits, of {targets.Count}", PlotCountWithin);
    }

    private void PlotExcesses(Plot plot)
    {
        float width = targets.Count > MaxHeavyLines ? 0.5f : 1.1f;
        foreach (var target in targets)
        {
            var points = trials.Select(trial => (WallHeight(trial), trial.Excesses[target]));
            if (design.Protected.Contains(target))
                plot.AddLine(points, ProtectedInk, width);
            else
                plot.AddLine(points, StillOverInk, width, LinePattern.DenselyDashed);
            if (targets.Count <= MaxNamedLines)
                plot.AddText(target.Id, MaxWallHeight, trials[^1].Excesses[target], Alignment.LowerRight);
        }
        plot.AddLine([(0, 0), (MaxWallHeight, 0)], PrintColours.Black, 1.2f);
        plot.AddText("Limit", MaxWallHeight / 100, 0, Alignment.LowerLeft);
        plot.Axes.Margins(0, 0.1);
    }

    private void PlotCountWithin(Plot plot)
    {
        var steps = new List<(double X, double Y)>();
        foreach (var (lower, higher) in trials.Zip(trials.Skip(1)))
        {
            steps.Add((WallHeight(lower), CountWithin(lower)));
            steps.Add((WallHeight(higher), CountWithin(lower)));
            steps.Add((WallHeight(higher), CountWithin(higher)));
        }
        plot.AddLine(steps, ProtectedInk, 1.4f);
        plot.Axes.Left.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true };
        plot.Axes.SetLimits(0, MaxWallHeight, -0.05 * targets.Count, 1.08 * targets.Count);
    }

    private double WallHeight(HeightTrial trial) => study.Units.Of(line.HeightOf(trial.Steps));
}
