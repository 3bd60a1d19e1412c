using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>What the methods share: they cut the direct path and each reflected one, and differ in what a cut costs.</summary>
internal abstract class Propagation(IndexedScene scene, bool reflects) : IPropagation
{
    private readonly Reflectors? reflectors = reflects && scene.Walls.Length > 0 ? new(scene) : null;
    private Segment lastBlocker;

    protected Section Section { get; } = new(scene);

    public virtual void Focus(Xy centre, double radius, BandRange bands)
    {
        lastBlocker = default;
        reflectors?.Focus(centre, radius, ShortestWave(bands.Highest));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Sees(in Endpoint source, in Endpoint receiver)
    {
        // The wall that hid the last point most often hides the next.
        if (lastBlocker.IsOver(source.At, source.Z, receiver.At, receiver.Z))
            return false;
        Section.Cut(source, receiver);
        int blocker = Section.Blocker();
        if (blocker >= 0 && blocker < Section.WallCount)
            lastBlocker = scene.Walls[Section.Crossings.Edge[blocker]].Line;
        return blocker < 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Transfer Trace(in Endpoint source, in Endpoint receiver, List<TracedPath>? log = null)
    {
        Section.Cut(source, receiver);
        var path = log is null ? null : new TracedPath();
        var direct = Attenuate(path);
        if (path is not null)
            Record(log, path, direct);
        return new Transfer(direct, reflectors is null ? Vector256<float>.Zero : Reflect(reflectors.Find(source, receiver), log));
    }

    /// <summary>The share of the power that arrives along <see cref="Section"/>, once that is cut.</summary>
    protected abstract Vector256<float> Attenuate(TracedPath? path);

    /// <summary>As <see cref="Attenuate"/>, for a folded section that is not cut yet.</summary>
    protected virtual Vector256<float> AttenuateEcho(in Reflection reflection, TracedPath? path)
    {
        Section.Cut();
        return Attenuate(path);
    }

    /// <summary>The shortest wave that a wall must be large enough for; zero where size does not matter.</summary>
    protected virtual double ShortestWave(int highestBand) => 0;

    /// <summary>A mask of the bands that a wall is large enough for.</summary>
    protected virtual Vector256<float> Reflects(double longestWave) => Vector256<float>.AllBitsSet;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<float> Reflect(ReadOnlySpan<Reflection> reflections, List<TracedPath>? log)
    {
        var sum = Vector256<float>.Zero;
        foreach (ref readonly var reflection in reflections)
        {
            var kept = reflection.Kept & Reflects(reflection.LongestWave);
            if (kept == Vector256<float>.Zero)
                continue;
            Section.Fold(reflection.Via, reflection.PlanLength);
            var path = log is null ? null : new TracedPath { Mirror = reflection.Facade.FaceAt(reflection.Along) };
            path?.Loss("Arefl", Octaves.ToLoss(kept));
            var gain = kept * AttenuateEcho(reflection, path);
            if (path is not null)
                Record(log, path, gain);
            sum += gain;
        }
        return sum;
    }

    private void Record(List<TracedPath>? log, TracedPath path, Vector256<float> gain)
    {
        path.Gain = gain;
        path.Routes.Insert(0, Section.ToRoute());
        path.Measures.InsertRange(0, [("d_m", Section.Length), ("dp_m", Section.PlanLength)]);
        log?.Add(path);
    }
}
