using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;
using NoiseVib.Clearance;
using NoiseVib.Equipment;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Noise;

/// <summary>
/// Predicts noise in one scene by one method. Building it indexes the scene, so keep it. Threads may share it.
/// </summary>
public sealed class NoiseModel
{
    private readonly Dictionary<EmitterKey, Emitter> emitters = [];
    private readonly Dictionary<double, MachineClearance> machineClearances = [];
    private readonly Dictionary<double, ReceiverClearance> receiverClearances = [];
    private readonly PreparedMethod method;

    /// <summary>Indexes a scene.</summary>
    public NoiseModel(Scene scene, NoiseSettings settings)
        : this(new IndexedScene(scene), settings, null) { }

    internal NoiseModel(IndexedScene scene, NoiseSettings settings, Func<IPropagation>? createPropagation)
    {
        if (settings.Reflections is not (0 or 1))
            throw new ArgumentException("Reflections must be 0 or 1.", nameof(settings));
        Scene = scene;
        Settings = settings;
        var prepared = settings.Descriptor.Prepare(scene, settings);
        method = createPropagation is null ? prepared : prepared with { CreatePropagation = createPropagation };
    }

    internal IndexedScene Scene { get; }

    internal NoiseSettings Settings { get; }

    /// <summary>The results at façade points and receivers; null if they are not to be kept.</summary>
    internal TransferCache? TransferCache { get; init; }

    /// <summary>
    /// The levels from machines that work at once. A path or an area loses any part inside a building, and a machine
    /// keeps 0.5 m from any barrier that is taller. A receiver within 0.2 m of a building takes no reflection from
    /// that wall.
    /// </summary>
    /// <exception cref="ArgumentException">A machine or the receiver is inside a building.</exception>
    public NoiseLevels At(IEnumerable<Machine> machines, Receiver receiver)
    {
        var at = PlaceReceiver(Xy.Of(receiver.Place.Coordinate), receiver.Height.Metres);
        if (Enclosing(receiver.Place.Coordinate, at.Z) is { } building)
            throw new ArgumentException($"Receiver {receiver.Id} is inside building {building.Id}.", nameof(receiver));
        var sourceSet = new SourceSet(this, machines);
        return sourceSet.Levels(sourceSet.Evaluate(CreateEvaluator(), at), [sourceSet.Sources]);
    }

    internal SourceEvaluator CreateEvaluator() =>
        new(
            Scene,
            method.CreatePropagation(),
            hasLateralPaths: Settings.Lateral && Settings.Descriptor.HasLateralPaths,
            hasReflections: Settings.Reflections > 0 && Settings.Descriptor.HasReflections
        );

    internal Endpoint EndpointAt(Xy point, double height)
    {
        var at = Scene.NudgeOutsideWalls(point);
        return new Endpoint(at, Scene.Terrain.At(at), height);
    }

    /// <summary>A receiver on a barrier's line stands behind it, and one at a wall is on that façade.</summary>
    internal Endpoint PlaceReceiver(Xy point, double height)
    {
        var at = EndpointAt(WithClearance(height, clearance => clearance.Apply(point)), height);
        var adjacent = BuildingsWithin(at.At, Endpoint.OwnWallDistance);
        return at with { OnFacade = adjacent.Any(building => at.Z <= Scene.Scene.RoofOf(building)) };
    }

    /// <summary>The building whose wall a receiver is on, if a barrier stands against the wall there.</summary>
    internal Building? CoveredBuilding(Xy point, double height) =>
        WithClearance(height, clearance => clearance.CoveredBuilding(point));

    /// <summary>The top of any barrier against the wall at a façade point; negative infinity if none.</summary>
    internal double BarrierTopAgainst(Xy point)
    {
        double top = double.NegativeInfinity;
        foreach (var line in Scene.BarriersNear(point, Endpoint.FacadeGap + SiteSide.DrawingTolerance))
        {
            if (BuildingsWithin(point.NearestOn(line.A, line.B), SiteSide.DrawingTolerance).Any())
                top = Math.Max(top, line.TopAt(point));
        }

        return top;
    }

    /// <summary>
    /// The most that one path can bring in each band, as a share of the source's power, times its length squared.
    /// </summary>
    internal double[] MaxPathGains() => method.MaxPathGains();

    /// <summary>The building that has a point within its walls and under its roof.</summary>
    internal Building? Enclosing(Coordinate point, double z) =>
        Scene
            .Footprints.Containing(point)
            .Where(block => z <= Scene.Scene.RoofOf(block))
            .Select(Scene.Footprints.OwnerOf)
            .FirstOrDefault();

    internal Emitter EmitterOf(Machine machine, NoiseEmission noise)
    {
        // Where all bands travel alike, the spectrum need not keep machines apart.
        var shape = Settings.Descriptor.HasBands ? noise.Shape : NoiseEmission.BroadbandShape;
        var key = new EmitterKey(machine.Location, machine.Height.Metres, shape);
        lock (emitters)
        {
            if (!emitters.TryGetValue(key, out var emitter))
            {
                var location = ClearOfBarriers(PartOutsideBuildings(machine), key.Height);
                emitter = new Emitter(location, key.Height, shape, Scene);
                emitters.Add(key, emitter);
            }
            return emitter;
        }
    }

    private T WithClearance<T>(double height, Func<ReceiverClearance, T> use)
    {
        lock (receiverClearances)
        {
            if (!receiverClearances.TryGetValue(height, out var clearance))
            {
                clearance = new ReceiverClearance(Scene.Scene, Scene.Footprints, height);
                receiverClearances.Add(height, clearance);
            }
            return use(clearance);
        }
    }

    private IEnumerable<Building> BuildingsWithin(Xy point, double metres)
    {
        var candidates = Scene.Footprints.Near(Planar.Grown(new Envelope(point.ToCoordinate()), metres));
        return candidates.Where(building =>
            building.Footprint.IsWithinDistance(Planar.Point(point.X, point.Y), metres)
        );
    }

    /// <summary>The caller holds the lock on <see cref="emitters"/>, which guards the clearances too.</summary>
    private Geometry ClearOfBarriers(Geometry location, double height)
    {
        if (!machineClearances.TryGetValue(height, out var clearance))
        {
            clearance = new MachineClearance(Scene.Scene, Scene.Footprints, height);
            machineClearances.Add(height, clearance);
        }
        return clearance.Apply(location).Location;
    }

    private Geometry PartOutsideBuildings(Machine machine)
    {
        ArgumentException Invalid(string message) => new(message, nameof(machine));

        var location = machine.Location;
        if (location.IsEmpty || Planar.Parts(location).Any(part => part.Dimension != location.Dimension))
            throw Invalid($"The location of {machine.Name} must be points, or paths, or areas.");
        if (location.Dimension == Dimension.Point)
        {
            if (location.Coordinates.SelectMany(Scene.Footprints.Containing).FirstOrDefault() is { } building)
                throw Invalid($"{machine.Name} is inside building {building.Id}.");
            return location;
        }
        var outside = Scene.Footprints.Outside(location);
        return outside.Length > 0
            ? outside
            : throw Invalid($"No part of the location of {machine.Name} is outside buildings.");
    }

    /// <summary>What machines must have in common to share an emitter.</summary>
    private sealed record EmitterKey(Geometry Location, double Height, Vector256<float> Shape);
}
