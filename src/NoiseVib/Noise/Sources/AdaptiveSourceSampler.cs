using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// One receiver's choice among the elements of a line or area source:
/// <list type="number">
/// <item>The <see cref="SourceSubdivider"/> gives the first elements, and the one that seems loudest.</item>
/// <item>An element that differs from its neighbours enough to sway the total is halved.</item>
/// <item>The loudest is halved until the loudest place is found. The exact nearest place is always tried.</item>
/// </list>
/// It traces nothing itself but makes requests, so that those of many receivers can be traced in one batch.
/// </summary>
internal sealed class AdaptiveSourceSampler(IndexedScene scene)
{
    /// <summary>An element is not halved once its distance is this many times its size.</summary>
    private const double FinestDistanceToSize = 48;

    /// <summary>An element is halved while its uncertainty is more than this share of the total.</summary>
    private const double MaxUncertainty = 0.08;

    /// <summary>The search for the loudest place goes on only for a gain of this factor, about 0.1 dB.</summary>
    private const double MinPeakGain = 1.02;

    private const int MaxMeanHalvings = 24;
    private const int MaxPeakHalvings = 8;
    private const int None = -1;

    private readonly List<Sample> samples = [];
    private Xy[] barrierCorners = [];
    private Endpoint receiver;
    private double sourceHeight;
    private double peak;
    private int meanHalvings;
    private int peakHalvings;
    private Stage stage;

    private enum Stage
    {
        RefiningMean,
        SeekingPeak,
        Done,
    }

    public ref readonly Endpoint Receiver => ref receiver;

    /// <summary>The nearest place of the line or area.</summary>
    public Xy Nearest { get; private set; }

    /// <summary>A small element that the estimate takes to be the loudest. It is always tried.</summary>
    public SourceElement? LikelyLoudest { get; set; }

    public Endpoint Loudest { get; private set; }

    public IEnumerable<WeightedSourcePoint> SourcePoints => samples.Select(WeightedPointOf);

    public SourceTransfer Transfer
    {
        get
        {
            double mean = 0;
            foreach (ref readonly var sample in CollectionsMarshal.AsSpan(samples))
                mean += sample.Energy;
            return new SourceTransfer(mean, Math.Max(peak, mean));
        }
    }

    public void Start(in Endpoint at, Emitter emitter)
    {
        receiver = at;
        sourceHeight = emitter.Height;
        barrierCorners = emitter.BarrierCorners;
        Nearest = emitter.Outline.Nearest(at.At);
        LikelyLoudest = null;
        samples.Clear();
        // Below any energy, so that the first result sets Loudest even if it is silent.
        peak = -1;
        meanHalvings = 0;
        peakHalvings = 0;
        // With nothing to screen the source, the first elements are enough and the nearest place is the loudest.
        stage = scene.IsOpen ? Stage.Done : Stage.RefiningMean;
    }

    public void Add(SourceElement element) => samples.Add(new Sample(element));

    /// <summary>Requests every element, the likely loudest, the nearest place and the corners of barriers.</summary>
    public void RequestFirst(List<PathRequest> requests)
    {
        for (int i = 0; i < samples.Count; i++)
        {
            RequestSample(i, requests);
            if (samples[i].Element == LikelyLoudest)
                LikelyLoudest = null;
        }
        if (LikelyLoudest is not null)
            requests.Add(new PathRequest(this, SourceOf(LikelyLoudest), LikelyLoudest, PathRequest.NoSample));
        RequestPoint(Nearest, requests);
        foreach (var corner in barrierCorners)
            RequestPoint(corner, requests);
    }

    /// <summary>Requests what the results so far call for; nothing, once the choice is made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RequestMore(List<PathRequest> requests)
    {
        if (stage == Stage.RefiningMean)
        {
            int uncertain = meanHalvings < MaxMeanHalvings ? FindMostUncertain() : None;
            if (uncertain != None)
            {
                meanHalvings++;
                HalveAndRequest(uncertain, requests);
                return;
            }
            stage = Stage.SeekingPeak;
        }
        if (stage == Stage.Done)
            return;

        int candidate = FindPeakCandidate();
        if (candidate != None && peakHalvings < MaxPeakHalvings && !IsFineEnough(samples[candidate].Element))
        {
            peakHalvings++;
            HalveAndRequest(candidate, requests);
            return;
        }
        stage = Stage.Done;
        if (candidate != None)
            RequestPoint(samples[candidate].Element.Nearest(receiver.At), requests);
    }

