using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// A lower bound on C3·z·Kmet of the 1996 edition, from only some of the roofs under a path. Let α and β be the angles
/// from the sight line to the steepest of them at each end, and k² = (1 − cos α)(1 − cos β). Whatever else lies under
/// the path:
/// <list type="number">
/// <item>A roof above both ends and above every barrier gives the path more than one edge.</item>
/// <item>
/// z is at least that over those two roofs, and dss·dsr is at most z²/4k² and at most (d + z)²/4. With that, z·Kmet
/// grows with z.
/// </item>
/// <item>
/// Either e is over 15 λ, and C3 over 2.5; or the path is nearly the triangle of the two angles, and z at least that
/// triangle's.
/// </item>
/// </list>
/// </summary>
internal static class DzLowerBound
{
    /// <summary>The C3·z·Kmet/λ at which equation 14 reaches the cap, with 1% to spare for rounding.</summary>
    private const float NeededPerWavelength = 1.01f * (ScreeningFormulas.MaxDzOverSeveralEdges - 3) / 20;

    /// <summary>From this e/λ, C3 is at least <see cref="WideC3"/>.</summary>
    private const float WideInWavelengths = 15;

    private const float WideC3 = 2.5f;

    /// <summary>d is lengthened by this factor, so that rounding cannot overstate z.</summary>
    private const float RoundingMargin = 1.000001f;

    /// <summary>Steeper angles count as this one, which keeps the triangle's apex finite.</summary>
    private const float MinCotangent = 0.01f;

    /// <summary>The lanes in which Dz must pass 25 dB, at all wavelengths up to the one given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static uint LanesOverCap(PathBatch paths, CrossingRows rows, float highestBarrier, Floats wavelength)
    {
        var dp = paths.PlanLength;
        var d = paths.Length;
        var sourceZ = paths.SourceZ;
        var receiverZ = paths.ReceiverZ;
        var sameEdge = Lanes.Of(CutProfile.SameEdge);
        var minTop = Vector512.MaxNative(Lanes.Of(highestBarrier), Vector512.MaxNative(sourceZ, receiverZ)) + sameEdge;

        // The first roof is the steepest from the source, and the last is the steepest from the receiver.
        var firstSlope = Floats.Zero;
        var firstAlong = Floats.Zero;
        var firstZ = Floats.Zero;
        var lastSlope = Floats.Zero;
        var lastAlong = Floats.Zero;
        var lastZ = Floats.Zero;
        for (int row = 0; row < rows.Count; row++)
        {
            var along = rows.Along[row];
            var top = rows.Top[row];
            var isHighRoof =
                Vector512.GreaterThan(Vector512.MinNative(along, dp - along), sameEdge)
                & Vector512.GreaterThan(top, minTop);
            var slopeFromSource = ((top - sourceZ) / along) & isHighRoof;
            var slopeFromReceiver = ((top - receiverZ) / (dp - along)) & isHighRoof;
            var isFirst = Vector512.GreaterThan(slopeFromSource, firstSlope);
            var isLast = Vector512.GreaterThan(slopeFromReceiver, lastSlope);
            firstSlope = Vector512.MaxNative(firstSlope, slopeFromSource);
            firstAlong = Vector512.ConditionalSelect(isFirst, along, firstAlong);
            firstZ = Vector512.ConditionalSelect(isFirst, top, firstZ);
            lastSlope = Vector512.MaxNative(lastSlope, slopeFromReceiver);
            lastAlong = Vector512.ConditionalSelect(isLast, along, lastAlong);
            lastZ = Vector512.ConditionalSelect(isLast, top, lastZ);
        }
        uint screened = paths.Live & Vector512.GreaterThan(firstSlope, Floats.Zero).Bits();
        if (screened == 0)
            return 0;

        var rise = receiverZ - sourceZ;
        var aboveSource = firstZ - sourceZ;
        var aboveReceiver = lastZ - receiverZ;
        var lastToReceiver = dp - lastAlong;
        var dss = Lanes.Hypot(firstAlong, aboveSource);
        var dsr = Lanes.Hypot(lastToReceiver, aboveReceiver);
        var z = dss + Lanes.Hypot(lastAlong - firstAlong, lastZ - firstZ) + dsr - d * RoundingMargin;

        // These are scaled: those of α by d·dss, and those of β by d·dsr.
        var cosAlpha = firstAlong * dp + aboveSource * rise;
        var sinAlpha = aboveSource * dp - firstAlong * rise;
        var cosBeta = lastToReceiver * dp - aboveReceiver * rise;
        var sinBeta = aboveReceiver * dp + lastToReceiver * rise;
        var k = Vector512.Sqrt((Floats.One - cosAlpha / (dss * d)) * (Floats.One - cosBeta / (dsr * d)));
        // Below this k, the first bound on dss·dsr would not let z·Kmet grow with z.
        k &= Vector512.GreaterThan(k, d * d * 1e-8f + Lanes.Of(1e-4f));

        var triangleBase = Vector512.MaxNative(Floats.Zero, d - wavelength * WideInWavelengths);
        var cotangentSum =
            Vector512.MaxNative(cosAlpha, sinAlpha * MinCotangent) * sinBeta
            + Vector512.MaxNative(cosBeta, sinBeta * MinCotangent) * sinAlpha;
        var apexHeight = triangleBase * sinAlpha * sinBeta / cotangentSum;
        var triangleZ = Vector512.MaxNative(z, Lanes.Hypot(d, apexHeight * 2) - d * RoundingMargin);

        var needed = wavelength * NeededPerWavelength;
        var cappedIfWide = Vector512.GreaterThan(MinZKmet(z, d, k) * WideC3, needed);
        var cappedIfNarrow = Vector512.GreaterThan(MinZKmet(triangleZ, d, k), needed);
        return screened & (cappedIfWide & cappedIfNarrow).Bits();
    }

    /// <summary>A lower bound on z·Kmet, from equation 18 and exp(−x) ≥ 1 − x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats MinZKmet(Floats z, Floats d, Floats k) =>
        z - Vector512.Sqrt(z * d * (1f / 8)) * Vector512.MinNative(z / k, d + z) * (1f / 2000);
}
