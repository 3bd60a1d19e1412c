using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Vibration;

/// <summary>How the vibration of machines that work at once adds up.</summary>
public enum VibrationCombination
{
    /// <summary>It does not: the strongest single machine counts.</summary>
    Max,

    /// <summary>The square root of the sum of the squares.</summary>
    Srss,

    /// <summary>The plain sum, as if all peaks came together.</summary>
    Sum,
}

/// <summary>The vibration at a place.</summary>
/// <param name="Ppv">The peak particle velocity.</param>
/// <param name="Level">The level in VdB re 1 µin/s.</param>
/// <param name="Strongest">The machine that gives the highest PPV.</param>
/// <param name="Distance">How far off in plan that machine comes.</param>
public readonly record struct VibrationLevels(Velocity Ppv, double Level, Machine Strongest, Length Distance)
{
    /// <summary>Whether a machine that counts is nearer than the distance law holds for.</summary>
    internal bool IsOutOfRange { get; init; }

    /// <summary>The PPV with its unit, marked if it is out of range.</summary>
    internal string ShowPpv(UnitSystem units) => LawRange.Marked(units.Show(Ppv), IsOutOfRange);
}

/// <summary>Predicts ground vibration, with each machine at the nearest place that it can reach. Threads may share it.</summary>
public sealed class VibrationModel
{
    private readonly VibrationCombination combination;

    /// <summary>Takes the machines that vibrate.</summary>
    public VibrationModel(IEnumerable<Machine> machines, VibrationCombination combination = VibrationCombination.Max)
    {
        this.combination = Require.Defined(combination, nameof(combination));
        Sources =
        [
            .. machines.SelectMany(machine =>
                machine.Vibration is { } emission ? [(machine, emission)] : Array.Empty<(Machine, VibrationEmission)>()
            ),
        ];
        Sets =
        [
            [.. Enumerable.Range(0, Sources.Length)],
        ];
    }

    /// <summary>Adds only those of a phase's machines that work at once.</summary>
    internal VibrationModel(Phase phase, VibrationCombination combination)
        : this(phase.Machines, combination)
    {
        int SourceNumber(int position) => phase.Machines.Take(position).Count(machine => machine.Vibration is not null);
        if (combination != VibrationCombination.Max)
            Sets = Array.ConvertAll(phase.VibrationSets(), set => Array.ConvertAll(set, SourceNumber));
    }

    /// <summary>The sets that work at once, as positions in <see cref="Sources"/>.</summary>
    internal int[][] Sets { get; }

    internal (Machine Machine, VibrationEmission Emission)[] Sources { get; }

    /// <summary>One for each of <see cref="Sources"/>, shared by those that work in one place.</summary>
    private DistanceIndex[] Places => field ??= IndexPlaces();

    /// <summary>The vibration at a point, or at the nearest part of a footprint; null where no machine vibrates.</summary>
    public VibrationLevels? At(Geometry place) => Sources.Length == 0 ? null : Combine(DistancesTo(place));

    /// <summary>From each of <see cref="Sources"/>, in metres.</summary>
    internal double[] DistancesTo(Geometry place)
    {
        var (places, metres) = (Places, new double[Sources.Length]);
        for (int i = 0; i < places.Length; i++)
            metres[i] = i > 0 && places[i] == places[i - 1] ? metres[i - 1] : places[i].DistanceTo(place);
        return metres;
    }

    /// <summary>As <see cref="At(Geometry)"/>, for a grid's many points.</summary>
    internal VibrationLevels At(Xy point, Span<double> scratch)
    {
        var places = Places;
        for (int i = 0; i < places.Length; i++)
            scratch[i] = i > 0 && places[i] == places[i - 1] ? scratch[i - 1] : places[i].DistanceTo(point);
        return Combine(scratch);
    }

    /// <summary>
    /// How far from each of <see cref="Sources"/> a limit can be reached. Where machines add, it is one distance for all:
    /// that at which they would reach the limit standing together.
    /// </summary>
    internal Length[] DistancesTo(Velocity limit)
    {
        if (combination == VibrationCombination.Max || Sources.Length == 0)
            return [.. Sources.Select(shaker => shaker.Emission.DistanceTo(limit))];
        double near = 0,
            far = 1e6;
        while (far - near > 1e-6)
        {
            double middle = (near + far) / 2;
            (near, far) =
                Combine([.. Sources.Select(_ => middle)]).Ppv.MetresPerSecond >= limit.MetresPerSecond
                    ? (middle, far)
                    : (near, middle);
        }
        return [.. Sources.Select(_ => Length.FromMetres(far))];
    }

    /// <summary>PPV and level are each that of the set that is strongest by it.</summary>
    internal VibrationLevels Combine(ReadOnlySpan<double> distances)
    {
        var highest = Combine(Sets[0], distances);
        foreach (int[] set in Sets.AsSpan(1))
        {
            var other = Combine(set, distances);
            var stronger = other.Ppv.MetresPerSecond > highest.Ppv.MetresPerSecond ? other : highest;
            highest = stronger with { Level = Math.Max(other.Level, highest.Level) };
        }

        return highest;
    }

    /// <summary>How it is felt, in words: the strongest response to any one machine, or to a set together.</summary>
    internal string ResponseAt(double[] distances)
    {
        var alone = Sources.Zip(distances, (shaker, metres) =>
            (shaker.Emission.PpvAt(Length.FromMetres(metres)), shaker.Emission.IsTransient)
        );
        var together = Sets.Select(set => Combine(set, distances))
            .Select(total => (total.Ppv, total.Strongest.Vibration is { IsTransient: true }));
        return HumanResponse.Of([.. alone, .. together]);
    }

    private VibrationLevels Combine(int[] set, ReadOnlySpan<double> distances)
    {
        double power = combination == VibrationCombination.Srss ? 2 : 1;
        double most = -1,
            mostLevel = double.NegativeInfinity,
            sum = 0,
            levelSum = 0;
        int strongest = 0;
        double nearest = double.PositiveInfinity;
        foreach (int i in set)
        {
            var (machine, emission) = Sources[i];
            var distance = Length.FromMetres(distances[i]);
            double ppv = emission.PpvAt(distance).MetresPerSecond,
                level = emission.LevelAt(distance);
            (most, strongest) = ppv > most ? (ppv, i) : (most, strongest);
            mostLevel = Math.Max(mostLevel, level);
            if (combination == VibrationCombination.Max)
                continue;
            nearest = Math.Min(nearest, distances[i]);
            sum += Math.Ceiling(machine.Count) * Math.Pow(ppv, power);
            levelSum += Math.Ceiling(machine.Count) * Math.Pow(10, level / 20 * power);
        }
        if (combination != VibrationCombination.Max)
            (most, mostLevel) = (Math.Pow(sum, 1 / power), 20 / power * Math.Log10(levelSum));
        return new VibrationLevels(
            Velocity.FromMetresPerSecond(most),
            mostLevel,
            Sources[strongest].Machine,
            Length.FromMetres(distances[strongest])
        )
        {
            IsOutOfRange = LawRange.IsTooNear(Math.Min(nearest, distances[strongest])),
        };
    }

    private DistanceIndex[] IndexPlaces()
    {
        var known = new Dictionary<Geometry, DistanceIndex>(ReferenceEqualityComparer.Instance);
        return
        [
            .. Sources
                .Select(shaker => shaker.Machine.Location)
                .Select(location => known[location] = known.GetValueOrDefault(location) ?? new(location)),
        ];
    }
}
