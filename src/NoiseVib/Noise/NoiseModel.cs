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

/// <summary>Predicts noise in one scene by one method. Building it indexes the scene, so keep it; threads may share it.</summary>
public sealed class NoiseModel
{
    private readonly Dictionary<Likeness, Emitter> emitters = [];
    private readonly Dictionary<double, MachineClearance> machineClearances = [];
    private readonly Dictionary<double, ReceiverClearance> receiverClearances = [];
    private readonly PreparedMethod method;

    /// <summary>Indexes a scene.</summary>
    public NoiseModel(Scene scene, NoiseSettings settings)
        : this(new IndexedScene(scene), settings, null) { }

    internal NoiseModel(IndexedScene scene, NoiseSettings settings, Func<IPropagation>? other)
    {
        if (settings.Reflections is not (0 or 1))
            throw new ArgumentException("Reflections must be 0 or 1.", nameof(settings));
        (Scene, Settings) = (scene, settings);
        var prepared = settings.Descriptor.Prepare(scene, settings);
        method = other is null ? prepared : prepared with { CreatePropagation = other };
    }

    internal IndexedScene Scene { get; }

    internal NoiseSettings Settings { get; }

    /// <summary>What has been heard at façades and receivers, where that is to be kept.</summary>
    internal TransferCache? TransferCache { get; init; }

    /// <summary>
    /// The levels from machines that work at once. A path or an area loses any part inside a building, and a machine
    /// keeps 0.5 m from any barrier that is taller. A receiver within 0.2 m of a building takes no reflection from that wall.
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

    internal Endpoint Place(Xy point, double height)
    {
        var at = Scene.NudgeOutsideWalls(point);
        return new Endpoint(at, Scene.Terrain.At(at), height);
    }

    /// <summary>A receiver on a barrier's line stands behind it, and one at a building's wall is on that façade.</summary>
    internal Endpoint PlaceReceiver(Xy point, double height)
    {
        var at = Place(WithClearance(height, clearance => clearance.Apply(point)), height);
        return at with
        {
            OnFacade = BuildingsWithin(at.At, Endpoint.OwnWallDistance)
                .Any(building => at.Z <= Scene.Scene.RoofOf(building)),
        };
    }

    /// <summary>The building whose wall a receiver is on, if a barrier stands against the wall there.</summary>
    internal Building? CoveredBuilding(Xy point, double height) =>
        WithClearance(height, clearance => clearance.CoveredBuilding(point));

    /// <summary>The top of any barrier that stands against the wall at a façade point; negative infinity if none does.</summary>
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

    /// <summary>The most that one path can bring in each band, as a share of the source's power, times its length squared.</summary>
    internal double[] MaxPathGain() => method.MaxPathGains();

    /// <summary>The building that has a point within its walls and under its roof.</summary>
    internal Building? Enclosing(Coordinate point, double z) =>
        Scene.Footprints.Around(point).FirstOrDefault(building => z <= Scene.Scene.RoofOf(building));

    internal Emitter EmitterOf(Machine machine, NoiseEmission noise)
    {
        // Where all bands travel alike, the spectrum need not keep machines apart.
        var shape = Settings.Descriptor.HasBands ? noise.Shape : NoiseEmission.BroadbandShape;
        var key = new Likeness(machine.Location, machine.Height.Metres, shape);
        lock (emitters)
        {
            if (!emitters.TryGetValue(key, out var emitter))
                emitters[key] = emitter = new Emitter(
                    ClearOfBarriers(OpenPart(machine), machine.Height.Metres),
                    machine.Height.Metres,
                    shape,
                    Scene
                );
            return emitter;
        }
    }

    private T WithClearance<T>(double height, Func<ReceiverClearance, T> use)
    {
        lock (receiverClearances)
        {
            if (!receiverClearances.TryGetValue(height, out var clearance))
                receiverClearances[height] = clearance = new(Scene.Scene, Scene.Footprints, height);
            return use(clearance);
        }
    }

    private IEnumerable<Building> BuildingsWithin(Xy point, double metres) =>
        Scene
            .Footprints.Near(Planar.Grown(new Envelope(point.ToCoordinate()), metres))
            .Where(building => building.Footprint.IsWithinDistance(Planar.Point(point.X, point.Y), metres));

    private Geometry ClearOfBarriers(Geometry location, double height)
    {
        if (!machineClearances.TryGetValue(height, out var clearance))
            machineClearances[height] = clearance = new(Scene.Scene, Scene.Footprints, height);
        return clearance.Apply(location).Location;
    }

    private Geometry OpenPart(Machine machine)
    {
        var location = machine.Location;
        if (location.IsEmpty || Planar.Parts(location).Any(part => part.Dimension != location.Dimension))
            throw new ArgumentException(
                $"The location of {machine.Name} must be points, or paths, or areas.",
                nameof(machine)
            );
        if (location.Dimension == Dimension.Point)
        {
            return location.Coordinates.SelectMany(Scene.Footprints.Around).FirstOrDefault() is { } building
                ? throw new ArgumentException($"{machine.Name} is inside building {building.Id}.", nameof(machine))
                : location;
        }
        var open = Scene.Footprints.Outside(location);
        return open.Length > 0
            ? open
            : throw new ArgumentException(
                $"No part of the location of {machine.Name} is outside buildings.",
                nameof(machine)
            );
    }

    /// <summary>What machines must have in common to share an emitter.</summary>
    private sealed record Likeness(Geometry Location, double Height, Vector256<float> Shape);
}
