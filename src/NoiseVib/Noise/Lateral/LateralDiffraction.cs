using System.Runtime.CompilerServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>Finds the lateral paths of a batch, one side at a time. One instance for each thread.</summary>
internal sealed class LateralDiffraction(IndexedScene scene, PathBatch paths, TopDiffraction top)
{
    /// <summary>The length from the first edge to the last.</summary>
    public Floats E;

    /// <summary>The path difference.</summary>
    public Floats Z;

    /// <summary>A lateral path may lie this many times as far from the sight line as the top path does.</summary>
    private const double MaxOffsetRatio = 8;

    private readonly LateralPathFinder finder = new(scene);
    private readonly Rays shiftedRays = new();
    private readonly CrossingRows rows = new(scene.Grid);
    private readonly Crossings laneCrossings = new();
    private readonly float grazingDistance = (float)LateralPathFinder.GrazingDistanceIn(scene);

    /// <summary>The path last found.</summary>
    public TracedPath.Route ToRoute() => finder.ToRoute();

    /// <summary>Of some blocked lanes, gives those that have a path on one side, and sets their lengths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint FindPaths(uint lanes, bool left)
    {
        CrossShiftedRays(lanes, left);
        uint found = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = Lanes.First(lanes);
            rows.Get(lane, laneCrossings);
            var path = finder.Find(
                paths.Pairs.Sources[lane],
                paths.Pairs.Receivers[lane],
                left,
                laneCrossings,
                blockingWall: top.Rows.Edge[top.FirstRow(lane)],
                maxOffset: MaxOffsetRatio * top.HeightAboveSightLine.Lane(lane)
            );
            E.Lane(lane) = (float)path.E;
            Z.Lane(lane) = (float)path.Z;
            found |= (path.Edges > 0 ? 1u : 0) << lane;
        }
        return found;
    }

    /// <summary>Finds the walls that the direct rays cross when moved to one side by the grazing distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CrossShiftedRays(uint lanes, bool left)
    {
        var shift = Lanes.Of(left ? grazingDistance : -grazingDistance) / paths.PlanLength;
        shiftedRays.X = paths.First.X - paths.Dy * shift;
        shiftedRays.Y = paths.First.Y + paths.Dx * shift;
        shiftedRays.Dx = paths.Dx;
        shiftedRays.Dy = paths.Dy;
        shiftedRays.Length = paths.PlanLength;
        shiftedRays.Live = lanes;
        rows.Count = 0;
        rows.Cross(shiftedRays);
    }
}
