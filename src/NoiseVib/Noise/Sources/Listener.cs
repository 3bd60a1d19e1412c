using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// Hears an emitter from a receiver, choosing the pieces of a path or an area:
/// <list type="number">
/// <item>Pieces are small beside their distance.</item>
/// <item>One that the receiver sees only in part is cut along the shadow's edge.</item>
/// <item>One through which a narrow reflection passes is cut down to the reflection's width.</item>
/// <item>One that differs from its neighbours enough to sway the total is halved.</item>
/// <item>The loudest is halved until the loudest place is found; the exact nearest place is always tried.</item>
/// </list>
/// Each thread has its own.
/// </summary>
internal sealed class Listener(IndexedScene scene, IPropagation propagation, bool reflects)
{
    /// <summary>A piece is at most its distance over this.</summary>
    private const double Coarsest = 4;

    /// <summary>No piece is cut once it is its distance over this.</summary>
    private const double Finest = 48;

    /// <summary>How many halvings below a piece the search for shadows looks.</summary>
    private const int ShadowDepth = 4;

    /// <summary>A piece is halved while its doubt is more than this share of the total.</summary>
    private const double MostDoubt = 0.08;

    private const int MostHalvings = 24, MostClimbs = 8;

    private readonly List<Sample> samples = [];
    private readonly Beams? beams = reflects && scene.Walls.Length > 0 ? new(scene) : null;
    private Endpoint receiver;
    private Emitter emitter = null!;
    private double peak;

    private enum Light { Seen, Hidden, Mixed }

    /// <summary>The source-receiver pairs traced so far.</summary>
    public long Pairs { get; private set; }

    /// <summary>The loudest place of the emitter last heard.</summary>
    public Endpoint Loudest { get; private set; }

    public IPropagation Propagation => propagation;

    /// <summary>The points of the emitter last heard, with the weights of their direct and their reflected sound.</summary>
    public IEnumerable<(Endpoint Source, double Direct, double Reflected)> Heard => emitter.Root is null
        ? emitter.Points.Select(point => (point, 1.0 / emitter.Points.Length, 1.0 / emitter.Points.Length))
        : samples.Select(sample => (SourceOf(sample.Piece), sample.Piece.Share * sample.Spread, sample.Piece.Share));

