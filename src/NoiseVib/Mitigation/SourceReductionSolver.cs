using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Mitigation;

/// <summary>A machine, in each of the phases in which it works alike, by its numbers in the cast.</summary>
internal sealed record MachineGroup(Machine Machine, IReadOnlyList<string> Phases, int[] Numbers);

/// <summary>
/// Finds remedies at the source. These only scale what each machine gives, so the search traces no sound, and more
/// is always better. A place that even the utmost would leave over its limit is set aside.
/// </summary>
internal sealed class SourceReductionSolver
{
    /// <summary>Past this many trials, the search for the fewest machines keeps the best that it has.</summary>
    private const int MostTrials = 3000;

    private const int MostRounds = 4;

    private readonly Calculation calculation;
    private readonly ExceedanceObjective objective;
    private readonly Workers workers;
    private readonly List<MachineGroup> plant;
    private readonly Dictionary<AssessmentTarget, List<PointResult>> places;

    public SourceReductionSolver(Calculation calculation, IEnumerable<TargetAssessment> all, Workers workers)
    {
        (this.calculation, this.workers, objective) = (
            calculation,
            workers with
            {
                Progress = null,
            },
            new ExceedanceObjective(calculation.Assessor, calculation.Phases)
        );
        var machineIndex = calculation.Assessor.MachineIndex;
        plant =
        [
            .. Enumerable
                .Range(0, machineIndex.Machines.Length)
                .Where(number => objective.Asks(number) && machineIndex.Machines[number].Noise is not null)
                .GroupBy(number =>
                    (
                        machineIndex.Machines[number].Name,
                        machineIndex.Machines[number].Noise,
                        machineIndex.Machines[number].Usage,
                        machineIndex.Machines[number].IsTraffic
                    )
                )
                .Select(alike => new MachineGroup(
                    machineIndex.Machines[alike.First()],
                    [.. alike.Select(number => machineIndex.Phases[machineIndex.PhaseOf[number]].Name)],
                    [.. alike]
                )),
        ];
        places = all.Where(place => objective.Of(place, rule => rule.IsNoise) >= ExceedanceObjective.Over)
            .ToDictionary(place => place.Target, place => place.Points.ToList());
    }

    /// <summary>Whether no smaller set of machines would do, and not just none that was tried.</summary>
    public bool IsFewest { get; private set; } = true;

    /// <summary>The share of an hour that so many minutes are, as a project would write it.</summary>
    public static double Usage(int minutes) => Math.Floor(minutes / 60.0 * 1e4) / 1e4;

    /// <summary>The fewest machines to quiet, each with its decibels to a tenth.</summary>
    public List<(MachineGroup Plant, double Decibels)> Reductions(double most)
    {
        // A machine over a limit on its own emission must come down by that much in any case.
        int[] floors =
        [
            .. plant.Select(each =>
                (int)
                    Math.Ceiling(
                        10
                            * (
                                calculation
                                    .Exceedances.Where(finding =>
                                        finding.Rule.Measure == Measure.Emission
                                        && finding.Cause?.Name == each.Machine.Name
                                        && each.Phases.Contains(finding.Phase.Name)
                                    )
                                    .Max(finding => finding.Margin)
                                ?? 0
                            )
                            - 1e-6
                    )
            ),
        ];
        int[] utmost = [.. floors.Select(floor => Math.Max(floor, (int)Math.Round(10 * most)))];
        int[] tenths = Solve(
            utmost,
            (_, cut) => Decibels.ToEnergy(-cut / 10.0),
            _ => true,
            (machine, cut) => machine with { Noise = machine.Noise?.Reduced([.. Enumerable.Repeat(cut / 10.0, 8)]) },
            passes =>
            {
                int[] With(IEnumerable<int> chosen, int cut) =>
                    [.. floors.Select((floor, i) => chosen.Contains(i) ? Math.Clamp(cut, floor, utmost[i]) : floor)];
                var fewest = Fewest(chosen => passes(With(chosen, int.MaxValue)), floors);
                return Eased(
                    With(fewest, Least(0, utmost.Append(0).Max(), cut => passes(With(fewest, cut)))),
                    floors,
                    passes
                );
            }
        );
        return [.. plant.Zip(tenths, (each, cut) => (each, cut / 10.0)).Where(each => each.Item2 > 0)];
    }

