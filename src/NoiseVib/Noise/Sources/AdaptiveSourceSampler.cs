using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// One receiver's choice among the pieces of a path or an area:
/// <list type="number">
/// <item>The <see cref="SourceSubdivider"/> gives the first pieces, and a lead.</item>
/// <item>One that differs from its neighbours enough to sway the total is halved.</item>
/// <item>The loudest is halved until the loudest place is found; the exact nearest place and the lead are always tried.</item>
/// </list>
/// It traces nothing itself: it asks, and is answered, so that many receivers' questions can be traced together.
/// </summary>
internal sealed class AdaptiveSourceSampler(IndexedScene scene)
{
    /// <summary>No piece is cut once it is its distance over this.</summary>
    private const double Finest = 48;

    /// <summary>A piece is halved while its doubt is more than this share of the total.</summary>
    private const double MostDoubt = 0.08;

    private const int MostHalvings = 24,
        MostClimbs = 8;

    private readonly List<Sample> samples = [];
    private Xy[] corners = [];
    private Endpoint receiver;
    private double height,
        peak;
    private int halvings,
        climbs;

    public ref readonly Endpoint Receiver => ref receiver;

    /// <summary>The nearest place of the path or area.</summary>
    public Xy Nearest { get; private set; }

    /// <summary>A small piece that may be the loudest.</summary>
    public SourceElement? Lead { get; set; }

    public Endpoint Loudest { get; private set; }

    /// <summary>The points chosen, with the weights of their direct and their reflected sound.</summary>
    public IEnumerable<(Endpoint Source, double Direct, double Reflected)> Heard =>
        samples.Select(sample => (SourceOf(sample.Piece), sample.Piece.Share * sample.Spread, sample.Piece.Share));

    public SourceTransfer Exposure
    {
        get
        {
            double sum = 0;
            foreach (ref readonly var sample in CollectionsMarshal.AsSpan(samples))
                sum += sample.Energy;
            return new SourceTransfer(sum, Math.Max(peak, sum));
        }
    }

    public void Start(in Endpoint at, Emitter emitter)
    {
        (receiver, height, peak, Nearest) = (at, emitter.Height, -1, emitter.Outline.Nearest(at.At));
        (halvings, climbs) = scene.IsOpen ? (MostHalvings, MostClimbs + 1) : (0, 0);
        corners = emitter.BarrierCorners;
        samples.Clear();
        Lead = null;
    }

    public void Add(SourceElement element) => samples.Add(new Sample(element));

    /// <summary>Asks for every piece, the lead, the nearest place and the corners of barriers.</summary>
    public void AskAll(List<PathRequest> questions)
    {
        for (int i = 0; i < samples.Count; i++)
        {
            Ask(i, questions);
            Lead = samples[i].Piece == Lead ? null : Lead;
        }
        if (Lead is not null)
            questions.Add(new PathRequest(this, SourceOf(Lead), Lead, -1));
        Ask(Nearest, questions);
        foreach (var corner in corners)
            Ask(corner, questions);
    }

