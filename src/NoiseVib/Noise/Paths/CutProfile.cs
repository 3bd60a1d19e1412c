using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// The vertical cut along a path, unfolded where it is reflected, and the rubber band pulled over it.
/// One thread reuses one section.
/// </summary>
internal sealed class CutProfile(IndexedScene scene)
{
    /// <summary>Edges this close along the path, in metres, are one edge.</summary>
    public const float SameEdge = 0.002f;

    /// <summary>An edge must rise this far above a line, in metres, to bend it.</summary>
    public const float Grazing = 1e-4f;

    private readonly bool isFlat = scene.Terrain == Terrain.Flat;
    private Xy fold;
    private Endpoint source,
        receiver;
    private double firstLeg;
    private int[] edgeIndexes = new int[64];
    private float[] sortedAlong = [],
        sortedTop = [];

    /// <summary>The tops of the walls under the path, and after them the terrain.</summary>
    public Crossings Crossings { get; } = new();

    public int WallCount { get; private set; }

    public ref readonly Endpoint Source => ref source;

    public ref readonly Endpoint Receiver => ref receiver;

    /// <summary>dp: the length in plan.</summary>
    public double PlanLength { get; private set; }

    /// <summary>d: the slant length.</summary>
    public double Length { get; private set; }

    /// <summary>The crossings that hold up the band, in order; none where the sight line is clear.</summary>
    public ReadOnlySpan<int> Edges => edgeIndexes.AsSpan(0, EdgeCount);

    public int EdgeCount { get; private set; }

    public bool IsReflected { get; private set; }

    /// <summary>Starts a straight path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Aim(in Endpoint from, in Endpoint to)
    {
        source = from;
        receiver = to;
        IsReflected = false;
        Measure((to.At - from.At).Length);
    }

    /// <summary>Bends the path through a point just in front of a wall; <paramref name="planLength"/> is by way of the wall itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReflectAt(Xy via, double planLength)
    {
        (IsReflected, fold, firstLeg) = (true, via, planLength - (receiver.At - via).Length);
        Measure(planLength);
    }

    /// <summary>Finds what lies under the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cut()
    {
        var via = IsReflected ? fold : receiver.At;
        scene.Grid.Cross(source.At, via, 0, Crossings);
        if (IsReflected)
            scene.Grid.Cross(via, receiver.At, firstLeg, Crossings);
        WallCount = Crossings.Count;
        if (!isFlat)
            CutTerrain();
    }

    /// <summary>Finds the ground's profile alone.</summary>
    public void CutTerrain()
    {
        var via = IsReflected ? fold : receiver.At;
        scene.Terrain.Cross(source.At, via, 0, Crossings);
        if (IsReflected)
            scene.Terrain.Cross(via, receiver.At, firstLeg, Crossings);
    }

    /// <summary>The legs in plan: where each starts, ends, and how far along the path it starts.</summary>
    public (Xy From, Xy To, double Offset) Leg(int number) =>
        number == 0
            ? (Source.At, IsReflected ? fold : Receiver.At, 0)
            : (IsReflected ? fold : Receiver.At, Receiver.At, firstLeg);

    /// <summary>The place in plan at a distance along the path.</summary>
    public Xy PlaceAt(double along)
    {
        var (from, to, offset) = Leg(IsReflected && along > firstLeg ? 1 : 0);
        return from == to ? from : from.Towards(to, (along - offset) / (to - from).Length);
    }

    /// <summary>Pulls the band, by gift wrapping from both ends at once. With a clear sight line it gives the wall that comes nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DiffractionGeometry FindDiffraction()
    {
        float[] alongs = Crossings.Along,
            tops = Crossings.Top;
        if (edgeIndexes.Length < Crossings.Count + 2)
            edgeIndexes = new int[2 * Crossings.Count + 2];
        var chord = new Chord(0, (float)Source.Z, (float)PlanLength, (float)Receiver.Z);
        double nearAlong = 0,
            nearZ = Source.Z,
            farAlong = PlanLength,
            farZ = Receiver.Z,
            dss = 0,
            e = 0,
            dsr = 0;
        // The far edges are put at the back of the array, and moved up at the end.
        int near = 0,
            far = edgeIndexes.Length;
        while (Steepest(chord) is (var first and >= 0, var last))
        {
            chord = new Chord(alongs[first], tops[first], alongs[last], tops[last]);
            last = chord.FarAlong - chord.NearAlong > SameEdge ? last : first;
            double up = Hypot(alongs[first] - nearAlong, tops[first] - nearZ),
                down = Hypot(farAlong - alongs[last], tops[last] - farZ);
            (dss, dsr, e) = near == 0 ? (up, down, 0) : (dss, dsr, e + up + down);
            (nearAlong, nearZ, farAlong, farZ) = (alongs[first], tops[first], alongs[last], tops[last]);
            edgeIndexes[near++] = first;
            if (last == first)
                break;
            edgeIndexes[--far] = last;
        }
        if (near == 0)
            return NearestBelow();
        while (far < edgeIndexes.Length)
            edgeIndexes[near++] = edgeIndexes[far++];
        EdgeCount = near;
        e += Hypot(farAlong - nearAlong, farZ - nearZ);
        return new DiffractionGeometry(EdgeCount, dss, e, dsr, double.MaxNative(0, dss + e + dsr - Length));
    }

