using NetTopologySuite.Geometries;
using NoiseVib.Noise.Bounds;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Assessment;

/// <summary>
/// Tells, without tracing a path, that a target cannot be loud enough to matter. Threads may share it.
/// </summary>
internal sealed class NoiseBound(StudySources sources)
{
    /// <summary>Allows for a façade point's gap from its wall, in metres.</summary>
    private const double FacadeSlack = 0.2;

    /// <summary>Allows for a receiver's being moved behind a barrier, in metres.</summary>
    private const double ReceiverSlack = 1.1;

    private readonly Once<EmitterBound>[] emitters =
    [
        .. from scene in sources.Scenes
        from emitter in scene.SourceSet.Emitters
        select new Once<EmitterBound>(() => new(new(scene.Model, emitter), new(emitter.Location))),
    ];

    /// <summary>False only if the test would fail for the true levels, at every point of the target.</summary>
    /// <param name="target">The building or receiver.</param>
    /// <param name="isLoudEnough">
    /// Is given an upper bound on the energy from each machine, by its number, at full power.
    /// More energy must never turn it from true to false.
    /// </param>
    public bool MightReach(AssessmentTarget target, Func<Func<int, double>, bool> isLoudEnough)
    {
        var geometry = target.Building?.Footprint ?? target.Geometry;
        double slack = target.Receiver is null ? FacadeSlack : ReceiverSlack;
        bool IsLoudEnough(ReceiverDisc? reflectedTo) => isLoudEnough(MaxEnergy(geometry, slack, reflectedTo));

        // Cheapest first: direct sound alone settles near targets, and the quick bound on reflections far ones.
        if (IsLoudEnough(reflectedTo: null))
            return true;
        var centre = Xy.Of(geometry.EnvelopeInternal.Centre);
        double radius = geometry.Coordinates.Max(corner => (Xy.Of(corner) - centre).Length) + slack;
        var disc = new ReceiverDisc(centre, radius, []);
        if (emitters.Length == 0 || !IsLoudEnough(disc))
            return false;
        if (target is not { Receiver: null, Building: { } building })
            return true;

        var columns = new FacadeLattice(building, sources.Scenes).Columns;
        return IsLoudEnough(disc with { FacadePoints = [.. columns.Select(column => column.At)] });
    }

    /// <summary>The bound on each machine's energy. With no disc, it covers direct sound alone.</summary>
    private Func<int, double> MaxEnergy(Geometry geometry, double slack, ReceiverDisc? reflectedTo)
    {
        var known = new double?[emitters.Length];
        double MaxTransfer(int emitter)
        {
            if (known[emitter] is { } found)
                return found;
            var (bound, location) = emitters[emitter].Value;
            double distance = Math.Max(0, location.DistanceTo(geometry) - slack - FacadeSlack);
            double transfer = bound.Direct(distance) + (reflectedTo is null ? 0 : bound.Reflected(reflectedTo));
            known[emitter] = transfer;
            return transfer;
        }

        return machine => sources.Energy(machine, MaxTransfer);
    }

    private sealed record EmitterBound(TransferBound Bound, DistanceIndex Location);
}
