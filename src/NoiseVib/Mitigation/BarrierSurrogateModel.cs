using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Mitigation;

/// <summary>
/// Tells quickly what a wall would do. It hears only the points that full assessments have found loudest, among the
/// nearby buildings alone, and corrects each by what the last full assessment gave there. It decides nothing for good.
/// </summary>
internal sealed class BarrierSurrogateModel
{
    /// <summary>Buildings further than this many metres from the line and the places are left out.</summary>
    private const double Nearby = 30;

    /// <summary>A point within this many decibels of its building's loudest is watched.</summary>
    private const double Rival = 1;

    /// <summary>About the most, in dB, that taking a metre off the nearest section can add.</summary>
    private const double RisePerMetre = 2;

    private readonly WallLine line;
    private readonly Workers workers;
    private readonly ExceedanceObjective objective;
    private readonly Dictionary<Scene, Scene> near;
    private readonly Dictionary<(AssessmentTarget, Endpoint), Watch> watches = [];

    public BarrierSurrogateModel(
        Study study,
        IReadOnlyList<Phase> phases,
        WallLine line,
        IEnumerable<AssessmentTarget> places,
        Workers workers
    )
    {
        (this.line, this.workers) = (line, workers);
        var area = Planar.Collect([.. line.Sections, .. places.Select(place => place.Geometry)]).ConvexHull();
        bool Matters(Phase other) =>
            phases.Any(phase =>
                phase.Name == other.Name
                || (
                    phase.Schedule.Start <= other.Schedule.End?.AddDays(30)
                    && other.Schedule.Start <= phase.Schedule.End?.AddDays(30)
                )
            );
        study = study with { Phases = [.. study.Phases.Where(Matters)] };
        near = study
            .Phases.Select(phase => phase.Scene)
            .Distinct()
            .ToDictionary(
                scene => scene,
                scene =>
                    scene with
                    {
                        Buildings =
                        [
                            .. scene.Buildings.Where(building => building.Footprint.IsWithinDistance(area, Nearby)),
                        ],
                    }
            );
        (Settings, objective) = (
            study.Noise,
            new ExceedanceObjective(new Assessor(study, scene => new NoiseModel(near[scene], study.Noise)), phases)
        );
    }

    private NoiseSettings Settings { get; }

    /// <summary>Takes in the full assessments of a wall: their loudest points, and their true levels.</summary>
    public void Learn(int[] steps, IEnumerable<TargetAssessment> places, ExceedanceObjective full)
    {
        var found = new List<(Watch Watch, double Excess)>();
        foreach (var place in places)
        {
            var spots = place
                .Points.Select(pointResult => (pointResult.At, Excess: full.At(place.Target, pointResult)))
                .Where(spot => double.IsFinite(spot.Excess))
                .ToList();
            foreach (var (at, excess) in spots.Where(spot => spot.Excess >= spots.Max(other => other.Excess) - Rival))
            {
                if (!watches.TryGetValue((place.Target, at), out var comparison))
                    watches[(place.Target, at)] = comparison = new Watch(
                        place.Target,
                        new AssessmentPoint(at, OpenIn(place.Target, at)),
                        Shares(at.At)
                    );
                found.Add((comparison, excess));
            }
        }
        foreach (var ((comparison, excess), heard) in found.Zip(Hear(steps, found.ConvertAll(each => each.Watch))))
            comparison.Correction += double.IsFinite(heard) ? excess - heard : 0;
    }

    /// <summary>The excess of each place.</summary>
    public Dictionary<AssessmentTarget, double> Excesses(int[] steps, IReadOnlyCollection<AssessmentTarget> places)
    {
        List<Watch> all = [.. watches.Values.Where(comparison => places.Contains(comparison.Premises))];
        foreach (var (comparison, excess) in all.Zip(Hear(steps, all)))
            comparison.AtMost = excess;
        return places.ToDictionary(
            place => place,
            place =>
                all.Where(comparison => comparison.Premises == place)
                    .Select(comparison => comparison.AtMost)
                    .Append(double.NegativeInfinity)
                    .Max()
        );
    }

