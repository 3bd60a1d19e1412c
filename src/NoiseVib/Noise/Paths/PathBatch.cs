using System.Runtime.CompilerServices;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// The paths of a bundle in plan, one to a lane: all straight, or all folded at one façade.
/// Places are about the scene's origin. One thread reuses one of these.
/// </summary>
internal sealed class PathBatch(IndexedScene scene)
{
    public Floats SourceZ,
        ReceiverZ,
        SourceHeight,
        ReceiverHeight;

    /// <summary>The step from source to receiver. It is rounded after the subtraction, so a short path is exact far from the origin.</summary>
    public Floats Dx,
        Dy;

    /// <summary>dp and d.</summary>
    public Floats PlanLength,
        Length;

    private readonly Xy origin = scene.Grid.Origin;

    public PairBatch Pairs { get; private set; } = new();

    /// <summary>The leg from the source.</summary>
    public Rays First { get; } = new();

    /// <summary>The leg from the façade, if the paths are folded.</summary>
    public Rays Second { get; } = new();

    public bool IsReflected { get; private set; }

    /// <summary>The lanes that have such a path.</summary>
    public uint Live { get; private set; }

    /// <summary>The lanes that have a pair.</summary>
    public uint All { get; private set; }

    /// <summary>The lanes whose receiver is on a façade.</summary>
    public uint OnFacade { get; private set; }

    /// <summary>Starts the straight paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Aim(PairBatch batch)
    {
        (Pairs, OnFacade, All) = (batch, 0, (1u << batch.Count) - 1);
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            // Spare lanes repeat the last pair, so that they hold no number that is slow to work with.
            int pair = Math.Min(lane, batch.Count - 1);
            ref readonly Endpoint source = ref batch.Sources[pair],
                receiver = ref batch.Receivers[pair];
            (First.X.Lane(lane), First.Y.Lane(lane)) = (
                (float)(source.At.X - origin.X),
                (float)(source.At.Y - origin.Y)
            );
            (Dx.Lane(lane), Dy.Lane(lane)) = (
                (float)(receiver.At.X - source.At.X),
                (float)(receiver.At.Y - source.At.Y)
            );
            (SourceZ.Lane(lane), SourceHeight.Lane(lane)) = ((float)source.Z, (float)source.Height);
            (ReceiverZ.Lane(lane), ReceiverHeight.Lane(lane)) = ((float)receiver.Z, (float)receiver.Height);
            OnFacade |= (receiver.OnFacade ? 1u : 0) << lane;
        }
        (IsReflected, Live) = (false, All);
        First.Dx = Dx;
        First.Dy = Dy;
        First.Length = PlanLength = Lanes.Hypot(Dx, Dy);
        Length = Lanes.Hypot(PlanLength, ReceiverZ - SourceZ);
    }

    /// <summary>Bends some lanes at a step from their sources, just in front of a wall; <paramref name="planLength"/> is by way of the wall itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReflectAt(uint lanes, Floats stepX, Floats stepY, Floats planLength)
    {
        (IsReflected, Live) = (true, lanes);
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

    /// <summary>Starts a section along one lane's path.</summary>
    public void Aim(CutProfile profile, int lane)
    {
        ref readonly var source = ref Pairs.Sources[lane];
        profile.Aim(source, Pairs.Receivers[lane]);
        if (IsReflected)
            profile.ReflectAt(source.At + new Xy(First.Dx.Lane(lane), First.Dy.Lane(lane)), PlanLength.Lane(lane));
    }
}