    /// <summary>The machines that must run less, each with its minutes an hour at full power. Traffic is left as it is.</summary>
    public List<(MachineGroup Plant, int Minutes)> Minutes()
    {
        const int Utmost = 4000;
        static double Left(Machine machine, int cut) =>
            machine.IsTraffic ? machine.Usage : Math.Min(machine.Usage, Usage(60 - cut));
        double[] powers =
        [
            .. plant.Select(each => (each.Machine.Noise?.Power ?? 0) + Decibels.FromEnergy(each.Machine.Count)),
        ];
        // Every machine is held to one mean power, so many tenths of a decibel under the greatest, and the quiet ones lose nothing.
        int[] Capped(int tenths) =>
            Array.ConvertAll(powers, power =>
                60 - (int)Math.Clamp(60 * Decibels.ToEnergy(powers.Max() - tenths / 10.0 - power), 1, 60)
            );
        int[] cuts = Solve(
            Capped(Utmost),
            (machine, cut) => Left(machine, cut) / machine.Usage,
            rule => rule is { IsGeneral: false, Measure: not Measure.Lmax },
            (machine, cut) => machine with { Usage = Left(machine, cut) },
            passes => Eased(Capped(Least(0, Utmost, tenths => passes(Capped(tenths)))), new int[plant.Count], passes)
        );
        return
        [
            .. plant
                .Zip(cuts)
                .Where(each => Left(each.First.Machine, each.Second) < each.First.Machine.Usage - 1e-4)
                .Select(each => (each.First, 60 - each.Second)),
        ];
    }

    private static int Least(int low, int high, Func<int, bool> passes)
    {
        while (low < high)
            (low, high) = (low + high) / 2 is var middle && passes(middle) ? (low, middle) : (middle + 1, high);
        return high;
    }

    private static IEnumerable<int[]> Subsets(int[] items, int size) =>
        size == 0
            ?
            [
                [],
            ]
            : items.SelectMany(
                (first, i) => Subsets(items[(i + 1)..], size - 1).Select(int[] (rest) => [first, .. rest])
            );

    /// <summary>Gives back to each machine, the quietest first, all that it can have.</summary>
    private int[] Eased(int[] cuts, int[] floors, Func<int[], bool> passes)
    {
        foreach (int i in QuietestFirst())
            cuts[i] = Least(floors[i], cuts[i], cut => passes([.. cuts.Select((other, j) => j == i ? cut : other)]));
        return cuts;
    }

    private IEnumerable<int> QuietestFirst() =>
        Enumerable
            .Range(0, plant.Count)
            .OrderBy(i =>
                plant[i].Machine is var machine
                    ? machine.Noise?.Power + Decibels.FromEnergy(machine.Count * machine.Usage)
                    : 0
            );

    private int[] Fewest(Func<int[], bool> suffice, int[] floors)
    {
        int[] all = [.. QuietestFirst()],
            needed = [.. all.Where(i => floors[i] > 0 || !suffice([.. all.Except([i])]))],
            others = [.. all.Except(needed).Reverse()];
        int[] best = others
            .Reverse()
            .Aggregate(all, (chosen, i) =>
                chosen.Except([i]).ToArray() is var fewer && suffice(fewer) ? fewer : chosen
            );
        var smaller = Enumerable
            .Range(0, best.Length - needed.Length)
            .SelectMany(size => Subsets(others, size))
            .Take(MostTrials + 1)
            .Select(int[] (some) => [.. needed, .. some])
            .ToList();
        var found = smaller.Find(chosen => suffice(chosen));
        IsFewest = found is not null || smaller.Count <= MostTrials;
        return found ?? best;
    }

