using System.Runtime.CompilerServices;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// Up to sixteen pairs of a source and a receiver, to be traced together. No pair's result depends on the others.
/// </summary>
internal sealed class PairBatch
{
    public Endpoint[] Sources { get; } = new Endpoint[Lanes.Count];

    public Endpoint[] Receivers { get; } = new Endpoint[Lanes.Count];

    /// <summary>The ratio of the source's A-weighted power that arrives without reflection.</summary>
    public float[] Direct { get; } = new float[Lanes.Count];

    /// <summary>The ratio that arrives by all reflections together.</summary>
    public float[] Reflected { get; } = new float[Lanes.Count];

    public int Count { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Endpoint source, in Endpoint receiver)
    {
        Sources[Count] = source;
        Receivers[Count++] = receiver;
    }
}
