using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613;

/// <summary>ISO 9613-2, clause 7.3. One thread reuses one of these.</summary>
internal sealed class GroundEffect(IndexedScene scene, PathBatch paths, bool isAlternative)
{
    /// <summary>In dB.</summary>
    public BandLanes Agr;

    /// <summary>DΩ as a factor of energy; one in the general method.</summary>
    public Floats Omega = Floats.One;

    private readonly GroundProfile groundProfile = new(scene.Ground);
    private readonly CutProfile profile = new(scene);
    private readonly bool isHard = scene.Ground.IsUniform && scene.Ground.Default == 0;
    private readonly Region source = new(),
        receiver = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Find(BandRange bands, TracedPath? path)
    {
        if (isAlternative)
            Alternative(bands, path);
        else
            General(bands, path);
        path?.Loss("Agr", Octaves.ToArray(Agr.Of(0)));
    }

    /// <summary>Equation 9 and table 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void General(BandRange bands, TracedPath? path)
    {
        Floats dp = paths.PlanLength,
            ends = (paths.SourceHeight + paths.ReceiverHeight) * 30;
        var q = (Floats.One - ends / dp) & Vector512.GreaterThan(dp, ends);
        if (!isHard || path is not null)
        {
            OverSoftGround(bands, q, path);
            return;
        }
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            Agr[band] = (q + Floats.One) * -3;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OverSoftGround(BandRange bands, Floats q, TracedPath? path)
    {
        Floats dp = paths.PlanLength,
            gs = Lanes.Of((float)scene.Ground.Default),
            gm = gs,
            gr = gs;
        for (uint rest = scene.Ground.IsUniform ? 0 : paths.Live; rest != 0; rest &= rest - 1)
        {
            int lane = Lanes.First(rest);
            paths.Aim(profile, lane);
            groundProfile.Cut(profile);
            double length = profile.PlanLength,
                first = 30 * profile.Source.Height,
                last = length - 30 * profile.Receiver.Height;
            (gs.Lane(lane), gr.Lane(lane)) = (
                (float)groundProfile.Mean(0, Math.Min(length, first)),
                (float)groundProfile.Mean(Math.Max(0, last), length)
            );
            gm.Lane(lane) = last > first ? (float)groundProfile.Mean(first, last) : 0;
        }
        Floats near = Floats.One - Lanes.Exp(dp * (-1f / 50)),
            far = Floats.One - Lanes.Exp(dp * dp * -2.8e-6f);
        source.Find(paths.SourceHeight, gs, near, far, bands);
        receiver.Find(paths.ReceiverHeight, gr, near, far, bands);
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            Agr[band] =
                source.Attenuation[band]
                + receiver.Attenuation[band]
                + ((band > 0 ? gm : Floats.Zero) - Floats.One) * q * 3;
        if (path is not null)
            Describe(path, gs[0], q[0] > 0 ? gm[0] : 0, gr[0], q[0]);
    }

    private void Describe(TracedPath path, float gs, float gm, float gr, float q)
    {
        path.Measures.AddRange([("Gs", gs), ("Gm", gm), ("Gr", gr), ("q", q)]);
        path.Step("As", Octaves.ToArray(source.Attenuation.Of(0)));
        path.Step("Ar", Octaves.ToArray(receiver.Attenuation.Of(0)));
        path.Step("Am", Octaves.ToArray(Octaves.Of(band => ((band > 0 ? gm : 0) - 1) * q * 3)));
    }

    /// <summary>Equations 10 and 11.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Alternative(BandRange bands, TracedPath? path)
    {
        Floats dp = paths.PlanLength,
            hs = paths.SourceHeight,
            hr = paths.ReceiverHeight,
            d = Vector512.MaxNative(Floats.One, paths.Length),
            tiny = Lanes.Of(1e-12f);
        var hm = dp * (hs + hr) / ((paths.Length + tiny) * 2);
        for (uint rest = scene.Terrain == Terrain.Flat ? 0 : paths.Live; rest != 0; rest &= rest - 1)
        {
            paths.Aim(profile, Lanes.First(rest));
            profile.CutTerrain();
            hm.Lane(Lanes.First(rest)) = (float)profile.MeanHeight();
        }
        var agr = Vector512.MaxNative(Floats.Zero, Lanes.Of(4.8f) - hm * 2 / d * (Lanes.Of(17) + Lanes.Of(300) / d));
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            Agr[band] = agr;
        Omega = Floats.One + (dp * dp + (hs - hr) * (hs - hr) + tiny) / (dp * dp + (hs + hr) * (hs + hr) + tiny);
        path?.Measures.Add(("hm_m", hm[0]));
        path?.Loss("-DOmega", -10 * Math.Log10(Omega[0]));
    }

    /// <summary>The source's or the receiver's region.</summary>
    private sealed class Region
    {
        /// <summary>As or Ar, in dB.</summary>
        public BandLanes Attenuation;

        // The parts of a′, b′, c′ and d′ that depend on the height alone.
        private Floats height = Lanes.Of(float.NaN),
            farTerm;
        private BandLanes nearTerms;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Find(Floats h, Floats g, Floats near, Floats far, BandRange bands)
        {
            if (h != height)
            {
                Floats squared = h * h,
                    over = h - Lanes.Of(5),
                    fade = Lanes.Exp(squared * -0.09f);
                nearTerms[1] = Lanes.Exp(over * over * -0.12f) * 3.0f;
                nearTerms[2] = fade * 8.6f;
                nearTerms[3] = Lanes.Exp(squared * -0.46f) * 14.0f;
                nearTerms[4] = Lanes.Exp(squared * -0.9f) * 5.0f;
                farTerm = fade * 5.7f;
                height = h;
            }
            var hard = Lanes.Of(1.5f);
            for (int band = bands.Lowest; band <= bands.Highest; band++)
                Attenuation[band] =
                    band == 0
                        ? -hard
                        : (hard + nearTerms[band] * near + (band == 1 ? farTerm * far : Floats.Zero)) * g - hard;
        }
    }
}