    /// <summary>hm of ISO 9613-2, figure 3: the area between the sight line and the ground, over the slant length.</summary>
    public double MeanHeight()
    {
        int count = Crossings.Count - WallCount;
        if (sortedAlong.Length < count)
            (sortedAlong, sortedTop) = (new float[2 * count], new float[2 * count]);
        Array.Copy(Crossings.Along, WallCount, sortedAlong, 0, count);
        Array.Copy(Crossings.Top, WallCount, sortedTop, 0, count);
        Array.Sort(sortedAlong, sortedTop, 0, count);
        double area = PlanLength * (Source.Z + Receiver.Z),
            along = 0,
            ground = Source.Ground;
        for (int i = 0; i < count; i++)
        {
            area -= (sortedAlong[i] - along) * (sortedTop[i] + ground);
            (along, ground) = (sortedAlong[i], sortedTop[i]);
        }
        area -= (PlanLength - along) * (Receiver.Ground + ground);
        return Math.Max(0, area / 2 / Math.Max(Length, 1e-6));
    }

    /// <summary>The band from end to end, with the point of reflection if there is one.</summary>
    public TracedPath.Route ToRoute()
    {
        List<(double Along, double Z)> points =
        [
            (0, Source.Z),
            .. Edges.ToArray().Select(edge => ((double)Crossings.Along[edge], (double)Crossings.Top[edge])),
            (PlanLength, Receiver.Z),
        ];
        int after = IsReflected ? points.FindIndex(point => point.Along > firstLeg) : -1;
        if (after > 0)
        {
            var (a, b) = (points[after - 1], points[after]);
            points.Insert(after, (firstLeg, double.Lerp(a.Z, b.Z, (firstLeg - a.Along) / (b.Along - a.Along))));
        }
        return new(EdgeCount > 0 ? "top" : "straight", [.. points.Select(point => (PlaceAt(point.Along), point.Z))]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Hypot(double a, double b) => Math.Sqrt(a * a + b * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(double planLength)
    {
        (PlanLength, Length) = (planLength, Hypot(planLength, receiver.Z - source.Z));
        (Crossings.Count, WallCount, EdgeCount) = (0, 0, 0);
    }

    /// <summary>The lane with the greatest value, and its number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Winner(Vector256<float> values, Vector256<int> numbers)
    {
        var most = Vector256.MaxNative(values, Vector256.Shuffle(values, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3)));
        most = Vector256.MaxNative(most, Vector256.Shuffle(most, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));
        most = Vector256.MaxNative(most, Vector256.Shuffle(most, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));
        return numbers[
            BitOperations.TrailingZeroCount(Vector256.Equals(values, most).ExtractMostSignificantBits()) & 7
        ];
    }

    /// <summary>Of the crossings above a chord, those seen at the steepest angle from each of its ends; -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int FromNear, int FromFar) Steepest(Chord chord)
    {
        var (nearAlong, nearZ, farAlong, farZ) = chord;
        ref float alongs = ref MemoryMarshal.GetArrayDataReference(Crossings.Along);
        ref float tops = ref MemoryMarshal.GetArrayDataReference(Crossings.Top);
        // Heights are kept times the chord's length, as a division here would hold up all that follows.
        float run = farAlong - nearAlong,
            rise = farZ - nearZ;
        Vector256<float> nearBest = Vector256<float>.Zero,
            farBest = nearBest;
        Vector256<int> nearWinners = Vector256.Create(-1),
            farWinners = nearWinners,
            numbers = Vector256<int>.Indices;
        for (int i = 0, count = Crossings.Count; i < count; i += 8, numbers += Vector256.Create(8))
        {
            var along = Vector256.LoadUnsafe(ref alongs, (nuint)i);
            Vector256<float> behind = along - Vector256.Create(nearAlong),
                ahead = Vector256.Create(farAlong) - along;
            var above = (Vector256.LoadUnsafe(ref tops, (nuint)i) - Vector256.Create(nearZ)) * run - behind * rise;
            above &=
                Vector256.GreaterThan(Vector256.MinNative(behind, ahead), Vector256.Create(SameEdge))
                & Vector256.GreaterThan(above, Vector256.Create(Grazing * run))
                & Vector256.LessThan(numbers, Vector256.Create(count)).AsSingle();
            Vector256<float> fromNear = above / behind,
                fromFar = above / ahead;
            Vector256<float> nearWins = Vector256.GreaterThan(fromNear, nearBest),
                farWins = Vector256.GreaterThan(fromFar, farBest);
            nearBest = Vector256.ConditionalSelect(nearWins, fromNear, nearBest);
            nearWinners = Vector256.ConditionalSelect(nearWins.AsInt32(), numbers, nearWinners);
            farBest = Vector256.ConditionalSelect(farWins, fromFar, farBest);
            farWinners = Vector256.ConditionalSelect(farWins.AsInt32(), numbers, farWinners);
        }
        return nearWinners == Vector256.Create(-1)
            ? (-1, -1)
            : (Winner(nearBest, nearWinners), Winner(farBest, farWinners));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DiffractionGeometry NearestBelow()
    {
        DiffractionGeometry nearest = default;
        for (int i = 0; i < WallCount; i++)
        {
            double dss = Hypot(Crossings.Along[i], Crossings.Top[i] - Source.Z);
            double dsr = Hypot(PlanLength - Crossings.Along[i], Crossings.Top[i] - Receiver.Z);
            if (nearest.Edges == 0 || Length - dss - dsr > nearest.Z)
                nearest = new DiffractionGeometry(1, dss, 0, dsr, double.MinNative(0, Length - dss - dsr));
        }
        return nearest;
    }

    private readonly record struct Chord(float NearAlong, float NearZ, float FarAlong, float FarZ);
}
