namespace NoiseVib.Assessment;

/// <summary>
/// What each machine contributes at one point, in a quantity that adds, and how a total becomes a level.
/// </summary>
/// <param name="Values">By the machine's number; zero for one that is not counted.</param>
/// <param name="ToLevel">From a total to decibels, or to m/s.</param>
internal sealed record Contributions(double[] Values, Func<double, double> ToLevel)
{
    /// <summary>If not, only the strongest machine counts.</summary>
    public bool Adds { get; init; } = true;

    /// <summary>The machines of a concurrent set that count, each listed as often as it counts.</summary>
    public Func<int[], int[]> Counted { get; init; } = set => set;

    /// <summary>Whether a machine, by its number, is nearer than the vibration law holds for.</summary>
    public Func<int, bool> IsTooNear { get; init; } = _ => false;

    public double Total(int[] set)
    {
        double total = 0;
        foreach (int machine in Counted(set))
            total += Values[machine];
        return total;
    }
}
