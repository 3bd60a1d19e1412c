using NoiseVib.Equipment;
using NoiseVib.Noise.Methods;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib.Grids;

/// <summary>The levels at which contours are drawn, and how far a grid must reach to hold them.</summary>
internal static class ContourLevels
{
    /// <summary>A fitted grid gives up the usual contours that would lie further than this from the work, in metres.</summary>
    private const double UsualReach = 700;

    /// <summary>Caltrans's steps of annoyance, then the FTA's limits for damage, in in/s.</summary>
    private static readonly double[] PpvLimits = [0.01, 0.04, 0.1, 0.12, 0.2, 0.3, 0.5];

    /// <summary>The FTA's limits for annoyance, then for damage, in VdB.</summary>
    private static readonly double[] LvLimits = [65, 72, 75, 80, 90, 94, 98, 102];

    /// <summary>The levels for a raster. On a fitted grid, a usual level that runs off the edge is left out.</summary>
    public static double[] Of(Study study, Raster raster)
    {
        if (study.Grid.Contours.TryGetValue(raster.Metric, out var chosen))
            return chosen;
        double edge = study.Grid.IsFitted ? HighestOnEdge(raster) : double.NegativeInfinity;
        double[] levels = Usual(study, raster.Metric);
        return [.. levels.Where(level => level > edge || level == levels[^1])];
    }

    /// <summary>The margin round the work that holds the lowest contours and both zones.</summary>
    public static Length FittedMargin(Study study)
    {
        double margin = 1.05 * Math.Max(study.Notification.Reach.Metres, Survey.Reach(study).Metres);
        foreach (var phase in study.Phases)
        {
            foreach (var metric in Metric.All)
            {
                margin = Math.Max(
                    margin,
                    study.Grid.Contours.TryGetValue(metric, out var chosen)
                        ? Reach(study, phase, metric, chosen[0])
                        : Usual(study, metric)
                            .Select(level => Reach(study, phase, metric, level))
                            .FirstOrDefault(reach => reach <= UsualReach, UsualReach)
                );
            }
        }
        return Length.FromMetres(margin);
    }

    private static double HighestOnEdge(Raster raster)
    {
        var (grid, highest) = (raster.Grid, float.NegativeInfinity);
        foreach (var (left, top, width, height) in grid.Tiling.Tiles)
        {
            for (int i = 0, start = grid.Tiling.PositionOf(left, top); i < width * height; i++)
            {
                var (value, column, row) = (raster.Values[start + i], left + i % width, top + i / width);
                if (
                    value > highest
                    && !(
                        grid.Covers(column - 1, row)
                        && grid.Covers(column + 1, row)
                        && grid.Covers(column, row - 1)
                        && grid.Covers(column, row + 1)
                    )
                )
                    highest = value;
            }
        }
        return highest;
    }

    private static double[] Usual(Study study, Metric metric) =>
        metric.IsNoise ? [.. Enumerable.Range(9, 14).Select(step => 5.0 * step)]
        : metric == Metric.Lv ? LvLimits
        :
        [
            .. PpvLimits
                .Select(Velocity.FromInchesPerSecond)
                .Append(study.Survey.Ppv)
                .Select(ppv => Math.Round(study.Units.Of(ppv), 6))
                .Distinct()
                .Order(),
        ];

    /// <summary>A little more than the distance to a level with nothing in the way and all machines at the edge of the work.</summary>
    private static double Reach(Study study, Phase phase, Metric metric, double level)
    {
        if (!metric.IsNoise)
        {
            var model = new VibrationModel(phase.Machines, study.Combination);
            return model.Sources.Length == 0
                ? 0
                : Solve(metres =>
                {
                    var levels = model.Combine([.. model.Sources.Select(_ => metres)]);
                    return (metric == Metric.Lv ? levels.Level : study.Units.Of(levels.Ppv)) >= level;
                });
        }
        bool adds = metric != Metric.Lmax || study.Noise.LmaxTogether;
        double[] powers =
        [
            0,
            .. phase.Machines.Select(machine =>
                Decibels.ToEnergy(machine.Noise?.Power ?? double.NegativeInfinity)
                * machine.Directivity
                * (
                    metric != Metric.Lmax ? machine.Count * machine.Usage
                    : adds ? Math.Ceiling(machine.Count)
                    : 1
                )
            ),
        ];
        var method = study.Noise.Descriptor;
        double gain = method.FarGroundGain;
        double air = method.HasBands ? AirAbsorption.PerKilometre(1, study.Noise) / 1000 : 0;
        double power = Decibels.FromEnergy(adds ? powers.Sum() : powers.Max());
        return Solve(metres => power - 20 * Math.Log10(metres) - 8 + gain - air * metres >= level);
    }

    private static double Solve(Func<double, bool> isReached)
    {
        double metres = 1;
        while (metres < 20_000 && isReached(metres))
            metres *= 1.02;
        return 1.05 * metres;
    }
}