    /// <summary>Asks for what the answers so far call for; nothing, once the choice is made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AskMore(List<PathRequest> questions)
    {
        int next = halvings < MostHalvings ? MostDoubtful() : -1;
        halvings = next < 0 ? MostHalvings : halvings + 1;
        if (next < 0)
        {
            next = climbs <= MostClimbs ? MostPromising() : -1;
            if (next < 0 || climbs++ == MostClimbs || IsWithin(samples[next].Piece, Finest))
            {
                climbs = MostClimbs + 1;
                if (next >= 0)
                    Ask(samples[next].Piece.Nearest(receiver.At), questions);
                return;
            }
        }
        for (int i = 0, halves = Halve(next); i < halves; i++)
            Ask(next + i, questions);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Answer(in PathRequest request)
    {
        var (source, direct, total) = (request.Source, request.Direct, request.Direct + request.Reflected);
        if (total > peak)
            (peak, Loudest) = (total, source);
        if (request is not { Piece: { } element, Position: >= 0 })
            return;
        double range = source.RangeSquared(receiver),
            spread = range * element.MeanInverseSquare(receiver.At, source.Z - receiver.Z);
        double nearest = Math.Min(range, (source with { At = element.Nearest(receiver.At) }).RangeSquared(receiver));
        samples[request.Position] = new Sample(
            element,
            spread,
            element.Share * (direct * spread + request.Reflected),
            total * range,
            direct * range / nearest + request.Reflected
        );
    }

    private void Ask(int position, List<PathRequest> questions) =>
        questions.Add(new PathRequest(this, SourceOf(samples[position].Piece), samples[position].Piece, position));

    private void Ask(Xy place, List<PathRequest> questions)
    {
        var at = scene.NudgeOutsideWalls(place);
        questions.Add(new PathRequest(this, new Endpoint(at, scene.Terrain.At(at), height), null, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Endpoint SourceOf(SourceElement element) => new(element.Anchor, element.Ground, height);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWithin(SourceElement element, double parts)
    {
        double rise = element.Ground + height - receiver.Z;
        return element.IsSmallest
            || element.Size * element.Size * parts * parts
                <= (element.Centre - receiver.At).LengthSquared + rise * rise;
    }

    /// <summary>The piece that most needs halving; -1 if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MostDoubtful()
    {
        var all = CollectionsMarshal.AsSpan(samples);
        var (total, most, worst) = (0.0, 0.0, -1);
        for (int i = 0; i < all.Length; i++)
        {
            total += all[i].Energy;
            double step = double.MaxNative(
                Math.Abs(all[Math.Max(0, i - 1)].Excess - all[i].Excess),
                Math.Abs(all[Math.Min(all.Length - 1, i + 1)].Excess - all[i].Excess)
            );
            // A piece alone has nothing to be compared with, so it is all doubt.
            double doubt = all.Length == 1 ? all[i].Energy : step * all[i].Energy / all[i].Excess;
            if (doubt > most && !IsWithin(all[i].Piece, Finest))
                (most, worst) = (doubt, i);
        }
        return most <= MostDoubt * total ? -1 : worst;
    }

    /// <summary>The piece that may hold a louder place than any heard; -1 if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MostPromising()
    {
        var all = CollectionsMarshal.AsSpan(samples);
        int best = 0;
        for (int i = 1; i < all.Length; i++)
            best = all[i].Promise > all[best].Promise ? i : best;
        return all[best].Promise <= 1.02 * peak && SourceOf(all[best].Piece) != Loudest ? -1 : best;
    }

    /// <summary>Gives how many pieces now stand at the position.</summary>
    private int Halve(int position)
    {
        var halves = samples[position].Piece.Halves;
        samples[position] = new Sample(halves[0]);
        if (halves.Length > 1)
            samples.Insert(position + 1, new Sample(halves[1]));
        return halves.Length;
    }

    /// <param name="Piece">The piece.</param>
    /// <param name="Spread">Its mean 1/r² over its anchor's.</param>
    /// <param name="Energy">What it adds to the mean.</param>
    /// <param name="Excess">What arrives from its anchor, with the distance taken out.</param>
    /// <param name="Promise">What might arrive from its nearest point.</param>
    private readonly record struct Sample(
        SourceElement Piece,
        double Spread = 0,
        double Energy = 0,
        double Excess = 0,
        double Promise = 0
    );
}

/// <summary>A point that a receiver wants traced, and in time what arrives from it.</summary>
/// <param name="Hearing">Who asks.</param>
/// <param name="Source">The point.</param>
/// <param name="Piece">The piece whose anchor it is, if any.</param>
/// <param name="Position">That piece's position among the receiver's; -1 if it is not one of them.</param>
internal record struct PathRequest(AdaptiveSourceSampler Hearing, Endpoint Source, SourceElement? Piece, int Position)
{
    public double Direct { get; set; }

    public double Reflected { get; set; }

    /// <summary>The next question to be traced with this one.</summary>
    public int Next { get; set; }
}