    /// <summary>Takes in the result of a request that has been traced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accept(in PathRequest request)
    {
        var source = request.Source;
        double total = request.Direct + request.Reflected;
        if (total > peak)
        {
            peak = total;
            Loudest = source;
        }
        if (request is not { Element: { } element, SampleIndex: not PathRequest.NoSample })
            return;

        double rangeSquared = source.RangeSquared(receiver);
        double extentFactor = rangeSquared * element.MeanInverseSquare(receiver.At, source.Z - receiver.Z);
        var nearestSource = source with { At = element.Nearest(receiver.At) };
        double nearestSquared = Math.Min(rangeSquared, nearestSource.RangeSquared(receiver));
        samples[request.SampleIndex] = new Sample(
            element,
            ExtentFactor: extentFactor,
            Energy: element.Share * (request.Direct * extentFactor + request.Reflected),
            ExcessGain: total * rangeSquared,
            PossiblePeak: request.Direct * rangeSquared / nearestSquared + request.Reflected
        );
    }

    private WeightedSourcePoint WeightedPointOf(Sample sample) =>
        new(SourceOf(sample.Element), sample.Element.Share * sample.ExtentFactor, sample.Element.Share);

    private void RequestSample(int index, List<PathRequest> requests)
    {
        var element = samples[index].Element;
        requests.Add(new PathRequest(this, SourceOf(element), element, index));
    }

    private void RequestPoint(Xy point, List<PathRequest> requests)
    {
        var at = scene.NudgeOutsideWalls(point);
        var source = new Endpoint(at, scene.Terrain.At(at), sourceHeight);
        requests.Add(new PathRequest(this, source, null, PathRequest.NoSample));
    }

    private void HalveAndRequest(int index, List<PathRequest> requests)
    {
        var halves = samples[index].Element.Halves;
        samples[index] = new Sample(halves[0]);
        if (halves.Length > 1)
            samples.Insert(index + 1, new Sample(halves[1]));
        for (int i = 0; i < halves.Length; i++)
            RequestSample(index + i, requests);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Endpoint SourceOf(SourceElement element) => new(element.Anchor, element.Ground, sourceHeight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFineEnough(SourceElement element)
    {
        if (element.IsSmallest)
            return true;
        double rise = element.Ground + sourceHeight - receiver.Z;
        double distanceSquared = (element.Centre - receiver.At).LengthSquared + rise * rise;
        return element.Size * element.Size * FinestDistanceToSize * FinestDistanceToSize <= distanceSquared;
    }

    /// <summary>The sample that most needs halving, or <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindMostUncertain()
    {
        var all = CollectionsMarshal.AsSpan(samples);
        double total = 0;
        double maxUncertainty = 0;
        int mostUncertain = None;
        for (int i = 0; i < all.Length; i++)
        {
            ref readonly var sample = ref all[i];
            total += sample.Energy;
            double stepBefore = Math.Abs(all[Math.Max(0, i - 1)].ExcessGain - sample.ExcessGain);
            double stepAfter = Math.Abs(all[Math.Min(all.Length - 1, i + 1)].ExcessGain - sample.ExcessGain);
            double step = double.MaxNative(stepBefore, stepAfter);
            // An element alone has nothing to be compared with, so all of its energy is uncertain.
            double uncertainty = all.Length == 1 ? sample.Energy : step * sample.Energy / sample.ExcessGain;
            if (uncertainty > maxUncertainty && !IsFineEnough(sample.Element))
            {
                maxUncertainty = uncertainty;
                mostUncertain = i;
            }
        }
        return maxUncertainty <= MaxUncertainty * total ? None : mostUncertain;
    }

    /// <summary>The sample that may hold a louder place than any traced so far, or <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindPeakCandidate()
    {
        var all = CollectionsMarshal.AsSpan(samples);
        int best = 0;
        for (int i = 1; i < all.Length; i++)
            best = all[i].PossiblePeak > all[best].PossiblePeak ? i : best;
        bool gainsLittle = all[best].PossiblePeak <= MinPeakGain * peak;
        return gainsLittle && SourceOf(all[best].Element) != Loudest ? None : best;
    }

    /// <param name="Element">The element.</param>
    /// <param name="ExtentFactor">Its mean 1/r² over its anchor's.</param>
    /// <param name="Energy">What it adds to the mean.</param>
    /// <param name="ExcessGain">What arrives from its anchor, with the geometrical divergence taken out.</param>
    /// <param name="PossiblePeak">What might arrive from its nearest point.</param>
    private readonly record struct Sample(
        SourceElement Element,
        double ExtentFactor = 0,
        double Energy = 0,
        double ExcessGain = 0,
        double PossiblePeak = 0
    );
}
