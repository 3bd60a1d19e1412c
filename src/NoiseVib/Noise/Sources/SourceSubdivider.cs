using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// Chooses the first elements of a line or area source for up to sixteen receivers, one to a lane. A screened receiver
/// may get most of its sound from a small part of the source, through a gap or off one wall. So this estimates the
/// screening of many small elements, directly and by each visible façade, and cuts the source where the estimate
/// changes. It decides only which points are traced, never a level. Each thread needs its own.
/// </summary>
internal sealed class SourceSubdivider(IndexedScene scene, bool hasLateralPaths, bool hasReflections)
{
    /// <summary>An element's distance is at least this many times its size.</summary>
    private const float CoarsestDistanceToSize = 4;

    /// <summary>An element is not halved once its distance is this many times its size.</summary>
    private const float FinestDistanceToSize = 192;

    // Among obstacles, each leaf brings at most one such part of what the whole source would in the open.
    private const float PartsOfLine = 96;
    private const float PartsOfArea = 160;

    /// <summary>Beyond this many metres, an element of a line that brings little may be half its distance.</summary>
    private const float FarDistance = 600;

    /// <summary>An element is halved if the estimate within it varies by more than this share of the total.</summary>
    private const float MaxVariation = 0.06f;

    /// <summary>The share of the energy in the open that is taken to reach the deepest shadow.</summary>
    private const float MinEnergyRatio = 0.01f;

    private const float NoEnergyLimit = float.MaxValue;

    private readonly ScreeningEstimator estimator = new(scene, hasLateralPaths);
    private readonly VisibleReflectorFinder? reflectors = hasReflections && scene.Walls.Length > 0 ? new(scene) : null;
    private readonly PairBatch batch = new();
    private readonly Endpoint[] receivers = new Endpoint[Lanes.Count];

    /// <summary>The element and the receiver of each pair in the batch.</summary>
    private readonly (int Node, int Lane)[] owners = new (int, int)[Lanes.Count];

    /// <summary>The tree of elements in preorder: each node is followed by its descendants.</summary>
    private Node[] nodes = new Node[64];

    private int nodeCount;
    private Emitter emitter = null!;
    private Floats receiverX;
    private Floats receiverY;
    private Floats receiverZ;
    private Floats batchRatios;

    /// <summary>Gives each sampler its first elements, and the one that seems loudest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Subdivide(ReadOnlySpan<AdaptiveSourceSampler> samplers, Emitter source, SourceElement root)
    {
        emitter = source;
        for (int lane = 0; lane < samplers.Length; lane++)
        {
            var receiver = samplers[lane].Receiver;
            receivers[lane] = receiver;
            receiverX.Lane(lane) = (float)(receiver.At.X - scene.Grid.Origin.X);
            receiverY.Lane(lane) = (float)(receiver.At.Y - scene.Grid.Origin.Y);
            receiverZ.Lane(lane) = (float)receiver.Z;
        }

        // A coarse tree gives the energy in the open, which sets how fine the tree for the estimate must be.
        uint allLanes = (1u << samplers.Length) - 1;
        nodeCount = 0;
        var openEnergy = AddNodes(root, allLanes, Lanes.Of(NoEnergyLimit));
        if (!scene.IsOpen)
        {
            nodeCount = 0;
            AddNodes(root, allLanes, openEnergy / (emitter.Outline.IsArea ? PartsOfArea : PartsOfLine));
            EstimateDirect();
            if (reflectors is not null)
            {
                foreach (var (facade, lanes) in reflectors.Find(samplers, root, emitter.Wavelength))
                    EstimateReflected(facade, lanes);
            }
        }
        ChooseElements(samplers);
    }

