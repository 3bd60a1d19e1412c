using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Obstacles;

/// <summary>
/// Finds the façades that might mirror a disc of sources into a disc of receivers. It errs only by finding too many,
/// so it changes no result.
/// </summary>
internal sealed class FacadeIndex
{
    /// <summary>Discs are taken to be this much wider, in metres, for the rounding of 32-bit floats.</summary>
    private const float Slack = 0.02f;

    private readonly Xy origin;

    // The façades by sixteens. Each level above has a disc for each sixteen of the level below; the last has one vector of them.
    private readonly PlaneLanes[] sixteens;
    private readonly DiscLanes[][] levels;

    public FacadeIndex(Wall[] walls, Terrain terrain, Xy origin)
    {
        this.origin = origin;
        Facades = Facade.Of(walls);
        var bounds = new Envelope();
        foreach (var facade in Facades)
            bounds.ExpandToInclude(facade.Start.X, facade.Start.Y);
        // A square, so that the curve's cells are square too.
        var curve = new HilbertEncoder(
            12,
            Planar.Grown(new Envelope(bounds.Centre ?? new()), bounds.MaxExtent / 2 + 1)
        );
        Array.Sort(
            Array.ConvertAll(Facades, facade => curve.Encode(new Envelope(facade.Start.ToCoordinate()))),
            Facades
        );

        Planes = Array.ConvertAll(Facades, facade => new Plane(
            (float)(facade.Start.X - origin.X),
            (float)(facade.Start.Y - origin.Y),
            (float)facade.Direction.X,
            (float)facade.Direction.Y,
            (float)facade.Length,
            (float)facade.Top,
            (float)(1.01 * Math.Pow(Math.Min(facade.Length, facade.Top - LowestGround(facade, terrain)), 2))
        ));
        sixteens = new PlaneLanes[(Planes.Length + Lanes.Count - 1) / Lanes.Count];
        var discs = new Disc[Planes.Length];
        for (int i = 0; i < Planes.Length; i++)
        {
            var (x, y, dx, dy, length, _, size) = Planes[i];
            ref var lanes = ref sixteens[i / Lanes.Count];
            (
                lanes.X.Lane(i),
                lanes.Y.Lane(i),
                lanes.Dx.Lane(i),
                lanes.Dy.Lane(i),
                lanes.Length.Lane(i),
                lanes.SizeSquared.Lane(i)
            ) = (x, y, dx, dy, length, size);
            discs[i] = new Disc(new Xy(x + dx * length / 2, y + dy * length / 2), length / 2, size);
        }
        var built = new List<DiscLanes[]>();
        while (built.Count == 0 || built[^1].Length > 1)
            built.Add(Above(ref discs));
        levels = [.. built];
    }

    public Facade[] Facades { get; }

    public Plane[] Planes { get; }

