using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Obstacles;

/// <summary>
/// Finds the façades that might reflect sound from a disc of sources to a disc of receivers. It errs only by finding
/// too many, so it changes no result. The façades are the leaves of a tree of bounding discs, sixteen to a node.
/// </summary>
internal sealed class FacadeIndex
{
    /// <summary>Discs are taken to be this much wider, in metres, for the rounding of 32-bit floats.</summary>
    private const float RadiusMargin = 0.02f;

    /// <summary>A façade's squared size is overstated by this factor, so that rounding cannot reject it.</summary>
    private const double SizeMargin = 1.01;

    /// <summary>How far a raster terrain may curve below its samples, in metres.</summary>
    private const double GroundMargin = 1;

    /// <summary>The Hilbert curve that sorts the façades has 2^12 cells a side.</summary>
    private const int HilbertLevel = 12;

    private readonly Xy origin;
    private readonly PlaneLanes[] leaves;

    /// <summary>Each level has a disc for each vector of the level below. The last has one vector, the root.</summary>
    private readonly DiscLanes[][] levels;

    public FacadeIndex(Wall[] walls, Terrain terrain, Xy origin)
    {
        this.origin = origin;
        Facades = Facade.FromWalls(walls);
        SortAlongHilbertCurve(Facades);
        Planes = new Plane[Facades.Length];
        var cancellation = Cancellation.Token;
        for (int i = 0; i < Planes.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Planes[i] = PlaneOf(Facades[i], terrain, origin);
        }
        leaves = ToLanes(Planes);
        levels = BuildLevels(Array.ConvertAll(Planes, DiscAround));
    }

    public Facade[] Facades { get; }

    public Plane[] Planes { get; }