    /// <summary>
    /// Lists an element and its descendants, down to leaves that bring at most some energy in the open.
    /// Returns the energy of those leaves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats AddNodes(SourceElement element, uint lanes, Floats maxEnergy)
    {
        if (nodeCount == nodes.Length)
            Array.Resize(ref nodes, 2 * nodeCount);
        int index = nodeCount++;
        ref var node = ref nodes[index];
        node.Element = element;
        node.X = (float)(element.Centre.X - scene.Grid.Origin.X);
        node.Y = (float)(element.Centre.Y - scene.Grid.Origin.Y);
        node.Radius = (float)element.Radius;
        node.ReachedLanes = lanes;
        node.Ratio = Lanes.Of(MinEnergyRatio);

        var dx = receiverX - Lanes.Of(node.X);
        var dy = receiverY - Lanes.Of(node.Y);
        var dz = receiverZ - Lanes.Of((float)(element.Ground + emitter.Height));
        var rangeSquared = dx * dx + dy * dy + dz * dz;
        float sizeSquared = element.IsSmallest ? 0 : (float)(element.Size * element.Size);
        node.InverseSquare = Floats.One / Vector512.MaxNative(Floats.One, rangeSquared);
        var energy = node.InverseSquare * (float)element.Share;

        node.FineEnoughLanes = IsBeyond(CoarsestDistanceToSize, sizeSquared, rangeSquared).Bits();
        var isWeak = Vector512.LessThanOrEqual(energy, maxEnergy);
        var isFinest = IsBeyond(FinestDistanceToSize, sizeSquared, rangeSquared);
        node.LeafLanes = lanes & node.FineEnoughLanes & (isWeak | isFinest).Bits();
        // The far parts of a long route cost the most and bring the least, so they are left twice as coarse.
        if (!emitter.Outline.IsArea && maxEnergy[0] != NoEnergyLimit)
        {
            var isFarAndWeak =
                IsBeyond(CoarsestDistanceToSize / 2, sizeSquared, rangeSquared)
                & Vector512.LessThanOrEqual(energy, maxEnergy * 2)
                & Vector512.GreaterThan(rangeSquared, Lanes.Of(FarDistance * FarDistance));
            node.LeafLanes |= lanes & isFarAndWeak.Bits();
        }

        energy &= Lanes.Mask(node.LeafLanes);
        uint deeperLanes = lanes & ~node.LeafLanes;
        if (deeperLanes != 0)
        {
            foreach (var half in element.Halves)
                energy += AddNodes(half, deeperLanes, maxEnergy);
        }
        // Not through the reference, as the array may have been replaced.
        nodes[index].End = nodeCount;
        return energy;
    }

    /// <summary>Where an element's distance is at least some times its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats IsBeyond(float times, float sizeSquared, Floats rangeSquared) =>
        Vector512.LessThanOrEqual(Lanes.Of(sizeSquared * times * times), rangeSquared);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EstimateDirect()
    {
        for (int index = 0; index < nodeCount; index++)
            AddToBatch(index, nodes[index].LeafLanes, ScreeningEstimator.Direct);
        EstimateBatch(ScreeningEstimator.Direct);
    }

    /// <summary>Estimates the reflections of the leaves in the wedge that a receiver sees in a façade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EstimateReflected(int facade, uint lanes)
    {
        // In the façade's own axes: along it from its start, and off it into the open.
        ref readonly var plane = ref scene.Facades.Planes[facade];
        var receiverDx = receiverX - Lanes.Of(plane.X);
        var receiverDy = receiverY - Lanes.Of(plane.Y);
        var receiverAlong = receiverDx * plane.Dx + receiverDy * plane.Dy;
        var receiverOff = receiverDx * plane.Dy - receiverDy * plane.Dx;
        var receiverBeforeEnd = Lanes.Of(plane.Length) - receiverAlong;
        var toStart = Lanes.Hypot(receiverAlong, receiverOff);
        var toEnd = Lanes.Hypot(receiverBeforeEnd, receiverOff);

        int index = 0;
        while (index < nodeCount)
        {
            ref var node = ref nodes[index];
            float sourceDx = node.X - plane.X;
            float sourceDy = node.Y - plane.Y;
            float sourceAlong = sourceDx * plane.Dx + sourceDy * plane.Dy;
            float sourceOff = sourceDx * plane.Dy - sourceDy * plane.Dx;
            if (sourceOff < -node.Radius)
            {
                index = node.End;
                continue;
            }

            // Each is positive where the element's disc reaches the inner side of that edge of the wedge.
            var afterStart = receiverOff * sourceAlong + receiverAlong * sourceOff + toStart * node.Radius;
            var beforeEnd =
                receiverOff * (plane.Length - sourceAlong) + receiverBeforeEnd * sourceOff + toEnd * node.Radius;
            var isInWedge =
                Vector512.GreaterThan(afterStart, Floats.Zero) & Vector512.GreaterThan(beforeEnd, Floats.Zero);
            uint wedgeLanes = lanes & node.ReachedLanes & isInWedge.Bits();
            AddToBatch(index, wedgeLanes & node.LeafLanes, facade);
            bool needsHalves = (wedgeLanes & ~node.LeafLanes) != 0;
            index = needsHalves ? index + 1 : node.End;
        }
        EstimateBatch(facade);
    }

