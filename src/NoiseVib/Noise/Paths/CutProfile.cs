using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// The vertical cut along one path, unfolded where it is reflected, and the diffraction path over it, which is its
/// upper convex hull. One instance for each thread.
/// </summary>
internal sealed class CutProfile(IndexedScene scene)
{
    /// <summary>Edges this close along the path, in metres, are one edge.</summary>
    public const float SameEdge = 0.002f;

    /// <summary>An edge must rise this far above a line, in metres, to diffract it.</summary>
    public const float Grazing = 1e-4f;

    /// <summary>Keeps hm finite where source and receiver coincide, in metres.</summary>
    private const double MinLength = 1e-6;

    private const int NoEdge = -1;

    private readonly bool isFlat = scene.Terrain == Terrain.Flat;
    private Endpoint source;
    private Endpoint receiver;
    private Xy reflectionPoint;
    private double secondLegOffset;
    private int[] edgeIndexes = new int[64];
    private float[] sortedAlong = [];
    private float[] sortedTop = [];

    /// <summary>The tops of the walls under the path, and after them the terrain.</summary>
    public Crossings Crossings { get; } = new();

    public int WallCount { get; private set; }

    public ref readonly Endpoint Source => ref source;

    public ref readonly Endpoint Receiver => ref receiver;

    /// <summary>dp: the length in plan.</summary>
    public double PlanLength { get; private set; }

    /// <summary>d: the slant length.</summary>
    public double Length { get; private set; }

    /// <summary>The crossings that diffract the path, in order; none where the sight line is clear.</summary>
    public ReadOnlySpan<int> Edges => edgeIndexes.AsSpan(0, EdgeCount);

    public int EdgeCount { get; private set; }

    public bool IsReflected { get; private set; }

    /// <summary>The leg from the source, which is the whole of a direct path.</summary>
    public PathLeg FirstLeg => new(source.At, FirstLegEnd, 0);

    /// <summary>The leg from the wall to the receiver, if the path is reflected.</summary>
    public PathLeg SecondLeg => new(reflectionPoint, receiver.At, secondLegOffset);

    private Xy FirstLegEnd => IsReflected ? reflectionPoint : receiver.At;

    /// <summary>Starts a direct path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetDirect(in Endpoint from, in Endpoint to)
    {
        source = from;
        receiver = to;
        IsReflected = false;
        Reset((to.At - from.At).Length);
    }

    /// <summary>Turns the path at a point just in front of a wall.</summary>
    /// <param name="via">That point.</param>
    /// <param name="planLength">The length by way of the wall itself.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReflectAt(Xy via, double planLength)
    {
        IsReflected = true;
        reflectionPoint = via;
        secondLegOffset = planLength - (receiver.At - via).Length;
        Reset(planLength);
    }

    /// <summary>Finds the walls and the terrain under the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cut()
    {
        scene.Grid.Cross(source.At, FirstLegEnd, 0, Crossings);
        if (IsReflected)
            scene.Grid.Cross(reflectionPoint, receiver.At, secondLegOffset, Crossings);
        WallCount = Crossings.Count;
        if (!isFlat)
            CutTerrain();
    }

    /// <summary>Finds the terrain alone.</summary>
    public void CutTerrain()
    {
        scene.Terrain.Cross(source.At, FirstLegEnd, 0, Crossings);
        if (IsReflected)
            scene.Terrain.Cross(reflectionPoint, receiver.At, secondLegOffset, Crossings);
    }

    /// <summary>The point in plan at a distance along the path.</summary>
    public Xy PointAt(double along)
    {
        var (from, to, offset) = IsReflected && along > secondLegOffset ? SecondLeg : FirstLeg;
        return from == to ? from : from.Towards(to, (along - offset) / (to - from).Length);
    }

