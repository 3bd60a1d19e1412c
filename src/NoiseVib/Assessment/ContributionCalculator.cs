using NetTopologySuite.Geometries;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>
/// Works out what each machine contributes at a target, by a rule's measure. Only <see cref="Noise"/> needs sound to
/// have been traced.
/// </summary>
internal sealed class ContributionCalculator
{
    /// <summary>The usual estimate of L10 for construction noise is Leq plus this many decibels.</summary>
    private const double L10OverLeq = 3;

    private readonly Study study;
    private readonly MachineIndex machineIndex;
    private readonly HashSet<Building>[] standingByPhase;

    /// <summary>Each machine's location.</summary>
    private readonly DistanceIndex[] locations;

    /// <summary>Each machine's position in FTA's general assessment.</summary>
    private readonly DistanceIndex[] centres;

    public ContributionCalculator(Study study, MachineIndex machineIndex)
    {
        this.study = study;
        this.machineIndex = machineIndex;

        var standingByScene = machineIndex
            .Phases.Select(phase => phase.Scene)
            .Distinct()
            .ToDictionary(scene => scene, scene => scene.Buildings.ToHashSet(StudySources.ByIdentity));
        standingByPhase = [.. machineIndex.Phases.Select(phase => standingByScene[phase.Scene])];

        var indexes = machineIndex
            .Machines.Select(machine => machine.Location)
            .Distinct()
            .ToDictionary(location => location, location => new DistanceIndex(location));
        locations = [.. machineIndex.Machines.Select(machine => indexes[machine.Location])];

        Geometry SiteOf(Phase phase) =>
            study.Site ?? Planar.Collect(phase.Machines.Select(machine => machine.Location).Distinct());
        var centreByPhase = machineIndex.Phases.Select(phase => new DistanceIndex(Centre(SiteOf(phase)))).ToList();
        centres = [.. machineIndex.PhaseOf.Select(phase => centreByPhase[phase])];
    }

    /// <summary>Where FTA's general assessment puts all machines: on a centreline, or else at the centre.</summary>
    public static Geometry Centre(Geometry site) => site.Dimension == Dimension.Curve ? site : site.Centroid;

    /// <summary>The machines of FTA's general assessment. One with a count over 1 may be both of them.</summary>
    public static int[] TwoLoudest(MachineIndex machineIndex, IEnumerable<int> machines, Func<int, double?> power) =>
        machines
            .OrderByDescending(power)
            .SelectMany(machine => Enumerable.Repeat(machine, machineIndex.Machines[machine].Count > 1 ? 2 : 1))
            .Take(2)
            .ToArray();

    /// <summary>Whether a target has a building, and that is not yet demolished in a phase.</summary>
    public bool Stands(AssessmentTarget target, int phase) =>
        target.Building is { } building && standingByPhase[phase].Contains(building);

    /// <summary>Each machine's distance in plan; NaN in a phase in which the building is gone.</summary>
    public double[] Distances(AssessmentTarget target) => MeasureDistances(target, locations);

    public double DistanceOf(int machine, Xy point) => locations[machine].DistanceTo(Planar.Point(point.X, point.Y));

    public Contributions Vibration(Rule rule, double[] distances)
    {
        double exponent = study.Combination == VibrationCombination.Srss ? 2 : 1;
        bool adds = study.Combination != VibrationCombination.Max;
        bool isPpv = rule.Measure == Measure.Ppv;
        double Metres(int number) => Math.Max(distances[number], rule.Distance.Metres);

        double[] values = machineIndex.Each(number =>
        {
            var machine = machineIndex.Machines[number];
            var distance = Length.FromMetres(Metres(number));
            if (machine.Vibration is not { } emission || double.IsNaN(distance.Metres) || !rule.Counts(machine))
                return 0;
            double count = adds ? Math.Ceiling(machine.Count) : 1;
            double amplitude = isPpv
                ? emission.PpvAt(distance).MetresPerSecond
                : Math.Pow(10, emission.LevelAt(distance) / 20);
            return count * Math.Pow(amplitude, exponent);
        });
        double ToLevel(double total) => isPpv ? Math.Pow(total, 1 / exponent) : 20 / exponent * Math.Log10(total);
        return new Contributions(values, ToLevel)
        {
            Adds = adds,
            IsTooNear = number => LawRange.IsTooNear(Metres(number)),
        };
    }

