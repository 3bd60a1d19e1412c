using NoiseVib.Criteria;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>The levels that are reported at every place, whatever the criteria.</summary>
internal sealed class LevelCalculator(Study study, Assessor assessor)
{
    private static readonly Rule Working = new("", "", Measure.Leq, new()),
        Hour = Working with { Over = TimeSpan.FromHours(1) },
        EightHours = Working with { Over = TimeSpan.FromHours(8) };

    private static readonly Rule[] Periods =
    [
        Hour with
        {
            Hours = Hours.Day,
        },
        Hour with
        {
            Hours = Hours.Night,
        },
        EightHours with
        {
            Hours = Hours.Day,
        },
        EightHours with
        {
            Hours = Hours.Night,
        },
        Working with
        {
            Over = TimeSpan.FromHours(24),
        },
        Working with
        {
            Measure = Measure.Ldn30,
        },
    ];

    private readonly MachineIndex machineIndex = assessor.MachineIndex;
    private readonly VibrationModel[] vibration =
    [
        .. study.Phases.Select(phase => new VibrationModel(phase, study.Combination)),
    ];
    private readonly int[][][] concurrent =
    [
        .. study.Phases.Select((_, phase) => assessor.MachineIndex.NoiseSets(phase)),
    ];

    /// <summary>The share of the job's working time that each machine works; null where phases cannot be weighed.</summary>
    private readonly double[]? jobShares =
        assessor.Compliance.Averages is [{ Timeline: var timeline }] && timeline.Minutes is var minutes
            ? assessor.MachineIndex.Each(machine =>
                timeline
                    .ShiftGroups.Where(shiftGroup => shiftGroup.Machines.Contains(machine))
                    .SelectMany(shiftGroup => shiftGroup.Spells)
                    .Sum(interval => interval.Minutes) / minutes
            )
            : null;

    public List<PhaseLevels> ByPhase(AssessmentTarget target, PointResult[] spots, double[] distances)
    {
        List<Contributions> loads = [.. assessor.ContributionsAt(Working, target.Occupancy, spots)];
        var periods = Array.ConvertAll(Periods, rule =>
            assessor
                .Compliance.Readings(rule, loads)
                .ToLookup(reading => reading.Phase, reading => (double?)reading.Level)
        );
        var all = new List<PhaseLevels>();
        foreach (
            var (number, phase) in machineIndex
                .Phases.Index()
                .Where(phase => target.Receiver is not null || assessor.Contributions.Stands(target, phase.Index))
        )
        {
            int[] members = machineIndex.Members[number];
            var levels = Shaking(
                number,
                target.Occupancy,
                [
                    .. members
                        .Where(machine => machineIndex.Machines[machine].Vibration is not null)
                        .Select(machine => distances[machine]),
                ]
            ) with
            {
                IsOfBuilding = assessor.Contributions.Stands(target, number),
            };
            if (loads.Exists(contributions => contributions.Total(members) > 0))
            {
                var cases = spots
                    .Zip(loads)
                    .SelectMany(point =>
                        concurrent[number].Select(set => (Spot: point.First, Load: point.Second, Set: set))
                    )
                    .ToList();
                var (pointResult, contributions, loudestSet) = cases.MaxBy(each => each.Load.Total(each.Set));
                double? Period(int which) => periods[which][number].Max();
                levels = levels with
                {
                    Noise = new NoiseLevels(
                        Decibels.FromEnergy(contributions.Total(loudestSet)),
                        Decibels.FromEnergy(cases.Max(each => Worst(each.Spot, each.Set))),
                        Decibels.FromEnergy(cases.Max(each => Greatest(each.Spot, each.Set)))
                    ),
                    At = pointResult.At,
                    Loudest = machineIndex.Machines[loudestSet.MaxBy(machine => contributions.Values[machine])],
                    Periods = new PeriodLevels(Period(0), Period(1), Period(2), Period(3), Period(4), Period(5)),
                };
            }
            all.Add(levels);
        }
        return all;
    }

    public double? Job(PointResult[] spots) =>
        jobShares is null
            ? null
            : assessor
                .ContributionsAt(Working, new(), spots)
                .Select(contributions => contributions.Values.Zip(jobShares, (energy, share) => energy * share).Sum())
                .Where(energy => energy > 0)
                .Select(energy => (double?)Decibels.FromEnergy(energy))
                .Max();

    /// <summary>The highest level of each working day by any of some rules; with none, its loudest hour.</summary>
    public List<(DateOnly Day, double Leq)> Daily(TargetAssessment place, IEnumerable<Rule> rules) =>
        [
            .. rules
                .DefaultIfEmpty(Hour)
                .SelectMany(rule => assessor.Compliance.Readings(rule, assessor.NoiseContributions(rule, place)))
                .Where(reading => machineIndex.Phases[reading.Phase].Schedule.IsDated)
                .SelectMany(reading => reading.Days.Select(day => (day, reading.Level)))
                .GroupBy(each => each.day)
                .Select(day => (day.Key, day.Max(each => each.Level)))
                .Order(),
        ];

    private double Worst(PointResult pointResult, int[] machines) =>
        machines.Sum(machine =>
            machineIndex.Machines[machine].Count
            * machineIndex.Machines[machine].Usage
            * assessor.Sources.Peak(pointResult, machine)
        );

    private double Greatest(PointResult pointResult, int[] machines) =>
        study.Noise.LmaxTogether
            ? machines.Sum(machine =>
                Math.Ceiling(machineIndex.Machines[machine].Count) * assessor.Sources.Peak(pointResult, machine)
            )
            : machines.Max(machine => assessor.Sources.Peak(pointResult, machine));

    private PhaseLevels Shaking(int phase, Occupancy occupancy, double[] distances)
    {
        var model = vibration[phase];
        if (distances.Length == 0)
            return new PhaseLevels(machineIndex.Phases[phase], null, null);
        return new PhaseLevels(machineIndex.Phases[phase], null, model.Combine(distances))
        {
            Response = occupancy.IsEmpty ? "" : model.ResponseAt(distances),
        };
    }
}
