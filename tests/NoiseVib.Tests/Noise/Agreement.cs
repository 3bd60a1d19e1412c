namespace NoiseVib.Tests.Noise;

/// <summary>Counts the levels that differ by more than 0.05 dB. A ray within rounding of a corner may fall either side of it, so one in a thousand may.</summary>
internal sealed class Agreement
{
    private readonly List<string> misses = [];
    private int count, scenes;

    public void Add(IEnumerable<double> expected, IEnumerable<double> actual) => Add(expected.Select(level => new[] { level }), actual.Select(level => new[] { level }));

    /// <summary>One scene's spectra. One misses if any band does.</summary>
    public void Add(IEnumerable<double[]> expected, IEnumerable<double[]> actual)
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (i, (a, b)) in expected.Zip(actual).Index())
        {
            count++;
            double gap = a.Zip(b, (x, y) => y - x).MaxBy(difference => double.IsNaN(difference) ? double.MaxValue : Math.Abs(difference));
            if (!(Math.Abs(gap) <= 0.05))
                misses.Add($"scene {scenes} item {i}: {gap:+0.00;-0.00}");
        }
        scenes++;
    }

    public void Holds()
    {
        Assert.True(count >= 1000, $"{count} levels are too few.");
        Assert.True(misses.Count <= count / 1000, $"{misses.Count} of {count} differ: {string.Join("; ", misses.Take(10))}");
    }
}
