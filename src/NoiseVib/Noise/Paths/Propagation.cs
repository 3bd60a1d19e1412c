using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>What the methods share: they cut the direct path and each reflected one, and differ in what a cut costs.</summary>
internal abstract class Propagation(IndexedScene scene, bool reflects) : IPropagation
{
    private readonly Reflectors? reflectors = reflects && scene.Walls.Length > 0 ? new(scene) : null;

    protected Section Section { get; } = new(scene);

    public void Focus(Xy centre, double radius, int highestBand) => reflectors?.Focus(centre, radius, ShortestWave(highestBand));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Sees(in Endpoint source, in Endpoint receiver)
    {
        Section.Cut(source, receiver);
        return !Section.IsBlocked();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Transfer Trace(in Endpoint source, in Endpoint receiver, List<TracedPath>? log = null)
    {
        Section.Cut(source, receiver);
        var path = log is null ? null : new TracedPath();
        var direct = Attenuate(path);
        Record(log, path, direct);

        var reflected = Vector256<float>.Zero;
        foreach (ref readonly var reflection in reflectors is null ? [] : reflectors.Find(source, receiver))
        {
            var kept = reflection.Kept & Reflects(reflection.LongestWave);
            if (kept == Vector256<float>.Zero)
                continue;
            Section.Cut(source, reflection.Via, reflection.PlanLength, receiver);
            path = log is null ? null : new TracedPath { Mirror = reflection.Facade.FaceAt(reflection.Along) };
            path?.Loss("Arefl", Octaves.ToLoss(kept));
            var gain = kept * Attenuate(path);
            Record(log, path, gain);
            reflected += gain;
        }
        return new Transfer(direct, reflected);
    }

    /// <summary>The share of the power that arrives along <see cref="Section"/>.</summary>
    protected abstract Vector256<float> Attenuate(TracedPath? path);

    /// <summary>The shortest wave that a wall must be large enough for; zero where size does not matter.</summary>
    protected virtual double ShortestWave(int highestBand) => 0;

    /// <summary>A mask of the bands that a wall is large enough for.</summary>
    protected virtual Vector256<float> Reflects(double longestWave) => Vector256<float>.AllBitsSet;

    private void Record(List<TracedPath>? log, TracedPath? path, Vector256<float> gain)
    {
        if (log is null || path is null)
            return;
        path.Gain = gain;
        path.Routes.Insert(0, Section.ToRoute());
        path.Measures.InsertRange(0, [("d_m", Section.Length), ("dp_m", Section.PlanLength)]);
        log.Add(path);
    }
}
