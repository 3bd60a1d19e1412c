using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Lateral;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>ISO 9613-2, clause 7.4, with the rules of ISO/TR 17534-3. One thread reuses one of these.</summary>
internal sealed class Screening
{
    /// <summary>The share of the energy that Abar leaves.</summary>
    public BandLanes Share;

    /// <summary>Dz is at most 20 dB over one edge, and 25 dB over more.</summary>
    private const float OneEdgeCap = 100, ManyEdgesCap = 316.227766f;

    private readonly float[] wavelengths = [.. Octaves.Frequencies.Select(hertz => (float)(340 / hertz))];
    private readonly Courses courses;
    private readonly TopBands top;
    private readonly SideBands? lateral;
    private readonly DeepShadows? shadows;
    private BandLanes bracket;

    public Screening(IndexedScene scene, Courses courses, NoiseSettings settings)
    {
        (this.courses, top) = (courses, new(scene, courses));
        lateral = settings.Lateral && scene.Walls.Length > 0 ? new(scene, courses, top) : null;
        shadows = settings.Reflections > 0 && scene.Walls.Length > 0 && scene.Terrain == Terrain.Flat ? new(scene, courses) : null;
    }

    public float Wavelength(int band) => wavelengths[band];

    public void Forget() => shadows?.Forget();

    /// <summary>Equations 12 and 13, and the sum over the top, left and right paths.</summary>
    /// <param name="bands">The bands wanted.</param>
    /// <param name="agr">The ground effect, which the top path replaces.</param>
    /// <param name="mirror">What has folded the courses, if anything.</param>
    /// <param name="path">Where to note the first lane's terms.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(BandRange bands, in BandLanes agr, Reflectors? mirror, TracedPath? path)
    {
        uint capped = mirror is null || shadows is null || path is not null ? 0
            : shadows.Reached(mirror.Number, Vector512.MinNative(mirror.LongestWave, Lanes.Of(wavelengths[bands.Lowest])), ManyEdgesCap);
        if (capped == courses.Live)
        {
            for (int band = bands.Lowest; band <= bands.Highest; band++)
                Share[band] = OverTop(agr[band], Lanes.Of(ManyEdgesCap));
            return;
        }

        top.Start(courses.Live & ~capped);
        if (mirror is not null && path is null)
            shadows?.Remember(top);
        // An echo that its outermost edges take past the cap needs no more of its band.
        if (mirror is null || path is not null)
            top.Finish();
        var kmet = BracketOverTop(bands, capped);
        if (mirror is not null && path is null && IsUnderCap(bands, mirror) && top.Finish())
            kmet = BracketOverTop(bands, capped);
        var cap = Vector512.ConditionalSelect(Lanes.Mask(top.ManyEdged | capped), Lanes.Of(ManyEdgesCap), Lanes.Of(OneEdgeCap));
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            Share[band] = OverTop(agr[band], bracket[band] = Vector512.MinNative(bracket[band], cap));
        if (path is not null && top.Z[0] > -TopBands.Vast / 2)
        {
            Describe(path, "top", top.Z[0], top.E[0]);
            path.Measures.Add(("Kmet", kmet[0]));
            path.Step("Abar_top", Octaves.ToLoss(Share.Of(0)));
        }
        if (lateral is not null && mirror is null && (top.Blocked & ~top.OnTerrain) != 0)
        {
            Round(lateral, left: true, bands, path);
            Round(lateral, left: false, bands, path);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats OverTop(Floats agr, Floats bracket) => Vector512.LessThanOrEqualAll(agr, Floats.Zero)
        ? Floats.One / bracket
        : Vector512.MinNative(Floats.One, Lanes.Exp(Vector512.MaxNative(agr, Floats.Zero) * Octaves.NepersPerDecibel) / bracket);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUnderCap(BandRange bands, Reflectors mirror)
    {
        var under = Floats.Zero;
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            under |= Vector512.LessThan(bracket[band], Lanes.Of(1.001f * ManyEdgesCap)) & Vector512.GreaterThan(mirror.LongestWave, Lanes.Of(wavelengths[band]));
        return (under.Bits() & top.ManyEdged) != 0;
    }

    /// <summary>Gives Kmet, by equation 18.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats BracketOverTop(BandRange bands, uint capped)
    {
        var kmet = Vector512.ConditionalSelect(Vector512.GreaterThan(top.Z, Floats.Zero), Lanes.Exp(Vector512.Sqrt(top.Dss * top.Dsr * courses.Length / (top.Z * 2)) * (-1f / 2000)), Floats.One);
        Bracket(bands, top.E, Vector512.ConditionalSelect(Lanes.Mask(capped), Lanes.Of(TopBands.Vast), top.Z * kmet));
        return kmet;
    }

    /// <summary>Adds the paths round one side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Round(SideBands sides, bool left, BandRange bands, TracedPath? path)
    {
        uint found = sides.Pull(top.Blocked & ~top.OnTerrain, left);
        if (found == 0)
            return;
        Bracket(bands, sides.E, sides.Z);
        for (int i = bands.Lowest; i <= bands.Highest; i++)
            Share[i] = Vector512.MinNative(Floats.One, Share[i] + ((Floats.One / bracket[i]) & Lanes.Mask(found)));
        if (path is not null)
        {
            path.Routes.Add(sides.ToRoute());
            Describe(path, path.Routes[^1].Name, sides.Z[0], sides.E[0]);
        }
    }

    /// <summary>Equations 14 and 15: Dz is ten times the logarithm of the bracket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Bracket(BandRange bands, Floats e, Floats zKmet)
    {
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            var waves = Lanes.Of(25 * wavelengths[band] * wavelengths[band]);
            var c3 = (e * e + waves) / (e * e * (1f / 3) + waves);
            bracket[band] = Vector512.MaxNative(Floats.One, Lanes.Of(3) + c3 * zKmet * (20 / wavelengths[band]));
        }
    }

    private void Describe(TracedPath path, string route, double z, double e)
    {
        path.Measures.AddRange([($"z_{route}_m", z), ($"e_{route}_m", e)]);
        path.Step($"Dz_{route}", Octaves.ToLoss(Vector256<float>.One / bracket.Of(0)));
    }
}
