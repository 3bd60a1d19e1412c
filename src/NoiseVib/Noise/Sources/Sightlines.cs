using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>Says what a receiver can see. The wall that hid the last point most often hides the next. One thread reuses one of these.</summary>
internal sealed class Sightlines(IndexedScene scene)
{
    private readonly Section section = new(scene);
    private readonly bool isFlat = scene.Terrain == Terrain.Flat;
    private Segment lastBlocker;

    /// <summary>Starts afresh, so that a tile's results cannot depend on what its thread did before.</summary>
    public void Forget() => lastBlocker = default;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsClear(in Endpoint source, in Endpoint receiver)
    {
        if (lastBlocker.IsOver(source.At, source.Z, receiver.At, receiver.Z))
            return false;
        section.Aim(source, receiver);
        section.Cut();
        int blocker = section.Blocker();
        if (blocker >= 0 && blocker < section.WallCount)
            lastBlocker = scene.Walls[section.Crossings.Edge[blocker]].Line;
        return blocker < 0;
    }

    /// <summary>Whether that one wall hides all of a piece. Its shadow is convex, so the piece's corners decide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsSurelyHidden(Piece piece, double height, in Endpoint receiver)
    {
        var (a, b) = (lastBlocker.A - receiver.At, lastBlocker.B - receiver.At);
        Vector256<double> x = piece.CornersX - Vector256.Create(receiver.At.X), y = piece.CornersY - Vector256.Create(receiver.At.Y), sideA = x * a.Y - y * a.X, sideB = x * b.Y - y * b.X;
        var fraction = Vector256.Create(a.Cross(b)) / (sideB - sideA);
        return isFlat && (Vector256.LessThan(sideA * sideB, Vector256<double>.Zero) & Vector256.GreaterThan(fraction, Vector256.Create(0.0001)) & Vector256.LessThan(fraction, Vector256.Create(0.9999))
            & Vector256.LessThan(fraction * (height - receiver.Z), Vector256.Create(double.MinNative(lastBlocker.TopA, lastBlocker.TopB) - receiver.Z - 0.01))).ExtractMostSignificantBits() == 15;
    }
}
