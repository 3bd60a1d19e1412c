using System.Runtime.CompilerServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>
/// Finds the diffraction path round one side of the obstacles that block a ray (ISO/TR 17534-3).
/// <list type="bullet">
/// <item>It lies in the <see cref="TiltedPlane"/>.</item>
/// <item>
/// A segment that crosses an obstacle is rerouted round all of it that lies on the outer side, so the path may wind
/// behind the source or the receiver.
/// </item>
/// <item>There is no path out of a closed yard, none too far from the ray, and none that turns both ways.</item>
/// </list>
/// One instance for each thread.
/// </summary>
internal sealed class LateralPathFinder(IndexedScene scene)
{
    /// <summary>A path that is not clear after this many detours is circling an obstacle without end.</summary>
    private const int MaxDetours = 200;

    /// <summary>Three points whose cross product is within this, in m², are on one line.</summary>
    private const double Collinear = 1e-6;

    private readonly SegmentHull hull = new(scene, GrazingDistanceIn(scene));

    /// <summary>The source, the diffracting edges and the receiver. Segment i starts at vertex i.</summary>
    private VerticalEdge[] vertices = new VerticalEdge[32];
    private int count;
    private TiltedPlane plane;

    /// <summary>1 for the left, and −1 for the right.</summary>
    private double side;

    /// <summary>Segments are tested this far outward, in metres, so that they clear their own corners.</summary>
    public static double GrazingDistanceIn(IndexedScene scene) => 1.5 * scene.Grid.RoundingError;

    /// <summary>The path on one side, or one with no edges where there is none.</summary>
    /// <param name="source">Its start.</param>
    /// <param name="receiver">Its end.</param>
    /// <param name="left">The side, as seen from the source.</param>
    /// <param name="directCrossings">What the ray crosses when moved to that side by the grazing distance.</param>
    /// <param name="blockingWall">A wall that blocks the ray itself.</param>
    /// <param name="maxOffset">How far from the ray the path may lie.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DiffractionGeometry Find(
        in Endpoint source,
        in Endpoint receiver,
        bool left,
        Crossings directCrossings,
        int blockingWall,
        double maxOffset
    )
    {
        plane = new TiltedPlane(source.At, source.Z, receiver.At, receiver.Z);
        side = left ? 1 : -1;
        hull.StartPath(plane, left, maxOffset, directCrossings);
        vertices[0] = new VerticalEdge(source.At, VerticalEdge.NoCorner);
        vertices[1] = new VerticalEdge(receiver.At, VerticalEdge.NoCorner);
        count = 2;
        int detourCount = 0;
        for (int segment = 0; segment < count - 1; segment++)
        {
            if (vertices[segment].StartsClearSegment)
                continue;
            if (!hull.TryFindDetour(vertices.AsSpan(0, count), segment, out var detour))
                return default;
            vertices[segment].StartsClearSegment = detour.IsEmpty;
            if (detour.IsEmpty)
                continue;
            detourCount++;
            if (detourCount > MaxDetours || !TryInsert(segment + 1, detour, maxOffset))
                return default;
            int firstChanged = RemoveConcaveVertices(segment, segment + detour.Length + 1);
            segment = firstChanged - 1;
        }
        return count > 2 ? Measure() : GrazingPath(blockingWall);
    }

    /// <summary>The path last found.</summary>
    public TracedPath.Route ToRoute()
    {
        var points = vertices.Take(count).Select(vertex => (vertex.At, plane.ElevationAt(vertex.At)));
        return new(side > 0 ? "left" : "right", [.. points]);
    }

    /// <summary>False where an edge is too far from the ray, or is already on the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInsert(int index, ReadOnlySpan<VerticalEdge> detour, double maxOffset)
    {
        foreach (ref readonly var edge in detour)
        {
            if (Math.Abs(plane.OffsetToLeft(edge.At)) > maxOffset || (hull.PathWinds && Contains(edge)))
                return false;
        }
        if (count + detour.Length > vertices.Length)
            Array.Resize(ref vertices, 2 * (count + detour.Length));
        var path = vertices;
        for (int i = count - 1; i >= index; i--)
            path[i + detour.Length] = path[i];
        for (int i = 0; i < detour.Length; i++)
            path[index + i] = detour[i];
        count += detour.Length;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Contains(in VerticalEdge edge)
    {
        foreach (ref readonly var vertex in vertices.AsSpan(0, count))
        {
            if (vertex.At.Equals(edge.At))
                return true;
        }
        return false;
    }

    /// <summary>Makes the path convex again after a detour, and gives the first segment that changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RemoveConcaveVertices(int first, int last)
    {
        var path = vertices;
        for (int i = Math.Max(1, first); i <= last && i < count - 1 && count > 3; i++)
        {
            if (!IsConcaveOrStraight(path[i - 1].At, path[i].At, path[i + 1].At))
                continue;
            count--;
            for (int j = i; j < count; j++)
                path[j] = path[j + 1];
            path[i - 1].StartsClearSegment = false;
            first = Math.Min(first, i - 1);
            last = Math.Max(last - 1, i);
            // The vertex before may now be concave too.
            i = Math.Max(0, i - 2);
        }
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsConcaveOrStraight(Xy before, Xy at, Xy after)
    {
        double outside = side * (after - before).Cross(at - before);
        // A turn of 180° round the end of a thin wall is collinear, but it must stay.
        return outside < Collinear && (outside < -Collinear || (at - before).Dot(after - at) >= 0);
    }

    /// <summary>With no detour, there is a path only if the very end of a wall blocks the ray. Its z is 0.</summary>
    private DiffractionGeometry GrazingPath(int blockingWall)
    {
        var line = scene.Walls[blockingWall].Line;
        double outside = Math.Max(side * plane.OffsetToLeft(line.A), side * plane.OffsetToLeft(line.B));
        double half = Distance(0, 1) / 2;
        return outside < 2 * GrazingDistanceIn(scene) ? new DiffractionGeometry(1, half, 0, half, 0) : default;
    }

    /// <summary>The slant distance between two vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Distance(int from, int to)
    {
        var step = vertices[to].At - vertices[from].At;
        double rise = plane.Rise(step);
        return Math.Sqrt(step.LengthSquared + rise * rise);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DiffractionGeometry Measure()
    {
        double dss = Distance(0, 1);
        double dsr = Distance(count - 2, count - 1);
        double e = 0;
        for (int segment = 1; segment < count - 2; segment++)
            e += Distance(segment, segment + 1);
        double z = Math.Max(0, dss + e + dsr - Distance(0, count - 1));
        return new DiffractionGeometry(count - 2, dss, e, dsr, z);
    }
}
