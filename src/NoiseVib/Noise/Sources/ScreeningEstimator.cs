using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>A rough and quick estimate of what screening leaves of a path, for the <see cref="SourceSubdivider"/> alone. One thread reuses one of these.</summary>
internal sealed class ScreeningEstimator
{
    /// <summary>In place of a façade's number.</summary>
    public const int Direct = -1;

    private readonly IndexedScene scene;
    private readonly bool bends;
    private readonly PathBatch paths;
    private readonly TopDiffraction bands;
    private ImageSourceFinder? imageSources;
    private float wavelength;

    public ScreeningEstimator(IndexedScene scene, bool bends)
    {
        (this.scene, this.bends, paths) = (scene, bends, new(scene));
        bands = new(scene, paths);
    }

    /// <summary>Gives the lanes that have a path, direct or by a façade, and what arrives along it as a share of what would come straight through the open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Take(PairBatch batch, int facade, float wave, ref Floats light)
    {
        paths.Aim(batch);
        wavelength = wave;
        var straight = paths.Length;
        if (facade != Direct && !(imageSources ??= new(scene, paths)).ReflectAt(facade, wave))
            return 0;
        bands.Start(paths.Live);
        light = Past(bands.Z);
        if (facade != Direct)
            light *= straight * straight / (paths.Length * paths.Length);
        else if (bends && bands.Blocked != 0)
            light = Vector512.MinNative(Floats.One, light + (RoundSides() & Lanes.Mask(bands.Blocked)));
        return paths.Live;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats Past(Floats detour) =>
        Floats.One / Vector512.MaxNative(Floats.One, Lanes.Of(3) + detour * (40 / wavelength));

    /// <summary>Roughly, what the lateral paths add: each must at least go round the end of every wall that blocks the ray.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats RoundSides()
    {
        Floats length = paths.PlanLength,
            ux = paths.Dx / length,
            uy = paths.Dy / length,
            slope = (paths.ReceiverZ - paths.SourceZ) / length,
            left = length,
            right = length;
        var rows = bands.Rows;
        for (int row = 0; row < rows.Count && rows.Edge[row] >= 0; row++)
        {
            ref readonly var wall = ref scene.Grid.Flat[rows.Edge[row]];
            var blocks =
                Vector512.GreaterThan(rows.Along[row], Floats.Zero)
                & Vector512.GreaterThan(rows.Top[row], paths.SourceZ + slope * rows.Along[row]);
            Floats ax = Lanes.Of(wall.Ax) - paths.First.X,
                ay = Lanes.Of(wall.Ay) - paths.First.Y,
                bx = Lanes.Of(wall.Bx) - paths.First.X,
                by = Lanes.Of(wall.By) - paths.First.Y;
            Floats byA = (Lanes.Hypot(ax, ay) + Lanes.Hypot(paths.Dx - ax, paths.Dy - ay)) & blocks,
                byB = (Lanes.Hypot(bx, by) + Lanes.Hypot(paths.Dx - bx, paths.Dy - by)) & blocks;
            var isALeft = Vector512.GreaterThan(ux * ay, uy * ax);
            left = Vector512.MaxNative(left, Vector512.ConditionalSelect(isALeft, byA, byB));
            right = Vector512.MaxNative(right, Vector512.ConditionalSelect(isALeft, byB, byA));
        }
        return Past(left - length) + Past(right - length);
    }
}
