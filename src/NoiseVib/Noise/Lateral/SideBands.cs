using System.Runtime.CompilerServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>The lateral paths of a bundle, one side at a time. One thread reuses one of these.</summary>
internal sealed class SideBands(IndexedScene scene, Courses courses, TopBands top)
{
    /// <summary>As in <see cref="Detour"/>.</summary>
    public Floats E, Z;

    /// <summary>A lateral path may stray this many times as far from the direct line as the top path does.</summary>
    private const double MostStray = 8;

    private readonly LateralBand band = new(scene);
    private readonly CrossingRows rows = new(scene.Grid);
    private readonly Crossings walls = new();
    private readonly Rays aside = new();
    private readonly float graze = (float)LateralBand.GrazeIn(scene);

    /// <summary>The band last pulled.</summary>
    public TracedPath.Route ToRoute() => band.ToRoute();

    /// <summary>Gives those of some blocked lanes that have a path on one side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Pull(uint lanes, bool left)
    {
        var shift = Lanes.Of(left ? graze : -graze) / courses.PlanLength;
        aside.X = courses.First.X - courses.Dy * shift;
        aside.Y = courses.First.Y + courses.Dx * shift;
        aside.Dx = courses.Dx;
        aside.Dy = courses.Dy;
        aside.Length = courses.PlanLength;
        (aside.Live, rows.Count) = (lanes, 0);
        rows.Cross(aside);

        uint found = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = Lanes.First(lanes);
            rows.Get(lane, walls);
            var detour = band.Pull(courses.Bundle.Sources[lane], courses.Bundle.Receivers[lane], left, walls, top.Rows.Edge[top.FirstRow(lane)], MostStray * top.Stray.Lane(lane));
            (E.Lane(lane), Z.Lane(lane)) = ((float)detour.E, (float)detour.Z);
            found |= (detour.Edges > 0 ? 1u : 0) << lane;
        }
        return found;
    }
}
