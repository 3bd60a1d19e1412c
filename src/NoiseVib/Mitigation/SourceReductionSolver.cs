using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Mitigation;

/// <summary>
/// Finds remedies at the source: quieter machines, or fewer minutes an hour. A remedy is a whole-number cut for each
/// <see cref="MachineGroup"/>. A cut only scales what a machine gives, so the search traces no sound, and a larger cut
/// is never worse. A target that the largest cuts would leave over its limit is set aside.
/// </summary>
internal sealed class SourceReductionSolver
{
    /// <summary>Past this many sets, the search for the fewest machines keeps the best that it has.</summary>
    private const int MaxSetsTried = 3000;

    /// <summary>The most searches, each with the points that the last one's full assessment added.</summary>
    private const int MaxRounds = 4;

    /// <summary>In dB. A remedy aims at the limit itself, and takes nothing from the rounding of tables.</summary>
    private const double ExcessTolerance = 1e-4;

    /// <summary>A cap this many tenths of a decibel under the loudest machine leaves each one minute an hour.</summary>
    private const int MaxCapTenths = 4000;

    /// <summary>The step to which <see cref="UsageOf"/> rounds. A smaller change in usage is none.</summary>
    private const double UsageStep = 1e-4;

    private const int OctaveBands = 8;

    private readonly Calculation calculation;
    private readonly MachineIndex machineIndex;
    private readonly ExceedanceObjective objective;
    private readonly Workers workers;
    private readonly List<MachineGroup> groups;

    /// <summary>The position in <see cref="groups"/> of each machine, or -1 for one that is not changed.</summary>
    private readonly int[] groupOf;

    /// <summary>The targets that are over a noise limit, each with its loudest points found so far.</summary>
    private readonly Dictionary<AssessmentTarget, List<PointResult>> pointsOf;

    public SourceReductionSolver(Calculation calculation, IEnumerable<TargetAssessment> assessments, Workers workers)
    {
        this.calculation = calculation;
        this.workers = workers with { Progress = null };
        machineIndex = calculation.Assessor.MachineIndex;
        objective = new ExceedanceObjective(calculation.Assessor, calculation.Phases);
        groups = MachineGroup.FindAll(machineIndex, objective.Includes);
        groupOf =
        [
            .. machineIndex.Machines.Select((_, number) => groups.FindIndex(each => each.Numbers.Contains(number))),
        ];
        pointsOf = assessments.Where(IsOver).ToDictionary(each => each.Target, each => each.Points.ToList());
    }

    /// <summary>The share of an hour that some minutes are, rounded down as a project would write it.</summary>
    public static double UsageOf(int minutes) => Math.Floor(minutes / 60.0 * 1e4) / 1e4;

    /// <summary>
    /// The fewest machines to quiet, each with its reduction to a tenth of a decibel. <c>IsFewest</c> is false if the
    /// search stopped before it had tried every smaller set.
    /// </summary>
    public (List<(MachineGroup Group, double Decibels)> Reductions, bool IsFewest) FindReductions(double maxDecibels)
    {
        int[] minTenths = [.. groups.Select(TenthsOverEmissionLimit)];
        int[] maxTenths = [.. minTenths.Select(min => Math.Max(min, (int)Math.Round(10 * maxDecibels)))];
        var quieting = new CutEffect(
            EnergyFactor: (_, tenths) => Decibels.ToEnergy(-tenths / 10.0),
            Affects: _ => true,
            Apply: (machine, tenths) =>
                machine with
                {
                    Noise = machine.Noise?.Reduced([.. Enumerable.Repeat(tenths / 10.0, OctaveBands)]),
                }
        );

        int[] CutBy(int[] chosen, int tenths) =>
            [.. minTenths.Select((min, i) => chosen.Contains(i) ? Math.Clamp(tenths, min, maxTenths[i]) : min)];
        bool isFewest = true;
        int[] cuts = Solve(quieting, maxTenths, passes =>
        {
            (int[] chosen, isFewest) = FewestGroups(some => passes(CutBy(some, int.MaxValue)), minTenths);
            int commonCut = FirstPassing(0, maxTenths.Append(0).Max(), tenths => passes(CutBy(chosen, tenths)));
            return Relax(CutBy(chosen, commonCut), minTenths, passes);
        });

        var reductions = groups.Zip(cuts, (group, tenths) => (Group: group, Decibels: tenths / 10.0));
        return ([.. reductions.Where(each => each.Decibels > 0)], isFewest);
    }

