using NoiseVib.Threading;

namespace NoiseVib.Gis.Rasters;

/// <summary>
/// Finds values that stand for "no data" in a raster that does not say so. Real ground runs into its surroundings
/// somewhere, as a sea does at a beach, but fill ends in a cliff all round.
/// </summary>
/// <param name="values">A window of the raster, row by row.</param>
/// <param name="columns">Its width.</param>
/// <param name="metresPerUnit">The unit of the values.</param>
/// <param name="cellSize">In metres.</param>
internal sealed class UndeclaredFill(float[] values, int columns, double metresPerUnit, double cellSize)
{
    /// <summary>In metres. A quay or an embankment is lower.</summary>
    private const double MinCliff = 8;

    /// <summary>In metres. Zero is a real level, so it is fill only beside ground at least this high.</summary>
    private const double MinCliffAtZero = 20;

    /// <summary>Between coarse cells, a hillside may rise by this share of their size.</summary>
    private const double SteepSlope = 0.3;

    /// <summary>The share of a value's border that must be cliff.</summary>
    private const double MinCliffShare = 0.95;

    /// <summary>
    /// Fill that runs out on low ground is cliff for only a part of its border, but so is a rocky coast.
    /// </summary>
    private const double DoubtfulCliffShare = 0.5;

    /// <summary>Where more than this share is zero, it may be flat land with a mound on it.</summary>
    private const double MaxShareOfZeros = 0.75;

    public enum Verdict
    {
        Ground,
        Doubtful,
        Fill,
    }

    /// <summary>The numbers that programs fill holes with.</summary>
    public static IReadOnlyList<float> Marks { get; } =
    [
        -32768,
        -32767,
        -9999,
        -9999.9f,
        -9999.99f,
        -999,
        -999.9f,
        -999.99f,
        -99,
        -99.9f,
        -99.99f,
        999,
        9999,
        32767,
        65535,
    ];

    /// <summary>A mark such as -99 is fill unless the ground slopes down to it.</summary>
    public Verdict JudgeMark(float mark)
    {
        var border = BorderOf(mark);
        bool isAlone = border is { Cells: > 0, Steps.Count: 0 };
        return (isAlone && mark < 0) || IsCliff(border.Steps, MinCliff) ? Verdict.Fill : Verdict.Ground;
    }

    /// <summary>
    /// For zero, and for a lowest value such as -1, either of which may be a sea, a pit or flat land.
    /// </summary>
    public Verdict JudgeLevel(float level)
    {
        var (cells, steps) = BorderOf(level);
        bool isMost = cells > MaxShareOfZeros * values.Length;
        if (IsCliff(steps, MinCliffAtZero))
            return isMost ? Verdict.Doubtful : Verdict.Fill;
        if (IsCliff(steps, MinCliffAtZero, DoubtfulCliffShare))
            return Verdict.Doubtful;
        bool isAtCorner = new[] { 0, columns - 1, values.Length - columns, values.Length - 1 }.Any(i =>
            values[i] == level
        );
        return isAtCorner && !isMost && IsCliff(steps, MinCliff) ? Verdict.Doubtful : Verdict.Ground;
    }

    private bool IsCliff(List<float> steps, double minHeight, double minShare = MinCliffShare)
    {
        double height = Math.Max(minHeight, SteepSlope * cellSize) / metresPerUnit;
        return steps.Count > 0 && steps.Count(step => step >= height) >= minShare * steps.Count;
    }

    /// <summary>
    /// How many cells have a value, and the step from each of them to each neighbour that has another.
    /// </summary>
    private (int Cells, List<float> Steps) BorderOf(float value)
    {
        int cells = 0;
        List<float> steps = [];
        void AddStep(bool exists, int neighbour)
        {
            if (exists && values[neighbour] != value && !float.IsNaN(values[neighbour]))
                steps.Add(Math.Abs(values[neighbour] - value));
        }

        int first = values.AsSpan().IndexOf(value);
        for (int i = first < 0 ? values.Length : first; i < values.Length; i++)
        {
            if (i % 65_536 == 0)
                Cancellation.ThrowIfRequested();
            if (values[i] != value)
                continue;
            cells++;
            AddStep(i % columns > 0, i - 1);
            AddStep((i + 1) % columns > 0, i + 1);
            AddStep(i >= columns, i - columns);
            AddStep(i + columns < values.Length, i + columns);
        }
        return (cells, steps);
    }
}
