using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// A receiver in a shadow may get most of its sound from a small part of a path or an area, through a gap or by one wall.
/// For up to sixteen receivers, this takes a <see cref="ScreeningEstimator"/> of many small pieces, directly and in the
/// <see cref="VisibleReflectorFinder"/>, and cuts the whole where the estimate changes. It decides only where to listen, never a level.
/// One thread reuses one of these.
/// </summary>
internal sealed class SourceSubdivider(IndexedScene scene, bool bends, bool reflects)
{
    /// <summary>A piece is at most its distance over this.</summary>
    private const float Coarsest = 4;

    /// <summary>A small piece brings at most this part of what a path or an area would in the open, unless it is already its distance over <see cref="Finest"/>.</summary>
    private const float OfPath = 96,
        OfArea = 160,
        Finest = 192;

    /// <summary>Beyond this many metres, a piece of a path that brings little may be half its distance.</summary>
    private const float Far = 600;

    /// <summary>A piece is halved if the range of the estimate within it is more than this share of the total.</summary>
    private const float MostRange = 0.06f;

    /// <summary>The share of the energy in the open that is taken to reach the deepest shadow.</summary>
    private const float MinEnergyRatio = 0.01f;

    private readonly ScreeningEstimator estimator = new(scene, bends);
    private readonly VisibleReflectorFinder? mirrors = reflects && scene.Walls.Length > 0 ? new(scene) : null;
    private readonly PairBatch batch = new();
    private readonly Endpoint[] receivers = new Endpoint[Lanes.Count];

    // Whose each pair of the bundle is.
    private readonly (int Node, int Lane)[] owners = new (int, int)[Lanes.Count];
    private Node[] nodes = new Node[64];
    private int count;
    private Emitter emitter = null!;
    private Floats x,
        y,
        z,
        light;

    /// <summary>Gives each hearing its first pieces, and the place that seems loudest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cut(ReadOnlySpan<AdaptiveSourceSampler> hearings, Emitter heard, SourceElement root)
    {
        (emitter, count) = (heard, 0);
        for (int lane = 0; lane < hearings.Length; lane++)
        {
            var receiver = receivers[lane] = hearings[lane].Receiver;
            (x.Lane(lane), y.Lane(lane), z.Lane(lane)) = (
                (float)(receiver.At.X - scene.Grid.Origin.X),
                (float)(receiver.At.Y - scene.Grid.Origin.Y),
                (float)receiver.Z
            );
        }
        uint all = (1u << hearings.Length) - 1;
        var total = Divide(root, all, Lanes.Of(float.MaxValue));
        if (!scene.IsOpen)
        {
            count = 0;
            Divide(root, all, total / (emitter.Outline.IsArea ? OfArea : OfPath));
            HearDirect();
            foreach (var (facade, lanes) in mirrors is null ? [] : mirrors.Find(hearings, root, emitter.Wavelength))
                HearEcho(facade, lanes);
        }
        Choose(hearings);
    }

    /// <summary>Lists the tree of pieces, each before its halves, down to those that bring no more than some energy in the open. Gives the energy of them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats Divide(SourceElement element, uint lanes, Floats most)
    {
        if (count == nodes.Length)
            Array.Resize(ref nodes, 2 * count);
        int at = count++;
        ref var node = ref nodes[at];
        (node.Piece, node.X, node.Y, node.Radius) = (
            element,
            (float)(element.Centre.X - scene.Grid.Origin.X),
            (float)(element.Centre.Y - scene.Grid.Origin.Y),
            (float)element.Radius
        );
        Floats dx = x - Lanes.Of(node.X),
            dy = y - Lanes.Of(node.Y),
            dz = z - Lanes.Of((float)(element.Ground + emitter.Height)),
            squared = dx * dx + dy * dy + dz * dz;
        float size = element.IsSmallest ? 0 : (float)(element.Size * element.Size);
        node.Open = Floats.One / Vector512.MaxNative(Floats.One, squared);
        var energy = node.Open * (float)element.Share;
        node.Fit = Vector512.LessThanOrEqual(Lanes.Of(size * Coarsest * Coarsest), squared).Bits();
        node.Small =
            lanes
            & node.Fit
            & (
                Vector512.LessThanOrEqual(energy, most)
                | Vector512.LessThanOrEqual(Lanes.Of(size * Finest * Finest), squared)
            ).Bits();
        node.Light = Lanes.Of(MinEnergyRatio);
        // The far parts of a long route cost the most and bring the least, so they are left twice as coarse.
        if (!emitter.Outline.IsArea && most[0] != float.MaxValue)
            node.Small |=
                lanes
                & (
                    Vector512.LessThanOrEqual(Lanes.Of(size * 4), squared)
                    & Vector512.LessThanOrEqual(energy, most * 2)
                    & Vector512.GreaterThan(squared, Lanes.Of(Far * Far))
                ).Bits();
        node.Lanes = lanes;
        energy &= Lanes.Mask(node.Small);
        lanes &= ~node.Small;
        foreach (var half in lanes == 0 ? [] : element.Halves)
            energy += Divide(half, lanes, most);
        nodes[at].End = count;
        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HearDirect()
    {
        for (int at = 0; at < count; at++)
            Add(at, nodes[at].Small, ScreeningEstimator.Direct);
        Trace(ScreeningEstimator.Direct);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HearEcho(int facade, uint lanes)
    {
        // The wedge that each receiver sees in the façade, in the façade's own axes.
        ref readonly var plane = ref scene.Facades.Planes[facade];
        Floats rx = x - Lanes.Of(plane.X),
            ry = y - Lanes.Of(plane.Y),
            ur = rx * plane.Dx + ry * plane.Dy,
            vr = rx * plane.Dy - ry * plane.Dx;
        Floats beyond = Lanes.Of(plane.Length) - ur,
            toStart = Lanes.Hypot(ur, vr),
            toEnd = Lanes.Hypot(beyond, vr);
        for (int at = 0; at < count; )
        {
            ref var node = ref nodes[at];
            float sx = node.X - plane.X,
                sy = node.Y - plane.Y,
                us = sx * plane.Dx + sy * plane.Dy,
                vs = sx * plane.Dy - sy * plane.Dx;
            uint within =
                vs < -node.Radius
                    ? 0
                    : lanes
                        & node.Lanes
                        & (
                            Vector512.GreaterThan(vr * us + ur * vs + toStart * node.Radius, Floats.Zero)
                            & Vector512.GreaterThan(
                                vr * (plane.Length - us) + beyond * vs + toEnd * node.Radius,
                                Floats.Zero
                            )
                        ).Bits();
            Add(at, within & node.Small, facade);
            at = (within & ~node.Small) == 0 ? node.End : at + 1;
        }
        Trace(facade);
    }

    /// <summary>Puts the paths from one piece to some lanes in the bundle, which is traced when it is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int at, uint lanes, int facade)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            owners[batch.Count] = (at, Lanes.First(lanes));
            batch.Add(
                new Endpoint(nodes[at].Piece.Anchor, nodes[at].Piece.Ground, emitter.Height),
                receivers[Lanes.First(lanes)]
            );
            if (batch.Count == Lanes.Count)
                Trace(facade);
        }
    }