    /// <summary>The machines that must run less, each with its minutes an hour. Traffic is left as it is.</summary>
    public List<(MachineGroup Group, int Minutes)> FindMinutes()
    {
        static double UsageAfter(Machine machine, int minutesCut) =>
            machine.IsTraffic ? machine.Usage : Math.Min(machine.Usage, UsageOf(60 - minutesCut));
        var idling = new CutEffect(
            EnergyFactor: (machine, minutesCut) => UsageAfter(machine, minutesCut) / machine.Usage,
            Affects: rule => rule is { IsGeneral: false, Measure: not Measure.Lmax },
            Apply: (machine, minutesCut) => machine with { Usage = UsageAfter(machine, minutesCut) }
        );

        // All are held to one mean power, some tenths of a decibel under the greatest, so quiet ones lose nothing.
        double[] powers =
        [
            .. groups.Select(group => (group.Machine.Noise?.Power ?? 0) + Decibels.FromEnergy(group.Machine.Count)),
        ];
        int MinutesUnderCap(double power, int tenths) =>
            (int)Math.Clamp(60 * Decibels.ToEnergy(powers.Max() - tenths / 10.0 - power), 1, 60);
        int[] CutsUnderCap(int tenths) => Array.ConvertAll(powers, power => 60 - MinutesUnderCap(power, tenths));

        int[] cuts = Solve(idling, CutsUnderCap(MaxCapTenths), passes =>
        {
            int cap = FirstPassing(0, MaxCapTenths, tenths => passes(CutsUnderCap(tenths)));
            return Relax(CutsUnderCap(cap), new int[groups.Count], passes);
        });

        var minutes = new List<(MachineGroup, int)>();
        foreach (var (group, minutesCut) in groups.Zip(cuts))
        {
            if (UsageAfter(group.Machine, minutesCut) < group.Machine.Usage - UsageStep)
                minutes.Add((group, 60 - minutesCut));
        }
        return minutes;
    }

