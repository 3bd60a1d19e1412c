namespace NoiseVib.Tests.Noise;

/// <summary>
/// Holds two sets of levels to each other. A ray at the very edge of an obstacle or a façade may fall either side
/// of it, and so gain or lose a path. A few levels may therefore miss, but by no more than a path can bring:
/// <list type="bullet">
/// <item>1 in 1,000 by over 0.05 dB.</item>
/// <item>1 in 10,000 by over 3 dB, which takes a path as loud as all the others together. A test has fewer
/// levels than that unless NOISEVIB_ROUNDS is raised, so it allows none.</item>
/// <item>None by over 25 dB, the most that screening takes off: an open reflection beside a fully screened path.</item>
/// <item>None by being NaN, or infinite on one side only.</item>
/// </list>
/// </summary>
internal sealed class Agreement
{
    private const double Tolerance = 0.05,
        OneEqualPath = 3,
        MostScreening = 25;

    private readonly List<(double Gap, string Where)> misses = [];
    private int count,
        scenes;

    public void Add(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Add(expected.Select(level => new[] { level }), actual.Select(level => new[] { level }));

    /// <summary>One scene's spectra. One misses if any band does.</summary>
    public void Add(IEnumerable<double[]> expected, IEnumerable<double[]> actual)
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (i, (a, b)) in expected.Zip(actual).Index())
        {
            Assert.Equal(a.Length, b.Length);
            count++;
            double gap = a.Zip(b, Gap).Max();
            if (gap > Tolerance)
                misses.Add((gap, $"scene {scenes} item {i}"));
        }
        scenes++;
    }

    public void Holds()
    {
        Assert.True(count >= 1000, $"{count} levels are too few.");
        AtMost(0, MostScreening);
        AtMost(count / 10_000, OneEqualPath);
        AtMost(count / 1000, Tolerance);
    }

    /// <summary>Silence on both sides agrees. NaN agrees with nothing.</summary>
    private static double Gap(double expected, double actual) =>
        expected == actual ? 0
        : double.IsFinite(expected - actual) ? Math.Abs(expected - actual)
        : double.PositiveInfinity;

    private void AtMost(int allowed, double decibels)
    {
        var over = misses.FindAll(miss => miss.Gap > decibels);
        var largest = over.OrderDescending().Take(10);
        string worst = string.Join("; ", largest.Select(miss => $"{miss.Where}: {miss.Gap:0.00}"));
        Assert.True(over.Count <= allowed, $"{over.Count} of {count} differ by over {decibels} dB: {worst}");
    }
}
