using NoiseVib.Criteria;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>The levels that are reported at every target, whatever the criteria.</summary>
internal sealed class LevelCalculator(Study study, Assessor assessor)
{
    private static readonly Rule AnyHour = LeqOver(1, Hours.Always);
    private static readonly Rule Day1h = LeqOver(1, Hours.Day);
    private static readonly Rule Night1h = LeqOver(1, Hours.Night);
    private static readonly Rule Day8h = LeqOver(8, Hours.Day);
    private static readonly Rule Night8h = LeqOver(8, Hours.Night);
    private static readonly Rule Leq24h = LeqOver(24, Hours.Always);
    private static readonly Rule Ldn30 = Rule.WorkingLeq with { Measure = Measure.Ldn30 };

    private readonly MachineIndex machineIndex = assessor.MachineIndex;

    private readonly VibrationModel[] vibrationByPhase =
    [
        .. study.Phases.Select(phase => new VibrationModel(phase, study.Combination)),
    ];

    private readonly int[][][] concurrentSetsByPhase =
    [
        .. study.Phases.Select((_, phase) => assessor.MachineIndex.NoiseSets(phase)),
    ];

    private readonly double[]? jobShares = JobShares(assessor);

    /// <summary>The levels in each phase but those in which a building has been demolished.</summary>
    public List<PhaseLevels> ByPhase(AssessmentTarget target, PointResult[] points, double[] distances)
    {
        var atPoints = assessor.ContributionsAt(Rule.WorkingLeq, target.Occupancy, points).ToList();
        var periodsByPhase = PeriodsByPhase(atPoints);
        var byPhase = new List<PhaseLevels>();
        for (int phase = 0; phase < machineIndex.Phases.Count; phase++)
        {
            bool stands = assessor.Contributions.Stands(target, phase);
            if (target.Receiver is null && !stands)
                continue;
            var levels = VibrationIn(phase, target.Occupancy, distances) with { IsOfBuilding = stands };
            int[] machines = machineIndex.Members[phase];
            if (atPoints.Exists(contributions => contributions.Total(machines) > 0))
                levels = WithNoise(levels, phase, points, atPoints) with { Periods = periodsByPhase[phase] };
            byPhase.Add(levels);
        }
        return byPhase;
    }

    /// <summary>The Leq over all the hours worked in the whole job, at the loudest of some points.</summary>
    public double? JobLeq(PointResult[] points)
    {
        if (jobShares is null)
            return null;
        return assessor
            .ContributionsAt(Rule.WorkingLeq, new(), points)
            .Select(contributions => contributions.Values.Zip(jobShares, (energy, share) => energy * share).Sum())
            .Where(energy => energy > 0)
            .Max(energy => (double?)Decibels.FromEnergy(energy));
    }

    /// <summary>The highest level of each working day by any of some rules; with none, its loudest hour.</summary>
    public List<(DateOnly Day, double Leq)> Daily(TargetAssessment assessment, IEnumerable<Rule> rules) =>
        rules
            .DefaultIfEmpty(AnyHour)
            .SelectMany(rule => assessor.Compliance.AveragedLevels(rule, assessor.NoiseContributions(rule, assessment)))
            .Where(average => machineIndex.Phases[average.Phase].Schedule.IsDated)
            .SelectMany(average => average.Days.Select(day => (Day: day, average.Level)))
            .GroupBy(daily => daily.Day, daily => daily.Level)
            .Select(levels => (levels.Key, levels.Max()))
            .Order()
            .ToList();

    private static Rule LeqOver(int hours, Hours period) =>
        Rule.WorkingLeq with
        {
            AveragingTime = TimeSpan.FromHours(hours),
            Hours = period,
        };