    /// <summary>Binary search for the lowest whole number that passes. The highest is taken to pass.</summary>
    private static int FirstPassing(int low, int high, Func<int, bool> passes)
    {
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (passes(middle))
                high = middle;
            else
                low = middle + 1;
        }
        return high;
    }

    private static IEnumerable<int[]> Subsets(int[] items, int size)
    {
        if (size == 0)
            return [Array.Empty<int>()];
        return items.SelectMany(
            (first, i) => Subsets(items[(i + 1)..], size - 1).Select(int[] (rest) => [first, .. rest])
        );
    }

    private static bool IsNoise(Rule rule) => rule.IsNoise;

    private bool IsOver(TargetAssessment assessment) =>
        objective.Excess(assessment, IsNoise) >= ExceedanceObjective.MinExcess;

    /// <summary>A machine over a limit on its own emission must come down by that much in any case.</summary>
    private int TenthsOverEmissionLimit(MachineGroup group)
    {
        const double RoundingError = 1e-6;
        bool IsOwn(Finding finding) =>
            finding.Rule.Measure == Measure.Emission
            && finding.Cause?.Name == group.Machine.Name
            && group.Phases.Contains(finding.Phase.Name);
        double margin = calculation.Exceedances.Where(IsOwn).Max(finding => finding.Margin) ?? 0;
        return (int)Math.Ceiling(10 * margin - RoundingError);
    }

    /// <summary>Makes each group's cut as small as the others' allow, the quietest group first.</summary>
    private int[] Relax(int[] cuts, int[] minCuts, Func<int[], bool> passes)
    {
        int[] With(int group, int cut) => [.. cuts.Select((other, i) => i == group ? cut : other)];
        foreach (int group in QuietestFirst())
            cuts[group] = FirstPassing(minCuts[group], cuts[group], cut => passes(With(group, cut)));
        return cuts;
    }

    private int[] QuietestFirst()
    {
        static double? MeanPower(Machine machine) =>
            machine.Noise?.Power + Decibels.FromEnergy(machine.Count * machine.Usage);
        return [.. Enumerable.Range(0, groups.Count).OrderBy(i => MeanPower(groups[i].Machine))];
    }

    /// <summary>Finds a set that suffices by dropping groups greedily, and then tries the smaller sets.</summary>
    private (int[] Groups, bool IsFewest) FewestGroups(Func<int[], bool> suffices, int[] minCuts)
    {
        int[] all = QuietestFirst();
        int[] needed = [.. all.Where(group => minCuts[group] > 0 || !suffices([.. all.Except([group])]))];
        int[] optional = [.. all.Except(needed)];

        int[] greedy = all;
        foreach (int group in optional)
        {
            int[] fewer = [.. greedy.Except([group])];
            if (suffices(fewer))
                greedy = fewer;
        }

        int[] loudestFirst = [.. Enumerable.Reverse(optional)];
        var smallerSets = Enumerable
            .Range(0, greedy.Length - needed.Length)
            .SelectMany(size => Subsets(loudestFirst, size))
            .Take(MaxSetsTried + 1)
            .Select(int[] (some) => [.. needed, .. some])
            .ToList();
        var smallest = smallerSets.Find(set => suffices(set));
        return (smallest ?? greedy, smallest is not null || smallerSets.Count <= MaxSetsTried);
    }

    /// <summary>Searches at the loudest points known, and again if a full assessment then finds a louder one.</summary>
    /// <param name="effect">What a cut does.</param>
    /// <param name="maxCuts">The largest cut for each group.</param>
    /// <param name="search">Gives the cuts, from a test of whether some cuts meet the limits.</param>
    private int[] Solve(CutEffect effect, int[] maxCuts, Func<Func<int[], bool>, int[]> search)
    {
        for (int round = 1; ; round++)
        {
            var contributions = pointsOf.Keys.ToDictionary(target => target, NoiseContributions);
            double Excess(AssessmentTarget target, int[] cuts) =>
                ExcessWith(effect, cuts, target, contributions[target]);

            // With the furthest over first, a trial that fails does so early.
            var reachable = pointsOf
                .Keys.Where(target => Excess(target, maxCuts) <= 0)
                .OrderByDescending(target => Excess(target, new int[groups.Count]))
                .ToList();
            int[] cuts = search(trial => reachable.TrueForAll(target => Excess(target, trial) <= ExcessTolerance));

            var assessor = calculation.WithStudy(StudyWith(effect, cuts), "").Assessor;
            var stillOver = assessor.Assess(reachable, workers).Where(IsOver).ToList();
            if (stillOver.Count == 0 || round == MaxRounds)
                return cuts;
            foreach (var assessment in stillOver)
                pointsOf[assessment.Target].AddRange(assessment.Points);
        }
    }

    private Dictionary<Rule, List<Contributions>> NoiseContributions(AssessmentTarget target)
    {
        Cancellation.ThrowIfRequested();
        var assessor = objective.Assessor;
        var byRule = new Dictionary<Rule, List<Contributions>>(ReferenceEqualityComparer.Instance);
        foreach (var rule in assessor.Rules.Where(IsNoise))
        {
            byRule[rule] = rule.IsGeneral
                ? [assessor.Contributions.General(rule, target)]
                : [.. assessor.ContributionsAt(rule, target.Occupancy, pointsOf[target])];
        }
        return byRule;
    }

    private double ExcessWith(
        CutEffect effect,
        int[] cuts,
        AssessmentTarget target,
        Dictionary<Rule, List<Contributions>> contributions
    )
    {
        Cancellation.ThrowIfRequested();
        double[] factors = machineIndex.Each(number =>
            groupOf[number] < 0 ? 1 : effect.EnergyFactor(machineIndex.Machines[number], cuts[groupOf[number]])
        );
        return objective.Excess(target, IsNoise, rule =>
            effect.Affects(rule) ? contributions[rule].Select(each => Scale(each, factors, rule)) : contributions[rule]
        );
    }

    private Contributions Scale(Contributions contributions, double[] factors, Rule rule)
    {
        double[] values = machineIndex.Each(number => contributions.Values[number] * factors[number]);
        if (!rule.IsGeneral)
            return contributions with { Values = values };

        // The FTA's general assessment counts the two loudest machines. Once some are quieted, those may be others.
        int[] TwoLoudest(int[] concurrentSet) =>
            ContributionCalculator.TwoLoudest(machineIndex, concurrentSet.Where(number => values[number] > 0), number =>
                machineIndex.Machines[number].Noise?.Power + Decibels.FromEnergy(factors[number])
            );
        return contributions with { Values = values, Counted = TwoLoudest };
    }

    private Study StudyWith(CutEffect effect, int[] cuts)
    {
        Machine Changed(int number)
        {
            var machine = machineIndex.Machines[number];
            return groupOf[number] < 0 ? machine : effect.Apply(machine, cuts[groupOf[number]]);
        }
        Phase ChangedPhase(Phase phase, int[] members) => phase with { Machines = [.. members.Select(Changed)] };
        return calculation.Study with { Phases = [.. machineIndex.Phases.Zip(machineIndex.Members, ChangedPhase)] };
    }

    /// <summary>What one kind of cut does.</summary>
    /// <param name="EnergyFactor">The share of a machine's sound energy that a cut leaves.</param>
    /// <param name="Affects">Whether the level under a rule responds to the cut.</param>
    /// <param name="Apply">The machine with the cut made.</param>
    private sealed record CutEffect(
        Func<Machine, int, double> EnergyFactor,
        Func<Rule, bool> Affects,
        Func<Machine, int, Machine> Apply
    );
}
