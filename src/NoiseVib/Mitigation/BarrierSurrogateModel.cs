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
/// A fast estimate of what a wall would do, to guide <see cref="WallSearch"/>. It evaluates only the points that full
/// assessments have found loudest, in a scene of the nearby buildings alone, and corrects each point by its error at
/// the last full assessment. A full assessment checks every result.
/// </summary>
internal sealed class BarrierSurrogateModel
{
    /// <summary>Buildings over this many metres from the hull of the line and the targets are left out.</summary>
    private const double MaxBuildingDistance = 30;

    /// <summary>A point within this many decibels of its target's loudest becomes a control point.</summary>
    private const double ControlPointMargin = 1;

    /// <summary>About the most, in dB, that taking a metre off the nearest section can add.</summary>
    private const double MaxRisePerMetre = 2;

    /// <summary>Phases this many days apart can still share a 30-day average.</summary>
    private const int AveragingDays = 30;

    private readonly WallLine line;
    private readonly Workers workers;
    private readonly NoiseSettings settings;
    private readonly ExceedanceObjective objective;
    private readonly Dictionary<Scene, Scene> reducedScenes;
    private readonly Dictionary<(AssessmentTarget, Endpoint), ControlPoint> controlPoints = [];

    public BarrierSurrogateModel(
        Study study,
        IReadOnlyList<Phase> phases,
        WallLine line,
        IEnumerable<AssessmentTarget> targets,
        Workers workers
    )
    {
        this.line = line;
        this.workers = workers;
        settings = study.Noise;

        var relevantPhases = study.Phases.Where(other => phases.Any(phase => CanAddTo(phase, other))).ToList();
        var area = Planar.Collect([.. line.Sections, .. targets.Select(target => target.Geometry)]).ConvexHull();
        reducedScenes = relevantPhases
            .Select(phase => phase.Scene)
            .Distinct()
            .ToDictionary(scene => scene, scene => WithBuildingsNear(scene, area));

        var reducedStudy = study with { Phases = [.. relevantPhases] };
        var assessor = new Assessor(reducedStudy, scene => new NoiseModel(reducedScenes[scene], settings));
        objective = new ExceedanceObjective(assessor, phases);
    }

    /// <summary>Adds the loudest points of a wall's full assessments, and corrects the model to agree there.</summary>
    public void Calibrate(int[] steps, IEnumerable<TargetAssessment> assessments, ExceedanceObjective fullObjective)
    {
        var points = new List<ControlPoint>();
        var trueExcesses = new List<double>();
        foreach (var assessment in assessments)
        {
            Cancellation.ThrowIfRequested();
            foreach (var (at, excess) in LoudestPoints(assessment, fullObjective))
            {
                points.Add(ControlPointAt(assessment.Target, at));
                trueExcesses.Add(excess);
            }
        }

        double[] estimates = Evaluate(SourcesWithWall(steps), points);
        for (int i = 0; i < points.Count; i++)
        {
            if (double.IsFinite(estimates[i]))
                points[i].Correction += trueExcesses[i] - estimates[i];
        }
    }

    /// <summary>Estimates each target's excess with a wall, and resets the bounds of its control points.</summary>
    public Dictionary<AssessmentTarget, double> Estimate(int[] steps, IReadOnlyCollection<AssessmentTarget> targets)
    {
        var points = ControlPointsOf(targets);
        foreach (var (point, excess) in points.Zip(Evaluate(SourcesWithWall(steps), points)))
            point.MaxExcess = excess;

        var excesses = points.ToLookup(point => point.Target, point => point.MaxExcess);
        return targets.ToDictionary(target => target, target => excesses[target].Append(double.NegativeInfinity).Max());
    }

    /// <summary>
    /// Finds a target that goes over its limit if one section is lowered by some steps. With none, it gives null and
    /// takes the change as made. Only the points whose bounds pass the limit are evaluated, the likeliest first, so
    /// call <see cref="Estimate"/> first to set the bounds.
    /// </summary>
    public AssessmentTarget? FindLimitingTarget(
        int[] steps,
        int section,
        int drop,
        IReadOnlyCollection<AssessmentTarget> targets
    )
    {
        int[] lowered = [.. steps];
        lowered[section] -= drop;
        double maxRise = MaxRisePerMetre * line.HeightOf(drop).Metres;
        double BoundOf(ControlPoint point) => point.MaxExcess + maxRise * point.SectionWeights[section];

        List<ControlPoint> points = [.. ControlPointsOf(targets).OrderByDescending(BoundOf)];
        double[] bounds = [.. points.Select(BoundOf)];
        int inDoubt = bounds.Count(bound => bound >= ExceedanceObjective.MinExcess);
        if (inDoubt > 0)
        {
            var sources = SourcesWithWall(lowered);
            for (int done = 0, batchSize = workers.Threads; done < inDoubt; done += batchSize, batchSize *= 2)
            {
                var batch = points.GetRange(done, Math.Min(batchSize, inDoubt - done));
                foreach (var (i, excess) in Evaluate(sources, batch).Index())
                {
                    if (excess >= ExceedanceObjective.MinExcess)
                        return batch[i].Target;
                    bounds[done + i] = excess;
                }
            }
        }

        foreach (var (point, bound) in points.Zip(bounds))
            point.MaxExcess = bound;
        return null;
    }

