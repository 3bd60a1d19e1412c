using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// Finds first-order reflections. The straight ray from the image must strike the open face of a wall.
/// The walls worth trying are found once for each source point and tile of receivers. One thread reuses one of these.
/// </summary>
internal sealed class ImageSourceFinder(IndexedScene scene, PathBatch paths)
{
    /// <summary>The wavelength from which the wall is too small to reflect (ISO 9613-2, equation 19).</summary>
    public Floats LongestWave;

    /// <summary>The share of the energy that comes back.</summary>
    public BandLanes Kept;

    private const float OwnWall = (float)Endpoint.OwnWallDistance;

    private readonly FacadeIndex index = scene.Facades;
    private readonly Terrain? terrain = scene.Terrain == Terrain.Flat ? null : scene.Terrain;
    private readonly Dictionary<Xy, Range> known = [];
    private readonly List<int> shared = [],
        single = [];
    private Floats along;
    private Xy centre;
    private double radius,
        wavelength;

    /// <summary>The façade last struck.</summary>
    public int Number { get; private set; }

    /// <summary>The wall that one lane's ray last struck.</summary>
    public Wall WallOf(int lane) => index.Facades[Number].FaceAt(along.Lane(lane));

    /// <summary>Starts a tile. With a wavelength of zero, walls of every size reflect.</summary>
    public void Focus(Xy tileCentre, double tileRadius, double shortestWave)
    {
        (centre, radius, wavelength) = (tileCentre, tileRadius, shortestWave);
        known.Clear();
        shared.Clear();
    }

    /// <summary>The façades that may mirror any pair of the bundle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Candidates()
    {
        var batch = paths.Pairs;
        var (source, spread) = Disc(batch.Sources.AsSpan(0, batch.Count));
        bool isShared = spread == 0;
        foreach (ref readonly var receiver in batch.Receivers.AsSpan(0, batch.Count))
            isShared &= (receiver.At - centre).LengthSquared < radius * radius;
        if (!isShared)
        {
            var (around, within) = Disc(batch.Receivers.AsSpan(0, batch.Count));
            single.Clear();
            index.Find(source, spread, around, within, wavelength, single);
            return CollectionsMarshal.AsSpan(single);
        }
        if (!known.TryGetValue(source, out var range))
        {
            int start = shared.Count;
            index.Find(source, 0, centre, radius, wavelength, shared);
            known[source] = range = start..shared.Count;
        }
        return CollectionsMarshal.AsSpan(shared)[range];
    }

    /// <summary>Drops candidates up to and with the next that reflects in any lane, and folds the courses there. False when none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ReflectAtNext(ref ReadOnlySpan<int> candidates, BandRange bands)
    {
        Floats x = paths.First.X,
            y = paths.First.Y,
            dx = paths.Dx,
            dy = paths.Dy,
            nearest = Lanes.Of(OwnWall) & Lanes.Mask(paths.OnFacade);
        var (numbers, planes, all) = (candidates.Length, index.Planes, paths.All);
        for (int i = 0; i < numbers; i++)
        {
            // In the façade's own axes: u along it, v out from it.
            ref readonly var plane = ref planes[candidates[i]];
            Floats sx = x - Lanes.Of(plane.X),
                sy = y - Lanes.Of(plane.Y),
                ux = Lanes.Of(plane.Dx),
                uy = Lanes.Of(plane.Dy);
            Floats us = sx * ux + sy * uy,
                vs = sx * uy - sy * ux,
                run = dx * ux + dy * uy,
                vr = vs + (dx * uy - dy * ux),
                depth = vs + vr,
                strike = us * depth + run * vs;
            uint lanes =
                all
                & (
                    Vector512.GreaterThan(vs, Floats.Zero)
                    & Vector512.GreaterThan(vr, nearest)
                    & Vector512.GreaterThanOrEqual(strike, Floats.Zero)
                    & Vector512.LessThanOrEqual(strike, depth * plane.Length)
                ).Bits();
            if (lanes != 0 && Fold(candidates[i], lanes, us, vs, run, depth, bands))
            {
                candidates = candidates[(i + 1)..];
                return true;
            }
        }
        return false;
    }

    /// <summary>Folds the courses at one façade, where it is large enough for a wave, and leaves <see cref="Kept"/> unset. False if it reflects in no lane.</summary>
    public bool ReflectAt(int facade, double wave)
    {
        wavelength = wave;
        ReadOnlySpan<int> one = new(in facade);
        return ReflectAtNext(ref one, new(0, -1));
    }

