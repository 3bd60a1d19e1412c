using NoiseVib.Criteria;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>The levels that are reported at every place, whatever the criteria.</summary>
internal sealed class Levels(Study study, Assessor assessor)
{
    private static readonly Rule Working = new("", "", Measure.Leq, new()), Hour = Working with { Over = TimeSpan.FromHours(1) }, EightHours = Working with { Over = TimeSpan.FromHours(8) };

    private static readonly Rule[] Periods =
    [
        Hour with { Hours = Hours.Day }, Hour with { Hours = Hours.Night }, EightHours with { Hours = Hours.Day }, EightHours with { Hours = Hours.Night },
        Working with { Over = TimeSpan.FromHours(24) }, Working with { Measure = Measure.Ldn30 },
    ];

    private readonly Cast cast = assessor.Cast;
    private readonly VibrationModel[] vibration = [.. study.Phases.Select(phase => new VibrationModel(phase, study.Combination))];
    private readonly int[][][] concurrent = [.. study.Phases.Select((_, phase) => assessor.Cast.NoiseSets(phase))];

    /// <summary>The share of the job's working time that each machine works; null where phases cannot be weighed.</summary>
    private readonly double[]? jobShares = assessor.Judge.Averages is [{ Timeline: var timeline }] && timeline.Minutes is var minutes
        ? assessor.Cast.Each(machine => timeline.Gangs.Where(gang => gang.Machines.Contains(machine)).SelectMany(gang => gang.Spells).Sum(spell => spell.Minutes) / minutes)
        : null;

    public List<PhaseLevels> ByPhase(Premises premises, Spot[] spots, double[] distances)
    {
        List<Load> loads = [.. assessor.Heard(Working, premises.Occupancy, spots)];
        var periods = Array.ConvertAll(Periods, rule => assessor.Judge.Readings(rule, loads).ToLookup(reading => reading.Phase, reading => (double?)reading.Level));
        var all = new List<PhaseLevels>();
        foreach (var (number, phase) in cast.Phases.Index().Where(phase => premises.Receiver is not null || assessor.Loads.Stands(premises, phase.Index)))
        {
            int[] members = cast.Members[number];
            var levels = Shaking(number, premises.Occupancy, [.. members.Where(machine => cast.Machines[machine].Vibration is not null).Select(machine => distances[machine])]) with { IsOfBuilding = assessor.Loads.Stands(premises, number) };
            if (loads.Exists(load => load.Total(members) > 0))
            {
                var cases = spots.Zip(loads)
                    .SelectMany(point => concurrent[number].Select(set => (Spot: point.First, Load: point.Second, Set: set)))
                    .ToList();
                var (spot, load, loudestSet) = cases.MaxBy(each => each.Load.Total(each.Set));
                double? Period(int which) => periods[which][number].Max();
                levels = levels with
                {
                    Noise = new NoiseLevels(
                        Decibels.FromEnergy(load.Total(loudestSet)),
                        Decibels.FromEnergy(cases.Max(each => Worst(each.Spot, each.Set))),
                        Decibels.FromEnergy(cases.Max(each => Greatest(each.Spot, each.Set)))),
                    At = spot.At,
                    Loudest = cast.Machines[loudestSet.MaxBy(machine => load.Values[machine])],
                    Periods = new PeriodLevels(Period(0), Period(1), Period(2), Period(3), Period(4), Period(5)),
                };
            }
            all.Add(levels);
        }
        return all;
    }

    public double? Job(Spot[] spots) => jobShares is null ? null
        : assessor.Heard(Working, new(), spots).Select(load => load.Values.Zip(jobShares, (energy, share) => energy * share).Sum()).Where(energy => energy > 0).Select(energy => (double?)Decibels.FromEnergy(energy)).Max();

    /// <summary>The highest level of each working day by any of some rules; with none, its loudest hour.</summary>
    public List<(DateOnly Day, double Leq)> Daily(Assessed place, IEnumerable<Rule> rules) =>
        [.. rules.DefaultIfEmpty(Hour).SelectMany(rule => assessor.Judge.Readings(rule, assessor.NoiseLoads(rule, place))).Where(reading => cast.Phases[reading.Phase].Schedule.IsDated)
            .SelectMany(reading => reading.Days.Select(day => (day, reading.Level))).GroupBy(each => each.day).Select(day => (day.Key, day.Max(each => each.Level))).Order()];

    private double Worst(Spot spot, int[] machines) => machines.Sum(machine => cast.Machines[machine].Count * cast.Machines[machine].Usage * assessor.Soundscape.Peak(spot, machine));

    private double Greatest(Spot spot, int[] machines) => study.Noise.LmaxTogether
        ? machines.Sum(machine => Math.Ceiling(cast.Machines[machine].Count) * assessor.Soundscape.Peak(spot, machine))
        : machines.Max(machine => assessor.Soundscape.Peak(spot, machine));

    private PhaseLevels Shaking(int phase, Occupancy occupancy, double[] distances)
    {
        var model = vibration[phase];
        if (distances.Length == 0)
            return new PhaseLevels(cast.Phases[phase], null, null);
        return new PhaseLevels(cast.Phases[phase], null, model.Combine(distances))
        {
            Response = occupancy.IsEmpty ? "" : model.ResponseAt(distances),
        };
    }
}
