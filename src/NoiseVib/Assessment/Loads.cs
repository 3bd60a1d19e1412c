using NetTopologySuite.Geometries;
using NoiseVib.Criteria;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Spatial;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>Works out what each machine gives at a place, by a rule's measure. Only <see cref="Noise"/> needs sound to have been traced.</summary>
internal sealed class Loads
{
    private readonly Study study;
    private readonly Cast cast;
    private readonly HashSet<Building>[] standing;
    private readonly Nearness[] locations, centres;

    public Loads(Study study, Cast cast)
    {
        (this.study, this.cast) = (study, cast);
        var scenes = cast.Phases.Select(phase => phase.Scene).Distinct().ToDictionary(scene => scene, scene => scene.Buildings.ToHashSet(Soundscape.Same));
        standing = [.. cast.Phases.Select(phase => scenes[phase.Scene])];
        var reaches = cast.Machines.Select(machine => machine.Location).Distinct().ToDictionary(location => location, location => new Nearness(location));
        locations = [.. cast.Machines.Select(machine => reaches[machine.Location])];
        Nearness[] middles = [.. cast.Phases.Select(phase => new Nearness(Centre(study.Site ?? Planar.Collect(phase.Machines.Select(machine => machine.Location).Distinct()))))];
        centres = [.. cast.PhaseOf.Select(phase => middles[phase])];
    }

    /// <summary>Where FTA's general assessment puts all machines: on a centreline, or else at the centre.</summary>
    public static Geometry Centre(Geometry site) => site.Dimension == Dimension.Curve ? site : site.Centroid;

    public bool Stands(Premises premises, int phase) => premises.Building is { } building && standing[phase].Contains(building);

    /// <summary>Each machine's distance in plan; NaN in a phase in which the building is gone.</summary>
    public double[] Distances(Premises premises) => Measured(premises, locations);

    public Load Vibration(Rule rule, double[] distances)
    {
        double power = study.Combination == VibrationCombination.Srss ? 2 : 1;
        bool adds = study.Combination != VibrationCombination.Max;
        var values = cast.Each(number =>
        {
            var (machine, distance) = (cast.Machines[number], Length.FromMetres(Math.Max(distances[number], rule.Distance.Metres)));
            return machine.Vibration is not { } emission || double.IsNaN(distance.Metres) || !rule.Counts(machine) ? 0
                : (adds ? Math.Ceiling(machine.Count) : 1) * Math.Pow(rule.Measure == Measure.Ppv ? emission.PpvAt(distance).MetresPerSecond : Math.Pow(10, emission.LevelAt(distance) / 20), power);
        });
        return new Load(values, rule.Measure == Measure.Ppv ? total => Math.Pow(total, 1 / power) : total => 20 / power * Math.Log10(total)) {
            Adds = adds,
            IsTooNear = machine => LawRange.IsTooNear(Math.Max(distances[machine], rule.Distance.Metres)),
        };
    }

    /// <summary>FTA's general assessment. Two of one kind are the two loudest, where there are two.</summary>
    public Load General(Rule rule, Premises premises)
    {
        double[] distances = Measured(premises, centres);
        var values = cast.Each(number => rule.Counts(cast.Machines[number]) ? InTheOpen(number, distances[number]) : 0);
        return new Load(values, Decibels.FromEnergy)
        {
            Counted = crew => TwoLoudest(cast, crew.Where(machine => values[machine] > 0), machine => cast.Machines[machine].Noise?.Power),
        };
    }

    public static int[] TwoLoudest(Cast cast, IEnumerable<int> crew, Func<int, double?> power) =>
        [.. crew.OrderByDescending(power).SelectMany(machine => Enumerable.Repeat(machine, cast.Machines[machine].Count > 1 ? 2 : 1)).Take(2)];

    /// <summary>The energy of one machine by spreading alone, over hard ground.</summary>
    public double InTheOpen(int machine, double metres) =>
        double.IsNaN(metres) || cast.Machines[machine].Noise is not { } noise ? 0 : Decibels.ToEnergy(noise.LevelAt(Length.FromMetres(Math.Max(1, metres))));

    /// <summary>From the energy of one machine at full power: spread over its location, and at its loudest place.</summary>
    public Load Noise(Rule rule, Occupancy occupancy, Func<int, (double Mean, double Peak)> heard, Func<int, double> distance)
    {
        var values = cast.Each(number =>
        {
            var machine = cast.Machines[number];
            if (!rule.Counts(machine))
                return 0;
            var (mean, peak) = heard(number);
            if (rule.Distance.Metres > 0 && distance(number) is var near && near < rule.Distance.Metres)
                peak = Math.Min(peak, machine.Directivity * InTheOpen(number, rule.Distance.Metres));
            return rule.Measure == Measure.Lmax ? peak * (study.Noise.LmaxTogether ? Math.Ceiling(machine.Count) : 1)
                : machine.Count * machine.Usage * (rule.AtWorst && !machine.IsTraffic ? peak : Math.Min(mean, peak));
        });
        double shift = (rule.Measure == Measure.L10 ? 3 : 0) - (rule.Reduction is null ? 0 : Rule.Find(rule.Reduction, occupancy).Figure?.Low ?? double.NaN);
        return new Load(values, total => Decibels.FromEnergy(total) + shift) { Adds = rule.Measure != Measure.Lmax || study.Noise.LmaxTogether };
    }

    public double DistanceOf(int machine, Xy point) => locations[machine].DistanceTo(Planar.Point(point.X, point.Y));

    private double[] Measured(Premises premises, Nearness[] from)
    {
        var known = new Dictionary<(Nearness, bool), double>();
        return cast.Each(machine =>
        {
            bool stands = Stands(premises, cast.PhaseOf[machine]);
            if (!known.TryGetValue((from[machine], stands), out double metres))
                known[(from[machine], stands)] = metres = (stands ? premises.Building?.Footprint : premises.Receiver?.Place) is { } place ? from[machine].DistanceTo(place) : double.NaN;
            return metres;
        });
    }
}
