using System.Runtime.CompilerServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>The lateral paths of a bundle, one side at a time. One thread reuses one of these.</summary>
internal sealed class LateralDiffraction(IndexedScene scene, PathBatch paths, TopDiffraction top)
{
    /// <summary>As in <see cref="DiffractionGeometry"/>.</summary>
    public Floats E,
        Z;

    /// <summary>A lateral path may stray this many times as far from the direct line as the top path does.</summary>
    private const double MostStray = 8;

    private readonly LateralPathFinder band = new(scene);
    private readonly CrossingRows rows = new(scene.Grid);
    private readonly Crossings walls = new();
    private readonly Rays aside = new();
    private readonly float graze = (float)LateralPathFinder.GrazeIn(scene);

    /// <summary>The band last pulled.</summary>
    public TracedPath.Route ToRoute() => band.ToRoute();

    /// <summary>Gives those of some blocked lanes that have a path on one side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint FindPaths(uint lanes, bool left)
    {
        var shift = Lanes.Of(left ? graze : -graze) / paths.PlanLength;
        aside.X = paths.First.X - paths.Dy * shift;
        aside.Y = paths.First.Y + paths.Dx * shift;
        aside.Dx = paths.Dx;
        aside.Dy = paths.Dy;
        aside.Length = paths.PlanLength;
        (aside.Live, rows.Count) = (lanes, 0);
        rows.Cross(aside);

        uint found = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = Lanes.First(lanes);
            rows.Get(lane, walls);
            var detour = band.Pull(
                paths.Pairs.Sources[lane],
                paths.Pairs.Receivers[lane],
                left,
                walls,
                top.Rows.Edge[top.FirstRow(lane)],
                MostStray * top.HeightAboveSightLine.Lane(lane)
            );
            (E.Lane(lane), Z.Lane(lane)) = ((float)detour.E, (float)detour.Z);
            found |= (detour.Edges > 0 ? 1u : 0) << lane;
        }
        return found;
    }
}
