using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// Hears an emitter from receivers that lie near one another. Each chooses its own source points, in rounds,
/// and those that choose the same point are traced as one bundle. Each thread has its own.
/// </summary>
internal sealed class SourceEvaluator(
    IndexedScene scene,
    IPropagation propagation,
    bool hasLateralPaths,
    bool hasReflections
)
{
    /// <summary>Points that are no piece's anchor share a bundle if they lie in the same square of this side, in metres.</summary>
    private const double Square = 40;

    private readonly PairBatch batch = new();
    private readonly List<AdaptiveSourceSampler> hearings = [];
    private readonly List<PathRequest> questions = [];
    private readonly Dictionary<(long, long), (int First, int Last, int Size)> groups = [];
    private readonly int[] asked = new int[Lanes.Count];
    private SourceSubdivider? subdivider;
    private Emitter emitter = null!;
    private int loudestPoint;

    /// <summary>The source-receiver pairs traced so far.</summary>
    public long Pairs { get; private set; }

    /// <summary>The loudest place of the emitter, for the first receiver last heard.</summary>
    public Endpoint Loudest => emitter.Root is null ? emitter.Points[loudestPoint] : hearings[0].Loudest;

    public IPropagation Propagation => propagation;

    /// <summary>The points that the same receiver heard, with the weights of their direct and their reflected sound.</summary>
    public IEnumerable<(Endpoint Source, double Direct, double Reflected)> SourcePoints =>
        emitter.Root is null
            ? emitter.Points.Select(point => (point, 1.0 / emitter.Points.Length, 1.0 / emitter.Points.Length))
            : hearings[0].Heard;

    /// <summary>Call before hearing an emitter from the receivers within a disc.</summary>
    public void Focus(Emitter next, Xy centre, double radius)
    {
        emitter = next;
        propagation.Focus(centre, radius, next.Bands);
    }

    public SourceTransfer Evaluate(in Endpoint at)
    {
        SourceTransfer exposure = default;
        Evaluate(new ReadOnlySpan<Endpoint>(in at), new Span<SourceTransfer>(ref exposure));
        return exposure;
    }

    /// <summary>It is quickest if each receiver is next to the one before.</summary>
    public void Evaluate(ReadOnlySpan<Endpoint> receivers, Span<SourceTransfer> into)
    {
        if (emitter.Root is { } root)
            HearPieces(root, receivers, into);
        else
            HearPoints(receivers, into);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HearPoints(ReadOnlySpan<Endpoint> receivers, Span<SourceTransfer> into)
    {
        into[..receivers.Length].Clear();
        var points = emitter.Points;
        for (int point = 0; point < points.Length; point++)
        {
            Array.Fill(batch.Sources, points[point]);
            for (int first = 0; first < receivers.Length; first += Lanes.Count)
            {
                batch.Count = Math.Min(Lanes.Count, receivers.Length - first);
                receivers.Slice(first, batch.Count).CopyTo(batch.Receivers);
                propagation.Trace(batch, emitter.Shape);
                if (first == 0 && (point == 0 || batch.Direct[0] + (double)batch.Reflected[0] > into[0].Peak))
                    loudestPoint = point;
                for (int i = 0; i < batch.Count; i++)
                {
                    double total = batch.Direct[i] + (double)batch.Reflected[i];
                    into[first + i] = new SourceTransfer(
                        into[first + i].Mean + total / points.Length,
                        double.MaxNative(into[first + i].Peak, total)
                    );
                }
            }
        }
        Pairs += (long)points.Length * receivers.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HearPieces(SourceElement root, ReadOnlySpan<Endpoint> receivers, Span<SourceTransfer> into)
    {
        while (hearings.Count < receivers.Length)
            hearings.Add(new AdaptiveSourceSampler(scene));
        var all = CollectionsMarshal.AsSpan(hearings)[..receivers.Length];
        for (int i = 0; i < all.Length; i++)
            all[i].Start(receivers[i], emitter);
        subdivider ??= new SourceSubdivider(scene, hasLateralPaths, hasReflections);
        for (int i = 0; i < all.Length; i += Lanes.Count)
            subdivider.Cut(all.Slice(i, Math.Min(Lanes.Count, all.Length - i)), emitter, root);

        foreach (var sampler in all)
            sampler.AskAll(questions);
        while (questions.Count > 0)
        {
            Trace(CollectionsMarshal.AsSpan(questions));
            foreach (ref readonly var request in CollectionsMarshal.AsSpan(questions))
                request.Hearing.Answer(request);
            questions.Clear();
            foreach (var sampler in all)
                sampler.AskMore(questions);
        }
        for (int i = 0; i < all.Length; i++)
            into[i] = all[i].Exposure;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(Span<PathRequest> round)
    {
        groups.Clear();
        for (int i = 0; i < round.Length; i++)
        {
            var (x, y) = round[i].Source.At;
            var key = round[i].Piece is null
                ? ((long)Math.Floor(x / Square), (long)Math.Floor(y / Square))
                : (BitConverter.DoubleToInt64Bits(x), BitConverter.DoubleToInt64Bits(y));
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, key, out bool exists);
            if (exists)
                round[group.Last].Next = i;
            group = (exists ? group.First : i, i, group.Size + 1);
        }
        batch.Count = 0;
        foreach (var (first, _, size) in groups.Values)
        {
            // A small group rides with the one before, if there is room and its point is near.
            if (
                batch.Count > 0
                && (
                    batch.Count + size > Lanes.Count
                    || (round[first].Source.At - batch.Sources[0].At).LengthSquared > Square * Square
                )
            )
                Flush(round);
            for (int i = 0, next = first; i < size; i++, next = round[next].Next)
            {
                asked[batch.Count] = next;
                batch.Add(round[next].Source, round[next].Hearing.Receiver);
                if (batch.Count == Lanes.Count)
                    Flush(round);
            }
        }
        if (batch.Count > 0)
            Flush(round);
        Pairs += round.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush(Span<PathRequest> round)
    {
        propagation.Trace(batch, emitter.Shape);
        for (int i = 0; i < batch.Count; i++)
            (round[asked[i]].Direct, round[asked[i]].Reflected) = (batch.Direct[i], batch.Reflected[i]);
        batch.Count = 0;
    }
}
