using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Methods;

/// <summary>What the methods share: they follow the direct paths of a bundle and each set of reflected ones, and differ in what a path costs.</summary>
internal abstract class Propagation : IPropagation
{
    private static readonly BandRange AllBands = new(0, Octaves.Count - 1);

    private readonly PairBatch lone = new();
    private BandLanes direct,
        reflected,
        reflectedPath;
    private BandRange sounded = AllBands;

    protected Propagation(IndexedScene scene, bool reflects)
    {
        (Profile, Paths) = (new(scene), new(scene));
        ImageSources = reflects && scene.Walls.Length > 0 ? new(scene, Paths) : null;
    }

    protected CutProfile Profile { get; }

    protected PathBatch Paths { get; }

    protected ImageSourceFinder? ImageSources { get; }

    public virtual void Focus(Xy centre, double radius, BandRange bands)
    {
        sounded = bands;
        ImageSources?.Focus(centre, radius, LeastSize(bands.Highest));
    }

    public Transfer Trace(in Endpoint source, in Endpoint receiver, List<TracedPath>? log = null)
    {
        lone.Count = 0;
        lone.Add(source, receiver);
        Trace(lone, AllBands, log);
        return new Transfer(direct.Of(0), reflected.Of(0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(PairBatch batch, Vector256<float> shape)
    {
        Trace(batch, sounded, null);
        Floats directSum = Floats.Zero,
            reflectedSum = Floats.Zero;
        for (int band = sounded.Lowest; band <= sounded.Highest; band++)
        {
            directSum += direct[band] * shape[band];
            reflectedSum += reflected[band] * shape[band];
        }
        directSum.CopyTo(batch.Direct);
        reflectedSum.CopyTo(batch.Reflected);
    }

    /// <summary>The share of the power that arrives along each of the live <see cref="Paths"/>. A path to fill in is the first lane's.</summary>
    protected abstract void Attenuate(BandRange bands, ref BandLanes gain, TracedPath? path);

    /// <summary>The wavelength that a wall must be large enough for, to reflect in a band; zero where size does not matter.</summary>
    protected virtual float LeastSize(int band) => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(PairBatch batch, BandRange bands, List<TracedPath>? log)
    {
        Paths.Aim(batch);
        var path = log is null ? null : new TracedPath();
        Attenuate(bands, ref direct, path);
        if (path is not null)
            Record(log, path, direct.Of(0));
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            reflected[band] = Floats.Zero;
        if (ImageSources is null)
            return;
        var candidates = ImageSources.Candidates();
        while (ImageSources.ReflectAtNext(ref candidates, bands))
            Reflect(ImageSources, bands, log);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reflect(ImageSourceFinder imageSources, BandRange bands, List<TracedPath>? log)
    {
        var live = Lanes.Mask(Paths.Live);
        int lowest = bands.Lowest;
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            var reflects = live & Vector512.GreaterThan(imageSources.LongestWave, Lanes.Of(LeastSize(band)));
            imageSources.Kept[band] &= reflects;
            lowest += reflects.Bits() == 0 ? 1 : 0;
        }
        if (lowest > bands.Highest)
            return;
        if (log is not null)
        {
            Explain(imageSources, log);
            lowest = 0;
        }
        else
        {
            Attenuate(bands with { Lowest = lowest }, ref reflectedPath, null);
        }
        for (int band = lowest; band <= bands.Highest; band++)
            reflected[band] += (imageSources.Kept[band] * reflectedPath[band]) & live;
    }

    private void Explain(ImageSourceFinder imageSources, List<TracedPath> log)
    {
        var (path, kept) = (new TracedPath { Reflector = imageSources.WallOf(0) }, imageSources.Kept.Of(0));
        path.Loss("Arefl", Octaves.ToLoss(kept));
        Attenuate(AllBands, ref reflectedPath, path);
        if (kept != Vector256<float>.Zero)
            Record(log, path, kept * reflectedPath.Of(0));
    }

    private void Record(List<TracedPath>? log, TracedPath path, Vector256<float> gain)
    {
        Paths.Aim(Profile, 0);
        Profile.Cut();
        Profile.FindDiffraction();
        path.Gain = gain;
        path.Routes.Insert(0, Profile.ToRoute());
        path.Measures.InsertRange(0, [("d_m", Profile.Length), ("dp_m", Profile.PlanLength)]);
        log?.Add(path);
    }
}
