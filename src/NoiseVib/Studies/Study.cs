using NetTopologySuite.Geometries;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Spatial;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Studies;

/// <summary>A whole project in metres on the ground, with every default filled in.</summary>
internal sealed record Study
{
    public required string Name { get; init; }

    public required UnitSystem Units { get; init; }

    public Geometry? Site { get; init; }

    /// <summary>What stands before any phase's own demolition.</summary>
    public required Scene Scene { get; init; }

    public required IReadOnlyList<Phase> Phases { get; init; }

    public IReadOnlyList<Receiver> Receivers { get; init; } = [];

    public Holidays Holidays { get; init; } = Holidays.None;

    /// <summary>The hours in which work is night work.</summary>
    public Hours Night { get; init; } = Hours.Night;

    public IReadOnlyList<CriteriaSet> Criteria { get; init; } = [];

    public IEnumerable<Rule> Rules => Criteria.SelectMany(set => set.Rules);

    public IReadOnlyList<Room> Rooms { get; init; } = [];

    public MonitorSettings Monitors { get; init; } = new();

    public NoiseSettings Noise { get; init; } = new();

    public VibrationCombination Combination { get; init; }

    public GridSettings Grid { get; init; } = new();

    public SurveySettings Survey { get; init; } = new();

    public NotificationSettings Notification { get; init; } = new();

    public IReadOnlyList<Scenario> Scenarios { get; init; } = [];

    public Prices Prices { get; init; } = new();

    public IEnumerable<Machine> Machines => Phases.SelectMany(phase => phase.Machines);

    /// <summary>Every machine's location, once each.</summary>
    public IEnumerable<Geometry> Locations => Machines.Select(machine => machine.Location).Distinct();

    /// <summary>The site and every location, as one collection.</summary>
    public Geometry Work => Planar.Collect(Site is null ? Locations : Locations.Prepend(Site));
}
