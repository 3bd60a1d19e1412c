using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Methods;

/// <summary>The share of a source's power that arrives in each band, so that L = Lw + 10 lg(share).</summary>
internal readonly record struct Transfer(Vector256<float> Direct, Vector256<float> Reflected);

/// <summary>Carries sound from one point to another. Each thread has its own.</summary>
internal interface IPropagation
{
    /// <summary>Says where the next receivers lie and the bands in which their source sounds; the others may then be wrong.</summary>
    void Focus(Xy centre, double radius, BandRange bands);

    /// <summary>One pair, in all bands.</summary>
    Transfer Trace(in Endpoint source, in Endpoint receiver, List<TracedPath>? log = null);

    /// <summary>Fills in what arrives for each pair of a bundle, from a source whose bands have these shares of its power.</summary>
    void Trace(PairBatch batch, Vector256<float> shape);
}
