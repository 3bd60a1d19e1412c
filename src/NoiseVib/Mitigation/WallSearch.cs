using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Mitigation;

/// <summary>
/// Finds a wall of little area. A wall is an array of heights in steps, one for each section of the line.
/// <list type="number">
/// <item>Each height is tried on the whole line, and on the part that screens. Taller is not always better.</item>
/// <item>The lowest wall that protects the most targets is lowered, guided by a fast surrogate model.</item>
/// <item>A full assessment checks each round, and sections are raised again where it fails.</item>
/// <item>It ends when full assessments show that any section a step lower would take a target over its limit.</item>
/// </list>
/// </summary>
internal sealed class WallSearch
{
    /// <summary>A reflection from the wall can take over its limit a target within this many decibels of it.</summary>
    private const double MaxReflectionGain = 3;

    /// <summary>About this many full assessments, at heights over the whole range, calibrate the surrogate.</summary>
    private const int CalibrationAssessments = 72;

    /// <summary>The most rounds that lower the sections by single steps.</summary>
    private const int MaxFineRounds = 4;

    /// <summary>How many sections are raised at a time for each target that fails.</summary>
    private const int SectionsRaisedAtOnce = 3;

    private readonly Calculation calculation;
    private readonly WallLine line;
    private readonly Workers workers;
    private readonly ExceedanceObjective objective;
    private readonly BarrierSurrogateModel surrogate;

    /// <summary>The targets that are over a limit with no wall.</summary>
    private readonly List<AssessmentTarget> exceeding;

    /// <summary>Those, and the targets that a reflection could take over.</summary>
    private readonly List<AssessmentTarget> affected;

    /// <summary>For each section, the target that last stopped it from being lowered.</summary>
    private readonly AssessmentTarget?[] limitingTargets;

    /// <summary>The affected targets that meet their limits with the starting wall, and must go on doing so.</summary>
    private List<AssessmentTarget> complying = [];

    private WallSearch(
        Calculation calculation,
        IReadOnlyList<TargetAssessment> assessments,
        WallLine line,
        Workers workers
    )
    {
        this.calculation = calculation;
        this.line = line;
        this.workers = workers;
        objective = new ExceedanceObjective(calculation.Assessor, calculation.Phases);
        limitingTargets = new AssessmentTarget?[line.Sections.Count];

        var nearLimit = assessments.Where(assessment => Excess(assessment) > -MaxReflectionGain).ToList();
        affected = nearLimit.ConvertAll(assessment => assessment.Target);
        exceeding = [.. nearLimit.Where(IsOver).Select(assessment => assessment.Target)];
        surrogate = new BarrierSurrogateModel(calculation.Study, calculation.Phases, line, affected, workers);
        surrogate.Calibrate(UniformWall(0), nearLimit, objective);
    }

    /// <summary>At least one of the targets must be over a limit on traced noise.</summary>
    public static WallDesign Find(
        Calculation calculation,
        IReadOnlyList<TargetAssessment> assessments,
        WallLine line,
        Workers workers
    ) => new WallSearch(calculation, assessments, line, workers with { Progress = null }).Search(workers.Progress);

    private static IEnumerable<int> StandingSections(int[] steps) =>
        Enumerable.Range(0, steps.Length).Where(section => steps[section] > 0);

    private static int[] OneStepLower(int[] steps, int section) =>
        [.. steps.Select((height, i) => i == section ? height - 1 : height)];

    private WallDesign Search(Action<double>? progress)
    {
        CalibrateOverHeights();
        var candidates = EstimateCandidates();
        // The chart of heights shows these estimates, so take them before full assessments replace some.
        List<HeightTrial> trials = [.. candidates.Take(line.MaxSteps + 1).Select(TrialOf)];
        var start = ChooseStart(candidates);
        complying = affected.FindAll(target => start.Excesses[target] < ExceedanceObjective.MinExcess);
        progress?.Invoke(0.25);

        var protectedTargets = complying.FindAll(exceeding.Contains);
        if (protectedTargets.Count == 0)
            return new WallDesign(UniformWall(0), [], trials);
        int[] steps = [.. start.Steps];
        LowerInRounds(steps, start.Steps, progress);
        LowerByFullAssessment(steps);
        return new WallDesign(steps, protectedTargets, trials);
    }

    /// <summary>The loudest point of a façade climbs as the wall does, so one height would not find them all.</summary>
    private void CalibrateOverHeights()
    {
        int stride = (exceeding.Count * line.MaxSteps + CalibrationAssessments - 1) / CalibrationAssessments;
        for (int height = line.MaxSteps; height > 0; height -= stride)
            AssessAndCalibrate(UniformWall(height), exceeding);
    }

    /// <summary>Each height on the whole line, from zero; if none protects all, on the screening part too.</summary>
    private List<Candidate> EstimateCandidates()
    {
        Candidate Estimate(int[] steps) => new(steps, surrogate.Estimate(steps, affected));
        List<Candidate> candidates = [.. Enumerable.Range(0, line.MaxSteps + 1).Select(UniformWall).Select(Estimate)];

        bool[] screens = surrogate.ScreeningSections(exceeding);
        bool onlyPartScreens = screens.Contains(false) && screens.Contains(true);
        if (onlyPartScreens && candidates.Max(candidate => candidate.ComplyingCount) < affected.Count)
        {
            for (int height = 1; height <= line.MaxSteps; height++)
                candidates.Add(Estimate([.. screens.Select(isScreening => isScreening ? height : 0)]));
        }
        return candidates;
    }

    private HeightTrial TrialOf(Candidate uniformWall, int height) =>
        new(height, exceeding.ToDictionary(target => target, target => uniformWall.Excesses[target]));

