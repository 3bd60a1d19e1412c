using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// Applies <see cref="GroundFormulas"/> in each band to what a <see cref="GroundSampler"/> measures.
/// One instance for each thread.
/// </summary>
internal sealed class GroundEffect(IndexedScene scene, PathBatch paths, Iso9613Edition edition, bool isAlternative)
{
    /// <summary>In dB.</summary>
    public BandLanes Agr;

    /// <summary>DΩ as a ratio of energy; 1 in the general method.</summary>
    public Floats DOmega = Floats.One;

    private readonly GroundSampler ground = new(scene, paths);
    private readonly HeightTermCache sourceTerms = new();
    private readonly HeightTermCache receiverTerms = new();
    private BandLanes aSource;
    private BandLanes aReceiver;

    /// <summary>Sets <see cref="Agr"/> and <see cref="DOmega"/> for the current paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Compute(BandRange bands, TracedPath? trace)
    {
        if (isAlternative)
            ComputeAlternative(bands, trace);
        else if (ground.IsHard && trace is null)
            ComputeOverHardGround(bands);
        else
            ComputeGeneral(bands, trace);
        if (!isAlternative)
            edition.CorrectAgr(paths, bands, ref Agr, trace);
        trace?.AddLoss("Agr", Octaves.ToArray(Agr.InLane(0)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeOverHardGround(BandRange bands)
    {
        var q = GroundFormulas.Q(paths.SourceHeight, paths.ReceiverHeight, paths.PlanLength);
        var agr = GroundFormulas.AgrOverHardGround(q);
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            Agr[band] = agr;
    }

    /// <summary>Clause 7.3.1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeGeneral(BandRange bands, TracedPath? trace)
    {
        ground.MeasureGroundFactors();
        ref readonly var atSource = ref sourceTerms.For(paths.SourceHeight);
        ref readonly var atReceiver = ref receiverTerms.For(paths.ReceiverHeight);
        var q = GroundFormulas.Q(paths.SourceHeight, paths.ReceiverHeight, paths.PlanLength);
        var nearFactor = GroundFormulas.NearFactor(paths.PlanLength);
        var farFactor = GroundFormulas.FarFactor(paths.PlanLength);
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            aSource[band] = GroundFormulas.AsOrAr(band, ground.Gs, atSource, nearFactor, farFactor);
            aReceiver[band] = GroundFormulas.AsOrAr(band, ground.Gr, atReceiver, nearFactor, farFactor);
            Agr[band] = GroundFormulas.Agr(aSource[band], aReceiver[band], GroundFormulas.Am(band, ground.Gm, q));
        }
        if (trace is not null)
            DescribeGeneral(trace, q[0]);
    }

    /// <summary>Clause 7.3.2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeAlternative(BandRange bands, TracedPath? trace)
    {
        ground.MeasureMeanHeight();
        var agr = GroundFormulas.AlternativeAgr(ground.Hm, Vector512.MaxNative(Floats.One, paths.Length));
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            Agr[band] = agr;
        DOmega = GroundFormulas.DOmega(paths.SourceHeight, paths.ReceiverHeight, paths.PlanLength);
        trace?.Measures.Add(("hm_m", ground.Hm[0]));
        trace?.AddLoss("-DOmega", -10 * Math.Log10(DOmega[0]));
    }

    private void DescribeGeneral(TracedPath trace, float q)
    {
        float gm = q > 0 ? ground.Gm[0] : 0;
        var aMiddle = Octaves.Of(band => GroundFormulas.Am(band, Vector512.Create(gm), Vector512.Create(q))[0]);
        trace.Measures.AddRange([("Gs", ground.Gs[0]), ("Gm", gm), ("Gr", ground.Gr[0]), ("q", q)]);
        trace.AddStep("As", Octaves.ToArray(aSource.InLane(0)));
        trace.AddStep("Ar", Octaves.ToArray(aReceiver.InLane(0)));
        trace.AddStep("Am", Octaves.ToArray(aMiddle));
    }
}
