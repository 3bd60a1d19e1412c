using NoiseVib.Scenes;

namespace NoiseVib.Assessment;

/// <summary>
/// The heights at which a building is assessed. With a number of storeys, it has that many floors, which share
/// its height evenly unless it has a storey height too. With no number, it has as many as fit under its roof.
/// </summary>
internal sealed class Floors
{
    public const double DefaultStoreyHeight = 3;

    /// <summary>Above each floor, in metres.</summary>
    public const double EarHeight = 1.5;

    /// <summary>A number of storeys that would each be lower than this, in metres, is ignored.</summary>
    public const double MinStoreyHeight = 2;

    /// <summary>On a slope, a storey is buried where its windows would be under this many metres up.</summary>
    private const double MinWindowHeight = 0.5;

    private const double RoundingTolerance = 1e-9;

    private readonly int? count;
    private readonly double groundFloor;

    public Floors(Building building, Scene scene)
    {
        groundFloor = building.Storeys is null ? 0 : scene.Terrain.MeanAlong(building.Footprint);
        double? evenHeight = (scene.RoofOf(building) - groundFloor) / building.Storeys;
        double? givenHeight = building.StoreyHeight?.Metres;

        // Under a roof that is given as an elevation, the reader cannot tell whether the storeys fit.
        bool fits = evenHeight >= Math.Min(MinStoreyHeight, givenHeight ?? MinStoreyHeight) - RoundingTolerance;
        count = fits && building.Storeys is { } storeys ? (int)Math.Ceiling(storeys) : null;
        StoreyHeight = givenHeight ?? (fits ? evenHeight : null) ?? DefaultStoreyHeight;
    }

    public double StoreyHeight { get; }

    /// <summary>Whether the building's own number of storeys is used.</summary>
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
            .Where(height => height >= MinWindowHeight);

        // Downhill, a whole storey may be exposed under the ground floor.
        return lowest >= EarHeight + StoreyHeight ? heights.Prepend(EarHeight) : heights;
    }
}
