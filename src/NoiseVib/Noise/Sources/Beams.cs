using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>The wedge that a receiver sees in a wall, as in a mirror.</summary>
/// <param name="Image">The receiver's image.</param>
/// <param name="Axis">The unit vector from there through the wall's middle.</param>
/// <param name="Range">How far along that the wall is.</param>
/// <param name="Widening">Half the wedge's width for each metre from the image.</param>
/// <param name="Mirror">A point in front of the wall's middle.</param>
internal readonly record struct Beam(Xy Image, Xy Axis, double Range, double Widening, Endpoint Mirror)
{
    /// <summary>Where the beam passes a piece that it could slip through unheard; null if it misses, or is the wider.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xy? Threads(Piece piece)
    {
        var offset = piece.Centre - Image;
        double along = Axis.Dot(offset), half = Widening * along;
        return along > Range && piece.Size > 2 * half && Math.Abs(Axis.Cross(offset)) < half + 0.6 * piece.Size ? Image + Axis * along : null;
    }
}

/// <summary>
/// A receiver in a shadow may get most of its sound from one narrow wall that mirrors a small part of the site.
/// This finds such beams, so that a source point can be put in each. One thread reuses one of these.
/// </summary>
internal sealed class Beams
{
    private readonly IndexedScene scene;
    private readonly Bundle bundle = new();
    private readonly Courses courses;
    private readonly TopBands bands;
    private readonly List<int> numbers = [];
    private readonly List<Beam>[] found = [.. Enumerable.Range(0, Lanes.Count).Select(_ => new List<Beam>())];

    // For each façade, the wall that last hid it, counted from 1. It only spares work, so it may outlast a tile.
    private readonly int[] screens;
    private Floats x, y, z, targetX, targetY, targetRadius;

    public Beams(IndexedScene scene)
    {
        (this.scene, courses, screens) = (scene, new(scene), new int[scene.Facades.Facades.Length]);
        bands = new(scene, courses);
    }

    /// <summary>The beams last found for one of the receivers.</summary>
    public ReadOnlySpan<Beam> Of(int receiver) => CollectionsMarshal.AsSpan(found[receiver]);

    /// <summary>For up to sixteen receivers, finds the beams in walls that they see, which may reach the emitter and are not too small for its sound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<Hearing> hearings, Piece root, float wavelength)
    {
        Search(hearings, root, wavelength);
        foreach (int number in CollectionsMarshal.AsSpan(numbers))
        {
            ref readonly var plane = ref scene.Facades.Planes[number];
            Floats toX = Lanes.Of(plane.X + plane.Dx * plane.Length / 2) - x, toY = Lanes.Of(plane.Y + plane.Dy * plane.Length / 2) - y;
            Floats outward = toY * plane.Dx - toX * plane.Dy, range = Lanes.Hypot(toX, toY), width = outward * plane.Length / range;
            // ISO 9613-2's test of size, loosened for a source that is near the wall.
            uint lanes = (Vector512.GreaterThan(outward, Floats.One) & Vector512.GreaterThan(width * width, range * (wavelength / 2))).Bits() & ((1u << hearings.Length) - 1);
            if (lanes != 0 && screens[number] > 0)
                lanes &= ~Behind(scene.Grid.Flat[screens[number] - 1], toX + Lanes.Of(plane.Dy * (float)Endpoint.FacadeGap), toY - Lanes.Of(plane.Dx * (float)Endpoint.FacadeGap));
            if (lanes != 0)
                lanes &= FacadeIndex.MayMirror(new(plane), x, y, Floats.Zero, targetX, targetY, targetRadius, wavelength);
            if (lanes != 0)
                Look(hearings, number, lanes);
        }
    }

    /// <summary>Lists the façades that might serve any of the receivers.</summary>
    private void Search(ReadOnlySpan<Hearing> hearings, Piece root, float wavelength)
    {
        var (origin, centre) = (scene.Grid.Origin, hearings[0].Receiver.At.Towards(hearings[^1].Receiver.At, 0.5));
        var (spread, target, radius) = (0.0, default(Xy), 0.0);
        for (int lane = 0; lane < hearings.Length; lane++)
        {
            found[lane].Clear();
            var receiver = hearings[lane].Receiver;
            // Echoes of the far parts of a long route are too weak to be worth the search.
            double reach = 3 * (hearings[lane].Nearest - receiver.At).Length + 100;
            var (middle, within) = root.Size < reach ? (root.Centre, root.Size) : (receiver.At, reach);
            (x.Lane(lane), y.Lane(lane), z.Lane(lane)) = ((float)(receiver.At.X - origin.X), (float)(receiver.At.Y - origin.Y), (float)receiver.Z);
            (targetX.Lane(lane), targetY.Lane(lane), targetRadius.Lane(lane)) = ((float)(middle.X - origin.X), (float)(middle.Y - origin.Y), (float)within);
            target = lane == 0 ? middle : target;
            (spread, radius) = (Math.Max(spread, (receiver.At - centre).Length), Math.Max(radius, (middle - target).Length + within));
        }
        numbers.Clear();
        scene.Facades.Find(centre, spread, target, radius, wavelength, numbers);
    }

    /// <summary>The lanes whose level sight line passes under a wall, by a margin that no rounding can upset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Behind(in FlatSegment wall, Floats dx, Floats dy)
    {
        Floats ax = Lanes.Of(wall.Ax) - x, ay = Lanes.Of(wall.Ay) - y, bx = Lanes.Of(wall.Bx) - x, by = Lanes.Of(wall.By) - y, length = Lanes.Hypot(dx, dy), margin = length * 0.02f;
        Floats sideA = dx * ay - dy * ax, sideB = dx * by - dy * bx, along = (ax * (by - ay) - ay * (bx - ax)) / (sideB - sideA) * length;
        return (Vector512.LessThan(Vector512.MinNative(sideA, sideB), -margin) & Vector512.GreaterThan(Vector512.MaxNative(sideA, sideB), margin)
            & Vector512.GreaterThan(Vector512.MinNative(along, length - along), Lanes.Of(0.02f)) & Vector512.LessThan(z, Lanes.Of(wall.Top + float.MinNative(0, wall.Rise) - 0.01f))).Bits();
    }

    /// <summary>Gives a beam to each lane that sees the middle of a façade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Look(ReadOnlySpan<Hearing> hearings, int number, uint lanes)
    {
        var facade = scene.Facades.Facades[number];
        var middle = facade.Start + facade.Direction * (facade.Length / 2);
        var front = middle + facade.Normal * Endpoint.FacadeGap;
        bundle.Count = 0;
        foreach (var hearing in hearings)
            bundle.Add(hearing.Receiver with { At = front }, hearing.Receiver);
        courses.Aim(bundle);
        bands.Pull(lanes);
        if (bands.Blocked != 0)
            screens[number] = bands.Rows.Edge[bands.FirstRow(Lanes.First(bands.Blocked))] + 1;
        for (uint seen = lanes & ~bands.Blocked; seen != 0; seen &= seen - 1)
        {
            int lane = Lanes.First(seen);
            var at = bundle.Receivers[lane].At;
            double outward = (at - facade.Start).Dot(facade.Normal);
            var image = at - facade.Normal * (2 * outward);
            double range = (middle - image).Length;
            found[lane].Add(new Beam(image, (middle - image) * (1 / range), range, facade.Length * outward / (2 * range * range), bundle.Sources[lane]));
        }
    }
}
