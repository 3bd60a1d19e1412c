using NetTopologySuite.Geometries;
using NoiseVib.Criteria;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>Works out what each machine gives at a place, by a rule's measure. Only <see cref="Noise"/> needs sound to have been traced.</summary>
internal sealed class ContributionCalculator
{
    private readonly Study study;
    private readonly MachineIndex machineIndex;
    private readonly HashSet<Building>[] standing;
    private readonly DistanceIndex[] locations,
        centres;

    public ContributionCalculator(Study study, MachineIndex machineIndex)
    {
        (this.study, this.machineIndex) = (study, machineIndex);
        var scenes = machineIndex
            .Phases.Select(phase => phase.Scene)
            .Distinct()
            .ToDictionary(scene => scene, scene => scene.Buildings.ToHashSet(StudySources.Same));
        standing = [.. machineIndex.Phases.Select(phase => scenes[phase.Scene])];
        var reaches = machineIndex
            .Machines.Select(machine => machine.Location)
            .Distinct()
            .ToDictionary(location => location, location => new DistanceIndex(location));
        locations = [.. machineIndex.Machines.Select(machine => reaches[machine.Location])];
        DistanceIndex[] middles =
        [
            .. machineIndex.Phases.Select(phase => new DistanceIndex(
                Centre(study.Site ?? Planar.Collect(phase.Machines.Select(machine => machine.Location).Distinct()))
            )),
        ];
        centres = [.. machineIndex.PhaseOf.Select(phase => middles[phase])];
    }

    /// <summary>Where FTA's general assessment puts all machines: on a centreline, or else at the centre.</summary>
    public static Geometry Centre(Geometry site) => site.Dimension == Dimension.Curve ? site : site.Centroid;

    public bool Stands(AssessmentTarget target, int phase) =>
        target.Building is { } building && standing[phase].Contains(building);

    /// <summary>Each machine's distance in plan; NaN in a phase in which the building is gone.</summary>
    public double[] Distances(AssessmentTarget target) => Measured(target, locations);

    public Contributions Vibration(Rule rule, double[] distances)
    {
        double power = study.Combination == VibrationCombination.Srss ? 2 : 1;
        bool adds = study.Combination != VibrationCombination.Max;
        var values = machineIndex.Each(number =>
        {
            var (machine, distance) = (
                machineIndex.Machines[number],
                Length.FromMetres(Math.Max(distances[number], rule.Distance.Metres))
            );
            return machine.Vibration is not { } emission || double.IsNaN(distance.Metres) || !rule.Counts(machine)
                ? 0
                : (adds ? Math.Ceiling(machine.Count) : 1)
                    * Math.Pow(
                        rule.Measure == Measure.Ppv
                            ? emission.PpvAt(distance).MetresPerSecond
                            : Math.Pow(10, emission.LevelAt(distance) / 20),
                        power
                    );
        });
        return new Contributions(
            values,
            rule.Measure == Measure.Ppv ? total => Math.Pow(total, 1 / power) : total => 20 / power * Math.Log10(total)
        )
        {
            Adds = adds,
            IsTooNear = machine => LawRange.IsTooNear(Math.Max(distances[machine], rule.Distance.Metres)),
        };
    }

    /// <summary>FTA's general assessment. Two of one kind are the two loudest, where there are two.</summary>
    public Contributions General(Rule rule, AssessmentTarget target)
    {
        double[] distances = Measured(target, centres);
        var values = machineIndex.Each(number =>
            rule.Counts(machineIndex.Machines[number]) ? InTheOpen(number, distances[number]) : 0
        );
        return new Contributions(values, Decibels.FromEnergy)
        {
            Counted = crew =>
                TwoLoudest(machineIndex, crew.Where(machine => values[machine] > 0), machine =>
                    machineIndex.Machines[machine].Noise?.Power
                ),
        };
    }

    public static int[] TwoLoudest(MachineIndex machineIndex, IEnumerable<int> crew, Func<int, double?> power) =>
        [
            .. crew.OrderByDescending(power)
                .SelectMany(machine => Enumerable.Repeat(machine, machineIndex.Machines[machine].Count > 1 ? 2 : 1))
                .Take(2),
        ];

    /// <summary>The energy of one machine by spreading alone, over hard ground.</summary>
    public double InTheOpen(int machine, double metres) =>
        double.IsNaN(metres) || machineIndex.Machines[machine].Noise is not { } noise
            ? 0
            : Decibels.ToEnergy(noise.LevelAt(Length.FromMetres(Math.Max(1, metres))));

    /// <summary>From the energy of one machine at full power: spread over its location, and at its loudest place.</summary>
    public Contributions Noise(
        Rule rule,
        Occupancy occupancy,
        Func<int, (double Mean, double Peak)> heard,
        Func<int, double> distance
    )
    {
        var values = machineIndex.Each(number =>
        {
            var machine = machineIndex.Machines[number];
            if (!rule.Counts(machine))
                return 0;
            var (mean, peak) = heard(number);
            if (rule.Distance.Metres > 0 && distance(number) is var near && near < rule.Distance.Metres)
                peak = Math.Min(peak, machine.Directivity * InTheOpen(number, rule.Distance.Metres));
            return rule.Measure == Measure.Lmax
                ? peak * (study.Noise.LmaxTogether ? Math.Ceiling(machine.Count) : 1)
                : machine.Count * machine.Usage * (rule.AtWorst && !machine.IsTraffic ? peak : Math.Min(mean, peak));
        });
        double shift =
            (rule.Measure == Measure.L10 ? 3 : 0)
            - (rule.Reduction is null ? 0 : Rule.Find(rule.Reduction, occupancy).Figure?.Low ?? double.NaN);
        return new Contributions(values, total => Decibels.FromEnergy(total) + shift)
        {
            Adds = rule.Measure != Measure.Lmax || study.Noise.LmaxTogether,
        };
    }

    public double DistanceOf(int machine, Xy point) => locations[machine].DistanceTo(Planar.Point(point.X, point.Y));

    private double[] Measured(AssessmentTarget target, DistanceIndex[] from)
    {
        var known = new Dictionary<(DistanceIndex, bool), double>();
        return machineIndex.Each(machine =>
        {
            bool stands = Stands(target, machineIndex.PhaseOf[machine]);
            if (!known.TryGetValue((from[machine], stands), out double metres))
                known[(from[machine], stands)] = metres = (stands ? target.Building?.Footprint : target.Receiver?.Place)
                    is { } place
                    ? from[machine].DistanceTo(place)
                    : double.NaN;
            return metres;
        });
    }
}
