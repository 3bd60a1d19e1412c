using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Assessment;

/// <summary>The values of <see cref="AssessmentTarget.Kind"/>, as the tables write them.</summary>
internal static class TargetKind
{
    public const string Building = "building";
    public const string Receiver = "receiver";
    public const string Room = "room";
    public const string Machine = "machine";
}

/// <summary>What a limit applies to: a building, a named receiver, a room or a machine.</summary>
internal sealed record AssessmentTarget(string Id, string Kind, Geometry Geometry, Occupancy Occupancy)
{
    private static readonly ConditionalWeakTable<Scene, Footprints> FootprintsByScene = [];

    /// <summary>The building itself, or the one that a receiver lies inside.</summary>
    public Building? Building { get; init; }

    public Receiver? Receiver { get; init; }

    public string Address => Building?.Address ?? "";

    public static AssessmentTarget Of(Building building) =>
        new(building.Id, TargetKind.Building, building.Footprint, building.Occupancy) { Building = building };

    public static AssessmentTarget Of(Machine machine) =>
        new(machine.Name, TargetKind.Machine, machine.Location, new());

    /// <summary>A receiver under a roof takes that building's levels, and whatever attributes it lacks.</summary>
    public static AssessmentTarget Of(Receiver receiver, Study study)
    {
        var building = EnclosingBuilding(receiver, study.Scene);
        var occupancy = building is null ? receiver.Occupancy : receiver.Occupancy.Or(building.Occupancy);
        return new(receiver.Id, TargetKind.Receiver, receiver.Place, occupancy)
        {
            Receiver = receiver,
            Building = building,
        };
    }

    /// <summary>The receiver with an id or, failing that, the building.</summary>
    public static AssessmentTarget? Find(string id, Study study)
    {
        if (study.Receivers.FirstOrDefault(receiver => receiver.Id == id) is { } named)
            return Of(named, study);
        return study.Scene.Buildings.FirstOrDefault(building => building.Id == id) is { } found ? Of(found) : null;
    }

    /// <summary>A receiver on an outer wall is outside; one on a party wall is inside.</summary>
    private static Building? EnclosingBuilding(Receiver receiver, Scene scene)
    {
        const double Tolerance = FootprintOverlay.Tolerance;
        var point = receiver.Place;
        double elevation = scene.Terrain.At(Xy.Of(point.Coordinate)) + receiver.Height.Metres;
        var solids = FootprintsByScene.GetValue(scene, _ => Footprints.OfSolids(scene.Buildings));
        var overhead = solids
            .Near(Planar.Grown(point.EnvelopeInternal, Tolerance))
            .Where(building => building.Footprint.Distance(point) <= Tolerance && elevation <= scene.RoofOf(building))
            .ToList();
        if (overhead.Count == 0)
            return null;

        var roofed = Planar.Union(overhead.Select(building => building.Footprint));
        var openAir = Planar.Difference(point.Buffer(1.5 * Tolerance), roofed);
        if (openAir.Intersects(point.Buffer(Tolerance)))
            return null;
        return solids.OwnerOf(overhead.MaxBy(block => (block.Footprint.Covers(point), scene.RoofOf(block)))!);
    }
}
