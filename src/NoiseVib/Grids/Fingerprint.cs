using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Grids;

/// <summary>Keeps results between runs, each under the fingerprint of all that it depends on.</summary>
internal interface IResultCache
{
    /// <summary>Null where there is none, or it is damaged.</summary>
    float[]? Load(string key);

    void Save(string key, float[] values);
}

/// <summary>A hash of the inputs that change a noise level, and of no others: not names or styles. The engine's own code is one of them.</summary>
internal sealed class Fingerprint : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public Fingerprint() => Add(typeof(Fingerprint).Module.ModuleVersionId.ToString());

    public string Key => Convert.ToHexStringLower(hash.GetCurrentHash())[..32];

    public static string Of(Scene scene, NoiseSettings settings)
    {
        using var print = new Fingerprint();
        // A record writes all its members, so a new setting cannot be forgotten here.
        print.Add(settings.ToString()).Add(scene.GroundFactor, scene.Buildings.Count, scene.Barriers.Count);
        foreach (var building in scene.Buildings)
            print.Add(building.Footprint).Add(building.Height.Metres, building.Top?.Metres ?? double.NaN).Add(Octaves.ToArray(building.Absorption.Bands));
        foreach (var barrier in scene.Barriers)
            print.Add(barrier.Line).Add(barrier.Height?.Metres ?? double.NaN).Add(Octaves.ToArray(barrier.Absorption.Bands));
        foreach (var zone in scene.GroundZones)
            print.Add(zone.Area).Add(zone.Factor);
        if (scene is { Site: { } site, Barriers.Count: > 0 })
            print.Add(site);
        scene.Terrain.AddTo(print);
        return print.Key;
    }

    public Fingerprint Add(IEnumerable<Machine> machines)
    {
        foreach (var machine in machines)
        {
            if (machine.Noise is { } noise)
                Add(machine.Location).Add(machine.Count, machine.Usage, machine.Height.Metres, machine.Directivity, noise.Power).Add(Octaves.ToArray(noise.Shape));
        }
        return this;
    }

    public Fingerprint Add(string text) => AddAll<byte>(Encoding.UTF8.GetBytes(text));

    public Fingerprint Add(params ReadOnlySpan<double> numbers) => AddAll(numbers);

    public Fingerprint Add(Geometry geometry)
    {
        foreach (var part in Planar.Parts(geometry))
            Add([(int)part.Dimension, .. part.Coordinates.SelectMany(point => new[] { point.X, point.Y, point.Z })]);
        return Add(geometry.NumGeometries);
    }

    public Fingerprint AddAll<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        hash.AppendData(BitConverter.GetBytes(values.Length));
        hash.AppendData(MemoryMarshal.AsBytes(values));
        return this;
    }

    public void Dispose() => hash.Dispose();
}
