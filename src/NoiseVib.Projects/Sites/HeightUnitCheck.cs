using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// Collects a layer's building heights, and tells from their spread whether their unit looks wrong. All its thresholds
/// are in metres.
/// </summary>
internal sealed class HeightUnitCheck
{
    /// <summary>
    /// Square metres. Footprints under this are mostly garages and sheds, which are about 3 m high anywhere.
    /// </summary>
    private const double ShedArea = 50;

    /// <summary>A median of fewer buildings than this shows nothing.</summary>
    private const int MinSampleSize = 5;

    private const double MinStorey = 2;
    private const double MaxStorey = 7;

    /// <summary>Just over the tallest building in the world.</summary>
    private const double MaxHeight = 850;

    private const double MinMedian = 2.5;
    private const double MaxMedian = 45;

    /// <summary>Even a city centre has one building in twenty that is lower than this.</summary>
    private const double MaxFifthPercentile = 25;

    /// <summary>Sheds whose feet are read as metres are nearly all higher than this.</summary>
    private const double MinMisreadShed = 7;

    /// <summary>Small footprints with a median over this are too high to be sheds in either unit.</summary>
    private const double MaxMisreadShed = 16;

    /// <summary>Fewer than one building in fifty is lower than this.</summary>
    private const double MinUsualHeight = 2;

    private readonly List<double> heights = [];
    private readonly List<double> storeyHeights = [];
    private readonly List<double> shedHeights = [];

    public int Count => heights.Count;

    /// <summary>Whether some of the heights, had their numbers been feet, would be lower than buildings are.</summary>
    public bool IsTooLowForFeet =>
        heights.Count(metres => Length.FromFeet(metres).Metres < MinUsualHeight) > Count / 50.0;

    /// <summary>Adds one building. Its storeys are zero if they are not known.</summary>
    public void Add(double metres, double storeys, double footprintArea)
    {
        heights.Add(metres);
        if (storeys > 0)
            storeyHeights.Add(metres / storeys);
        if (footprintArea < ShedArea)
            shedHeights.Add(metres);
    }

    /// <summary>The end of a sentence that starts "the heights ..."; null if they look right.</summary>
    public string? FindProblem(bool isReadAsMetres, UnitSystem units)
    {
        string Show(double metres) => units.Show(Length.FromMetres(metres));

        heights.Sort();
        storeyHeights.Sort();
        shedHeights.Sort();
        if (storeyHeights.Count >= MinSampleSize && Median(storeyHeights) is < MinStorey or > MaxStorey)
            return $"come to {Show(Median(storeyHeights))} a storey, so their unit looks wrong. Check \"unit\".";
        if (heights[^1] > MaxHeight)
            return $"reach {Show(heights[^1])}, more than any building, "
                + "so they look like elevations or the wrong unit. Check \"unit\", or use \"top\".";
        if (Count < MinSampleSize)
            return null;

        double median = Median(heights);
        double fifthPercentile = FifthPercentile(heights);
        if (median < MinMedian)
            return $"have a median of only {Show(median)}, so their unit looks wrong: metres read as feet, or storeys. "
                + "Check \"unit\".";
        if (fifthPercentile > MaxFifthPercentile)
            return $"are nearly all over {Show(fifthPercentile)}, so they look like elevations, "
                + "or feet read as metres. Use \"top\" for elevations, or check \"unit\".";
        if (median > MaxMedian)
            return $"have a median of {Show(median)}, so their unit looks wrong: feet read as metres. Check \"unit\".";
        if (isReadAsMetres && AreShedsTooHigh())
            return $"make even sheds and garages {Show(Median(shedHeights))} high, so their unit looks wrong: "
                + "feet read as metres. Check \"unit\".";
        if (!isReadAsMetres && Count >= 50 && heights[Count / 50] < MinUsualHeight)
            return $"are often under {Show(MinUsualHeight)}, so their unit may be wrong: metres read as feet. "
                + "Check \"unit\".";
        return null;
    }

    private static double Median(List<double> sorted) => sorted[sorted.Count / 2];

    private static double FifthPercentile(List<double> sorted) => sorted[sorted.Count / 20];

    private bool AreShedsTooHigh()
    {
        bool hasEnoughSheds = shedHeights.Count >= Math.Max(10, Count / 10);
        return hasEnoughSheds && FifthPercentile(shedHeights) > MinMisreadShed && Median(shedHeights) < MaxMisreadShed;
    }
}