    /// <summary>
    /// Finds the diffraction path, by gift wrapping from both ends at once. With a clear sight line, it gives the path
    /// over the wall that comes nearest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DiffractionGeometry FindDiffraction()
    {
        float[] alongs = Crossings.Along;
        float[] tops = Crossings.Top;
        if (edgeIndexes.Length < Crossings.Count + 2)
            edgeIndexes = new int[2 * Crossings.Count + 2];

        // "Near" is the source's side, and "far" the receiver's. The far edges fill the array from its back.
        int count = 0;
        int farStart = edgeIndexes.Length;
        double nearAlong = 0;
        double nearZ = Source.Z;
        double farAlong = PlanLength;
        double farZ = Receiver.Z;
        double dss = 0;
        double e = 0;
        double dsr = 0;
        var chord = new Chord(0, (float)Source.Z, (float)PlanLength, (float)Receiver.Z);
        while (true)
        {
            var (first, last) = SteepestAbove(chord);
            if (first < 0)
                break;
            chord = new Chord(alongs[first], tops[first], alongs[last], tops[last]);
            last = chord.FarAlong - chord.NearAlong > SameEdge ? last : first;
            double nearStep = Hypot(alongs[first] - nearAlong, tops[first] - nearZ);
            double farStep = Hypot(farAlong - alongs[last], tops[last] - farZ);
            if (count == 0)
                (dss, dsr) = (nearStep, farStep);
            else
                e = e + nearStep + farStep;
            (nearAlong, nearZ) = (alongs[first], tops[first]);
            (farAlong, farZ) = (alongs[last], tops[last]);
            edgeIndexes[count++] = first;
            if (last == first)
                break;
            edgeIndexes[--farStart] = last;
        }
        if (count == 0)
            return OverNearestWallBelow();
        while (farStart < edgeIndexes.Length)
            edgeIndexes[count++] = edgeIndexes[farStart++];
        EdgeCount = count;
        e += Hypot(farAlong - nearAlong, farZ - nearZ);
        return new DiffractionGeometry(EdgeCount, dss, e, dsr, double.MaxNative(0, dss + e + dsr - Length));
    }

    /// <summary>hm of ISO 9613-2, figure 3: the area between the sight line and the ground, divided by d.</summary>
    public double MeanHeight()
    {
        int count = Crossings.Count - WallCount;
        if (sortedAlong.Length < count)
        {
            sortedAlong = new float[2 * count];
            sortedTop = new float[2 * count];
        }
        Array.Copy(Crossings.Along, WallCount, sortedAlong, 0, count);
        Array.Copy(Crossings.Top, WallCount, sortedTop, 0, count);
        Array.Sort(sortedAlong, sortedTop, 0, count);

        double twiceArea = PlanLength * (Source.Z + Receiver.Z);
        double along = 0;
        double ground = Source.Ground;
        for (int i = 0; i < count; i++)
        {
            twiceArea -= (sortedAlong[i] - along) * (sortedTop[i] + ground);
            along = sortedAlong[i];
            ground = sortedTop[i];
        }
        twiceArea -= (PlanLength - along) * (Receiver.Ground + ground);
        return Math.Max(0, twiceArea / 2 / Math.Max(Length, MinLength));
    }