    /// <summary>
    /// The lanes in which a façade might reflect from a disc of sources to a disc of receivers, and be large enough
    /// for the wavelength. Coordinates are relative to the scene's origin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint MayReflect(
        in PlaneLanes plane,
        Floats sourceX,
        Floats sourceY,
        Floats sourceRadius,
        Floats receiverX,
        Floats receiverY,
        Floats receiverRadius,
        float wavelength
    )
    {
        // In the façade's own axes: along it from its start, and off it into the open.
        var sourceAlong = (sourceX - plane.X) * plane.Dx + (sourceY - plane.Y) * plane.Dy;
        var sourceOff = (sourceX - plane.X) * plane.Dy - (sourceY - plane.Y) * plane.Dx;
        var receiverAlong = (receiverX - plane.X) * plane.Dx + (receiverY - plane.Y) * plane.Dy;
        var receiverOff = (receiverX - plane.X) * plane.Dy - (receiverY - plane.Y) * plane.Dx;
        var length = plane.Length;
        var zero = Floats.Zero;

        // Each is positive where the point of reflection is on the façade's side of that end. The margins bound how
        // much it can change as the source and the receiver move within their discs.
        var sourceMargin =
            sourceRadius * (Vector512.Abs(receiverAlong) + Vector512.Abs(receiverOff) + length + receiverRadius);
        var afterStart =
            sourceAlong * receiverOff
            + receiverAlong * sourceOff
            + receiverRadius * Lanes.Hypot(sourceAlong, sourceOff)
            + sourceMargin;
        var beforeEnd =
            (length - sourceAlong) * receiverOff
            + (length - receiverAlong) * sourceOff
            + receiverRadius * Lanes.Hypot(length - sourceAlong, sourceOff)
            + sourceMargin;

        // Lower bounds on the two legs of the path, for the test of size in ISO 9613-2, equation 19.
        var sourcePastEnds = Vector512.MaxNative(zero, Vector512.MaxNative(-sourceAlong, sourceAlong - length));
        var dso = Vector512.MaxNative(zero, Lanes.Hypot(sourceOff, sourcePastEnds) - sourceRadius);
        var receiverPastEnds = Vector512.MaxNative(zero, Vector512.MaxNative(-receiverAlong, receiverAlong - length));
        var dor = Vector512.MaxNative(zero, Lanes.Hypot(receiverOff, receiverPastEnds) - receiverRadius);

        var mayReflect =
            Vector512.GreaterThan(length, zero)
            & Vector512.GreaterThan(sourceOff, -sourceRadius)
            & Vector512.GreaterThan(receiverOff, -receiverRadius)
            & Vector512.GreaterThan(afterStart, zero)
            & Vector512.GreaterThan(beforeEnd, zero)
            & Vector512.LessThanOrEqual(dso * dor * (2 * wavelength), plane.SizeSquared * (dso + dor));
        return mayReflect.Bits();
    }

    /// <summary>Appends the candidates' numbers, in order.</summary>
    /// <param name="source">The middle of the sources.</param>
    /// <param name="sourceRadius">How far the sources lie from it.</param>
    /// <param name="receiver">The middle of the receivers.</param>
    /// <param name="receiverRadius">How far the receivers lie from it.</param>
    /// <param name="wavelength">The shortest that matters, for ISO 9613-2's test of size; zero for no test.</param>
    /// <param name="into">The list to add to.</param>
    public void Find(
        Xy source,
        double sourceRadius,
        Xy receiver,
        double receiverRadius,
        double wavelength,
        List<int> into
    )
    {
        if (Facades.Length == 0)
            return;
        var query = new Query(
            source - origin,
            (float)sourceRadius + RadiusMargin,
            receiver - origin,
            (float)receiverRadius + RadiusMargin,
            (float)wavelength,
            into
        );
        Search(query, levels.Length - 1, 0);
    }

    /// <summary>Keeps neighbouring façades together in the list, so that their bounding discs are small.</summary>
    private static void SortAlongHilbertCurve(Facade[] facades)
    {
        var bounds = new Envelope();
        foreach (var facade in facades)
            bounds.ExpandToInclude(facade.Start.X, facade.Start.Y);
        // A square, so that the curve's cells are square too.
        var square = Planar.Grown(new Envelope(bounds.Centre ?? new()), bounds.MaxExtent / 2 + 1);
        var curve = new HilbertEncoder(HilbertLevel, square);
        var keys = Array.ConvertAll(facades, facade => curve.Encode(new Envelope(facade.Start.ToCoordinate())));
        Cancellation.ThrowIfRequested();
        Array.Sort(keys, facades);
    }

    private static Plane PlaneOf(Facade facade, Terrain terrain, Xy origin)
    {
        double size = Math.Min(facade.Length, facade.Top - LowestGround(facade, terrain));
        return new Plane(
            (float)(facade.Start.X - origin.X),
            (float)(facade.Start.Y - origin.Y),
            (float)facade.Direction.X,
            (float)facade.Direction.Y,
            (float)facade.Length,
            (float)facade.Top,
            (float)(SizeMargin * Math.Pow(size, 2))
        );
    }

    private static double LowestGround(Facade facade, Terrain terrain)
    {
        if (terrain == Terrain.Flat)
            return 0;
        var end = facade.Start + facade.Direction * facade.Length;
        var profile = new Crossings();
        terrain.Cross(facade.Start, end, 0, profile);
        double lowest = Math.Min(terrain.At(facade.Start), terrain.At(end));
        for (int i = 0; i < profile.Count; i++)
            lowest = Math.Min(lowest, profile.Top[i]);
        return lowest - GroundMargin;
    }

    private static int VectorsFor(int count) => (count + Lanes.Count - 1) / Lanes.Count;

    private static PlaneLanes[] ToLanes(Plane[] planes)
    {
        var vectors = new PlaneLanes[VectorsFor(planes.Length)];
        for (int i = 0; i < planes.Length; i++)
        {
            ref var vector = ref vectors[i / Lanes.Count];
            int lane = i % Lanes.Count;
            vector.X.Lane(lane) = planes[i].X;
            vector.Y.Lane(lane) = planes[i].Y;
            vector.Dx.Lane(lane) = planes[i].Dx;
            vector.Dy.Lane(lane) = planes[i].Dy;
            vector.Length.Lane(lane) = planes[i].Length;
            vector.SizeSquared.Lane(lane) = planes[i].SizeSquared;
        }
        return vectors;
    }

    private static DiscLanes[] ToLanes(Disc[] discs)
    {
        var vectors = new DiscLanes[VectorsFor(discs.Length)];
        for (int i = 0; i < discs.Length; i++)
        {
            ref var vector = ref vectors[i / Lanes.Count];
            int lane = i % Lanes.Count;
            vector.X.Lane(lane) = (float)discs[i].Centre.X;
            vector.Y.Lane(lane) = (float)discs[i].Centre.Y;
            vector.Radius.Lane(lane) = (float)discs[i].Radius;
            vector.SizeSquared.Lane(lane) = discs[i].SizeSquared;
        }
        return vectors;
    }

    private static DiscLanes[][] BuildLevels(Disc[] discs)
    {
        var levels = new List<DiscLanes[]>();
        do
        {
            discs = [.. discs.Chunk(Lanes.Count).Select(DiscAround)];
            levels.Add(ToLanes(discs));
        } while (discs.Length > Lanes.Count);
        return [.. levels];
    }

    private static Disc DiscAround(Plane plane)
    {
        var middle = new Xy(plane.X + plane.Dx * plane.Length / 2, plane.Y + plane.Dy * plane.Length / 2);
        return new Disc(middle, plane.Length / 2, plane.SizeSquared);
    }

    private static Disc DiscAround(Disc[] members)
    {
        Xy centre = default;
        foreach (var member in members)
            centre += member.Centre * (1.0 / members.Length);
        double radius = 0;
        float sizeSquared = 0;
        foreach (var member in members)
        {
            radius = Math.Max(radius, (member.Centre - centre).Length + member.Radius + RadiusMargin);
            sizeSquared = Math.Max(sizeSquared, member.SizeSquared);
        }
        return new Disc(centre, radius, sizeSquared);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(in Query query, int level, int node)
    {
        var sourceX = Lanes.Of((float)query.Source.X);
        var sourceY = Lanes.Of((float)query.Source.Y);
        var sourceRadius = Lanes.Of(query.SourceRadius);
        var receiverX = Lanes.Of((float)query.Receiver.X);
        var receiverY = Lanes.Of((float)query.Receiver.Y);
        var receiverRadius = Lanes.Of(query.ReceiverRadius);

        // The test of size, with each disc's largest façade at the least distances that the disc allows.
        ref readonly var discs = ref levels[level][node];
        var toSource = Lanes.Hypot(discs.X - sourceX, discs.Y - sourceY);
        var dso = Vector512.MaxNative(Floats.Zero, toSource - discs.Radius - sourceRadius);
        var toReceiver = Lanes.Hypot(discs.X - receiverX, discs.Y - receiverY);
        var dor = Vector512.MaxNative(Floats.Zero, toReceiver - discs.Radius - receiverRadius);
        var isUsed = Vector512.GreaterThan(discs.Radius, Floats.Zero);
        var isLarge = Vector512.LessThanOrEqual(dso * dor * (2 * query.Wavelength), discs.SizeSquared * (dso + dor));

        for (uint children = (isUsed & isLarge).Bits(); children != 0; children &= children - 1)
        {
            int child = node * Lanes.Count + Lanes.First(children);
            if (level > 0)
            {
                Search(query, level - 1, child);
                continue;
            }
            uint found = MayReflect(
                leaves[child],
                sourceX,
                sourceY,
                sourceRadius,
                receiverX,
                receiverY,
                receiverRadius,
                query.Wavelength
            );
            for (; found != 0; found &= found - 1)
                query.Into.Add(child * Lanes.Count + Lanes.First(found));
        }
    }

    /// <summary>
    /// A façade in 32-bit floats: its start, relative to the scene's origin, and its unit direction. Its size is the
    /// lesser of its length and its height, or a little more.
    /// </summary>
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
        public Floats X = Lanes.Of(plane.X);
        public Floats Y = Lanes.Of(plane.Y);
        public Floats Dx = Lanes.Of(plane.Dx);
        public Floats Dy = Lanes.Of(plane.Dy);
        public Floats Length = Lanes.Of(plane.Length);
        public Floats SizeSquared = Lanes.Of(plane.SizeSquared);
    }

    /// <summary>A disc round some façades, with the squared size of the largest.</summary>
    private readonly record struct Disc(Xy Centre, double Radius, float SizeSquared);

    private struct DiscLanes
    {
        public Floats X;
        public Floats Y;
        public Floats Radius;
        public Floats SizeSquared;
    }

    private readonly record struct Query(
        Xy Source,
        float SourceRadius,
        Xy Receiver,
        float ReceiverRadius,
        float Wavelength,
        List<int> Into
    );
}
