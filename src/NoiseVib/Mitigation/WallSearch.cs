using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Mitigation;

/// <summary>What a wall of one height along the line does for each place that is over: its excess, in dB.</summary>
internal sealed record HeightTrial(int Steps, IReadOnlyDictionary<AssessmentTarget, double> Excesses);

/// <summary>A wall's height in steps for each section, the places that it brings within their limits, and the trials from no wall up.</summary>
internal sealed record WallDesign(
    int[] Steps,
    IReadOnlyList<AssessmentTarget> Protected,
    IReadOnlyList<HeightTrial> Trials
);

/// <summary>
/// Finds a wall of little area:
/// <list type="number">
/// <item>Every height is tried along the whole line, and along the part that screens, since a taller wall is not always better.</item>
/// <item>The lowest of those that protect the most places is lowered section by section, by <see cref="BarrierSurrogateModel"/>.</item>
/// <item>A full assessment checks each round, and sections are raised again where it fails.</item>
/// <item>It ends when a full assessment shows, for every section, a place that goes over if that one is a step lower.</item>
/// </list>
/// </summary>
internal sealed class WallSearch
{
    /// <summary>A place within this many decibels under its limit is watched, in case the wall's echo takes it over.</summary>
    private const double Echo = 3;

    /// <summary>About this many places are assessed in full, at heights spread over the range, to find the points to watch.</summary>
    private const int Scouting = 72;

    private const int MostRounds = 4;

    private readonly Calculation calculation;
    private readonly WallLine line;
    private readonly Workers workers;
    private readonly ExceedanceObjective objective;
    private readonly BarrierSurrogateModel steering;
    private readonly List<AssessmentTarget> over,
        watched;
    private readonly AssessmentTarget?[] objectors;
    private List<AssessmentTarget> kept = [];

    private WallSearch(Calculation calculation, IReadOnlyList<TargetAssessment> places, WallLine line, Workers workers)
    {
        (this.calculation, this.line, this.workers, objective) = (
            calculation,
            line,
            workers,
            new ExceedanceObjective(calculation.Assessor, calculation.Phases)
        );
        List<TargetAssessment> close = [.. places.Where(place => Excess(place) > -Echo)];
        (watched, over) = (
            close.ConvertAll(place => place.Target),
            [.. close.Where(IsOver).Select(place => place.Target)]
        );
        steering = new BarrierSurrogateModel(calculation.Study, calculation.Phases, line, watched, workers);
        steering.Learn(Level(0), close, objective);
        objectors = new AssessmentTarget?[line.Sections.Count];
    }

    /// <summary>At least one of the places must be over a limit on traced noise.</summary>
    public static WallDesign Of(
        Calculation calculation,
        IReadOnlyList<TargetAssessment> places,
        WallLine line,
        Workers workers
    ) => new WallSearch(calculation, places, line, workers with { Progress = null }).Search(workers.Progress);

    private WallDesign Search(Action<double>? progress)
    {
        var (start, trials) = Start();
        int[] steps = [.. start];
        progress?.Invoke(0.25);
        if (kept.Exists(over.Contains))
        {
            for (
                int stride = int.Max(1, start.Max() / 4), round = 0;
                round < MostRounds;
                round += stride == 1 ? 1 : 0, stride = int.Max(1, stride / 2)
            )
            {
                int[] before = [.. steps];
                Lower(steps, stride);
                if (!steps.SequenceEqual(before))
                    Repair(steps, start);
                if (stride == 1 && steps.SequenceEqual(before))
                    break;
                progress?.Invoke(0.3 + 0.3 / stride + 0.05 * round);
            }
            Settle(steps);
        }
        return kept.FindAll(over.Contains) is [_, ..] helped ? new(steps, helped, trials) : new(Level(0), [], trials);
    }

