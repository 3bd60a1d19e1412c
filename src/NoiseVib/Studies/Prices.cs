namespace NoiseVib.Studies;

/// <summary>What the project says about money.</summary>
internal sealed record Prices
{
    /// <summary>Broadway Plaza, section 5: the share of the budget that rescheduling costs.</summary>
    public const double MinReschedulingShare = 0.02;
    public const double MaxReschedulingShare = 0.04;

    /// <summary>Half the last digit that the tables show, in decibels.</summary>
    private const double LevelTolerance = 0.005;

    /// <summary>
    /// Broadway Plaza, section 5: the share of the budget that quieter equipment costs, by the decibels taken off the
    /// site.
    /// </summary>
    public static IReadOnlyList<(double Decibels, double Share)> QuieterEquipmentShares { get; } =
    [(3, 0.0040), (6, 0.0072), (10, 0.0201)];

    public double? Budget { get; init; }

    /// <summary>The sign or code that the project writes its amounts with, if any.</summary>
    public string Currency { get; init; } = "";

    /// <summary>The price of a wall, for a square metre of its face or else for a metre of its length.</summary>
    public (double Price, bool IsByArea)? Wall { get; init; }

    /// <summary>
    /// Interpolated between the study's figures, from no cost at 0 dB. Null past 10 dB, where they end.
    /// </summary>
    public static double? ShareFor(double decibels)
    {
        var from = (Decibels: 0.0, Share: 0.0);
        foreach (var to in QuieterEquipmentShares)
        {
            if (decibels <= to.Decibels + LevelTolerance)
            {
                double beyond = Math.Min(decibels, to.Decibels) - from.Decibels;
                return from.Share + (to.Share - from.Share) * beyond / (to.Decibels - from.Decibels);
            }
            from = to;
        }
        return null;
    }

    /// <summary>By the project's own prices; null where it prices no part of the scenario.</summary>
    public double? CostOf(Scenario scenario)
    {
        if (scenario.Walls.Count == 0 || Wall is not { } wall)
            return scenario.Quoted;
        double quantity = wall.IsByArea ? scenario.WallArea : scenario.WallLength;
        return wall.Price * quantity + (scenario.Quoted ?? 0);
    }

    public string Show(double amount) => Currency.Length > 1 ? $"{amount:N0} {Currency}" : $"{Currency}{amount:N0}";
}
