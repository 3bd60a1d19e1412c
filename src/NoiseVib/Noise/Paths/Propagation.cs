using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>What the methods share: they follow the direct paths of a bundle and each set of reflected ones, and differ in what a path costs.</summary>
internal abstract class Propagation : IPropagation
{
    private static readonly BandRange AllBands = new(0, Octaves.Count - 1);

    private readonly Bundle lone = new();
    private BandLanes direct, reflected, echo;
    private BandRange sounded = AllBands;

    protected Propagation(IndexedScene scene, bool reflects)
    {
        (Section, Courses) = (new(scene), new(scene));
        Reflectors = reflects && scene.Walls.Length > 0 ? new(scene, Courses) : null;
    }

    protected Section Section { get; }

    protected Courses Courses { get; }

    protected Reflectors? Reflectors { get; }

    public virtual void Focus(Xy centre, double radius, BandRange bands)
    {
        sounded = bands;
        Reflectors?.Focus(centre, radius, LeastSize(bands.Highest));
    }

    public Transfer Trace(in Endpoint source, in Endpoint receiver, List<TracedPath>? log = null)
    {
        lone.Count = 0;
        lone.Add(source, receiver);
        Trace(lone, AllBands, log);
        return new Transfer(direct.Of(0), reflected.Of(0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(Bundle bundle, Vector256<float> shape)
    {
        Trace(bundle, sounded, null);
        Floats directSum = Floats.Zero, reflectedSum = Floats.Zero;
        for (int band = sounded.Lowest; band <= sounded.Highest; band++)
        {
            directSum += direct[band] * shape[band];
            reflectedSum += reflected[band] * shape[band];
        }
        directSum.CopyTo(bundle.Direct);
        reflectedSum.CopyTo(bundle.Reflected);
    }

    /// <summary>The share of the power that arrives along each of the live <see cref="Courses"/>. A path to fill in is the first lane's.</summary>
    protected abstract void Attenuate(BandRange bands, ref BandLanes gain, TracedPath? path);

    /// <summary>The wavelength that a wall must be large enough for, to reflect in a band; zero where size does not matter.</summary>
    protected virtual float LeastSize(int band) => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(Bundle bundle, BandRange bands, List<TracedPath>? log)
    {
        Courses.Aim(bundle);
        var path = log is null ? null : new TracedPath();
        Attenuate(bands, ref direct, path);
        if (path is not null)
            Record(log, path, direct.Of(0));
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            reflected[band] = Floats.Zero;
        if (Reflectors is null)
            return;
        var candidates = Reflectors.Candidates();
        while (Reflectors.FoldAtNext(ref candidates, bands))
            Reflect(Reflectors, bands, log);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reflect(Reflectors mirror, BandRange bands, List<TracedPath>? log)
    {
        var live = Lanes.Mask(Courses.Live);
        int lowest = bands.Lowest;
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            var reflects = live & Vector512.GreaterThan(mirror.LongestWave, Lanes.Of(LeastSize(band)));
            mirror.Kept[band] &= reflects;
            lowest += reflects.Bits() == 0 ? 1 : 0;
        }
        if (lowest > bands.Highest)
            return;
        if (log is not null)
        {
            Explain(mirror, log);
            lowest = 0;
        }
        else
        {
            Attenuate(bands with { Lowest = lowest }, ref echo, null);
        }
        for (int band = lowest; band <= bands.Highest; band++)
            reflected[band] += (mirror.Kept[band] * echo[band]) & live;
    }

    private void Explain(Reflectors mirror, List<TracedPath> log)
    {
        var (path, kept) = (new TracedPath { Mirror = mirror.Mirror(0) }, mirror.Kept.Of(0));
        path.Loss("Arefl", Octaves.ToLoss(kept));
        Attenuate(AllBands, ref echo, path);
        if (kept != Vector256<float>.Zero)
            Record(log, path, kept * echo.Of(0));
    }

    private void Record(List<TracedPath>? log, TracedPath path, Vector256<float> gain)
    {
        Courses.Aim(Section, 0);
        Section.Cut();
        Section.Pull();
        path.Gain = gain;
        path.Routes.Insert(0, Section.ToRoute());
        path.Measures.InsertRange(0, [("d_m", Section.Length), ("dp_m", Section.PlanLength)]);
        log?.Add(path);
    }
}
