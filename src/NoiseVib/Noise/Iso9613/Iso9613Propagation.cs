using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;
using NoiseVib.Units;

namespace NoiseVib.Noise.Iso9613;

/// <summary>ISO 9613-2:1996, for all the paths of a bundle at once. It works in energy, not in decibels.</summary>
internal sealed class Iso9613Propagation : Propagation
{
    /// <summary>The 11 dB of equation 7.</summary>
    private const float Sphere = 12.589254f;

    /// <summary>Spreading at 1 m with the lowest Agr, which is −1.5 dB at each end and −3 dB in the middle.</summary>
    public static readonly double MaxGain = Decibels.ToEnergy(6) / Sphere;

    private readonly float[] air;
    private readonly float c0;
    private readonly GroundEffect ground;
    private readonly Screening screening;
    private (Xy Centre, double Radius) tile;

    public Iso9613Propagation(IndexedScene scene, IPropagationSettings settings)
        : base(scene, settings.Reflections > 0)
    {
        (air, c0) = (new float[Octaves.Count], (float)settings.C0);
        AirAbsorption.PerMetre(settings).CopyTo(air);
        (ground, screening) = (new(scene, Paths, settings.UsesAlternativeGround), new(scene, Paths, settings));
    }

    public override void Focus(Xy centre, double radius, BandRange bands)
    {
        base.Focus(centre, radius, bands);
        if (radius == 0 || (centre, radius) != tile)
            screening.Forget();
        tile = (centre, radius);
    }

    protected override float LeastSize(int band) => screening.Wavelength(band);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Attenuate(BandRange bands, ref BandLanes gain, TracedPath? path)
    {
        Floats d = Vector512.MaxNative(Floats.One, Paths.Length),
            dp = Paths.PlanLength,
            ends = (Paths.SourceHeight + Paths.ReceiverHeight) * 10;
        if (path is not null)
            Describe(path, d[0]);
        ground.Find(bands, path);
        screening.Find(bands, ground.Agr, Paths.IsReflected ? ImageSources : null, path);

        // Equations 21 and 22.
        Floats cmet = ((Floats.One - ends / dp) * c0) & Vector512.GreaterThan(dp, ends),
            spreading = ground.Omega / (d * d * Sphere);
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            gain[band] =
                Lanes.Exp((d * air[band] + ground.Agr[band] + cmet) * -Octaves.NepersPerDecibel)
                * spreading
                * screening.Share[band];
        path?.Loss("Abar", Octaves.ToLoss(screening.Share.Of(0)));
        path?.Loss("Cmet", cmet[0]);
    }

    private void Describe(TracedPath path, double d)
    {
        path.Loss("Adiv", 10 * Math.Log10(Sphere * d * d));
        path.Loss("Aatm", Array.ConvertAll(air, perMetre => perMetre * d));
    }
}
