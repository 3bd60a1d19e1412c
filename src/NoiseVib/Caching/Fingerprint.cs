using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Caching;

/// <summary>A hash of all that a cached result depends on. The engine's own code is always part of it.</summary>
internal sealed class Fingerprint : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public Fingerprint() => Add(typeof(Fingerprint).Module.ModuleVersionId.ToString());

    /// <summary>The first 128 bits of the hash so far, in hexadecimal.</summary>
    public string Key => Convert.ToHexStringLower(hash.GetCurrentHash())[..32];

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
        // With the length, two lists cannot hash as one longer list does.
        hash.AppendData(BitConverter.GetBytes(values.Length));
        hash.AppendData(MemoryMarshal.AsBytes(values));
        return this;
    }

    public void Dispose() => hash.Dispose();
}