    /// <summary>
    /// The lanes in which a façade might mirror a point within <paramref name="spread"/> of (sx, sy) into one within <paramref name="radius"/> of (cx, cy),
    /// and be large enough for the wavelength. Places are about the scene's origin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint MayMirror(
        in PlaneLanes plane,
        Floats sx,
        Floats sy,
        Floats spread,
        Floats cx,
        Floats cy,
        Floats radius,
        float wavelength
    )
    {
        // In the façade's own axes: u along it, v out from it.
        Floats us = (sx - plane.X) * plane.Dx + (sy - plane.Y) * plane.Dy,
            vs = (sx - plane.X) * plane.Dy - (sy - plane.Y) * plane.Dx;
        Floats uc = (cx - plane.X) * plane.Dx + (cy - plane.Y) * plane.Dy,
            vc = (cx - plane.X) * plane.Dy - (cy - plane.Y) * plane.Dx;
        Floats span = plane.Length,
            zero = Floats.Zero,
            slack = spread * (Vector512.Abs(uc) + Vector512.Abs(vc) + span + radius);
        // Lower bounds on the two legs of the path.
        var first = Vector512.MaxNative(
            zero,
            Lanes.Hypot(vs, Vector512.MaxNative(zero, Vector512.MaxNative(-us, us - span))) - spread
        );
        var second = Vector512.MaxNative(
            zero,
            Lanes.Hypot(vc, Vector512.MaxNative(zero, Vector512.MaxNative(-uc, uc - span))) - radius
        );
        return (
            Vector512.GreaterThan(span, zero)
            & Vector512.GreaterThan(vs, -spread)
            & Vector512.GreaterThan(vc, -radius)
            & Vector512.GreaterThan(us * vc + uc * vs + radius * Lanes.Hypot(us, vs) + slack, zero)
            & Vector512.GreaterThan(
                (span - us) * vc + (span - uc) * vs + radius * Lanes.Hypot(span - us, vs) + slack,
                zero
            )
            & Vector512.LessThanOrEqual(first * second * (2 * wavelength), plane.SizeSquared * (first + second))
        ).Bits();
    }

    /// <summary>Appends the candidates' numbers, in order.</summary>
    /// <param name="source">The middle of the sources.</param>
    /// <param name="spread">How far the sources lie from it.</param>
    /// <param name="centre">The middle of the receivers.</param>
    /// <param name="radius">How far the receivers lie from it.</param>
    /// <param name="wavelength">The shortest that matters, for ISO 9613-2's test of size; zero for no such test.</param>
    /// <param name="into">The list to add to.</param>
    public void Find(Xy source, double spread, Xy centre, double radius, double wavelength, List<int> into)
    {
        if (Facades.Length > 0)
            Find(
                new Query(
                    source - origin,
                    (float)spread + Slack,
                    centre - origin,
                    (float)radius + Slack,
                    (float)wavelength,
                    into
                ),
                levels.Length - 1,
                0
            );
    }

    /// <summary>Puts a disc round each sixteen discs.</summary>
    private static DiscLanes[] Above(ref Disc[] discs)
    {
        var above = new Disc[(discs.Length + Lanes.Count - 1) / Lanes.Count];
        var level = new DiscLanes[(above.Length + Lanes.Count - 1) / Lanes.Count];
        for (int i = 0; i < above.Length; i++)
        {
            var members = discs.AsSpan(i * Lanes.Count, Math.Min(Lanes.Count, discs.Length - i * Lanes.Count));
            var (centre, radius, size) = (default(Xy), 0.0, 0f);
            foreach (var member in members)
                centre += member.Centre * (1.0 / members.Length);
            foreach (var member in members)
                (radius, size) = (
                    Math.Max(radius, (member.Centre - centre).Length + member.Radius + Slack),
                    Math.Max(size, member.SizeSquared)
                );
            above[i] = new Disc(centre, radius, size);
            ref var lanes = ref level[i / Lanes.Count];
            (lanes.X.Lane(i), lanes.Y.Lane(i), lanes.Radius.Lane(i), lanes.SizeSquared.Lane(i)) = (
                (float)centre.X,
                (float)centre.Y,
                (float)radius,
                size
            );
        }
        discs = above;
        return level;
    }

    private static double LowestGround(Facade facade, Terrain terrain)
    {
        if (terrain == Terrain.Flat)
            return 0;
        var end = facade.Start + facade.Direction * facade.Length;
        var profile = new Crossings();
        terrain.Cross(facade.Start, end, 0, profile);
        // A metre lower still, for the curve of a raster between its samples.
        return profile
                .Top.Take(profile.Count)
                .Aggregate(Math.Min(terrain.At(facade.Start), terrain.At(end)), (low, z) => Math.Min(low, z)) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Find(in Query query, int level, int at)
    {
        Floats sx = Lanes.Of((float)query.Source.X),
            sy = Lanes.Of((float)query.Source.Y),
            spread = Lanes.Of(query.Spread);
        Floats cx = Lanes.Of((float)query.Centre.X),
            cy = Lanes.Of((float)query.Centre.Y),
            radius = Lanes.Of(query.Radius);
        ref readonly var discs = ref levels[level][at];
        var near = Vector512.MaxNative(Floats.Zero, Lanes.Hypot(discs.X - sx, discs.Y - sy) - discs.Radius - spread);
        var far = Vector512.MaxNative(Floats.Zero, Lanes.Hypot(discs.X - cx, discs.Y - cy) - discs.Radius - radius);
        uint open = (
            Vector512.GreaterThan(discs.Radius, Floats.Zero)
            & Vector512.LessThanOrEqual(near * far * (2 * query.Wavelength), discs.SizeSquared * (near + far))
        ).Bits();
        for (; open != 0; open &= open - 1)
        {
            int below = at * Lanes.Count + Lanes.First(open);
            if (level > 0)
            {
                Find(query, level - 1, below);
                continue;
            }
            for (
                uint found = MayMirror(sixteens[below], sx, sy, spread, cx, cy, radius, query.Wavelength);
                found != 0;
                found &= found - 1
            )
                query.Into.Add(below * Lanes.Count + Lanes.First(found));
        }
    }

    /// <summary>A façade in 32-bit floats, about the scene's origin. Its size is the lesser of its length and its height, or a little more.</summary>
    public readonly record struct Plane(
        float X,
        float Y,
        float Dx,
        float Dy,
        float Length,
        float Top,
        float SizeSquared
    );

    /// <summary>A <see cref="Plane"/> in each lane.</summary>
    public struct PlaneLanes(in Plane plane)
    {
        public Floats X = Lanes.Of(plane.X),
            Y = Lanes.Of(plane.Y),
            Dx = Lanes.Of(plane.Dx),
            Dy = Lanes.Of(plane.Dy),
            Length = Lanes.Of(plane.Length),
            SizeSquared = Lanes.Of(plane.SizeSquared);
    }

    private readonly record struct Disc(Xy Centre, double Radius, float SizeSquared);

    private readonly record struct Query(
        Xy Source,
        float Spread,
        Xy Centre,
        float Radius,
        float Wavelength,
        List<int> Into
    );

    private struct DiscLanes
    {
        public Floats X,
            Y,
            Radius,
            SizeSquared;
    }
}
