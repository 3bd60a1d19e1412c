using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Methods;

/// <summary>
/// What the methods share: this finds the direct paths of a batch and then those reflected at each façade, and sums
/// what arrives. A method says only how each set of paths is attenuated.
/// </summary>
internal abstract class Propagation : IPropagation
{
    private readonly PairBatch singlePair = new();
    private BandLanes directGain;
    private BandLanes reflectedGain;

    /// <summary>The gain by way of the current façade, before its reflection coefficient.</summary>
    private BandLanes imageGain;
    private BandRange sourceBands = BandRange.All;

    protected Propagation(IndexedScene scene, bool reflects)
    {
        Profile = new(scene);
        Paths = new(scene);
        ImageSources = reflects && scene.Walls.Length > 0 ? new(scene, Paths) : null;
    }

    protected CutProfile Profile { get; }

    protected PathBatch Paths { get; }

    protected ImageSourceFinder? ImageSources { get; }

    public virtual void Focus(Xy centre, double radius, BandRange bands)
    {
        sourceBands = bands;
        ImageSources?.StartTile(centre, radius, ReflectionWavelength(bands.Highest));
    }

    public Transfer Trace(in Endpoint source, in Endpoint receiver, List<TracedPath>? log = null)
    {
        singlePair.Count = 0;
        singlePair.Add(source, receiver);
        TraceBands(singlePair, BandRange.All, log);
        return new Transfer(directGain.InLane(0), reflectedGain.InLane(0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(PairBatch batch, Vector256<float> shape)
    {
        TraceBands(batch, sourceBands, log: null);
        var directSum = Floats.Zero;
        var reflectedSum = Floats.Zero;
        for (int band = sourceBands.Lowest; band <= sourceBands.Highest; band++)
        {
            directSum += directGain[band] * shape[band];
            reflectedSum += reflectedGain[band] * shape[band];
        }
        directSum.CopyTo(batch.Direct);
        reflectedSum.CopyTo(batch.Reflected);
    }

    /// <summary>Gives the ratio of the power that arrives along each of the live <see cref="Paths"/>.</summary>
    /// <param name="bands">The bands wanted.</param>
    /// <param name="gain">Where to put the result.</param>
    /// <param name="trace">Where to record the first lane's terms, if they are wanted.</param>
    protected abstract void Attenuate(BandRange bands, ref BandLanes gain, TracedPath? trace);

    /// <summary>The wavelength that a wall must be large enough for, to reflect a band; zero for any size.</summary>
    protected virtual float ReflectionWavelength(int band) => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceBands(PairBatch batch, BandRange bands, List<TracedPath>? log)
    {
        Paths.SetDirect(batch);
        var trace = log is null ? null : new TracedPath();
        Attenuate(bands, ref directGain, trace);
        if (trace is not null)
            log?.Add(Complete(trace, directGain.InLane(0)));

        for (int band = bands.Lowest; band <= bands.Highest; band++)
            reflectedGain[band] = Floats.Zero;
        if (ImageSources is null)
            return;
        var candidates = ImageSources.FindCandidates();
        while (ImageSources.ReflectAtNext(ref candidates, bands))
            AddReflection(ImageSources, bands, log);
    }

    /// <summary>Adds the current image sources (ISO 9613-2, equation 20), in the bands that are reflected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddReflection(ImageSourceFinder imageSources, BandRange bands, List<TracedPath>? log)
    {
        var isLive = Lanes.Mask(Paths.Live);
        int lowestReflected = bands.Lowest;
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            var wavelength = Lanes.Of(ReflectionWavelength(band));
            var reflects = isLive & Vector512.GreaterThan(imageSources.MaxWavelength, wavelength);
            imageSources.ReflectionCoefficient[band] &= reflects;
            lowestReflected += reflects.Bits() == 0 ? 1 : 0;
        }
        if (lowestReflected > bands.Highest)
            return;
        if (log is not null)
        {
            AttenuateAndLogReflection(imageSources, log);
            lowestReflected = 0;
        }
        else
        {
            Attenuate(bands with { Lowest = lowestReflected }, ref imageGain, trace: null);
        }
        for (int band = lowestReflected; band <= bands.Highest; band++)
            reflectedGain[band] += (imageSources.ReflectionCoefficient[band] * imageGain[band]) & isLive;
    }

    private void AttenuateAndLogReflection(ImageSourceFinder imageSources, List<TracedPath> log)
    {
        var trace = new TracedPath { Reflector = imageSources.WallOf(0) };
        var coefficient = imageSources.ReflectionCoefficient.InLane(0);
        trace.AddLoss("Arefl", Octaves.ToLoss(coefficient));
        Attenuate(BandRange.All, ref imageGain, trace);
        if (coefficient != Vector256<float>.Zero)
            log.Add(Complete(trace, coefficient * imageGain.InLane(0)));
    }

    /// <summary>Adds the first lane's gain, route and lengths to a trace.</summary>
    private TracedPath Complete(TracedPath trace, Vector256<float> gain)
    {
        Paths.StartProfile(Profile, 0);
        Profile.Cut();
        Profile.FindDiffraction();
        trace.Gain = gain;
        trace.Routes.Insert(0, Profile.ToRoute());
        trace.Measures.InsertRange(0, [("d_m", Profile.Length), ("dp_m", Profile.PlanLength)]);
        return trace;
    }
}
