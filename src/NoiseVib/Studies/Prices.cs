namespace NoiseVib.Studies;

/// <summary>What the project says about money.</summary>
internal sealed record Prices
{
    /// <summary>Broadway Plaza, section 5: the share of the budget that rescheduling costs.</summary>
    public const double LeastForRescheduling = 0.02,
        MostForRescheduling = 0.04;

    /// <summary>Broadway Plaza, section 5: the share of the budget that quieter equipment costs, by the decibels taken off the site.</summary>
    public static IReadOnlyList<(double Decibels, double Share)> Illustrated { get; } =
    [(3, 0.0040), (6, 0.0072), (10, 0.0201)];

    public double? Budget { get; init; }

    /// <summary>The sign or code that the project writes its amounts with, if any.</summary>
    public string Currency { get; init; } = "";

    /// <summary>The price of a wall, for a square metre of its face or else for a metre of its length.</summary>
    public (double Price, bool IsByArea)? Wall { get; init; }

    /// <summary>Straight between the study's figures and from nothing at 0 dB. It has none past 10 dB.</summary>
    public static double? ShareFor(double decibels)
    {
        var (from, least) = (0.0, 0.0);
        foreach (var (to, most) in Illustrated)
        {
            if (decibels <= to + 0.005)
                return least + (most - least) * (Math.Min(decibels, to) - from) / (to - from);
            (from, least) = (to, most);
        }
        return null;
    }

    /// <summary>By the project's own prices; null where it has none for any part of the scenario.</summary>
    public double? CostOf(Scenario scenario) =>
        scenario.Walls.Count > 0 && Wall is var (price, isByArea)
            ? price * (isByArea ? scenario.WallArea : scenario.WallLength) + (scenario.Quoted ?? 0)
            : scenario.Quoted;

    public string Show(double amount) => Currency.Length > 1 ? $"{amount:N0} {Currency}" : $"{Currency}{amount:N0}";
}
