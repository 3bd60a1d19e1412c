using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// Evaluates an emitter at receivers that lie near one another. Each chooses its own source points, in rounds,
/// and those that choose the same point are traced as one batch. Each thread needs its own.
/// </summary>
internal sealed class SourceEvaluator(
    IndexedScene scene,
    IPropagation propagation,
    bool hasLateralPaths,
    bool hasReflections
)
{
    /// <summary>Different source points may share a batch if they are about this near, in metres.</summary>
    private const double BatchSpread = 40;

    private readonly PairBatch batch = new();
    private readonly List<AdaptiveSourceSampler> samplers = [];
    private readonly List<PathRequest> requests = [];
    private readonly Dictionary<(long X, long Y), RequestGroup> groups = [];

    /// <summary>Which request each lane of the batch serves.</summary>
    private readonly int[] requestOfLane = new int[Lanes.Count];

    private SourceSubdivider? subdivider;
    private Emitter emitter = null!;
    private int loudestPoint;

    /// <summary>The source-receiver pairs traced so far.</summary>
    public long Pairs { get; private set; }

    /// <summary>The loudest place of the emitter, for the first receiver of the last evaluation.</summary>
    public Endpoint Loudest => emitter.Root is null ? emitter.Points[loudestPoint] : samplers[0].Loudest;

    public IPropagation Propagation => propagation;

    /// <summary>The source points that were used for the same receiver.</summary>
    public IEnumerable<WeightedSourcePoint> SourcePoints
    {
        get
        {
            if (emitter.Root is not null)
                return samplers[0].SourcePoints;
            double weight = 1.0 / emitter.Points.Length;
            return emitter.Points.Select(point => new WeightedSourcePoint(point, weight, weight));
        }
    }

    /// <summary>Call before evaluating an emitter at the receivers within a disc.</summary>
    public void Focus(Emitter next, Xy centre, double radius)
    {
        emitter = next;
        propagation.Focus(centre, radius, next.Bands);
    }

    public SourceTransfer Evaluate(in Endpoint at)
    {
        SourceTransfer transfer = default;
        Evaluate(new ReadOnlySpan<Endpoint>(in at), new Span<SourceTransfer>(ref transfer));
        return transfer;
    }

    /// <summary>It is quickest if each receiver is next to the one before.</summary>
    public void Evaluate(ReadOnlySpan<Endpoint> receivers, Span<SourceTransfer> into)
    {
        // One call can take seconds on a long route. The token is read once, as that costs more than checking it.
        var cancellation = Cancellation.Token;
        if (emitter.Root is { } root)
            EvaluateElements(root, receivers, into, cancellation);
        else
            EvaluatePoints(receivers, into, cancellation);
    }

    /// <summary>An element's anchor is grouped with the very same point, and any other point by its square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (long X, long Y) GroupKey(in PathRequest request)
    {
        var (x, y) = request.Source.At;
        return request.Element is null
            ? ((long)Math.Floor(x / BatchSpread), (long)Math.Floor(y / BatchSpread))
            : (BitConverter.DoubleToInt64Bits(x), BitConverter.DoubleToInt64Bits(y));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvaluatePoints(
        ReadOnlySpan<Endpoint> receivers,
        Span<SourceTransfer> into,
        CancellationToken cancellation
    )
    {
        into[..receivers.Length].Clear();
        var points = emitter.Points;
        for (int point = 0; point < points.Length; point++)
        {
            Array.Fill(batch.Sources, points[point]);
            for (int first = 0; first < receivers.Length; first += Lanes.Count)
            {
                cancellation.ThrowIfCancellationRequested();
                batch.Count = Math.Min(Lanes.Count, receivers.Length - first);
                receivers.Slice(first, batch.Count).CopyTo(batch.Receivers);
                propagation.Trace(batch, emitter.Shape);
                if (first == 0 && (point == 0 || batch.Direct[0] + (double)batch.Reflected[0] > into[0].Peak))
                    loudestPoint = point;
                for (int lane = 0; lane < batch.Count; lane++)
                {
                    double total = batch.Direct[lane] + (double)batch.Reflected[lane];
                    ref var transfer = ref into[first + lane];
                    double mean = transfer.Mean + total / points.Length;
                    transfer = new SourceTransfer(mean, double.MaxNative(transfer.Peak, total));
                }
            }
        }
        Pairs += (long)points.Length * receivers.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvaluateElements(
        SourceElement root,
        ReadOnlySpan<Endpoint> receivers,
        Span<SourceTransfer> into,
        CancellationToken cancellation
    )
    {
        while (samplers.Count < receivers.Length)
            samplers.Add(new AdaptiveSourceSampler(scene));
        var active = CollectionsMarshal.AsSpan(samplers)[..receivers.Length];
        for (int i = 0; i < active.Length; i++)
            active[i].Start(receivers[i], emitter);
        subdivider ??= new SourceSubdivider(scene, hasLateralPaths, hasReflections);
        for (int first = 0; first < active.Length; first += Lanes.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            subdivider.Subdivide(active.Slice(first, Math.Min(Lanes.Count, active.Length - first)), emitter, root);
        }

        // An evaluation that was cancelled may have left some.
        requests.Clear();
        foreach (var sampler in active)
            sampler.RequestFirst(requests);
        while (requests.Count > 0)
        {
            var round = CollectionsMarshal.AsSpan(requests);
            GroupBySource(round);
            TraceGroups(round, cancellation);
            foreach (ref readonly var request in round)
                request.Sampler.Accept(request);
            requests.Clear();
            foreach (var sampler in active)
                sampler.RequestMore(requests);
        }
        for (int i = 0; i < active.Length; i++)
            into[i] = active[i].Transfer;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GroupBySource(Span<PathRequest> round)
    {
        groups.Clear();
        for (int i = 0; i < round.Length; i++)
        {
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, GroupKey(round[i]), out bool exists);
            if (exists)
                round[group.Last].Next = i;
            group = new RequestGroup(exists ? group.First : i, i, group.Size + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceGroups(Span<PathRequest> round, CancellationToken cancellation)
    {
        batch.Count = 0;
        foreach (var group in groups.Values)
        {
            cancellation.ThrowIfCancellationRequested();
            if (batch.Count > 0 && !CanJoinBatch(round[group.First].Source.At, group.Size))
                TraceBatch(round);
            int next = group.First;
            for (int i = 0; i < group.Size; i++)
            {
                requestOfLane[batch.Count] = next;
                batch.Add(round[next].Source, round[next].Sampler.Receiver);
                if (batch.Count == Lanes.Count)
                    TraceBatch(round);
                next = round[next].Next;
            }
        }
        if (batch.Count > 0)
            TraceBatch(round);
        Pairs += round.Length;
    }

    /// <summary>A small group shares a batch with the one before, if there is room and its point is near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanJoinBatch(Xy source, int size) =>
        batch.Count + size <= Lanes.Count && (source - batch.Sources[0].At).LengthSquared <= BatchSpread * BatchSpread;

    /// <summary>Empties the batch, and writes each result into its request.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceBatch(Span<PathRequest> round)
    {
        propagation.Trace(batch, emitter.Shape);
        for (int lane = 0; lane < batch.Count; lane++)
        {
            ref var request = ref round[requestOfLane[lane]];
            request.Direct = batch.Direct[lane];
            request.Reflected = batch.Reflected[lane];
        }
        batch.Count = 0;
    }

    /// <summary>Requests with about the same source point, linked by <see cref="PathRequest.Next"/>.</summary>
    private readonly record struct RequestGroup(int First, int Last, int Size);
}