    /// <summary>
    /// The place that goes over if one section is lowered, or else null, and the change is then taken as made. Only the
    /// points that might have gone over are heard, the likeliest first. <see cref="Excesses"/> sets where they start from.
    /// </summary>
    public AssessmentTarget? Objector(int[] steps, int section, int by, IReadOnlyCollection<AssessmentTarget> places)
    {
        int[] lower = [.. steps];
        lower[section] -= by;
        var all = watches
            .Values.Where(comparison => places.Contains(comparison.Premises))
            .Select(comparison =>
                (
                    Watch: comparison,
                    AtMost: comparison.AtMost + RisePerMetre * line.HeightOf(by).Metres * comparison.Shares[section]
                )
            )
            .OrderByDescending(each => each.AtMost)
            .ToList();
        int doubtful = all.Count(each => each.AtMost >= ExceedanceObjective.Over);
        var studySources = doubtful > 0 ? Listen(lower) : null;
        for (
            int done = 0, batch = workers.Threads;
            studySources is not null && done < doubtful;
            done += batch, batch *= 2
        )
        {
            var some = all.GetRange(done, Math.Min(batch, doubtful - done)).ConvertAll(each => each.Watch);
            foreach (var (i, excess) in Hear(studySources, some).Index())
            {
                if (excess >= ExceedanceObjective.Over)
                    return some[i].Premises;
                all[done + i] = (some[i], excess);
            }
        }
        all.ForEach(each => each.Watch.AtMost = each.AtMost);
        return null;
    }

    /// <summary>Which sections stand between any of some places and a machine.</summary>
    public bool[] Screening(IReadOnlyCollection<AssessmentTarget> places)
    {
        var sources = objective
            .Assessor.MachineIndex.Machines.Where(machine => machine.Noise is not null)
            .Select(machine => machine.Location)
            .Distinct()
            .Select(location => location.ConvexHull())
            .ToList();
        List<Geometry> sights =
        [
            .. places.SelectMany(place =>
                sources.Select(source => Planar.Collect([source, place.Geometry]).ConvexHull())
            ),
        ];
        // One section more at each end keeps sound from coming straight round it.
        return
        [
            .. line.Sections.Select(section => sights.Exists(sight => sight.IsWithinDistance(section, section.Length))),
        ];
    }

    /// <summary>How much each section can matter at a point, beside the nearest one.</summary>
    public double[] Shares(Xy at)
    {
        double[] metres = [.. line.Sections.Select(section => 1 + section.Distance(Planar.Point(at.X, at.Y)))];
        double least = metres.Min();
        return Array.ConvertAll(metres, distance => least * least / (distance * distance));
    }

    private bool[] OpenIn(AssessmentTarget target, Endpoint at) =>
        Array.ConvertAll(objective.Assessor.Sources.Scenes, sceneSources =>
            sceneSources.Model.Enclosing(at.At.ToCoordinate(), at.Z) is null
            && (target.Building is not { } building || at.OnFacade == sceneSources.Standing.Contains(building))
        );

    /// <summary>A receiver on the line of the wall stands behind it, and a façade that the wall stands against has no level there.</summary>
    private static AssessmentPoint ProbeOf(Watch comparison, StudySources studySources)
    {
        var (at, isOpen) = comparison.Probe;
        if (comparison.Premises.Receiver is { } receiver && !at.OnFacade)
            at = studySources.Scenes[0].Model.PlaceReceiver(Xy.Of(receiver.Place.Coordinate), at.Height) with
            {
                Allowance = at.Allowance,
            };
        bool IsCovered(SceneSources sceneSources) => at.OnFacade && at.Z <= sceneSources.Model.BarrierTopAgainst(at.At);
        return new AssessmentPoint(
            at,
            [.. studySources.Scenes.Zip(isOpen, (sceneSources, wasOpen) => wasOpen && !IsCovered(sceneSources))]
        );
    }

    private StudySources Listen(int[] steps) =>
        new(objective.Assessor.MachineIndex, scene => new NoiseModel(
            near[scene] with
            {
                Barriers = [.. scene.Barriers, .. line.Walls(steps)],
            },
            Settings
        ));

    private double[] Hear(int[] steps, List<Watch> some) => Hear(Listen(steps), some);

    private double[] Hear(StudySources studySources, List<Watch> some)
    {
        var excesses = new double[some.Count];
        int[][] buildings =
        [
            .. Enumerable.Range(0, some.Count).GroupBy(i => some[i].Premises).Select(points => points.ToArray()),
        ];
        workers.Run(buildings.Length, studySources.CreateEvaluators, (ears, building) =>
        {
            foreach (
                var (i, pointResult) in buildings[building]
                    .Zip(
                        studySources.Evaluate(
                            ears,
                            Array.ConvertAll(buildings[building], i => ProbeOf(some[i], studySources))
                        )
                    )
            )
                excesses[i] = objective.At(some[i].Premises, pointResult) + some[i].Correction;
        });
        return excesses;
    }

    private sealed record Watch(AssessmentTarget Premises, AssessmentPoint Probe, double[] Shares)
    {
        public double Correction { get; set; }

        /// <summary>Its excess when last heard, and all that the changes since then may have added.</summary>
        public double AtMost { get; set; }
    }
}
