using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Paths;

/// <summary>A value for each lane in each octave band.</summary>
[InlineArray(Octaves.Count)]
internal struct BandLanes
{
    private Floats first;

    /// <summary>The eight bands of one lane.</summary>
    public Vector256<float> InLane(int lane)
    {
        Span<float> bands = stackalloc float[Octaves.Count];
        for (int band = 0; band < Octaves.Count; band++)
            bands[band] = this[band].Lane(lane);
        return Vector256.Create<float>(bands);
    }
}