    private static (Xy Centre, double Radius) Disc(ReadOnlySpan<Endpoint> points)
    {
        var (low, high) = (points[0].At, points[0].At);
        foreach (ref readonly var point in points)
            (low, high) = (
                new(double.MinNative(low.X, point.At.X), double.MinNative(low.Y, point.At.Y)),
                new(double.MaxNative(high.X, point.At.X), double.MaxNative(high.Y, point.At.Y))
            );
        return (low.Towards(high, 0.5), (high - low).Length / 2);
    }

    /// <summary>Of the lanes that strike a façade in plan, keeps those that meet an open face that is large enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fold(int number, uint lanes, Floats us, Floats vs, Floats run, Floats depth, BandRange bands)
    {
        ref readonly var plane = ref index.Planes[number];
        // Other lanes are given a harmless shape.
        var live = Lanes.Mask(lanes);
        depth = Vector512.ConditionalSelect(live, depth, Floats.One);
        Floats fraction = (vs / depth) & live,
            rise = paths.ReceiverZ - paths.SourceZ,
            z = paths.SourceZ + rise * fraction;
        Floats plan = Lanes.Hypot(run, depth),
            slant = Lanes.Hypot(plan, rise),
            width = depth * plane.Length / plan,
            fresnel = slant * 2 * fraction * (Floats.One - fraction);
        lanes &= (
            Vector512.LessThanOrEqual(z, Lanes.Of(plane.Top))
            & Vector512.GreaterThan(width * width, fresnel * (float)wavelength)
        ).Bits();
        if (lanes == 0)
            return false;

        var facade = index.Facades[number];
        along = us + run * fraction;
        Floats top = Floats.Zero,
            foot = Floats.Zero,
            turn = along;
        uint rest = lanes;
        for (int i = 0; rest != 0; i++)
        {
            uint here =
                i == facade.Ends.Length - 1
                    ? rest
                    : rest & Vector512.LessThanOrEqual(along, Lanes.Of((float)facade.Ends[i])).Bits();
            if (here == 0)
                continue;
            rest &= ~here;
            ref readonly var face = ref facade.Faces[i];
            var mask = Lanes.Mask(here);
            double start = i == 0 ? 0 : facade.Ends[i - 1],
                slope = face.Line.TopA == face.Line.TopB
                    ? 0
                    : (face.Line.TopB - face.Line.TopA) / (facade.Ends[i] - start);
            top = Vector512.ConditionalSelect(
                mask,
                Lanes.Of((float)face.Line.TopA) + (along - Lanes.Of((float)start)) * (float)slope,
                top
            );
            foot = Vector512.ConditionalSelect(mask, Lanes.Of((float)face.Base), foot);
            var (first, last) = facade.TurningRange(i, scene.Grid.Blur);
            turn = Vector512.ConditionalSelect(
                mask,
                Vector512.MinNative(Vector512.MaxNative(along, Lanes.Of((float)first)), Lanes.Of((float)last)),
                turn
            );
            var absorbed = face.Absorption.Bands;
            for (int band = bands.Lowest; band <= bands.Highest; band++)
                Kept[band] = Vector512.ConditionalSelect(mask, Lanes.Of(1 - absorbed[band]), Kept[band]);
        }
        foot = Vector512.MaxNative(foot, terrain is null ? Floats.Zero : Ground(terrain, facade, lanes));

        var size = Vector512.MinNative(width, (top - foot) * plan / slant);
        LongestWave = size * size / fresnel;
        lanes &= (
            Vector512.LessThanOrEqual(z, top)
            & Vector512.GreaterThanOrEqual(z, foot)
            & Vector512.GreaterThan(LongestWave, Lanes.Of((float)wavelength))
        ).Bits();
        if (lanes == 0)
            return false;

        // The paths turn just in front of the wall, so that it does not screen its own echo. Rounding grows with their length.
        Floats sideways = run * fraction + (turn - along),
            outward =
                Lanes.Of((float)facade.Unevenness)
                + Vector512.MaxNative(Lanes.Of((float)scene.Grid.Blur), plan * 1e-6f)
                - vs;
        paths.ReflectAt(
            lanes,
            sideways * plane.Dx + outward * plane.Dy,
            sideways * plane.Dy - outward * plane.Dx,
            plan
        );
        Number = number;
        return true;
    }

    private Floats Ground(Terrain surface, Facade facade, uint lanes)
    {
        var ground = Floats.Zero;
        for (; lanes != 0; lanes &= lanes - 1)
            ground.Lane(Lanes.First(lanes)) = (float)
                surface.At(facade.Start + facade.Direction * along.Lane(Lanes.First(lanes)));
        return ground;
    }
}