    /// <summary>Call before hearing an emitter from the receivers within a disc.</summary>
    public void Focus(Emitter next, Xy centre, double radius)
    {
        emitter = next;
        propagation.Focus(centre, radius, next.Bands);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Exposure Hear(in Endpoint at)
    {
        (receiver, peak) = (at, -1);
        double sum = 0;
        if (emitter.Root is not { } root)
        {
            foreach (ref readonly var point in emitter.Points.AsSpan())
                sum += Trace(point).Total;
            return new Exposure(sum / emitter.Points.Length, peak);
        }

        samples.Clear();
        Cut(root);
        var nearest = emitter.Outline.Nearest(at.At);
        if (beams is not null)
            CutBeams(beams, root, (nearest - at.At).Length);
        foreach (ref var sample in CollectionsMarshal.AsSpan(samples))
            sample = Measure(sample.Piece);
        TraceAt(nearest);
        if (!scene.IsOpen)
        {
            Refine();
            Climb();
        }
        foreach (var sample in samples)
            sum += sample.Energy;
        return new Exposure(sum, Math.Max(peak, sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Endpoint SourceOf(Piece piece) => new(piece.Anchor, piece.Ground, emitter.Height);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWithin(Piece piece, double parts)
    {
        double rise = piece.Ground + emitter.Height - receiver.Z;
        return piece.IsSmallest || piece.Size * piece.Size * parts * parts <= (piece.Centre - receiver.At).LengthSquared + rise * rise;
    }

    private void Cut(Piece piece)
    {
        if (IsWithin(piece, Coarsest))
        {
            if (scene.IsOpen || IsWithin(piece, Finest))
                samples.Add(new Sample(piece));
            else
                CutShadows(piece, ShadowDepth);
            return;
        }
        foreach (var half in piece.Halves)
            Cut(half);
    }

    private Light CutShadows(Piece piece, int depth)
    {
        int first = samples.Count;
        Light? light = null;
        if (depth == 0 || IsWithin(piece, Finest))
        {
            light = propagation.Sees(SourceOf(piece), receiver) ? Light.Seen : Light.Hidden;
        }
        else
        {
            foreach (var half in piece.Halves)
            {
                var part = CutShadows(half, depth - 1);
                light = light is null || light == part ? part : Light.Mixed;
            }
        }
        if (light is null or Light.Mixed)
            return Light.Mixed;
        CollectionsMarshal.SetCount(samples, first);
        samples.Add(new Sample(piece));
        return light.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutBeams(Beams finder, Piece root, double nearest)
    {
        // Echoes of the far parts of a long route are too weak to be worth the search.
        double reach = 3 * nearest + 100;
        var (centre, radius) = root.Size < reach ? (root.Centre, root.Size) : (receiver.At, reach);
        foreach (ref readonly var beam in finder.Find(receiver, centre, radius, 340 / Octaves.Frequencies[emitter.Bands.Highest]))
        {
            bool isSeen = false;
            for (int i = 0; i < samples.Count; i++)
            {
                var piece = samples[i].Piece;
                if (beam.Threads(piece) is not { } through || IsWithin(piece, Finest))
                    continue;
                if (!isSeen && !propagation.Sees(beam.Mirror, receiver))
                    break;
                isSeen = true;
                if (!propagation.Sees(SourceOf(piece) with { At = through }, beam.Mirror))
                    continue;
                samples[i] = new Sample(piece.Halves[0]);
                if (piece.Halves is [_, var second])
                    samples.Insert(i + 1, new Sample(second));
                i--;
            }
        }
    }

    private void Refine()
    {
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            var all = CollectionsMarshal.AsSpan(samples);
            var (total, most, worst) = (0.0, 0.0, -1);
            for (int i = 0; i < all.Length; i++)
            {
                total += all[i].Energy;
                double step = Math.Max(Math.Abs(all[Math.Max(0, i - 1)].Excess - all[i].Excess), Math.Abs(all[Math.Min(all.Length - 1, i + 1)].Excess - all[i].Excess));
                // A piece alone has nothing to be compared with, so it is all doubt.
                double doubt = all.Length == 1 ? all[i].Energy : step * all[i].Energy / all[i].Excess;
                if (doubt > most && !IsWithin(all[i].Piece, Finest))
                    (most, worst) = (doubt, i);
            }
            if (most <= MostDoubt * total)
                return;
            Halve(worst);
        }
    }

    private void Climb()
    {
        for (int climbs = 0; ; climbs++)
        {
            var all = CollectionsMarshal.AsSpan(samples);
            int best = 0;
            for (int i = 1; i < all.Length; i++)
                best = all[i].Promise > all[best].Promise ? i : best;
            if (all[best].Promise <= 1.02 * peak && SourceOf(all[best].Piece) != Loudest)
                return;
            if (climbs == MostClimbs || IsWithin(all[best].Piece, Finest))
            {
                TraceAt(all[best].Piece.Nearest(receiver.At));
                return;
            }
            Halve(best);
        }
    }

    private void Halve(int position)
    {
        var halves = samples[position].Piece.Halves;
        samples[position] = Measure(halves[0]);
        if (halves.Length > 1)
            samples.Insert(position + 1, Measure(halves[1]));
    }

    private Sample Measure(Piece piece)
    {
        var source = SourceOf(piece);
        var (direct, total) = Trace(source);
        double range = source.RangeSquared(receiver), spread = range * piece.MeanInverseSquare(receiver.At, source.Z - receiver.Z);
        double nearest = Math.Min(range, (source with { At = piece.Nearest(receiver.At) }).RangeSquared(receiver));
        return new Sample(piece, spread, piece.Share * (direct * spread + total - direct), total * range, direct * range / nearest + total - direct);
    }

    private void TraceAt(Xy place)
    {
        var at = scene.Clear(place);
        Trace(new Endpoint(at, scene.Terrain.At(at), emitter.Height));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Direct, double Total) Trace(in Endpoint source)
    {
        Pairs++;
        var transfer = propagation.Trace(source, receiver);
        double direct = Vector256.Sum(transfer.Direct * emitter.Shape), total = direct + Vector256.Sum(transfer.Reflected * emitter.Shape);
        if (total > peak)
            (peak, Loudest) = (total, source);
        return (direct, total);
    }

    /// <param name="Piece">The piece.</param>
    /// <param name="Spread">Its mean 1/r² over its anchor's.</param>
    /// <param name="Energy">What it adds to the mean.</param>
    /// <param name="Excess">What arrives from its anchor, with the distance taken out.</param>
    /// <param name="Promise">What might arrive from its nearest point.</param>
    private readonly record struct Sample(Piece Piece, double Spread = 0, double Energy = 0, double Excess = 0, double Promise = 0);
}