    /// <summary>The share of the job's working time that each machine works; null where dates do not tell.</summary>
    private static double[]? JobShares(Assessor assessor)
    {
        if (assessor.Compliance.Averagers is not [var averager])
            return null;
        var timeline = averager.Timeline;
        double jobMinutes = timeline.Minutes;
        double MinutesOf(int machine) =>
            timeline
                .ShiftGroups.Where(group => group.Machines.Contains(machine))
                .Sum(group => DailyWork.Minutes(group.Intervals, group.HoursPerDay));

        return assessor.MachineIndex.Each(machine => MinutesOf(machine) / jobMinutes);
    }

    private PeriodLevels[] PeriodsByPhase(List<Contributions> atPoints)
    {
        ILookup<int, double?> Averages(Rule rule) =>
            assessor
                .Compliance.AveragedLevels(rule, atPoints)
                .ToLookup(average => average.Phase, average => (double?)average.Level);

        var day1h = Averages(Day1h);
        var night1h = Averages(Night1h);
        var day8h = Averages(Day8h);
        var night8h = Averages(Night8h);
        var leq24h = Averages(Leq24h);
        var ldn30 = Averages(Ldn30);
        PeriodLevels Highest(int phase) =>
            new(
                day1h[phase].Max(),
                night1h[phase].Max(),
                day8h[phase].Max(),
                night8h[phase].Max(),
                leq24h[phase].Max(),
                ldn30[phase].Max()
            );

        return [.. Enumerable.Range(0, machineIndex.Phases.Count).Select(Highest)];
    }

    /// <summary>Each metric is the highest over all points and concurrent sets.</summary>
    private PhaseLevels WithNoise(PhaseLevels levels, int phase, PointResult[] points, List<Contributions> atPoints)
    {
        var cases = points
            .SelectMany(
                (point, i) => concurrentSetsByPhase[phase].Select(set => new SetAtPoint(set, point, atPoints[i]))
            )
            .ToList();
        var loudest = cases.MaxBy(each => each.LeqEnergy);
        double leq = Decibels.FromEnergy(loudest.LeqEnergy);
        double leqWorst = Decibels.FromEnergy(cases.Max(each => WorstPositionEnergy(each.Point, each.Machines)));
        double lmax = Decibels.FromEnergy(cases.Max(each => LmaxEnergy(each.Point, each.Machines)));
        int loudestMachine = loudest.Machines.MaxBy(machine => loudest.Contributions.Values[machine]);
        return levels with
        {
            Noise = new NoiseLevels(leq, leqWorst, lmax),
            At = loudest.Point.At,
            Loudest = machineIndex.Machines[loudestMachine],
        };
    }

    private double WorstPositionEnergy(PointResult point, int[] machines) =>
        machines.Sum(number =>
        {
            var machine = machineIndex.Machines[number];
            return machine.Count * machine.Usage * assessor.Sources.Peak(point, number);
        });

    private double LmaxEnergy(PointResult point, int[] machines)
    {
        double Peak(int machine) => assessor.Sources.Peak(point, machine);
        return study.Noise.LmaxTogether
            ? machines.Sum(machine => Math.Ceiling(machineIndex.Machines[machine].Count) * Peak(machine))
            : machines.Max(Peak);
    }

    private PhaseLevels VibrationIn(int phase, Occupancy occupancy, double[] machineDistances)
    {
        var levels = new PhaseLevels(machineIndex.Phases[phase], Noise: null, Vibration: null);
        double[] distances = machineIndex
            .Members[phase]
            .Where(machine => machineIndex.Machines[machine].Vibration is not null)
            .Select(machine => machineDistances[machine])
            .ToArray();
        if (distances.Length == 0)
            return levels;
        var model = vibrationByPhase[phase];
        string response = occupancy.IsEmpty ? "" : model.ResponseAt(distances);
        return levels with { Vibration = model.Combine(distances), Response = response };
    }

    /// <summary>One concurrent set of machines at one point.</summary>
    private readonly record struct SetAtPoint(int[] Machines, PointResult Point, Contributions Contributions)
    {
        public double LeqEnergy => Contributions.Total(Machines);
    }
}
