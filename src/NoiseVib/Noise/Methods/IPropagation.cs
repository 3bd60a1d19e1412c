using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Methods;

/// <summary>The ratio of a source's power that arrives in each band, so that L = Lw + 10 lg(ratio).</summary>
internal readonly record struct Transfer(Vector256<float> Direct, Vector256<float> Reflected);

/// <summary>Computes the propagation from one point to another. One instance for each thread.</summary>
internal interface IPropagation
{
    /// <summary>
    /// Gives the disc in which the next receivers lie, and the bands in which their source has power. Results in other
    /// bands may then be wrong.
    /// </summary>
    void Focus(Xy centre, double radius, BandRange bands);

    /// <summary>Traces one pair in all bands, and adds each of its paths to the log if there is one.</summary>
    Transfer Trace(in Endpoint source, in Endpoint receiver, List<TracedPath>? log = null);

    /// <summary>Fills in the results of a batch. <paramref name="shape"/> is each band's share of the power.</summary>
    void Trace(PairBatch batch, Vector256<float> shape);
}