    /// <summary>FTA's general assessment: the two loudest machines at full power, unshielded, at the centre.</summary>
    public Contributions General(Rule rule, AssessmentTarget target)
    {
        double[] distances = MeasureDistances(target, centres);
        double[] values = machineIndex.Each(number =>
            rule.Counts(machineIndex.Machines[number]) ? UnshieldedEnergy(number, distances[number]) : 0
        );
        double? PowerOf(int machine) => machineIndex.Machines[machine].Noise?.Power;
        return new Contributions(values, Decibels.FromEnergy)
        {
            Counted = set => TwoLoudest(machineIndex, set.Where(machine => values[machine] > 0), PowerOf),
        };
    }

    /// <summary>The contributions of sound that has been traced to a point.</summary>
    /// <param name="rule">The limit.</param>
    /// <param name="occupancy">The target's attributes, which set the reduction for a limit indoors.</param>
    /// <param name="energyOf">
    /// The energy from one machine at full power: spread over its location, and at its loudest position.
    /// </param>
    /// <param name="distanceOf">A machine's distance in plan, in metres.</param>
    public Contributions Noise(
        Rule rule,
        Occupancy occupancy,
        Func<int, (double Mean, double Peak)> energyOf,
        Func<int, double> distanceOf
    )
    {
        double minDistance = rule.Distance.Metres;
        double[] values = machineIndex.Each(number =>
        {
            var machine = machineIndex.Machines[number];
            if (!rule.Counts(machine))
                return 0;
            var (mean, peak) = energyOf(number);
            if (minDistance > 0 && distanceOf(number) < minDistance)
                peak = Math.Min(peak, machine.Directivity * UnshieldedEnergy(number, minDistance));
            if (rule.Measure == Measure.Lmax)
                return peak * (study.Noise.LmaxTogether ? Math.Ceiling(machine.Count) : 1);
            double energy = rule.AtWorst && !machine.IsTraffic ? peak : Math.Min(mean, peak);
            return machine.Count * machine.Usage * energy;
        });
        double reduction = rule.Reduction is null ? 0 : Rule.Find(rule.Reduction, occupancy).Figure?.Low ?? double.NaN;
        double offset = (rule.Measure == Measure.L10 ? L10OverLeq : 0) - reduction;
        return new Contributions(values, total => Decibels.FromEnergy(total) + offset)
        {
            Adds = rule.Measure != Measure.Lmax || study.Noise.LmaxTogether,
        };
    }

    /// <summary>The energy from one machine by spreading alone, over hard ground.</summary>
    private double UnshieldedEnergy(int machine, double metres) =>
        double.IsNaN(metres) || machineIndex.Machines[machine].Noise is not { } noise
            ? 0
            : Decibels.ToEnergy(noise.LevelAt(Length.FromMetres(Math.Max(1, metres))));

    private double[] MeasureDistances(AssessmentTarget target, DistanceIndex[] origins)
    {
        var known = new Dictionary<(DistanceIndex Origin, bool Stands), double>();
        return machineIndex.Each(machine =>
        {
            var origin = origins[machine];
            bool stands = Stands(target, machineIndex.PhaseOf[machine]);
            if (!known.TryGetValue((origin, stands), out double metres))
            {
                Geometry? geometry = stands ? target.Building?.Footprint : target.Receiver?.Place;
                metres = geometry is null ? double.NaN : origin.DistanceTo(geometry);
                known[(origin, stands)] = metres;
            }
            return metres;
        });
    }
}