    /// <summary>
    /// The lowest candidate that protects the most targets. The surrogate may have missed a loud point, so the best is
    /// assessed in full, until one is still the best afterwards.
    /// </summary>
    private Candidate ChooseStart(List<Candidate> candidates)
    {
        // The first has no wall, and the surrogate was calibrated on that.
        var assessed = new HashSet<int> { 0 };
        while (true)
        {
            var (index, best) = candidates.Index().MaxBy(each => (each.Item.ComplyingCount, -each.Item.Steps.Sum()));
            if (!assessed.Add(index))
                return best;
            var excesses = AssessAndCalibrate(best.Steps, affected).ToDictionary(each => each.Target, Excess);
            candidates[index] = best with { Excesses = excesses };
        }
    }

    /// <summary>Lowers by strides that start at a quarter of the height, and halve down to one step.</summary>
    private void LowerInRounds(int[] steps, int[] start, Action<double>? progress)
    {
        int stride = int.Max(1, start.Max() / 4);
        int fineRounds = 0;
        while (fineRounds < MaxFineRounds)
        {
            int[] before = [.. steps];
            LowerBySurrogate(steps, stride);
            if (!steps.SequenceEqual(before))
                RaiseWhereFailing(steps, start);
            if (stride == 1 && steps.SequenceEqual(before))
                return;
            progress?.Invoke(0.3 + 0.3 / stride + 0.05 * fineRounds);

            if (stride == 1)
                fineRounds++;
            else
                stride /= 2;
        }
    }

    /// <summary>Takes a stride off each section in turn, again and again, until none can lose it.</summary>
    private void LowerBySurrogate(int[] steps, int stride)
    {
        // This resets the bounds that FindLimitingTarget starts from.
        surrogate.Estimate(steps, complying);
        var open = new Queue<int>(StandingSections(steps));
        while (open.TryDequeue(out int section))
        {
            Cancellation.ThrowIfRequested();
            int drop = Math.Min(stride, steps[section]);
            limitingTargets[section] = surrogate.FindLimitingTarget(steps, section, drop, complying);
            if (limitingTargets[section] is not null)
                continue;
            steps[section] -= drop;
            if (steps[section] > 0)
                open.Enqueue(section);
        }
    }

    /// <summary>Raises sections back towards the start, at worst all of them, until a full assessment passes.</summary>
    private void RaiseWhereFailing(int[] steps, int[] start)
    {
        var toCheck = complying;
        while (true)
        {
            var failing = AssessAndCalibrate(steps, toCheck).Where(IsOver).Select(each => each.Target).ToList();
            if (failing.Count == 0 && toCheck == complying)
                return;
            foreach (var target in failing)
                RaiseNear(target, steps, start);
            // Once those that failed pass, all are checked again.
            toCheck = failing.Count == 0 ? complying : failing;
        }
    }

    private void RaiseNear(AssessmentTarget target, int[] steps, int[] start)
    {
        double[] weights = surrogate.SectionWeights(Xy.Of(target.Geometry.Centroid.Coordinate));
        var nearAndLow = Enumerable
            .Range(0, steps.Length)
            .Where(section => steps[section] < start[section])
            .OrderByDescending(section => weights[section] / (1.0 + steps[section]))
            .Take(SectionsRaisedAtOnce)
            .ToList();
        foreach (int section in nearAndLow)
            steps[section]++;
    }

    /// <summary>Lowers by full assessments alone, until a whole round finds no section that can be lower.</summary>
    private void LowerByFullAssessment(int[] steps)
    {
        bool IsStillLimited(int section) =>
            limitingTargets[section] is { } target
            && IsOver(AssessorWith(OneStepLower(steps, section)).Assess([target], workers with { Threads = 1 })[0]);

        bool isChanged = true;
        while (isChanged)
        {
            isChanged = false;
            List<int> standing = [.. StandingSections(steps)];
            bool[] isLimited = workers.Map(standing, IsStillLimited);
            foreach (int section in standing.Where((_, i) => !isLimited[i]))
            {
                while (steps[section] > 0)
                {
                    limitingTargets[section] = FindFailingTarget(OneStepLower(steps, section));
                    if (limitingTargets[section] is not null)
                        break;
                    steps[section]--;
                    isChanged = true;
                }
            }
        }
    }

    /// <summary>Assesses in full, the likeliest to fail first, until one does.</summary>
    private AssessmentTarget? FindFailingTarget(int[] steps)
    {
        var assessor = AssessorWith(steps);
        var estimates = surrogate.Estimate(steps, complying);
        return complying
            .OrderByDescending(target => estimates[target])
            .Chunk(workers.Threads)
            .SelectMany(batch => assessor.Assess(batch, workers))
            .FirstOrDefault(IsOver)
            ?.Target;
    }

    private int[] UniformWall(int height) => [.. line.Sections.Select(_ => height)];

    private double Excess(TargetAssessment assessment) => objective.Excess(assessment, ExceedanceObjective.IsTraced);

    private bool IsOver(TargetAssessment assessment) => Excess(assessment) >= ExceedanceObjective.MinExcess;

    private Assessor AssessorWith(int[] steps) => new(Scenario.WithWalls(calculation.Study, line.Walls(steps)));

    private TargetAssessment[] AssessAndCalibrate(int[] steps, List<AssessmentTarget> targets)
    {
        var assessments = AssessorWith(steps).Assess(targets, workers);
        surrogate.Calibrate(steps, assessments, objective);
        return assessments;
    }

    /// <summary>A wall to start from, and the excess that it leaves at each affected target.</summary>
    private sealed record Candidate(int[] Steps, Dictionary<AssessmentTarget, double> Excesses)
    {
        public int ComplyingCount => Excesses.Values.Count(excess => excess < ExceedanceObjective.MinExcess);
    }
}
