using System.Runtime.CompilerServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// In a city most echoes pass over a tall building, and lose the 25 dB at which screening is capped. This remembers,
/// for each façade, the wall that last screened its echo, and proves from that wall alone that the cap is reached,
/// so the path need not be cut. The result is the same; nothing is dropped.
/// <para>
/// The proof: a roof above both ends gives the band two edges, if no barrier is higher; the band's z is at least that over the one wall;
/// C3 is at least 1; and z·Kmet grows with z.
/// </para>
/// </summary>
internal sealed class DeepShadows(IndexedScene scene)
{
    private readonly int[] lastScreens = new int[scene.Facades.Facades.Length];
    private readonly List<int> touched = [];
    private readonly double highestBarrier = scene.Terrain == Terrain.Flat
        ? scene.Walls.Where(wall => wall.IsBarrier).Select(wall => Math.Max(wall.Line.TopA, wall.Line.TopB)).DefaultIfEmpty().Max()
        : double.PositiveInfinity;

    /// <summary>Starts afresh, so that a tile's results cannot depend on what its thread did before.</summary>
    public void Forget()
    {
        foreach (int facade in touched)
            lastScreens[facade] = 0;
        touched.Clear();
    }

    /// <summary>Whether the bracket of Dz is sure to pass <paramref name="cap"/> for waves up to <paramref name="wavelength"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(Section section, int facade, double wavelength, double cap)
    {
        int screen = lastScreens[facade];
        if (screen == 0)
            return false;
        var (a, b, top, _) = scene.Walls[Math.Abs(screen) - 1].Line;
        var (from, to, offset) = section.Leg(screen > 0 ? 0 : 1);
        var ray = to - from;
        double sideA = ray.Cross(a - from), sideB = ray.Cross(b - from);
        if (sideA * sideB >= 0)
            return false;
        double fraction = (a - from).Cross(b - a) / (sideB - sideA);
        double up = top - section.Source.Z, down = top - section.Receiver.Z;
        if (fraction is not (> 0 and < 1) || up <= 0 || down <= 0)
            return false;
        double along = offset + fraction * ray.Length, rest = section.PlanLength - along, d = section.Length;
        double z = Math.Sqrt(along * along + up * up) + Math.Sqrt(rest * rest + down * down) - d;
        return 3 + 20 * z * (1 - (d + z) * Math.Sqrt(d / (8 * z)) / 2000) / wavelength >= cap;
    }

    /// <summary>Keeps the wall of a pulled band that makes the widest detour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remember(Section section, int facade)
    {
        var (screen, most) = (0, 0.0);
        foreach (int edge in section.Band)
        {
            double along = section.Crossings.Along[edge], top = section.Crossings.Top[edge], rise = top - section.Source.Z;
            double detour = rise * rise / (along * (section.PlanLength - along));
            if (top > highestBarrier && detour > most)
                (screen, most) = ((section.Crossings.Edge[edge] + 1) * (along < section.Leg(1).Offset ? 1 : -1), detour);
        }
        if (screen != 0 && lastScreens[facade] == 0)
            touched.Add(facade);
        if (screen != 0)
            lastScreens[facade] = screen;
    }
}
