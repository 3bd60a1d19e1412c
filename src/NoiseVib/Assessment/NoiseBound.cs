using NoiseVib.Noise.Bounds;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Assessment;

/// <summary>Tells without tracing a path that a place cannot be loud enough to matter. Threads may share it.</summary>
internal sealed class NoiseBound(StudySources studySources)
{
    /// <summary>A façade point stands before its wall, and a receiver may be moved behind a barrier; in metres.</summary>
    private const double FacadeSlack = 0.2,
        ReceiverSlack = 1.1;

    private readonly Once<(TransferBound Bound, DistanceIndex Distances)>[] emitters =
    [
        .. studySources.Scenes.SelectMany(sceneSources =>
            sceneSources.Roster.Emitters.Select(emitter => new Once<(TransferBound, DistanceIndex)>(() =>
                (new TransferBound(sceneSources.Model, emitter), new DistanceIndex(emitter.Location))
            ))
        ),
    ];

    /// <summary>False only if the test would fail for the true levels, at every point of the place.</summary>
    /// <param name="target">The place.</param>
    /// <param name="isLoudEnough">
    /// Is given the most energy that each machine, by its number, could bring at full power.
    /// More energy must never turn it from true to false.
    /// </param>
    public bool MightBe(AssessmentTarget target, Func<Func<int, double>, bool> isLoudEnough)
    {
        var place = target.Building?.Footprint ?? target.Geometry;
        double slack = target.Receiver is null ? FacadeSlack : ReceiverSlack;
        bool Passes(ReceiverDisc? receivers)
        {
            var known = new double?[emitters.Length];
            double Share(int emitter)
            {
                var (bound, distances) = emitters[emitter].Value;
                return known[emitter] ??=
                    bound.Direct(Math.Max(0, distances.DistanceTo(place) - slack - FacadeSlack))
                    + (receivers is null ? 0 : bound.Reflected(receivers));
            }

            return isLoudEnough(machine => studySources.Energy(machine, Share));
        }

        // The direct sound alone settles the near places, and the quick bound on reflections the far ones.
        if (Passes(null))
            return true;
        var centre = Xy.Of(place.EnvelopeInternal.Centre);
        var around = new ReceiverDisc(
            centre,
            place.Coordinates.Max(corner => (Xy.Of(corner) - centre).Length) + slack,
            []
        );
        if (emitters.Length == 0 || !Passes(around))
            return false;
        return target is not { Receiver: null, Building: { } building }
            || Passes(
                around with
                {
                    FacadePoints =
                    [
                        .. new FacadeLattice(building, studySources.Scenes).Columns.Select(column => column.At),
                    ],
                }
            );
    }
}
