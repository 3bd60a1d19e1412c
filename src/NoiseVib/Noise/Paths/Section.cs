using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// The vertical cut along a path, unfolded where it is reflected, and the rubber band pulled over it.
/// One thread reuses one section.
/// </summary>
internal sealed class Section(IndexedScene scene)
{
    /// <summary>Edges this close along the path, in metres, are one edge.</summary>
    private const float SameEdge = 0.002f;

    private Xy? fold;
    private double firstLeg;
    private int[] band = new int[64];
    private float[] sortedAlong = [], sortedTop = [];

    /// <summary>The tops of the walls under the path, and after them the terrain.</summary>
    public Crossings Crossings { get; } = new();

    public int WallCount { get; private set; }

    public Endpoint Source { get; private set; }

    public Endpoint Receiver { get; private set; }

    /// <summary>dp: the length in plan.</summary>
    public double PlanLength { get; private set; }

    /// <summary>d: the slant length.</summary>
    public double Length { get; private set; }

    /// <summary>The crossings that hold up the band, in order; none where the sight line is clear.</summary>
    public ReadOnlySpan<int> Band => band.AsSpan(0, BandCount);

    public int BandCount { get; private set; }

    public bool IsFolded => fold is not null;

    /// <summary>Whether terrain holds up any of the band.</summary>
    public bool RestsOnTerrain
    {
        get
        {
            foreach (int edge in Band)
            {
                if (edge >= WallCount)
                    return true;
            }
            return false;
        }
    }

