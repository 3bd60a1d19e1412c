using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Lateral;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613;

/// <summary>ISO 9613-2, clause 7.4, with the rules of ISO/TR 17534-3. One thread reuses one of these.</summary>
internal sealed class Screening
{
    /// <summary>The speed of sound that ISO 9613-2 takes for wavelengths, in m/s.</summary>
    public const double SoundSpeed = 340;

    /// <summary>The share of the energy that Abar leaves.</summary>
    public BandLanes Share;

    /// <summary>Dz is at most 20 dB over one edge, and 25 dB over more.</summary>
    private const float MaxDzOverOneEdge = 100,
        MaxDzOverSeveralEdges = 316.227766f;

    private readonly float[] wavelengths = [.. Octaves.Frequencies.Select(hertz => (float)(SoundSpeed / hertz))];
    private readonly PathBatch paths;
    private readonly TopDiffraction top;
    private readonly LateralDiffraction? lateral;
    private readonly CappedReflectionCache? cappedReflections;
    private BandLanes dzArgument;

    public Screening(IndexedScene scene, PathBatch paths, IPropagationSettings settings)
    {
        (this.paths, top) = (paths, new(scene, paths));
        lateral = settings.Lateral && scene.Walls.Length > 0 ? new(scene, paths, top) : null;
        cappedReflections =
            settings.Reflections > 0 && scene.Walls.Length > 0 && scene.Terrain == Terrain.Flat
                ? new(scene, paths)
                : null;
    }

    public float Wavelength(int band) => wavelengths[band];

    public void Forget() => cappedReflections?.Forget();

    /// <summary>Equations 12 and 13, and the sum over the top, left and right paths.</summary>
    /// <param name="bands">The bands wanted.</param>
    /// <param name="agr">The ground effect, which the top path replaces.</param>
    /// <param name="imageSources">What has folded the courses, if anything.</param>
    /// <param name="path">Where to note the first lane's terms.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(BandRange bands, in BandLanes agr, ImageSourceFinder? imageSources, TracedPath? path)
    {
        uint capped =
            imageSources is null || cappedReflections is null || path is not null
                ? 0
                : cappedReflections.Reached(
                    imageSources.Number,
                    Vector512.MinNative(imageSources.LongestWave, Lanes.Of(wavelengths[bands.Lowest])),
                    MaxDzOverSeveralEdges
                );
        if (capped == paths.Live)
        {
            for (int band = bands.Lowest; band <= bands.Highest; band++)
                Share[band] = OverTop(agr[band], Lanes.Of(MaxDzOverSeveralEdges));
            return;
        }

        top.Start(paths.Live & ~capped);
        if (imageSources is not null && path is null)
            cappedReflections?.Remember(top);
        // An echo that its outermost edges take past the cap needs no more of its band.
        if (imageSources is null || path is not null)
            top.Finish();
        var kmet = SetDzArgumentOverTop(bands, capped);
        if (imageSources is not null && path is null && IsUnderCap(bands, imageSources) && top.Finish())
            kmet = SetDzArgumentOverTop(bands, capped);
        var cap = Vector512.ConditionalSelect(
            Lanes.Mask(top.ManyEdged | capped),
            Lanes.Of(MaxDzOverSeveralEdges),
            Lanes.Of(MaxDzOverOneEdge)
        );
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            Share[band] = OverTop(agr[band], dzArgument[band] = Vector512.MinNative(dzArgument[band], cap));
        if (path is not null && top.Z[0] > -TopDiffraction.NoPathDifference / 2)
        {
            Describe(path, "top", top.Z[0], top.E[0]);
            path.Measures.Add(("Kmet", kmet[0]));
            path.Step("Abar_top", Octaves.ToLoss(Share.Of(0)));
        }
        if (lateral is not null && imageSources is null && (top.Blocked & ~top.OnTerrain) != 0)
        {
            AddLateralPath(lateral, left: true, bands, path);
            AddLateralPath(lateral, left: false, bands, path);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats OverTop(Floats agr, Floats bracket) =>
        Vector512.LessThanOrEqualAll(agr, Floats.Zero)
            ? Floats.One / bracket
            : Vector512.MinNative(
                Floats.One,
                Lanes.Exp(Vector512.MaxNative(agr, Floats.Zero) * Octaves.NepersPerDecibel) / bracket
            );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUnderCap(BandRange bands, ImageSourceFinder imageSources)
    {
        var under = Floats.Zero;
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            under |=
                Vector512.LessThan(dzArgument[band], Lanes.Of(1.001f * MaxDzOverSeveralEdges))
                & Vector512.GreaterThan(imageSources.LongestWave, Lanes.Of(wavelengths[band]));
        return (under.Bits() & top.ManyEdged) != 0;
    }

    /// <summary>Gives Kmet, by equation 18.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats SetDzArgumentOverTop(BandRange bands, uint capped)
    {
        var kmet = Vector512.ConditionalSelect(
            Vector512.GreaterThan(top.Z, Floats.Zero),
            Lanes.Exp(Vector512.Sqrt(top.Dss * top.Dsr * paths.Length / (top.Z * 2)) * (-1f / 2000)),
            Floats.One
        );
        SetDzArgument(
            bands,
            top.E,
            Vector512.ConditionalSelect(Lanes.Mask(capped), Lanes.Of(TopDiffraction.NoPathDifference), top.Z * kmet)
        );
        return kmet;
    }

    /// <summary>Adds the paths round one side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLateralPath(LateralDiffraction sides, bool left, BandRange bands, TracedPath? path)
    {
        uint found = sides.FindPaths(top.Blocked & ~top.OnTerrain, left);
        if (found == 0)
            return;
        SetDzArgument(bands, sides.E, sides.Z);
        for (int i = bands.Lowest; i <= bands.Highest; i++)
            Share[i] = Vector512.MinNative(Floats.One, Share[i] + ((Floats.One / dzArgument[i]) & Lanes.Mask(found)));
        if (path is not null)
        {
            path.Routes.Add(sides.ToRoute());
            Describe(path, path.Routes[^1].Name, sides.Z[0], sides.E[0]);
        }
    }

    /// <summary>Equations 14 and 15: Dz is ten times the logarithm of the bracket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetDzArgument(BandRange bands, Floats e, Floats zKmet)
    {
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            var waves = Lanes.Of(25 * wavelengths[band] * wavelengths[band]);
            var c3 = (e * e + waves) / (e * e * (1f / 3) + waves);
            dzArgument[band] = Vector512.MaxNative(Floats.One, Lanes.Of(3) + c3 * zKmet * (20 / wavelengths[band]));
        }
    }

    private void Describe(TracedPath path, string route, double z, double e)
    {
        path.Measures.AddRange([($"z_{route}_m", z), ($"e_{route}_m", e)]);
        path.Step($"Dz_{route}", Octaves.ToLoss(Vector256<float>.One / dzArgument.Of(0)));
    }
}
