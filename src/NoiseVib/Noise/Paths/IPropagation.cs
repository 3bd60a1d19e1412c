using System.Runtime.Intrinsics;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>The share of a source's power that arrives in each band, so that L = Lw + 10 lg(share).</summary>
internal readonly record struct Transfer(Vector256<float> Direct, Vector256<float> Reflected);

/// <summary>Carries sound from one point to another. Each thread has its own.</summary>
internal interface IPropagation
{
    /// <summary>Says where the next receivers lie and the highest band that their source has. It changes speed, never results.</summary>
    void Focus(Xy centre, double radius, int highestBand);

    Transfer Trace(in Endpoint source, in Endpoint receiver, List<TracedPath>? log = null);

    /// <summary>Whether the sight line is clear.</summary>
    bool Sees(in Endpoint source, in Endpoint receiver);
}