    /// <summary>The diffraction path from end to end, with the point of reflection if there is one.</summary>
    public TracedPath.Route ToRoute()
    {
        List<(double Along, double Z)> points = [(0, Source.Z)];
        foreach (int edge in Edges)
            points.Add((Crossings.Along[edge], Crossings.Top[edge]));
        points.Add((PlanLength, Receiver.Z));

        int afterReflection = IsReflected ? points.FindIndex(point => point.Along > secondLegOffset) : -1;
        if (afterReflection > 0)
        {
            var before = points[afterReflection - 1];
            var after = points[afterReflection];
            double fraction = (secondLegOffset - before.Along) / (after.Along - before.Along);
            points.Insert(afterReflection, (secondLegOffset, double.Lerp(before.Z, after.Z, fraction)));
        }
        return new(EdgeCount > 0 ? "top" : "straight", [.. points.Select(point => (PointAt(point.Along), point.Z))]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Hypot(double a, double b) => Math.Sqrt(a * a + b * b);

    /// <summary>The index that goes with the greatest of eight values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOfMax(Vector256<float> values, Vector256<int> indexes)
    {
        var max = Vector256.MaxNative(values, Vector256.Shuffle(values, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3)));
        max = Vector256.MaxNative(max, Vector256.Shuffle(max, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));
        max = Vector256.MaxNative(max, Vector256.Shuffle(max, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));
        uint isMax = Vector256.Equals(values, max).ExtractMostSignificantBits();
        return indexes[BitOperations.TrailingZeroCount(isMax) & 7];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reset(double planLength)
    {
        PlanLength = planLength;
        Length = Hypot(planLength, receiver.Z - source.Z);
        Crossings.Count = 0;
        WallCount = 0;
        EdgeCount = 0;
    }

    /// <summary>Of the crossings above a chord, the steepest from each end; else <see cref="NoEdge"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int FromNear, int FromFar) SteepestAbove(Chord chord)
    {
        var (nearAlong, nearZ, farAlong, farZ) = chord;
        ref float alongs = ref MemoryMarshal.GetArrayDataReference(Crossings.Along);
        ref float tops = ref MemoryMarshal.GetArrayDataReference(Crossings.Top);
        float run = farAlong - nearAlong;
        float rise = farZ - nearZ;
        var maxNearSlope = Vector256<float>.Zero;
        var maxFarSlope = Vector256<float>.Zero;
        var nearIndexes = Vector256.Create(NoEdge);
        var farIndexes = nearIndexes;
        var indexes = Vector256<int>.Indices;
        int count = Crossings.Count;
        for (int i = 0; i < count; i += 8, indexes += Vector256.Create(8))
        {
            var along = Vector256.LoadUnsafe(ref alongs, (nuint)i);
            var fromNear = along - Vector256.Create(nearAlong);
            var fromFar = Vector256.Create(farAlong) - along;
            // The height above the chord is scaled by its run, as a division here would delay all that follows.
            var height = (Vector256.LoadUnsafe(ref tops, (nuint)i) - Vector256.Create(nearZ)) * run - fromNear * rise;
            height &=
                Vector256.GreaterThan(Vector256.MinNative(fromNear, fromFar), Vector256.Create(SameEdge))
                & Vector256.GreaterThan(height, Vector256.Create(Grazing * run))
                & Vector256.LessThan(indexes, Vector256.Create(count)).AsSingle();
            // Of edges on one line, only the furthest bends the path. Lowering all a little makes it the steepest.
            var lowered = Vector256.MaxNative(Vector256<float>.Zero, height - Vector256.Create(Grazing * run));
            var nearSlope = lowered / fromNear;
            var farSlope = lowered / fromFar;
            var isSteeperNear = Vector256.GreaterThan(nearSlope, maxNearSlope);
            var isSteeperFar = Vector256.GreaterThan(farSlope, maxFarSlope);
            maxNearSlope = Vector256.ConditionalSelect(isSteeperNear, nearSlope, maxNearSlope);
            nearIndexes = Vector256.ConditionalSelect(isSteeperNear.AsInt32(), indexes, nearIndexes);
            maxFarSlope = Vector256.ConditionalSelect(isSteeperFar, farSlope, maxFarSlope);
            farIndexes = Vector256.ConditionalSelect(isSteeperFar.AsInt32(), indexes, farIndexes);
        }
        return nearIndexes == Vector256.Create(NoEdge)
            ? (NoEdge, NoEdge)
            : (IndexOfMax(maxNearSlope, nearIndexes), IndexOfMax(maxFarSlope, farIndexes));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DiffractionGeometry OverNearestWallBelow()
    {
        DiffractionGeometry nearest = default;
        for (int i = 0; i < WallCount; i++)
        {
            double dss = Hypot(Crossings.Along[i], Crossings.Top[i] - Source.Z);
            double dsr = Hypot(PlanLength - Crossings.Along[i], Crossings.Top[i] - Receiver.Z);
            double z = Length - dss - dsr;
            if (nearest.Edges == 0 || z > nearest.Z)
                nearest = new DiffractionGeometry(1, dss, 0, dsr, double.MinNative(0, z));
        }
        return nearest;
    }

    private readonly record struct Chord(float NearAlong, float NearZ, float FarAlong, float FarZ);
}