    /// <summary>The wall to lower, by which <see cref="kept"/> are all within their limits.</summary>
    private (int[] Steps, List<HeightTrial> Trials) Start()
    {
        // The loudest point of a façade climbs as the wall does.
        for (int steps = line.MostSteps; steps > 0; steps -= (over.Count * line.MostSteps + Scouting - 1) / Scouting)
            Assess(Level(steps), over);
        bool[] screens = steering.Screening(over);
        List<int[]> walls = [.. Enumerable.Range(0, line.MostSteps + 1).Select(Level)];
        var results = walls.ConvertAll(wall => steering.Excesses(wall, watched));
        List<HeightTrial> trials =
        [
            .. results.Select(
                (excesses, steps) => new HeightTrial(steps, over.ToDictionary(place => place, place => excesses[place]))
            ),
        ];
        int Passing(Dictionary<AssessmentTarget, double> excesses) =>
            excesses.Values.Count(excess => excess < ExceedanceObjective.Over);
        foreach (
            int steps in screens.Contains(false) && screens.Contains(true) && results.Max(Passing) < watched.Count
                ? Enumerable.Range(1, line.MostSteps)
                : []
        )
        {
            walls.Add(Array.ConvertAll(screens, isScreening => isScreening ? steps : 0));
            results.Add(steering.Excesses(walls[^1], watched));
        }

        // The steering may have missed a loud point, so the best is assessed in full until it is still the best.
        var assessed = new HashSet<int> { 0 };
        while (true)
        {
            int best = Enumerable.Range(0, walls.Count).MaxBy(i => (Passing(results[i]), -walls[i].Sum()));
            if (!assessed.Add(best))
            {
                kept = watched.FindAll(place => results[best][place] < ExceedanceObjective.Over);
                return (walls[best], trials);
            }
            results[best] = Assess(walls[best], watched).ToDictionary(place => place.Target, Excess);
        }
    }

    /// <summary>Takes a stride off each section in turn, round and round, until none can lose it.</summary>
    private void Lower(int[] steps, int stride)
    {
        steering.Excesses(steps, kept);
        for (List<int> open = [.. Standing(steps)]; open.Count > 0; )
        {
            open = open.FindAll(section =>
            {
                int by = Math.Min(stride, steps[section]);
                if ((objectors[section] = steering.Objector(steps, section, by, kept)) is not null)
                    return false;
                return (steps[section] -= by) > 0;
            });
        }
    }

    /// <summary>Raises the sections near each place that fails, and at worst all of them, back towards the start.</summary>
    private void Repair(int[] steps, int[] start)
    {
        for (var doubtful = kept; ; )
        {
            List<TargetAssessment> failing = [.. Assess(steps, doubtful).Where(IsOver)];
            if (failing.Count == 0 && doubtful == kept)
                return;
            doubtful = failing.Count == 0 ? kept : failing.ConvertAll(place => place.Target);
            foreach (
                double[] shares in failing.Select(place =>
                    steering.Shares(Xy.Of(place.Target.Geometry.Centroid.Coordinate))
                )
            )
            {
                foreach (
                    int section in Enumerable
                        .Range(0, steps.Length)
                        .Where(section => steps[section] < start[section])
                        .OrderByDescending(section => shares[section] / (1.0 + steps[section]))
                        .Take(3)
                        .ToList()
                )
                    steps[section]++;
            }
        }
    }

    /// <summary>Lowers by full assessments alone, until a whole round finds no section that can be a step lower.</summary>
    private void Settle(int[] steps)
    {
        int[] Lowered(int section) => [.. steps.Select((height, i) => i == section ? height - 1 : height)];
        bool IsHeld(int section) =>
            objectors[section] is { } place
            && IsOver(Assessor(Lowered(section)).Assess([place], workers with { Threads = 1 })[0]);
        for (bool isChanged = true; isChanged; )
        {
            isChanged = false;
            List<int> standing = [.. Standing(steps)];
            foreach (
                int section in standing
                    .Zip(workers.Map(standing, IsHeld))
                    .Where(each => !each.Second)
                    .Select(each => each.First)
            )
            {
                while (steps[section] > 0)
                {
                    var (full, excesses) = (Assessor(Lowered(section)), steering.Excesses(Lowered(section), kept));
                    objectors[section] = kept.OrderByDescending(place => excesses[place])
                        .Chunk(workers.Threads)
                        .SelectMany(some => full.Assess(some, workers))
                        .FirstOrDefault(IsOver)
                        ?.Target;
                    if (objectors[section] is not null)
                        break;
                    (steps[section], isChanged) = (steps[section] - 1, true);
                }
            }
        }
    }

    private static IEnumerable<int> Standing(int[] steps) =>
        Enumerable.Range(0, steps.Length).Where(section => steps[section] > 0);

    private int[] Level(int steps) => [.. line.Sections.Select(_ => steps)];

    private double Excess(TargetAssessment place) => objective.Of(place, ExceedanceObjective.IsTraced);

    private bool IsOver(TargetAssessment place) => Excess(place) >= ExceedanceObjective.Over;

    private Assessor Assessor(int[] steps) => new(Scenario.Walled(calculation.Study, line.Walls(steps)));

    private TargetAssessment[] Assess(int[] steps, List<AssessmentTarget> places)
    {
        var assessed = Assessor(steps).Assess(places, workers);
        steering.Learn(steps, assessed, objective);
        return assessed;
    }
}
