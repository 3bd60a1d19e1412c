using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>The detour of one segment, where all the obstacles that it crossed were wholly above the plane.</summary>
/// <param name="Start">Where its edges start among those in the cache.</param>
/// <param name="Count">How many there are; none for a clear segment.</param>
/// <param name="Wraps">Whether an obstacle wraps behind one of its ends.</param>
/// <param name="IsValidWhenWinding">Whether it also holds for a winding path, which follows more walls.</param>
/// <param name="Centre">The centre of a disc that contains the obstacles.</param>
/// <param name="Radius">That disc's radius.</param>
/// <param name="LowestTop">The lowest top of the obstacles. The detour holds for any plane under it.</param>
internal readonly record struct CachedSegment(
    int Start,
    int Count,
    bool Wraps,
    bool IsValidWhenWinding,
    Xy Centre,
    float Radius,
    float LowestTop
);