    /// <summary>Empties the bundle, adding to each piece its estimate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(int facade)
    {
        uint lanes = batch.Count == 0 ? 0 : estimator.Take(batch, facade, emitter.Wavelength, ref light);
        batch.Count = 0;
        for (uint rest = lanes; rest != 0; rest &= rest - 1)
            nodes[owners[Lanes.First(rest)].Node].Light.Lane(owners[Lanes.First(rest)].Lane) += light.Lane(
                Lanes.First(rest)
            );
    }

    /// <summary>Finds the total and each piece's range from the small pieces up, and then takes the largest pieces that are even enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(ReadOnlySpan<AdaptiveSourceSampler> hearings)
    {
        Floats total = Floats.Zero,
            loudest = Floats.Zero;
        var loudestNode = Vector512<int>.Zero;
        for (int at = count - 1; at >= 0; at--)
        {
            ref var node = ref nodes[at];
            Floats isSmall = Lanes.Mask(node.Small),
                least = Lanes.Of(float.MaxValue),
                most = Floats.Zero,
                energy = (node.Light * node.Open) & isSmall;
            for (int half = at + 1; half < node.End; half = nodes[half].End)
            {
                least = Vector512.MinNative(least, nodes[half].Least);
                most = Vector512.MaxNative(most, nodes[half].Light);
            }
            node.Least = Vector512.ConditionalSelect(isSmall, node.Light, least);
            node.Light = Vector512.ConditionalSelect(isSmall, node.Light, most);
            total += energy * (float)node.Piece.Share;
            loudestNode = Vector512.ConditionalSelect(
                Vector512.GreaterThan(energy, loudest).AsInt32(),
                Vector512.Create(at),
                loudestNode
            );
            loudest = Vector512.MaxNative(loudest, energy);
        }
        Take(hearings, 0, nodes[0].Lanes, total * MostRange);
        for (int lane = 0; !scene.IsOpen && lane < hearings.Length; lane++)
            hearings[lane].Lead = nodes[loudestNode[lane]].Piece;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(ReadOnlySpan<AdaptiveSourceSampler> hearings, int at, uint lanes, in Floats allowed)
    {
        ref readonly var node = ref nodes[at];
        uint taken =
            lanes
            & (
                node.Small
                | (
                    node.Fit
                    & Vector512
                        .LessThanOrEqual((node.Light - node.Least) * node.Open * (float)node.Piece.Share, allowed)
                        .Bits()
                )
            );
        for (uint rest = taken; rest != 0; rest &= rest - 1)
            hearings[Lanes.First(rest)].Add(node.Piece);
        for (int half = at + 1; half < node.End && taken != lanes; half = nodes[half].End)
            Take(hearings, half, lanes & ~taken, allowed);
    }

    private struct Node
    {
        /// <summary>1/r², and the greatest and the least estimate within the piece as a share of that.</summary>
        public Floats Open,
            Light,
            Least;

        public SourceElement Piece;

        /// <summary>A disc that holds it, about the scene's origin.</summary>
        public float X,
            Y,
            Radius;

        /// <summary>The lanes that come down to it, those that go no further, and those for which it is not too coarse.</summary>
        public uint Lanes,
            Small,
            Fit;

        /// <summary>Where the list goes on after all its parts.</summary>
        public int End;
    }
}
