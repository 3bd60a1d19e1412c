using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>Finds the façades in which up to sixteen receivers may hear an emitter with little in the way. One thread reuses one of these.</summary>
internal sealed class VisibleReflectorFinder
{
    /// <summary>A façade is looked at in about this many directions for each radian, and in no more than so many in all.</summary>
    private const float Fineness = 96,
        MostPoints = 64;

    /// <summary>A point behind a detour of more wavelengths than this is too dim to matter.</summary>
    private const float Dim = 2;

    private readonly IndexedScene scene;
    private readonly PairBatch batch = new();
    private readonly PathBatch paths;
    private readonly TopDiffraction bands;
    private readonly int[] owners = new int[Lanes.Count];
    private readonly List<int> numbers = [];
    private readonly List<(int Facade, uint Lanes)> found = [];

    // For each façade, the walls that last hid it, counted from 1. They only spare work, so they may outlast a tile.
    private readonly (int Last, int Before)[] screens;
    private Floats x,
        y,
        z,
        targetX,
        targetY,
        targetRadius;

    public VisibleReflectorFinder(IndexedScene scene)
    {
        (this.scene, paths, screens) = (scene, new(scene), new (int, int)[scene.Facades.Facades.Length]);
        bands = new(scene, paths);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<(int Facade, uint Lanes)> Find(
        ReadOnlySpan<AdaptiveSourceSampler> hearings,
        SourceElement root,
        float wavelength
    )
    {
        Search(hearings, root, wavelength);
        found.Clear();
        foreach (int number in CollectionsMarshal.AsSpan(numbers))
        {
            ref readonly var plane = ref scene.Facades.Planes[number];
            Floats toX = Lanes.Of(plane.X + plane.Dx * plane.Length / 2) - x,
                toY = Lanes.Of(plane.Y + plane.Dy * plane.Length / 2) - y;
            Floats outward = toY * plane.Dx - toX * plane.Dy,
                range = Lanes.Hypot(toX, toY),
                width = outward * plane.Length / range;
            // ISO 9613-2's test of size, loosened for a source that is near the wall.
            uint lanes =
                (
                    Vector512.GreaterThan(outward, Lanes.Of(0.3f))
                    & Vector512.GreaterThan(width * width, range * (wavelength * 0.2f))
                ).Bits() & ((1u << hearings.Length) - 1);
            if (lanes != 0)
                lanes &= FacadeIndex.MayMirror(
                    new(plane),
                    x,
                    y,
                    Floats.Zero,
                    targetX,
                    targetY,
                    targetRadius,
                    wavelength
                );
            if (lanes != 0)
                lanes = Look(hearings, number, lanes, Dim * wavelength);
            if (lanes != 0)
                found.Add((number, lanes));
        }
        return CollectionsMarshal.AsSpan(found);
    }

    /// <summary>Lists the façades that might serve any of the receivers.</summary>
    private void Search(ReadOnlySpan<AdaptiveSourceSampler> hearings, SourceElement root, float wavelength)
    {
        var (origin, centre) = (scene.Grid.Origin, hearings[0].Receiver.At.Towards(hearings[^1].Receiver.At, 0.5));
        var (spread, target, radius) = (0.0, default(Xy), 0.0);
        for (int lane = 0; lane < hearings.Length; lane++)
        {
            var receiver = hearings[lane].Receiver;
            // Echoes of the far parts of a long route are too weak to be worth the search.
            double reach = 3 * (hearings[lane].Nearest - receiver.At).Length + 100;
            var (middle, within) = root.Size < reach ? (root.Centre, root.Radius) : (receiver.At, reach);
            (x.Lane(lane), y.Lane(lane), z.Lane(lane)) = (
                (float)(receiver.At.X - origin.X),
                (float)(receiver.At.Y - origin.Y),
                (float)receiver.Z
            );
            (targetX.Lane(lane), targetY.Lane(lane), targetRadius.Lane(lane)) = (
                (float)(middle.X - origin.X),
                (float)(middle.Y - origin.Y),
                (float)within
            );
            target = lane == 0 ? middle : target;
            (spread, radius) = (
                Math.Max(spread, (receiver.At - centre).Length),
                Math.Max(radius, (middle - target).Length + within)
            );
        }
        numbers.Clear();
        scene.Facades.Find(centre, spread, target, radius, wavelength, numbers);
    }

    /// <summary>The lanes that see, or nearly see, any point along a façade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint Look(ReadOnlySpan<AdaptiveSourceSampler> hearings, int number, uint lanes, float dim)
    {
        ref readonly var plane = ref scene.Facades.Planes[number];
        ref var screen = ref screens[number];
        Floats ax = Lanes.Of(plane.X) - x,
            ay = Lanes.Of(plane.Y) - y,
            bx = ax + Lanes.Of(plane.Dx * plane.Length),
            by = ay + Lanes.Of(plane.Dy * plane.Length);
        Floats toStart = Lanes.Hypot(ax, ay),
            toEnd = Lanes.Hypot(bx, by);
        var points = Vector512.MinNative(
            Vector512.Ceiling(Lanes.Hypot(ax / toStart - bx / toEnd, ay / toStart - by / toEnd) * Fineness),
            Lanes.Of(MostPoints)
        );
        uint seen = 0;
        for (float point = 0.5f; (lanes &= ~seen & Vector512.GreaterThan(points, Lanes.Of(point)).Bits()) != 0; point++)
        {
            var along = toStart * (point * plane.Length) / (toStart * point + toEnd * (points - Lanes.Of(point)));
            Floats dx = ax + along * plane.Dx + Lanes.Of(plane.Dy * (float)Endpoint.FacadeGap),
                dy = ay + along * plane.Dy - Lanes.Of(plane.Dx * (float)Endpoint.FacadeGap);
            uint open = lanes;
            if (screen.Last > 0)
                open &= ~Behind(scene.Grid.Flat[screen.Last - 1], dx, dy, dim);
            if (screen.Before > 0 && open != 0)
                open &= ~Behind(scene.Grid.Flat[screen.Before - 1], dx, dy, dim);
            for (; open != 0; open &= open - 1)
            {
                int lane = owners[batch.Count] = Lanes.First(open);
                batch.Add(
                    hearings[lane].Receiver,
                    hearings[lane].Receiver with
                    {
                        At = hearings[lane].Receiver.At + new Xy(dx.Lane(lane), dy.Lane(lane)),
                    }
                );
                if (batch.Count == Lanes.Count)
                    seen |= Trace(ref screen, dim);
            }
        }
        return batch.Count > 0 ? seen | Trace(ref screen, dim) : seen;
    }

    /// <summary>Empties the bundle, and gives the lanes that own a path in it which is not too dim.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint Trace(ref (int Last, int Before) screen, float dim)
    {
        paths.Aim(batch);
        batch.Count = 0;
        bands.Start(paths.All);
        uint hidden = paths.All & Vector512.GreaterThan(bands.Z, Lanes.Of(dim)).Bits(),
            seen = 0;
        if (hidden != 0)
            screen = (bands.Rows.Edge[bands.FirstRow(BitOperations.Log2(hidden))] + 1, screen.Last);
        for (uint rest = paths.All & ~hidden; rest != 0; rest &= rest - 1)
            seen |= 1u << owners[Lanes.First(rest)];
        return seen;
    }

    /// <summary>The lanes whose level sight line a wall turns by more than a detour, with a margin that no rounding can upset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Behind(in FlatSegment wall, Floats dx, Floats dy, float detour)
    {
        Floats ax = Lanes.Of(wall.Ax) - x,
            ay = Lanes.Of(wall.Ay) - y,
            bx = Lanes.Of(wall.Bx) - x,
            by = Lanes.Of(wall.By) - y,
            length = Lanes.Hypot(dx, dy),
            margin = length * 0.02f;
        Floats sideA = dx * ay - dy * ax,
            sideB = dx * by - dy * bx,
            along = (ax * (by - ay) - ay * (bx - ax)) / (sideB - sideA) * length;
        var up = Vector512.MaxNative(Floats.Zero, Lanes.Of(wall.Top + float.MinNative(0, wall.Rise)) - z);
        return (
            Vector512.LessThan(Vector512.MinNative(sideA, sideB), -margin)
            & Vector512.GreaterThan(Vector512.MaxNative(sideA, sideB), margin)
            & Vector512.GreaterThan(Vector512.MinNative(along, length - along), Lanes.Of(0.02f))
            & Vector512.GreaterThan(
                Lanes.Hypot(along, up) + Lanes.Hypot(length - along, up),
                length + Lanes.Of(detour + 0.01f)
            )
        ).Bits();
    }
}
