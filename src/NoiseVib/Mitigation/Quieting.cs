using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Grids;
using NoiseVib.Units;

namespace NoiseVib.Mitigation;

/// <summary>A machine, in each of the phases in which it works alike, by its numbers in the cast.</summary>
internal sealed record Plant(Machine Machine, IReadOnlyList<string> Phases, int[] Numbers);

/// <summary>
/// Finds remedies at the source. These only scale what each machine gives, so the search traces no sound, and more
/// is always better. A place that even the utmost would leave over its limit is set aside.
/// </summary>
internal sealed class Quieting
{
    /// <summary>Past this many trials, the search for the fewest machines keeps the best that it has.</summary>
    private const int MostTrials = 3000;

    private const int MostRounds = 4;

    private readonly Calculation calculation;
    private readonly Gauge gauge;
    private readonly Workers workers;
    private readonly List<Plant> plant;
    private readonly Dictionary<Premises, List<Spot>> places;

    public Quieting(Calculation calculation, IEnumerable<Assessed> all, Workers workers)
    {
        (this.calculation, this.workers, gauge) = (calculation, workers with { Progress = null }, new Gauge(calculation.Assessor, calculation.Phases));
        var cast = calculation.Assessor.Cast;
        plant = [.. Enumerable.Range(0, cast.Machines.Length).Where(number => gauge.Asks(number) && cast.Machines[number].Noise is not null)
            .GroupBy(number => (cast.Machines[number].Name, cast.Machines[number].Noise, cast.Machines[number].Usage, cast.Machines[number].IsTraffic))
            .Select(alike => new Plant(cast.Machines[alike.First()], [.. alike.Select(number => cast.Phases[cast.PhaseOf[number]].Name)], [.. alike]))];
        places = all.Where(place => gauge.Of(place, rule => rule.IsNoise) >= Gauge.Over).ToDictionary(place => place.Premises, place => place.Spots.ToList());
    }

    /// <summary>Whether no smaller set of machines would do, and not just none that was tried.</summary>
    public bool IsFewest { get; private set; } = true;

    /// <summary>The share of an hour that so many minutes are, as a project would write it.</summary>
    public static double Usage(int minutes) => Math.Floor(minutes / 60.0 * 1e4) / 1e4;

    /// <summary>The fewest machines to quiet, each with its decibels to a tenth.</summary>
    public List<(Plant Plant, double Decibels)> Reductions(double most)
    {
        // A machine over a limit on its own emission must come down by that much in any case.
        int[] floors = [.. plant.Select(each => (int)Math.Ceiling(10 * (calculation.Exceedances
            .Where(finding => finding.Rule.Measure == Measure.Emission && finding.Cause?.Name == each.Machine.Name && each.Phases.Contains(finding.Phase.Name)).Max(finding => finding.Margin) ?? 0) - 1e-6))];
        int[] utmost = [.. floors.Select(floor => Math.Max(floor, (int)Math.Round(10 * most)))];
        int[] tenths = Solve(utmost, (_, cut) => Decibels.ToEnergy(-cut / 10.0), _ => true, (machine, cut) => machine with { Noise = machine.Noise?.Reduced([.. Enumerable.Repeat(cut / 10.0, 8)]) }, passes =>
        {
            int[] With(IEnumerable<int> chosen, int cut) => [.. floors.Select((floor, i) => chosen.Contains(i) ? Math.Clamp(cut, floor, utmost[i]) : floor)];
            var fewest = Fewest(chosen => passes(With(chosen, int.MaxValue)), floors);
            return Eased(With(fewest, Least(0, utmost.Append(0).Max(), cut => passes(With(fewest, cut)))), floors, passes);
        });
        return [.. plant.Zip(tenths, (each, cut) => (each, cut / 10.0)).Where(each => each.Item2 > 0)];
    }

    /// <summary>The machines that must run less, each with its minutes an hour at full power. Traffic is left as it is.</summary>
    public List<(Plant Plant, int Minutes)> Minutes()
    {
        const int Utmost = 4000;
        static double Left(Machine machine, int cut) => machine.IsTraffic ? machine.Usage : Math.Min(machine.Usage, Usage(60 - cut));
        double[] powers = [.. plant.Select(each => (each.Machine.Noise?.Power ?? 0) + Decibels.FromEnergy(each.Machine.Count))];
        // Every machine is held to one mean power, so many tenths of a decibel under the greatest, and the quiet ones lose nothing.
        int[] Capped(int tenths) => Array.ConvertAll(powers, power => 60 - (int)Math.Clamp(60 * Decibels.ToEnergy(powers.Max() - tenths / 10.0 - power), 1, 60));
        int[] cuts = Solve(Capped(Utmost), (machine, cut) => Left(machine, cut) / machine.Usage, rule => rule is { IsGeneral: false, Measure: not Measure.Lmax },
            (machine, cut) => machine with { Usage = Left(machine, cut) }, passes => Eased(Capped(Least(0, Utmost, tenths => passes(Capped(tenths)))), new int[plant.Count], passes));
        return [.. plant.Zip(cuts).Where(each => Left(each.First.Machine, each.Second) < each.First.Machine.Usage - 1e-4).Select(each => (each.First, 60 - each.Second))];
    }