    /// <summary>Adds the pairs of one element and some receivers, and estimates the batch when it is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToBatch(int index, uint lanes, int facade)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = Lanes.First(lanes);
            var element = nodes[index].Element;
            owners[batch.Count] = (index, lane);
            batch.Add(new Endpoint(element.Anchor, element.Ground, emitter.Height), receivers[lane]);
            if (batch.Count == Lanes.Count)
                EstimateBatch(facade);
        }
    }

    /// <summary>Empties the batch, and adds each estimate to its node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EstimateBatch(int facade)
    {
        uint pairs = batch.Count == 0 ? 0 : estimator.Estimate(batch, facade, emitter.Wavelength, ref batchRatios);
        batch.Count = 0;
        for (; pairs != 0; pairs &= pairs - 1)
        {
            int pair = Lanes.First(pairs);
            var (index, lane) = owners[pair];
            nodes[index].Ratio.Lane(lane) += batchRatios.Lane(pair);
        }
    }

    /// <summary>
    /// Finds the total, and the range of the estimate within each element, from the leaves up. Then takes the largest
    /// elements that are even enough.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseElements(ReadOnlySpan<AdaptiveSourceSampler> samplers)
    {
        var total = Floats.Zero;
        var loudestEnergy = Floats.Zero;
        var loudestNode = Vector512<int>.Zero;
        for (int index = nodeCount - 1; index >= 0; index--)
        {
            ref var node = ref nodes[index];
            var isLeaf = Lanes.Mask(node.LeafLanes);
            var energy = (node.Ratio * node.InverseSquare) & isLeaf;
            var minOfHalves = Lanes.Of(float.MaxValue);
            var maxOfHalves = Floats.Zero;
            for (int half = index + 1; half < node.End; half = nodes[half].End)
            {
                minOfHalves = Vector512.MinNative(minOfHalves, nodes[half].MinRatio);
                maxOfHalves = Vector512.MaxNative(maxOfHalves, nodes[half].Ratio);
            }
            node.MinRatio = Vector512.ConditionalSelect(isLeaf, node.Ratio, minOfHalves);
            node.Ratio = Vector512.ConditionalSelect(isLeaf, node.Ratio, maxOfHalves);
            total += energy * (float)node.Element.Share;
            var isLouder = Vector512.GreaterThan(energy, loudestEnergy).AsInt32();
            loudestNode = Vector512.ConditionalSelect(isLouder, Vector512.Create(index), loudestNode);
            loudestEnergy = Vector512.MaxNative(loudestEnergy, energy);
        }

        TakeEvenElements(samplers, 0, nodes[0].ReachedLanes, total * MaxVariation);
        if (scene.IsOpen)
            return;
        for (int lane = 0; lane < samplers.Length; lane++)
            samplers[lane].LikelyLoudest = nodes[loudestNode[lane]].Element;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeEvenElements(
        ReadOnlySpan<AdaptiveSourceSampler> samplers,
        int index,
        uint lanes,
        in Floats maxVariation
    )
    {
        ref readonly var node = ref nodes[index];
        var variation = (node.Ratio - node.MinRatio) * node.InverseSquare * (float)node.Element.Share;
        uint evenLanes = node.FineEnoughLanes & Vector512.LessThanOrEqual(variation, maxVariation).Bits();
        uint taken = lanes & (node.LeafLanes | evenLanes);
        for (uint rest = taken; rest != 0; rest &= rest - 1)
            samplers[Lanes.First(rest)].Add(node.Element);
        for (int half = index + 1; half < node.End && taken != lanes; half = nodes[half].End)
            TakeEvenElements(samplers, half, lanes & ~taken, maxVariation);
    }

    private struct Node
    {
        /// <summary>1/r² to each receiver.</summary>
        public Floats InverseSquare;

        /// <summary>The estimate, as a share of the energy in the open. Above a leaf, the greatest within it.</summary>
        public Floats Ratio;

        /// <summary>The least estimate within the element.</summary>
        public Floats MinRatio;

        public SourceElement Element;

        // A disc round the element, relative to the scene's origin.
        public float X;
        public float Y;
        public float Radius;

        /// <summary>The receivers whose tree has this node.</summary>
        public uint ReachedLanes;

        /// <summary>The receivers whose tree ends at it.</summary>
        public uint LeafLanes;

        /// <summary>The receivers that are far enough away to take it whole.</summary>
        public uint FineEnoughLanes;

        /// <summary>The position in the list after its last descendant.</summary>
        public int End;
    }
}
