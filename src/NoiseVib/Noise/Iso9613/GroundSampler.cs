using System.Runtime.CompilerServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// Measures what <see cref="GroundFormulas"/> need of the ground under the current paths.
/// One instance for each thread.
/// </summary>
internal sealed class GroundSampler(IndexedScene scene, PathBatch paths)
{
    /// <summary>The mean ground factor in the source region.</summary>
    public Floats Gs;

    /// <summary>The mean ground factor in the middle region.</summary>
    public Floats Gm;

    /// <summary>The mean ground factor in the receiver region.</summary>
    public Floats Gr;

    /// <summary>The mean height of the path above the ground.</summary>
    public Floats Hm;

    private readonly GroundProfile groundProfile = new(scene.Ground);
    private readonly CutProfile profile = new(scene);

    /// <summary>Whether G is 0 everywhere.</summary>
    public bool IsHard { get; } = scene.Ground.IsUniform && scene.Ground.Default == 0;

    /// <summary>Sets <see cref="Gs"/>, <see cref="Gm"/> and <see cref="Gr"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureGroundFactors()
    {
        var defaultFactor = Lanes.Of((float)scene.Ground.Default);
        Gs = defaultFactor;
        Gm = defaultFactor;
        Gr = defaultFactor;
        if (scene.Ground.IsUniform)
            return;
        for (uint remaining = paths.Live; remaining != 0; remaining &= remaining - 1)
        {
            int lane = Lanes.First(remaining);
            paths.StartProfile(profile, lane);
            groundProfile.Cut(profile);
            double dp = profile.PlanLength;
            double middleStart = GroundFormulas.RegionLengthPerHeight * profile.Source.Height;
            double middleEnd = dp - GroundFormulas.RegionLengthPerHeight * profile.Receiver.Height;
            Gs.Lane(lane) = (float)groundProfile.Mean(0, Math.Min(dp, middleStart));
            Gr.Lane(lane) = (float)groundProfile.Mean(Math.Max(0, middleEnd), dp);
            Gm.Lane(lane) = middleEnd > middleStart ? (float)groundProfile.Mean(middleStart, middleEnd) : 0;
        }
    }

    /// <summary>Sets <see cref="Hm"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureMeanHeight()
    {
        Hm = GroundFormulas.HmOverFlatGround(paths.SourceHeight, paths.ReceiverHeight, paths.PlanLength, paths.Length);
        if (scene.Terrain == Terrain.Flat)
            return;
        for (uint remaining = paths.Live; remaining != 0; remaining &= remaining - 1)
        {
            int lane = Lanes.First(remaining);
            paths.StartProfile(profile, lane);
            profile.CutTerrain();
            Hm.Lane(lane) = (float)profile.MeanHeight();
        }
    }
}