    private static int Least(int low, int high, Func<int, bool> passes)
    {
        while (low < high)
            (low, high) = (low + high) / 2 is var middle && passes(middle) ? (low, middle) : (middle + 1, high);
        return high;
    }

    private static IEnumerable<int[]> Subsets(int[] items, int size) => size == 0 ? [[]]
        : items.SelectMany((first, i) => Subsets(items[(i + 1)..], size - 1).Select(int[] (rest) => [first, .. rest]));

    /// <summary>Gives back to each machine, the quietest first, all that it can have.</summary>
    private int[] Eased(int[] cuts, int[] floors, Func<int[], bool> passes)
    {
        foreach (int i in QuietestFirst())
            cuts[i] = Least(floors[i], cuts[i], cut => passes([.. cuts.Select((other, j) => j == i ? cut : other)]));
        return cuts;
    }

    private IEnumerable<int> QuietestFirst() => Enumerable.Range(0, plant.Count).OrderBy(i => plant[i].Machine is var machine ? machine.Noise?.Power + Decibels.FromEnergy(machine.Count * machine.Usage) : 0);

    private int[] Fewest(Func<int[], bool> suffice, int[] floors)
    {
        int[] all = [.. QuietestFirst()], needed = [.. all.Where(i => floors[i] > 0 || !suffice([.. all.Except([i])]))], others = [.. all.Except(needed).Reverse()];
        int[] best = others.Reverse().Aggregate(all, (chosen, i) => chosen.Except([i]).ToArray() is var fewer && suffice(fewer) ? fewer : chosen);
        var smaller = Enumerable.Range(0, best.Length - needed.Length).SelectMany(size => Subsets(others, size)).Take(MostTrials + 1).Select(int[] (some) => [.. needed, .. some]).ToList();
        var found = smaller.Find(chosen => suffice(chosen));
        IsFewest = found is not null || smaller.Count <= MostTrials;
        return found ?? best;
    }

    /// <summary>Searches at the loudest points known, and again if a full assessment then finds a louder one.</summary>
    private int[] Solve(int[] utmost, Func<Machine, int, double> share, Func<Rule, bool> responds, Func<Machine, int, Machine> change, Func<Func<int[], bool>, int[]> search)
    {
        var (assessor, cast) = (gauge.Assessor, gauge.Assessor.Cast);
        int[] plantOf = [.. cast.Machines.Select((_, number) => plant.FindIndex(each => each.Numbers.Contains(number)))];
        for (int round = 1; ; round++)
        {
            var loads = places.ToDictionary(place => place.Key, place => assessor.Rules.Where(rule => rule.IsNoise).ToDictionary(rule => rule,
                rule => rule.IsGeneral ? [assessor.Loads.General(rule, place.Key)] : assessor.Heard(rule, place.Key.Occupancy, place.Value).ToList(), (IEqualityComparer<Rule>)ReferenceEqualityComparer.Instance));
            double Excess(Premises place, int[] cuts)
            {
                double[] shares = cast.Each(number => plantOf[number] < 0 ? 1 : share(cast.Machines[number], cuts[plantOf[number]]));
                return gauge.Of(place, rule => rule.IsNoise, rule => loads[place][rule].Select(load => responds(rule) ? Scaled(load, shares, rule) : load));
            }
            // A remedy aims at the limit itself, and takes nothing from the rounding of tables.
            List<Premises> reachable = [.. places.Keys.Where(place => Excess(place, utmost) <= 0).OrderByDescending(place => Excess(place, new int[plant.Count]))];
            int[] cuts = search(trial => reachable.TrueForAll(place => Excess(place, trial) <= 1e-4));

            var changed = calculation.Study with
            {
                Phases = [.. cast.Phases.Select((phase, i) => phase with { Machines = [.. cast.Members[i].Select(number => plantOf[number] < 0 ? cast.Machines[number] : change(cast.Machines[number], cuts[plantOf[number]]))] })],
            };
            List<Assessed> missed = [.. calculation.Varied(changed, "").Assessor.Assess(reachable, workers).Where(place => gauge.Of(place, rule => rule.IsNoise) >= Gauge.Over)];
            if (missed.Count == 0 || round == MostRounds)
                return cuts;
            missed.ForEach(place => places[place.Premises].AddRange(place.Spots));
        }
    }

    private Load Scaled(Load load, double[] shares, Rule rule)
    {
        var cast = gauge.Assessor.Cast;
        load = load with { Values = cast.Each(number => load.Values[number] * shares[number]) };
        // Once some are quieted, others may be the two loudest.
        return !rule.IsGeneral ? load : load with { Counted = crew => Loads.TwoLoudest(cast, crew.Where(number => load.Values[number] > 0), number => cast.Machines[number].Noise?.Power + Decibels.FromEnergy(shares[number])) };
    }
}
