using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Assessment;

/// <summary>What is held against a limit: a building, a named receiver, a room or a machine.</summary>
internal sealed record AssessmentTarget(string Id, string Kind, Geometry Geometry, Occupancy Occupancy)
{
    private static readonly ConditionalWeakTable<Scene, Footprints> Indexes = [];

    /// <summary>The building itself, or the one that a receiver lies inside.</summary>
    public Building? Building { get; init; }

    public Receiver? Receiver { get; init; }

    public string Address => Building?.Address ?? "";

    public static AssessmentTarget Of(Building building) =>
        new(building.Id, "building", building.Footprint, building.Occupancy) { Building = building };

    public static AssessmentTarget Of(Machine machine) => new(machine.Name, "machine", machine.Location, new());

    /// <summary>The receiver with an id or, failing that, the building.</summary>
    public static AssessmentTarget? Find(string id, Study study) =>
        study.Receivers.FirstOrDefault(receiver => receiver.Id == id) is { } named ? Of(named, study)
        : study.Scene.Buildings.FirstOrDefault(building => building.Id == id) is { } found ? Of(found)
        : null;

    /// <summary>A receiver under a roof takes that building's levels, and whatever attributes it lacks. One on an outer wall is outside.</summary>
    public static AssessmentTarget Of(Receiver receiver, Study study)
    {
        var (scene, place) = (study.Scene, receiver.Place);
        double z = scene.Terrain.At(Xy.Of(place.Coordinate)) + receiver.Height.Metres;
        var over = Indexes
            .GetValue(scene, _ => new Footprints(scene.Buildings))
            .Near(Planar.Grown(place.EnvelopeInternal, FootprintOverlay.Tolerance))
            .Where(building =>
                building.Footprint.Distance(place) <= FootprintOverlay.Tolerance && z <= scene.RoofOf(building)
            )
            .ToList();
        bool isInside =
            over.Count > 0
            && !Planar
                .Difference(
                    place.Buffer(1.5 * FootprintOverlay.Tolerance),
                    Planar.Union(over.Select(building => building.Footprint))
                )
                .Intersects(place.Buffer(FootprintOverlay.Tolerance));
        var within = isInside
            ? over.MaxBy(building => (building.Footprint.Covers(place), scene.RoofOf(building)))
            : null;
        return new(
            receiver.Id,
            "receiver",
            place,
            within is null ? receiver.Occupancy : receiver.Occupancy.Or(within.Occupancy)
        )
        {
            Receiver = receiver,
            Building = within,
        };
    }
}