    /// <summary>For each section, whether it stands between a machine and any of the targets.</summary>
    public bool[] ScreeningSections(IReadOnlyCollection<AssessmentTarget> targets)
    {
        var sources = objective
            .Assessor.MachineIndex.Machines.Where(machine => machine.Noise is not null)
            .Select(machine => machine.Location)
            .Distinct()
            .Select(location => location.ConvexHull())
            .ToList();
        var sightAreas = targets
            .SelectMany(target => sources.Select(source => Planar.Collect([source, target.Geometry]).ConvexHull()))
            .ToList();

        // One section more at each end keeps sound from coming straight round the wall.
        bool Screens(LineString section) => sightAreas.Exists(area => area.IsWithinDistance(section, section.Length));
        return [.. line.Sections.Select(Screens)];
    }

    /// <summary>How much each section matters at a point: by inverse square distance, and 1 for the nearest.</summary>
    public double[] SectionWeights(Xy at)
    {
        double[] distances = [.. line.Sections.Select(section => 1 + section.Distance(Planar.Point(at.X, at.Y)))];
        double nearest = distances.Min();
        return Array.ConvertAll(distances, distance => nearest * nearest / (distance * distance));
    }

    private static bool CanAddTo(Phase phase, Phase other) =>
        phase.Name == other.Name
        || (
            phase.Schedule.Start <= other.Schedule.End?.AddDays(AveragingDays)
            && other.Schedule.Start <= phase.Schedule.End?.AddDays(AveragingDays)
        );

    private static Scene WithBuildingsNear(Scene scene, Geometry area)
    {
        bool IsNear(Building building)
        {
            Cancellation.ThrowIfRequested();
            return building.Footprint.IsWithinDistance(area, MaxBuildingDistance);
        }
        return scene with { Buildings = [.. scene.Buildings.Where(IsNear)] };
    }

    private static List<(Endpoint At, double Excess)> LoudestPoints(
        TargetAssessment assessment,
        ExceedanceObjective fullObjective
    )
    {
        var points = assessment
            .Points.Select(point => (point.At, Excess: fullObjective.ExcessAt(assessment.Target, point)))
            .Where(point => double.IsFinite(point.Excess))
            .ToList();
        if (points.Count == 0)
            return points;
        double loudest = points.Max(point => point.Excess);
        return points.FindAll(point => point.Excess >= loudest - ControlPointMargin);
    }

    /// <summary>
    /// Allows for the wall being tried. A receiver on its line is moved behind it, and a façade point that it stands
    /// against has no level.
    /// </summary>
    private static AssessmentPoint PlaceBesideWall(ControlPoint point, StudySources sources)
    {
        var (at, wasOpen) = point.Point;
        if (point.Target.Receiver is { } receiver && !at.OnFacade)
        {
            var placed = sources.Scenes[0].Model.PlaceReceiver(Xy.Of(receiver.Place.Coordinate), at.Height);
            at = placed with { Allowance = at.Allowance };
        }
        bool IsCovered(SceneSources scene) => at.OnFacade && at.Z <= scene.Model.BarrierTopAgainst(at.At);
        return new AssessmentPoint(at, [.. sources.Scenes.Zip(wasOpen, (scene, open) => open && !IsCovered(scene))]);
    }

    private List<ControlPoint> ControlPointsOf(IReadOnlyCollection<AssessmentTarget> targets) =>
        [.. controlPoints.Values.Where(point => targets.Contains(point.Target))];

    private ControlPoint ControlPointAt(AssessmentTarget target, Endpoint at)
    {
        if (controlPoints.TryGetValue((target, at), out var known))
            return known;

        bool IsOpen(SceneSources scene) =>
            scene.Model.Enclosing(at.At.ToCoordinate(), at.Z) is null
            && (target.Building is not { } building || at.OnFacade == scene.Standing.Contains(building));
        bool[] isOpen = Array.ConvertAll(objective.Assessor.Sources.Scenes, IsOpen);
        var point = new ControlPoint(target, new AssessmentPoint(at, isOpen), SectionWeights(at.At));
        controlPoints.Add((target, at), point);
        return point;
    }

    private StudySources SourcesWithWall(int[] steps)
    {
        NoiseModel ModelOf(Scene scene) =>
            new(reducedScenes[scene] with { Barriers = [.. scene.Barriers, .. line.Walls(steps)] }, settings);
        return new StudySources(objective.Assessor.MachineIndex, ModelOf);
    }

    /// <summary>The corrected excess at each point. A target's points lie together, so they are one job.</summary>
    private double[] Evaluate(StudySources sources, List<ControlPoint> points)
    {
        var excesses = new double[points.Count];
        var jobs = Enumerable
            .Range(0, points.Count)
            .GroupBy(i => points[i].Target)
            .Select(own => own.ToArray())
            .ToList();
        workers.Run(jobs.Count, sources.CreateEvaluators, (evaluators, job) =>
        {
            var placed = Array.ConvertAll(jobs[job], i => PlaceBesideWall(points[i], sources));
            foreach (var (i, result) in jobs[job].Zip(sources.Evaluate(evaluators, placed)))
                excesses[i] = objective.ExcessAt(points[i].Target, result) + points[i].Correction;
        });
        return excesses;
    }

    /// <summary>A point that a full assessment found to be one of its target's loudest.</summary>
    private sealed record ControlPoint(AssessmentTarget Target, AssessmentPoint Point, double[] SectionWeights)
    {
        /// <summary>The full assessment less this model, in dB.</summary>
        public double Correction { get; set; }

        /// <summary>Its excess when last evaluated, plus all that the changes since then may have added.</summary>
        public double MaxExcess { get; set; }
    }
}
