using System.Runtime.CompilerServices;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// Keeps the terms of table 3 for the heights last used, which seldom change from one batch to the next.
/// One instance for each thread and each end of the path.
/// </summary>
internal sealed class HeightTermCache
{
    private Floats cachedHeight = Lanes.Of(float.NaN);
    private GroundFormulas.HeightTerms terms;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly GroundFormulas.HeightTerms For(Floats height)
    {
        if (height != cachedHeight)
        {
            GroundFormulas.SetHeightTerms(height, ref terms);
            cachedHeight = height;
        }
        return ref terms;
    }
}
