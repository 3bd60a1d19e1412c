using NetTopologySuite.Geometries;
using NoiseVib.Schedules;
using NoiseVib.Units;

namespace NoiseVib.Equipment;

/// <summary>One or more like machines at work.</summary>
/// <param name="Name">What it is called in tables.</param>
/// <param name="Location">Points, paths or areas, in metres, over which its time is spread evenly.</param>
public sealed record Machine(string Name, Geometry Location)
{
    /// <summary>How many there are; on a haul route, how many on average.</summary>
    public double Count
    {
        get;
        init => field = Require.NotNegative(value);
    } = 1;

    /// <summary>The share of the time, from 0 to 1, that each is at full power.</summary>
    public double Usage
    {
        get;
        init => field = Require.Share(value);
    } = 1;

    /// <summary>The height of its sound above the ground.</summary>
    public Length Height
    {
        get;
        init => field = Require.NotNegative(value);
    } = Length.FromMetres(2.5);

    /// <summary>
    /// The directivity factor Q, which multiplies its power in every direction. The FTA method has none.
    /// </summary>
    public double Directivity
    {
        get;
        init => field = Require.Positive(value);
    } = 1;

    /// <summary>Its sound; null for none.</summary>
    public NoiseEmission? Noise { get; init; }

    /// <summary>Its ground vibration; null for none.</summary>
    public VibrationEmission? Vibration { get; init; }

    /// <summary>When it works: by its own schedule, or else its phase's.</summary>
    internal Schedule Schedule { get; init; } = Schedule.Assumed;

    /// <summary>The most hours that it works in a day, at any time in its schedule; null for all of them.</summary>
    internal double? HoursPerDay { get; init; }

    /// <summary>Its id in the catalogues; empty where the project gives only its figures.</summary>
    internal string Type { get; init; } = "";

    /// <summary>The kind of equipment that an ordinance counts it as, where the project says.</summary>
    internal string Kind { get; init; } = "";

    /// <summary>Its vibration by each of the two catalogues that reviewers ask for, where they have it.</summary>
    internal (VibrationEmission? Fta, VibrationEmission? Caltrans) Equivalents { get; init; }

    /// <summary>Whether it is traffic on a route, which never stays at its loudest place.</summary>
    internal bool IsTraffic { get; init; }

    /// <summary>Whether it is impact equipment, for which some ordinances have separate limits.</summary>
    internal bool IsImpact { get; init; }

    /// <summary>Where its noise figure comes from.</summary>
    internal string NoiseSource { get; init; } = "";

    /// <summary>Where its vibration figure comes from.</summary>
    internal string VibrationSource { get; init; } = "";
}