    /// <summary>Searches at the loudest points known, and again if a full assessment then finds a louder one.</summary>
    private int[] Solve(
        int[] utmost,
        Func<Machine, int, double> share,
        Func<Rule, bool> responds,
        Func<Machine, int, Machine> change,
        Func<Func<int[], bool>, int[]> search
    )
    {
        var (assessor, machineIndex) = (objective.Assessor, objective.Assessor.MachineIndex);
        int[] plantOf =
        [
            .. machineIndex.Machines.Select((_, number) => plant.FindIndex(each => each.Numbers.Contains(number))),
        ];
        for (int round = 1; ; round++)
        {
            var loads = places.ToDictionary(
                place => place.Key,
                place =>
                    assessor
                        .Rules.Where(rule => rule.IsNoise)
                        .ToDictionary(
                            rule => rule,
                            rule =>
                                rule.IsGeneral
                                    ? [assessor.Contributions.General(rule, place.Key)]
                                    : assessor.ContributionsAt(rule, place.Key.Occupancy, place.Value).ToList(),
                            (IEqualityComparer<Rule>)ReferenceEqualityComparer.Instance
                        )
            );
            double Excess(AssessmentTarget place, int[] cuts)
            {
                double[] shares = machineIndex.Each(number =>
                    plantOf[number] < 0 ? 1 : share(machineIndex.Machines[number], cuts[plantOf[number]])
                );
                return objective.Of(
                    place,
                    rule => rule.IsNoise,
                    rule =>
                        loads[place]
                            [rule]
                            .Select(contributions =>
                                responds(rule) ? Scaled(contributions, shares, rule) : contributions
                            )
                );
            }
            // A remedy aims at the limit itself, and takes nothing from the rounding of tables.
            List<AssessmentTarget> reachable =
            [
                .. places
                    .Keys.Where(place => Excess(place, utmost) <= 0)
                    .OrderByDescending(place => Excess(place, new int[plant.Count])),
            ];
            int[] cuts = search(trial => reachable.TrueForAll(place => Excess(place, trial) <= 1e-4));

            var changed = calculation.Study with
            {
                Phases =
                [
                    .. machineIndex.Phases.Select(
                        (phase, i) =>
                            phase with
                            {
                                Machines =
                                [
                                    .. machineIndex
                                        .Members[i]
                                        .Select(number =>
                                            plantOf[number] < 0
                                                ? machineIndex.Machines[number]
                                                : change(machineIndex.Machines[number], cuts[plantOf[number]])
                                        ),
                                ],
                            }
                    ),
                ],
            };
            List<TargetAssessment> missed =
            [
                .. calculation
                    .WithStudy(changed, "")
                    .Assessor.Assess(reachable, workers)
                    .Where(place => objective.Of(place, rule => rule.IsNoise) >= ExceedanceObjective.Over),
            ];
            if (missed.Count == 0 || round == MostRounds)
                return cuts;
            missed.ForEach(place => places[place.Target].AddRange(place.Points));
        }
    }

    private Contributions Scaled(Contributions contributions, double[] shares, Rule rule)
    {
        var machineIndex = objective.Assessor.MachineIndex;
        contributions = contributions with
        {
            Values = machineIndex.Each(number => contributions.Values[number] * shares[number]),
        };
        // Once some are quieted, others may be the two loudest.
        return !rule.IsGeneral
            ? contributions
            : contributions with
            {
                Counted = crew =>
                    ContributionCalculator.TwoLoudest(
                        machineIndex,
                        crew.Where(number => contributions.Values[number] > 0),
                        number => machineIndex.Machines[number].Noise?.Power + Decibels.FromEnergy(shares[number])
                    ),
            };
    }
}
