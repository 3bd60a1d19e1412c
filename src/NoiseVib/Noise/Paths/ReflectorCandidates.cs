using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// Lists the façades that may reflect any pair of a batch. A list is kept for each source point, and serves a whole
/// tile of receivers. One instance for each thread.
/// </summary>
internal sealed class ReflectorCandidates(FacadeIndex index)
{
    private readonly Dictionary<Xy, Range> rangeOfSource = [];
    private readonly List<int> tileFacades = [];
    private readonly List<int> batchFacades = [];
    private Xy tileCentre;
    private double tileRadius;

    public void StartTile(Xy centre, double radius)
    {
        tileCentre = centre;
        tileRadius = radius;
        rangeOfSource.Clear();
        tileFacades.Clear();
    }

    /// <summary>The façades' numbers, valid until the next call. The wavelength must not change in a tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Find(PairBatch batch, double minWavelength)
    {
        var receivers = batch.Receivers.AsSpan(0, batch.Count);
        var (source, sourceRadius) = BoundingDisc(batch.Sources.AsSpan(0, batch.Count));
        bool canUseTile = sourceRadius == 0;
        foreach (ref readonly var receiver in receivers)
            canUseTile &= (receiver.At - tileCentre).LengthSquared < tileRadius * tileRadius;
        if (!canUseTile)
        {
            var (receiverCentre, receiverRadius) = BoundingDisc(receivers);
            batchFacades.Clear();
            index.Find(source, sourceRadius, receiverCentre, receiverRadius, minWavelength, batchFacades);
            return CollectionsMarshal.AsSpan(batchFacades);
        }
        if (!rangeOfSource.TryGetValue(source, out var range))
        {
            int start = tileFacades.Count;
            index.Find(source, 0, tileCentre, tileRadius, minWavelength, tileFacades);
            range = start..tileFacades.Count;
            rangeOfSource[source] = range;
        }
        return CollectionsMarshal.AsSpan(tileFacades)[range];
    }

    private static (Xy Centre, double Radius) BoundingDisc(ReadOnlySpan<Endpoint> points)
    {
        var min = points[0].At;
        var max = min;
        foreach (ref readonly var point in points)
        {
            min = new(double.MinNative(min.X, point.At.X), double.MinNative(min.Y, point.At.Y));
            max = new(double.MaxNative(max.X, point.At.X), double.MaxNative(max.Y, point.At.Y));
        }
        return (min.Towards(max, 0.5), (max - min).Length / 2);
    }
}
