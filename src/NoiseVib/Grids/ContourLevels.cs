using NoiseVib.Equipment;
using NoiseVib.Noise.Methods;
using NoiseVib.Rasters;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib.Grids;

/// <summary>The levels at which contours are drawn, and how far a grid must reach to hold them.</summary>
internal static class ContourLevels
{
    /// <summary>A fitted grid leaves out default contours further than this from the work, in metres.</summary>
    private const double MaxDefaultReach = 700;

    /// <summary>A grid reaches this much beyond what it must hold, so that the outermost line closes.</summary>
    private const double ReachMargin = 1.05;

    // The search for the distance to a level grows by this factor at each step, up to this many metres.
    private const double SearchStep = 1.02;
    private const double MaxSearchDistance = 20_000;

    /// <summary>10 lg 2π, in dB: the spreading over a hemisphere of 1 m radius.</summary>
    private const double HemisphericalSpreading = 8;

    /// <summary>The 125 Hz octave, whose low air absorption errs towards a longer reach.</summary>
    private const int AirAbsorptionBand = 1;

    /// <summary>In dBA.</summary>
    private static readonly double[] NoiseSteps = [45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105, 110];

    /// <summary>Caltrans's steps of annoyance, then the FTA's limits for damage, in in/s.</summary>
    private static readonly double[] PpvLimits = [0.01, 0.04, 0.1, 0.12, 0.2, 0.3, 0.5];

    /// <summary>The FTA's limits for annoyance, then for damage, in VdB.</summary>
    private static readonly double[] LvLimits = [65, 72, 75, 80, 90, 94, 98, 102];

    /// <summary>The levels for a raster. On a fitted grid, a default that runs off the edge is left out.</summary>
    public static double[] ForRaster(Study study, Raster raster)
    {
        if (study.Grid.Contours.TryGetValue(raster.Metric, out var chosen))
            return chosen;
        double edge = study.Grid.IsFitted ? HighestOnEdge(raster) : double.NegativeInfinity;
        double[] levels = DefaultLevels(study, raster.Metric);
        return [.. levels.Where(level => level > edge || level == levels[^1])];
    }

    /// <summary>The margin round the work that holds the lowest contours and both zones.</summary>
    public static Length FittedMargin(Study study)
    {
        double margin = ReachMargin * Math.Max(study.Notification.Reach.Metres, Survey.Reach(study).Metres);
        foreach (var phase in study.Phases)
        {
            Cancellation.ThrowIfRequested();
            foreach (var metric in Metric.All)
                margin = Math.Max(margin, ReachOfLowestContour(study, phase, metric));
        }
        return Length.FromMetres(margin);
    }

    private static float HighestOnEdge(Raster raster)
    {
        var grid = raster.Grid;
        float highest = float.NegativeInfinity;
        foreach (var (left, top, width, height) in grid.Tiling.Tiles)
        {
            Cancellation.ThrowIfRequested();
            int start = grid.Tiling.PositionOf(left, top);
            for (int i = 0; i < width * height; i++)
            {
                float value = raster.Values[start + i];
                if (value > highest && !IsInterior(grid, left + i % width, top + i / width))
                    highest = value;
            }
        }
        return highest;
    }

    private static bool IsInterior(CellGrid grid, int column, int row) =>
        grid.Covers(column - 1, row)
        && grid.Covers(column + 1, row)
        && grid.Covers(column, row - 1)
        && grid.Covers(column, row + 1);

    private static double[] DefaultLevels(Study study, Metric metric)
    {
        if (metric.IsNoise)
            return NoiseSteps;
        if (metric == Metric.Lv)
            return LvLimits;
        var velocities = PpvLimits.Select(Velocity.FromInchesPerSecond).Append(study.Survey.Ppv);
        // Rounded, so that a survey limit which is one of the others is not drawn twice.
        return [.. velocities.Select(ppv => Math.Round(study.Units.Of(ppv), 6)).Distinct().Order()];
    }

    private static double ReachOfLowestContour(Study study, Phase phase, Metric metric)
    {
        if (study.Grid.Contours.TryGetValue(metric, out var chosen))
            return Reach(study, phase, metric, chosen[0]);
        var reaches = DefaultLevels(study, metric).Select(level => Reach(study, phase, metric, level));
        return reaches.FirstOrDefault(reach => reach <= MaxDefaultReach, MaxDefaultReach);
    }

    /// <summary>
    /// A little more than the distance to a level, with nothing in the way and all machines at the edge of the work.
    /// </summary>
    private static double Reach(Study study, Phase phase, Metric metric, double level) =>
        metric.IsNoise ? NoiseReach(study, phase, metric, level) : VibrationReach(study, phase, metric, level);

    private static double VibrationReach(Study study, Phase phase, Metric metric, double level)
    {
        var model = new VibrationModel(phase.Machines, study.Combination);
        double LevelAt(double metres)
        {
            var levels = model.Combine([.. model.Sources.Select(_ => metres)]);
            return metric == Metric.Lv ? levels.Level : study.Units.Of(levels.Ppv);
        }

        return model.Sources.Length == 0 ? 0 : DistanceTo(level, LevelAt);
    }

    private static double NoiseReach(Study study, Phase phase, Metric metric, double level)
    {
        var method = study.Noise.Descriptor;
        double power = SoundPowerLevel(phase, metric, study.Noise.LmaxTogether);
        double groundGain = method.FarGroundGain;
        double airPerMetre = method.HasBands ? AirAbsorption.PerKilometre(AirAbsorptionBand, study.Noise) / 1000 : 0;
        double LevelAt(double metres) =>
            power - 20 * Math.Log10(metres) - HemisphericalSpreading + groundGain - airPerMetre * metres;

        return DistanceTo(level, LevelAt);
    }

    /// <summary>That of all a phase's machines, as a metric combines them.</summary>
    private static double SoundPowerLevel(Phase phase, Metric metric, bool lmaxTogether)
    {
        static double PowerOf(Machine machine) =>
            Decibels.ToEnergy(machine.Noise?.Power ?? double.NegativeInfinity) * machine.Directivity;

        var machines = phase.Machines;
        double energy =
            metric != Metric.Lmax ? machines.Sum(machine => PowerOf(machine) * (machine.Count * machine.Usage))
            : lmaxTogether ? machines.Sum(machine => PowerOf(machine) * Math.Ceiling(machine.Count))
            : machines.Select(PowerOf).Prepend(0).Max();
        return Decibels.FromEnergy(energy);
    }

    private static double DistanceTo(double level, Func<double, double> levelAt)
    {
        double metres = 1;
        while (metres < MaxSearchDistance && levelAt(metres) >= level)
            metres *= SearchStep;
        return ReachMargin * metres;
    }
}
