using NoiseVib.Scenes;

namespace NoiseVib.Assessment;

/// <summary>
/// The heights at which people listen in one building. With a number of storeys, it has that many floors, which share
/// its height evenly unless it has a storey height too. With no number, it has as many as fit under its roof.
/// </summary>
internal sealed class Floors
{
    public const double UsualStoreyHeight = 3,
        EarHeight = 1.5;

    /// <summary>Storeys that would each be lower than this, in metres, are not believed.</summary>
    public const double LowestStorey = 2;

    /// <summary>On a slope, a storey whose windows would be nearer to the ground than this is buried there, in metres.</summary>
    private const double MinHeight = 0.5;

    private readonly int? count;
    private readonly double groundFloor;

    public Floors(Building building, Scene scene)
    {
        groundFloor = building.Storeys is null ? 0 : scene.Terrain.MeanAlong(building.Footprint);
        double? evenShare = (scene.RoofOf(building) - groundFloor) / building.Storeys;

        // Under a roof that is given as an elevation, it shows only here whether the storeys fit.
        bool fits = evenShare >= Math.Min(LowestStorey, building.StoreyHeight?.Metres ?? LowestStorey) - 1e-9;
        count = fits && building.Storeys is { } storeys ? (int)Math.Ceiling(storeys) : null;
        StoreyHeight = building.StoreyHeight?.Metres ?? (fits ? evenShare : null) ?? UsualStoreyHeight;
    }

    public double StoreyHeight { get; }

    public bool IsCounted => count is not null;

    /// <summary>Ear height on each floor, above the ground at one place on a wall, from the lowest up.</summary>
    /// <param name="ground">The ground's elevation there.</param>
    /// <param name="top">The wall's height above it.</param>
    public IEnumerable<double> HeightsAt(double ground, double top)
    {
        double lowest = EarHeight + (count is null ? 0 : groundFloor - ground);
        var heights = Enumerable
            .Range(0, count ?? int.MaxValue)
            .Select(floor => lowest + floor * StoreyHeight)
            .TakeWhile(height => height < top)
            .Where(height => height >= MinHeight);

        // Downhill, the ground may lay a whole storey bare under the ground floor.
        return lowest >= EarHeight + StoreyHeight ? heights.Prepend(EarHeight) : heights;
    }
}
