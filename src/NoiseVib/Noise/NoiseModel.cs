using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise.Fta;
using NoiseVib.Noise.Impedance;
using NoiseVib.Noise.Iso9613;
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
    private readonly Func<IPropagation> propagations;

    /// <summary>Indexes a scene.</summary>
    public NoiseModel(Scene scene, NoiseSettings settings)
        : this(new IndexedScene(scene), settings, null)
    {
    }

    internal NoiseModel(IndexedScene scene, NoiseSettings settings, Func<IPropagation>? other)
    {
        if (settings.Reflections is not (0 or 1))
            throw new ArgumentException("Reflections must be 0 or 1.", nameof(settings));
        (Scene, Settings) = (scene, settings);
        var ground = new Lazy<ImpedanceGround>(() => new(settings.Resistivity, settings.PorosityRate));
        propagations = other ?? (() => settings.Method switch
        {
            NoiseMethod.Fta => new FtaPropagation(scene, settings),
            NoiseMethod.Impedance => new ImpedancePropagation(scene, settings, ground.Value),
            _ => new Iso9613Propagation(scene, settings),
        });
    }

    internal IndexedScene Scene { get; }

    internal NoiseSettings Settings { get; }

    /// <summary>What has been heard at façades and receivers, where that is to be kept.</summary>
    internal Memory? Memory { get; init; }

    /// <summary>The levels from machines that work at once. A path or an area loses any part inside a building.</summary>
    /// <exception cref="ArgumentException">A machine or the receiver is inside a building.</exception>
    public NoiseLevels At(IEnumerable<Machine> machines, Receiver receiver)
    {
        var at = Place(Xy.Of(receiver.Place.Coordinate), receiver.Height.Metres);
        if (Enclosing(receiver.Place.Coordinate, at.Z) is { } building)
            throw new ArgumentException($"Receiver {receiver.Id} is inside building {building.Id}.", nameof(receiver));
        var roster = new Roster(this, machines);
        return roster.Levels(roster.Hear(NewListener(), at), roster.Voices);
    }

    internal Listener NewListener() => new(Scene, propagations(), Settings);

    internal Endpoint Place(Xy point, double height)
    {
        var at = Scene.Clear(point);
        return new Endpoint(at, Scene.Terrain.At(at), height);
    }

    /// <summary>The building that has a point within its walls and under its roof.</summary>
    internal Building? Enclosing(Coordinate point, double z) =>
        Scene.Footprints.Around(point).FirstOrDefault(building => z <= Scene.Scene.RoofOf(building));

    internal Emitter EmitterOf(Machine machine, NoiseEmission noise)
    {
        // The FTA method treats all bands alike, so there the spectrum need not keep machines apart.
        var shape = Settings.Method == NoiseMethod.Fta ? NoiseEmission.BroadbandShape : noise.Shape;
        var key = new Likeness(machine.Location, machine.Height.Metres, shape);
        lock (emitters)
        {
            if (!emitters.TryGetValue(key, out var emitter))
                emitters[key] = emitter = new Emitter(OpenPart(machine), machine.Height.Metres, shape, Scene);
            return emitter;
        }
    }

    private Geometry OpenPart(Machine machine)
    {
        var location = machine.Location;
        if (location.IsEmpty || Planar.Parts(location).Any(part => part.Dimension != location.Dimension))
            throw new ArgumentException($"The location of {machine.Name} must be points, or paths, or areas.", nameof(machine));
        if (location.Dimension == Dimension.Point)
        {
            return location.Coordinates.SelectMany(Scene.Footprints.Around).FirstOrDefault() is { } building
                ? throw new ArgumentException($"{machine.Name} is inside building {building.Id}.", nameof(machine))
                : location;
        }
        var open = Scene.Footprints.Outside(location);
        return open.Length > 0 ? open : throw new ArgumentException($"No part of the location of {machine.Name} is outside buildings.", nameof(machine));
    }

    /// <summary>What machines must have in common to share an emitter.</summary>
    private sealed record Likeness(Geometry Location, double Height, Vector256<float> Shape);
}
