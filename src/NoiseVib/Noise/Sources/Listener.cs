using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// Hears an emitter from receivers that lie near one another. Each chooses its own source points, in rounds,
/// and those that choose the same point are traced as one bundle. Each thread has its own.
/// </summary>
internal sealed class Listener(IndexedScene scene, IPropagation propagation, NoiseSettings settings)
{
    /// <summary>Points that are no piece's anchor share a bundle if they lie in the same square of this side, in metres.</summary>
    private const double Square = 40;

    private readonly Bundle bundle = new();
    private readonly List<Hearing> hearings = [];
    private readonly List<Question> questions = [];
    private readonly Dictionary<(long, long), (int First, int Last, int Size)> groups = [];
    private readonly int[] asked = new int[Lanes.Count];
    private Scout? scout;
    private Emitter emitter = null!;
    private int loudestPoint;

    /// <summary>The source-receiver pairs traced so far.</summary>
    public long Pairs { get; private set; }

    /// <summary>The loudest place of the emitter, for the first receiver last heard.</summary>
    public Endpoint Loudest => emitter.Root is null ? emitter.Points[loudestPoint] : hearings[0].Loudest;

    public IPropagation Propagation => propagation;

    /// <summary>The points that the same receiver heard, with the weights of their direct and their reflected sound.</summary>
    public IEnumerable<(Endpoint Source, double Direct, double Reflected)> Heard => emitter.Root is null
        ? emitter.Points.Select(point => (point, 1.0 / emitter.Points.Length, 1.0 / emitter.Points.Length))
        : hearings[0].Heard;

    /// <summary>Call before hearing an emitter from the receivers within a disc.</summary>
    public void Focus(Emitter next, Xy centre, double radius)
    {
        emitter = next;
        propagation.Focus(centre, radius, next.Bands);
    }

    public Exposure Hear(in Endpoint at)
    {
        Exposure exposure = default;
        Hear(new ReadOnlySpan<Endpoint>(in at), new Span<Exposure>(ref exposure));
        return exposure;
    }

    /// <summary>It is quickest if each receiver is next to the one before.</summary>
    public void Hear(ReadOnlySpan<Endpoint> receivers, Span<Exposure> into)
    {
        if (emitter.Root is { } root)
            HearPieces(root, receivers, into);
        else
            HearPoints(receivers, into);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HearPoints(ReadOnlySpan<Endpoint> receivers, Span<Exposure> into)
    {
        into[..receivers.Length].Clear();
        var points = emitter.Points;
        for (int point = 0; point < points.Length; point++)
        {
            Array.Fill(bundle.Sources, points[point]);
            for (int first = 0; first < receivers.Length; first += Lanes.Count)
            {
                bundle.Count = Math.Min(Lanes.Count, receivers.Length - first);
                receivers.Slice(first, bundle.Count).CopyTo(bundle.Receivers);
                propagation.Trace(bundle, emitter.Shape);
                if (first == 0 && (point == 0 || bundle.Direct[0] + (double)bundle.Reflected[0] > into[0].Peak))
                    loudestPoint = point;
                for (int i = 0; i < bundle.Count; i++)
                {
                    double total = bundle.Direct[i] + (double)bundle.Reflected[i];
                    into[first + i] = new Exposure(into[first + i].Mean + total / points.Length, double.MaxNative(into[first + i].Peak, total));
                }
            }
        }
        Pairs += (long)points.Length * receivers.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HearPieces(Piece root, ReadOnlySpan<Endpoint> receivers, Span<Exposure> into)
    {
        while (hearings.Count < receivers.Length)
            hearings.Add(new Hearing(scene));
        var all = CollectionsMarshal.AsSpan(hearings)[..receivers.Length];
        for (int i = 0; i < all.Length; i++)
            all[i].Start(receivers[i], emitter);
        scout ??= new Scout(scene, bends: settings is { Lateral: true, Method: NoiseMethod.Iso9613 }, reflects: settings is { Reflections: > 0, Method: not NoiseMethod.Fta });
        for (int i = 0; i < all.Length; i += Lanes.Count)
            scout.Cut(all.Slice(i, Math.Min(Lanes.Count, all.Length - i)), emitter, root);

        foreach (var hearing in all)
            hearing.AskAll(questions);
        while (questions.Count > 0)
        {
            Trace(CollectionsMarshal.AsSpan(questions));
            foreach (ref readonly var question in CollectionsMarshal.AsSpan(questions))
                question.Hearing.Answer(question);
            questions.Clear();
            foreach (var hearing in all)
                hearing.AskMore(questions);
        }
        for (int i = 0; i < all.Length; i++)
            into[i] = all[i].Exposure;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(Span<Question> round)
    {
        groups.Clear();
        for (int i = 0; i < round.Length; i++)
        {
            var (x, y) = round[i].Source.At;
            var key = round[i].Piece is null ? ((long)Math.Floor(x / Square), (long)Math.Floor(y / Square)) : (BitConverter.DoubleToInt64Bits(x), BitConverter.DoubleToInt64Bits(y));
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, key, out bool exists);
            if (exists)
                round[group.Last].Next = i;
            group = (exists ? group.First : i, i, group.Size + 1);
        }
        bundle.Count = 0;
        foreach (var (first, _, size) in groups.Values)
        {
            // A small group rides with the one before, if there is room and its point is near.
            if (bundle.Count > 0 && (bundle.Count + size > Lanes.Count || (round[first].Source.At - bundle.Sources[0].At).LengthSquared > Square * Square))
                Flush(round);
            for (int i = 0, next = first; i < size; i++, next = round[next].Next)
            {
                asked[bundle.Count] = next;
                bundle.Add(round[next].Source, round[next].Hearing.Receiver);
                if (bundle.Count == Lanes.Count)
                    Flush(round);
            }
        }
        if (bundle.Count > 0)
            Flush(round);
        Pairs += round.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush(Span<Question> round)
    {
        propagation.Trace(bundle, emitter.Shape);
        for (int i = 0; i < bundle.Count; i++)
            (round[asked[i]].Direct, round[asked[i]].Reflected) = (bundle.Direct[i], bundle.Reflected[i]);
        bundle.Count = 0;
    }
}
