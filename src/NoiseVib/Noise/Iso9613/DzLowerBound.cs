using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// A lower bound on C3·z·Kmet, from only some of the roofs under a path. Let α and β be the angles from the sight line
/// to the steepest of them at each end, and k² = (1 − cos α)(1 − cos β). Whatever else lies under the path:
/// <list type="number">
/// <item>A roof above both ends and above every barrier gives the band more than one edge.</item>
/// <item>z is at least that over those two roofs, and dss·dsr is at most z²/4k² and at most (d + z)²/4. With that, z·Kmet grows with z.</item>
/// <item>Either e is over 15 λ, and C3 over 2.5; or the band is nearly the triangle of the two angles, and z at least that triangle's.</item>
/// </list>
/// </summary>
internal static class DzLowerBound
{
    /// <summary>The lanes in which the bracket of Dz must pass the cap, for waves up to a length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint LanesOverCap(
        PathBatch paths,
        CrossingRows rows,
        float highestBarrier,
        Floats wavelength,
        float cap
    )
    {
        Floats dp = paths.PlanLength,
            d = paths.Length,
            sourceZ = paths.SourceZ,
            receiverZ = paths.ReceiverZ,
            gap = Lanes.Of(CutProfile.SameEdge);
        Floats floor = Vector512.MaxNative(Lanes.Of(highestBarrier), Vector512.MaxNative(sourceZ, receiverZ)) + gap;
        Floats near = Floats.Zero,
            a1 = near,
            h1 = near,
            far = near,
            a2 = near,
            h2 = near;
        for (int row = 0; row < rows.Count; row++)
        {
            Floats along = rows.Along[row],
                top = rows.Top[row],
                counts =
                    Vector512.GreaterThan(Vector512.MinNative(along, dp - along), gap)
                    & Vector512.GreaterThan(top, floor);
            Floats fromNear = ((top - sourceZ) / along) & counts,
                fromFar = ((top - receiverZ) / (dp - along)) & counts;
            Floats nearWins = Vector512.GreaterThan(fromNear, near),
                farWins = Vector512.GreaterThan(fromFar, far);
            near = Vector512.MaxNative(near, fromNear);
            a1 = Vector512.ConditionalSelect(nearWins, along, a1);
            h1 = Vector512.ConditionalSelect(nearWins, top, h1);
            far = Vector512.MaxNative(far, fromFar);
            a2 = Vector512.ConditionalSelect(farWins, along, a2);
            h2 = Vector512.ConditionalSelect(farWins, top, h2);
        }
        uint screened = paths.Live & Vector512.GreaterThan(near, Floats.Zero).Bits();
        if (screened == 0)
            return 0;

        // The cosines and sines are times d and the length to the roof.
        Floats rise = receiverZ - sourceZ,
            up = h1 - sourceZ,
            down = h2 - receiverZ,
            rest = dp - a2,
            dss = Lanes.Hypot(a1, up),
            dsr = Lanes.Hypot(rest, down);
        Floats cosA = a1 * dp + up * rise,
            sinA = up * dp - a1 * rise,
            cosB = rest * dp - down * rise,
            sinB = down * dp + rest * rise;
        Floats z = dss + Lanes.Hypot(a2 - a1, h2 - h1) + dsr - d * 1.000001f,
            k = Vector512.Sqrt((Floats.One - cosA / (dss * d)) * (Floats.One - cosB / (dsr * d)));
        var apex =
            Vector512.MaxNative(Floats.Zero, d - wavelength * 15)
            * sinA
            * sinB
            / (Vector512.MaxNative(cosA, sinA * 0.01f) * sinB + Vector512.MaxNative(cosB, sinB * 0.01f) * sinA);
        // Below this k, the first bound on dss·dsr would not let z·Kmet grow with z.
        k &= Vector512.GreaterThan(k, d * d * 1e-8f + Lanes.Of(1e-4f));
        var needed = wavelength * (1.01f * (cap - 3) / 20);
        return screened
            & (
                Vector512.GreaterThan(Weathered(z, d, k) * 2.5f, needed)
                & Vector512.GreaterThan(
                    Weathered(Vector512.MaxNative(z, Lanes.Hypot(d, apex * 2) - d * 1.000001f), d, k),
                    needed
                )
            ).Bits();
    }

    /// <summary>No more than z·Kmet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Weathered(Floats z, Floats d, Floats k) =>
        z - Vector512.Sqrt(z * d * (1f / 8)) * Vector512.MinNative(z / k, d + z) * (1f / 2000);
}
