using System.Runtime.CompilerServices;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// The paths of a <see cref="PairBatch"/> in plan, one to a lane: all direct, or all reflected at one façade.
/// Coordinates are relative to the scene's origin. One instance for each thread.
/// </summary>
internal sealed class PathBatch(IndexedScene scene)
{
    public Floats SourceZ;
    public Floats ReceiverZ;

    /// <summary>hs: above the ground.</summary>
    public Floats SourceHeight;

    /// <summary>hr: above the ground.</summary>
    public Floats ReceiverHeight;

    // From source to receiver. It is rounded after the subtraction, so a short path is exact far from the origin.
    public Floats Dx;
    public Floats Dy;

    /// <summary>dp: the length in plan, unfolded.</summary>
    public Floats PlanLength;

    /// <summary>d: the slant length, unfolded.</summary>
    public Floats Length;

    private readonly Xy origin = scene.Grid.Origin;

    public PairBatch Pairs { get; private set; } = new();

    /// <summary>The leg from the source.</summary>
    public Rays First { get; } = new();

    /// <summary>The leg from the façade, if the paths are reflected.</summary>
    public Rays Second { get; } = new();

    public bool IsReflected { get; private set; }

    /// <summary>The lanes that have a path: all of them, or those that the current façade reflects.</summary>
    public uint Live { get; private set; }

    /// <summary>The lanes that have a pair.</summary>
    public uint All { get; private set; }

    /// <summary>The lanes whose receiver is on a façade.</summary>
    public uint OnFacade { get; private set; }

    /// <summary>Starts the direct paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetDirect(PairBatch batch)
    {
        Pairs = batch;
        OnFacade = 0;
        All = (1u << batch.Count) - 1;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            // Spare lanes repeat the last pair, so that they hold no number that is slow to work with.
            int pair = Math.Min(lane, batch.Count - 1);
            ref readonly var source = ref batch.Sources[pair];
            ref readonly var receiver = ref batch.Receivers[pair];
            First.X.Lane(lane) = (float)(source.At.X - origin.X);
            First.Y.Lane(lane) = (float)(source.At.Y - origin.Y);
            Dx.Lane(lane) = (float)(receiver.At.X - source.At.X);
            Dy.Lane(lane) = (float)(receiver.At.Y - source.At.Y);
            SourceZ.Lane(lane) = (float)source.Z;
            SourceHeight.Lane(lane) = (float)source.Height;
            ReceiverZ.Lane(lane) = (float)receiver.Z;
            ReceiverHeight.Lane(lane) = (float)receiver.Height;
            OnFacade |= (receiver.OnFacade ? 1u : 0) << lane;
        }
        IsReflected = false;
        Live = All;
        PlanLength = Lanes.Hypot(Dx, Dy);
        Length = Lanes.Hypot(PlanLength, ReceiverZ - SourceZ);
        First.Dx = Dx;
        First.Dy = Dy;
        First.Length = PlanLength;
    }

    /// <summary>
    /// Turns some lanes just in front of a wall, at a step from their sources. <paramref name="planLength"/> is by way
    /// of the wall itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReflectAt(uint lanes, Floats stepX, Floats stepY, Floats planLength)
    {
        IsReflected = true;
        Live = lanes;
        First.Dx = stepX;
        First.Dy = stepY;
        First.Length = Lanes.Hypot(stepX, stepY);
        Second.X = First.X + stepX;
        Second.Y = First.Y + stepY;
        Second.Dx = Dx - stepX;
        Second.Dy = Dy - stepY;
        Second.Length = Lanes.Hypot(Second.Dx, Second.Dy);
        Second.Offset = planLength - Second.Length;
        PlanLength = planLength;
        Length = Lanes.Hypot(planLength, ReceiverZ - SourceZ);
    }

    /// <summary>Lays a profile along one lane's path, ready to be cut.</summary>
    public void StartProfile(CutProfile profile, int lane)
    {
        ref readonly var source = ref Pairs.Sources[lane];
        profile.SetDirect(source, Pairs.Receivers[lane]);
        if (IsReflected)
            profile.ReflectAt(source.At + new Xy(First.Dx.Lane(lane), First.Dy.Lane(lane)), PlanLength.Lane(lane));
    }
}