    /// <summary>How far the band rises from the sight line, square to it.</summary>
    public double Stray
    {
        get
        {
            double slope = (Receiver.Z - Source.Z) / PlanLength, most = 0;
            foreach (int edge in Band)
                most = double.MaxNative(most, Crossings.Top[edge] - Source.Z - slope * Crossings.Along[edge]);
            return most * PlanLength / Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cut(in Endpoint source, in Endpoint receiver)
    {
        Begin(source, receiver, null, (receiver.At - source.At).Length);
        scene.Grid.Cross(source.At, receiver.At, 0, Crossings);
        WallCount = Crossings.Count;
        scene.Terrain.Cross(source.At, receiver.At, 0, Crossings);
    }

    /// <summary>Cuts by way of a point just in front of a wall; <paramref name="planLength"/> is by way of the wall itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cut(in Endpoint source, Xy via, double planLength, in Endpoint receiver)
    {
        Begin(source, receiver, via, planLength);
        firstLeg = planLength - (receiver.At - via).Length;
        scene.Grid.Cross(source.At, via, 0, Crossings);
        scene.Grid.Cross(via, receiver.At, firstLeg, Crossings);
        WallCount = Crossings.Count;
        scene.Terrain.Cross(source.At, via, 0, Crossings);
        scene.Terrain.Cross(via, receiver.At, firstLeg, Crossings);
    }

    /// <summary>The legs in plan: where each starts, ends, and how far along the path it starts.</summary>
    public (Xy From, Xy To, double Offset) Leg(int number) =>
        number == 0 ? (Source.At, fold ?? Receiver.At, 0) : (fold ?? Receiver.At, Receiver.At, firstLeg);

    /// <summary>The place in plan at a distance along the path.</summary>
    public Xy PlaceAt(double along)
    {
        var (from, to, offset) = Leg(IsFolded && along > firstLeg ? 1 : 0);
        return from == to ? from : from.Towards(to, (along - offset) / (to - from).Length);
    }

    /// <summary>Pulls the band, by gift wrapping. With a clear sight line it gives the wall that comes nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Detour Pull()
    {
        double along = 0, z = Source.Z, dss = 0, e = 0, end = PlanLength, endZ = Receiver.Z;
        // Lanes past the last crossing must lose.
        Vector256.Create(-1f).CopyTo(Crossings.Along, Crossings.Count);
        while (Steepest((float)along, (float)z, (float)((endZ - z + 1e-5) / (end - along))) is var edge and >= 0)
        {
            double step = Hypot(Crossings.Along[edge] - along, Crossings.Top[edge] - z);
            (dss, e) = BandCount == 0 ? (step, 0) : (dss, e + step);
            (along, z) = (Crossings.Along[edge], Crossings.Top[edge]);
            if (BandCount == band.Length)
                Array.Resize(ref band, 2 * band.Length);
            band[BandCount++] = edge;
        }
        if (BandCount == 0)
            return NearestBelow();
        double dsr = Hypot(end - along, endZ - z);
        return new Detour(BandCount, dss, e, dsr, double.MaxNative(0, dss + e + dsr - Length));
    }

    /// <summary>Whether anything rises above the sight line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsBlocked()
    {
        Vector256.Create(-1f).CopyTo(Crossings.Along, Crossings.Count);
        return Steepest(0, (float)Source.Z, (float)((Receiver.Z - Source.Z + 1e-5) / PlanLength)) >= 0;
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
        double area = PlanLength * (Source.Z + Receiver.Z), along = 0, ground = Source.Ground;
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
        List<(double Along, double Z)> points = [(0, Source.Z), .. Band.ToArray().Select(edge => ((double)Crossings.Along[edge], (double)Crossings.Top[edge])), (PlanLength, Receiver.Z)];
        int after = IsFolded ? points.FindIndex(point => point.Along > firstLeg) : -1;
        if (after > 0)
        {
            var (a, b) = (points[after - 1], points[after]);
            points.Insert(after, (firstLeg, double.Lerp(a.Z, b.Z, (firstLeg - a.Along) / (b.Along - a.Along))));
        }
        return new(BandCount > 0 ? "top" : "straight", [.. points.Select(point => (PlaceAt(point.Along), point.Z))]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Hypot(double a, double b) => Math.Sqrt(a * a + b * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(in Endpoint source, in Endpoint receiver, Xy? via, double planLength)
    {
        (Source, Receiver, fold, PlanLength) = (source, receiver, via, planLength);
        Length = Hypot(planLength, receiver.Z - source.Z);
        (Crossings.Count, BandCount) = (0, 0);
    }

    /// <summary>The crossing ahead that is seen at the steepest angle, if that is steeper than <paramref name="least"/>; else -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Steepest(float along, float z, float least)
    {
        ref float alongs = ref MemoryMarshal.GetArrayDataReference(Crossings.Along);
        ref float tops = ref MemoryMarshal.GetArrayDataReference(Crossings.Top);
        var (best, winners, numbers) = (Vector256.Create(least), Vector256.Create(-1), Vector256<int>.Indices);
        for (int i = 0; i < Crossings.Count; i += 8, numbers += Vector256.Create(8))
        {
            var run = Vector256.LoadUnsafe(ref alongs, (nuint)i) - Vector256.Create(along);
            var slope = (Vector256.LoadUnsafe(ref tops, (nuint)i) - Vector256.Create(z)) / run;
            var steeper = Vector256.GreaterThan(run, Vector256.Create(SameEdge)) & Vector256.GreaterThan(slope, best);
            best = Vector256.ConditionalSelect(steeper, slope, best);
            winners = Vector256.ConditionalSelect(steeper.AsInt32(), numbers, winners);
        }
        var most = Vector256.MaxNative(best, Vector256.Shuffle(best, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3)));
        most = Vector256.MaxNative(most, Vector256.Shuffle(most, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));
        most = Vector256.MaxNative(most, Vector256.Shuffle(most, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));
        return winners[BitOperations.TrailingZeroCount(Vector256.Equals(best, most).ExtractMostSignificantBits()) & 7];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Detour NearestBelow()
    {
        Detour nearest = default;
        for (int i = 0; i < WallCount; i++)
        {
            double dss = Hypot(Crossings.Along[i], Crossings.Top[i] - Source.Z);
            double dsr = Hypot(PlanLength - Crossings.Along[i], Crossings.Top[i] - Receiver.Z);
            if (nearest.Edges == 0 || Length - dss - dsr > nearest.Z)
                nearest = new Detour(1, dss, 0, dsr, double.MinNative(0, Length - dss - dsr));
        }
        return nearest;
    }
}
