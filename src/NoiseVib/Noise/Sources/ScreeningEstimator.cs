using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// A rough and quick estimate of screening, for the <see cref="SourceSubdivider"/> alone. Each thread needs its own.
/// </summary>
internal sealed class ScreeningEstimator
{
    /// <summary>Stands for the direct path in place of a façade's number.</summary>
    public const int Direct = -1;

    /// <summary>Twice ISO 9613-2's C2, as in Maekawa's 3 + 20 N with the Fresnel number N = 2 z / λ.</summary>
    private const float PathDifferenceFactor = 40;

    private readonly IndexedScene scene;
    private readonly bool hasLateralPaths;
    private readonly PathBatch paths;
    private readonly TopDiffraction topDiffraction;
    private ImageSourceFinder? imageSources;

    public ScreeningEstimator(IndexedScene scene, bool hasLateralPaths)
    {
        this.scene = scene;
        this.hasLateralPaths = hasLateralPaths;
        paths = new PathBatch(scene);
        topDiffraction = new TopDiffraction(scene, paths);
    }

    /// <summary>Estimates one path of each pair, and returns the lanes in which that path exists.</summary>
    /// <param name="batch">The pairs.</param>
    /// <param name="facade">The façade that reflects the path, or <see cref="Direct"/>.</param>
    /// <param name="wavelength">The one wavelength that is estimated.</param>
    /// <param name="energyRatio">What arrives, as a share of what would come straight through the open.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Estimate(PairBatch batch, int facade, float wavelength, ref Floats energyRatio)
    {
        paths.SetDirect(batch);
        var directLength = paths.Length;
        if (facade != Direct)
        {
            imageSources ??= new ImageSourceFinder(scene, paths);
            if (!imageSources.ReflectAt(facade, wavelength))
                return 0;
        }
        topDiffraction.FindOuterEdges(paths.Live);
        energyRatio = DiffractedRatio(topDiffraction.Z, wavelength);
        if (facade != Direct)
        {
            energyRatio *= directLength * directLength / (paths.Length * paths.Length);
        }
        else if (hasLateralPaths && topDiffraction.Blocked != 0)
        {
            var lateralRatio = LateralRatio(wavelength) & Lanes.Mask(topDiffraction.Blocked);
            energyRatio = Vector512.MinNative(Floats.One, energyRatio + lateralRatio);
        }
        return paths.Live;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats DiffractedRatio(Floats pathDifference, float wavelength) =>
        Floats.One
        / Vector512.MaxNative(Floats.One, Lanes.Of(3) + pathDifference * (PathDifferenceFactor / wavelength));

    /// <summary>
    /// Roughly what the two lateral paths add. Each must at least go round the end of every wall that blocks the ray.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats LateralRatio(float wavelength)
    {
        var length = paths.PlanLength;
        var headingX = paths.Dx / length;
        var headingY = paths.Dy / length;
        var slope = (paths.ReceiverZ - paths.SourceZ) / length;
        var leftLength = length;
        var rightLength = length;
        var rows = topDiffraction.Rows;
        for (int row = 0; row < rows.Count && rows.Edge[row] >= 0; row++)
        {
            ref readonly var wall = ref scene.Grid.FloatSegments[rows.Edge[row]];
            var blocks =
                Vector512.GreaterThan(rows.Along[row], Floats.Zero)
                & Vector512.GreaterThan(rows.Top[row], paths.SourceZ + slope * rows.Along[row]);
            var ax = Lanes.Of(wall.Ax) - paths.First.X;
            var ay = Lanes.Of(wall.Ay) - paths.First.Y;
            var bx = Lanes.Of(wall.Bx) - paths.First.X;
            var by = Lanes.Of(wall.By) - paths.First.Y;
            var viaA = (Lanes.Hypot(ax, ay) + Lanes.Hypot(paths.Dx - ax, paths.Dy - ay)) & blocks;
            var viaB = (Lanes.Hypot(bx, by) + Lanes.Hypot(paths.Dx - bx, paths.Dy - by)) & blocks;
            var isAOnLeft = Vector512.GreaterThan(headingX * ay, headingY * ax);
            leftLength = Vector512.MaxNative(leftLength, Vector512.ConditionalSelect(isAOnLeft, viaA, viaB));
            rightLength = Vector512.MaxNative(rightLength, Vector512.ConditionalSelect(isAOnLeft, viaB, viaA));
        }
        return DiffractedRatio(leftLength - length, wavelength) + DiffractedRatio(rightLength - length, wavelength);
    }
}
