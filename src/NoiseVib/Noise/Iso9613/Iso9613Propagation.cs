using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Lateral;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;
using NoiseVib.Units;
using static NoiseVib.Noise.Iso9613.PropagationFormulas;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// ISO 9613-2, for all the paths of a batch at once. This class has the paths found and then attenuated; the
/// equations are in <see cref="PropagationFormulas"/>, <see cref="GroundFormulas"/> and
/// <see cref="ScreeningFormulas"/>.
/// </summary>
internal sealed class Iso9613Propagation : Propagation
{
    /// <summary>Spreading at 1 m with the lowest Agr, which is −1.5 dB at each end and −3 dB in the middle.</summary>
    public static readonly double MaxGain = Decibels.ToEnergy(6) / AdivAtOneMetre;

    private readonly float[] airAbsorption = new float[Octaves.Count];
    private readonly float c0;
    private readonly TopDiffraction top;
    private readonly LateralDiffraction? lateral;
    private readonly GroundEffect ground;
    private readonly Screening screening;
    private readonly CappedReflectionShortcut? reflectionShortcut;
    private (Xy Centre, double Radius) tile;

    public Iso9613Propagation(IndexedScene scene, IPropagationSettings settings, Iso9613Edition edition)
        : base(scene, reflects: settings.Reflections > 0)
    {
        AirAbsorption.PerMetre(settings).CopyTo(airAbsorption);
        c0 = (float)settings.C0;
        top = new(scene, Paths);
        lateral = settings.Lateral && scene.Walls.Length > 0 ? new(scene, Paths, top) : null;
        ground = new(scene, Paths, edition, settings.UsesAlternativeGround);
        screening = edition.CreateScreening(Paths);
        reflectionShortcut =
            ImageSources is not null && edition.AllowsCapShortcut
                ? new(scene, Paths, ImageSources, top, screening)
                : null;
    }

    public override void Focus(Xy centre, double radius, BandRange bands)
    {
        base.Focus(centre, radius, bands);
        if (radius == 0 || (centre, radius) != tile)
            reflectionShortcut?.ClearCache();
        tile = (centre, radius);
    }

    protected override float ReflectionWavelength(int band) => screening.Wavelength(band);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Attenuate(BandRange bands, ref BandLanes gain, TracedPath? trace)
    {
        if (trace is not null)
            DescribeDivergenceAndAir(trace);
        ground.Compute(bands, trace);
        // A trace reports z and e, so it needs the whole path.
        if (Paths.IsReflected && reflectionShortcut is not null && trace is null)
            reflectionShortcut.Screen(bands, ground.Agr);
        else
            Screen(bands, trace);

        var d = Vector512.MaxNative(Floats.One, Paths.Length);
        var cmet = Cmet(Paths.SourceHeight, Paths.ReceiverHeight, Paths.PlanLength, c0);
        var spreading = ground.DOmega / Adiv(d);
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            var aatm = Aatm(d, airAbsorption[band]);
            gain[band] = Gain(spreading, aatm, ground.Agr[band], screening.Transmission[band], cmet);
        }
        trace?.AddLoss("Abar", Octaves.ToLoss(screening.Transmission.InLane(0)));
        trace?.AddLoss("Cmet", cmet[0]);
    }

    /// <summary>Finds the paths over the top and round each side, and sets Abar from them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Screen(BandRange bands, TracedPath? trace)
    {
        top.FindOuterEdges(Paths.Live);
        top.FindInnerEdges();
        screening.SetDzOverTop(bands, top, cappedLanes: 0);
        screening.SetAbarOverTop(bands, ground.Agr, top.WithSeveralEdges);
        if (trace is not null)
            screening.DescribeTop(trace, top);

        // ISO/TR 17534-3: there is no lateral path where terrain diffracts the top path.
        uint blockedByWalls = top.Blocked & ~top.OnTerrain;
        if (lateral is null || Paths.IsReflected || blockedByWalls == 0)
            return;
        AddSide(lateral, blockedByWalls, left: true, bands, trace);
        AddSide(lateral, blockedByWalls, left: false, bands, trace);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSide(LateralDiffraction side, uint lanes, bool left, BandRange bands, TracedPath? trace)
    {
        uint found = side.FindPaths(lanes, left);
        if (found == 0)
            return;
        screening.AddLateralPaths(bands, side, found);
        if (trace is not null)
            screening.DescribeLateral(trace, side);
    }

    private void DescribeDivergenceAndAir(TracedPath trace)
    {
        double d = Math.Max(1, Paths.Length[0]);
        trace.AddLoss("Adiv", 10 * Math.Log10(AdivAtOneMetre * d * d));
        trace.AddLoss("Aatm", Array.ConvertAll(airAbsorption, alpha => alpha * d));
    }
}
