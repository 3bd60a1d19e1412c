using MathNet.Numerics.RootFinding;
using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Vibration;

/// <summary>
/// Predicts ground vibration, with each machine at the nearest place that it can reach. Threads may share it.
/// </summary>
public sealed class VibrationModel
{
    // The range and the accuracy of the search for the distance to a limit, in metres.
    private const double MaxSearchDistance = 1e6;
    private const double SearchTolerance = 1e-6;

    private readonly VibrationCombination combination;

    /// <summary>Takes the machines that vibrate.</summary>
    public VibrationModel(IEnumerable<Machine> machines, VibrationCombination combination = VibrationCombination.Max)
    {
        this.combination = Require.Defined(combination, nameof(combination));
        var sources = new List<(Machine, VibrationEmission)>();
        foreach (var machine in machines)
        {
            if (machine.Vibration is { } emission)
                sources.Add((machine, emission));
        }
        Sources = [.. sources];
        Sets = [Enumerable.Range(0, Sources.Length).ToArray()];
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
    private DistanceIndex[] Locations => field ??= IndexLocations();

    /// <summary>
    /// The vibration at a point, or at the nearest part of a footprint; null where no machine vibrates.
    /// </summary>
    public VibrationLevels? At(Geometry place) => Sources.Length == 0 ? null : Combine(DistancesTo(place));

    /// <summary>From each of <see cref="Sources"/>, in metres.</summary>
    internal double[] DistancesTo(Geometry place)
    {
        var indexes = Locations;
        var metres = new double[Sources.Length];
        for (int i = 0; i < indexes.Length; i++)
            metres[i] = i > 0 && indexes[i] == indexes[i - 1] ? metres[i - 1] : indexes[i].DistanceTo(place);
        return metres;
    }

    /// <summary>As <see cref="At(Geometry)"/>, for a grid's many points.</summary>
    internal VibrationLevels At(Xy point, Span<double> scratch)
    {
        var indexes = Locations;
        for (int i = 0; i < indexes.Length; i++)
            scratch[i] = i > 0 && indexes[i] == indexes[i - 1] ? scratch[i - 1] : indexes[i].DistanceTo(point);
        return Combine(scratch);
    }

    /// <summary>
    /// How far from each of <see cref="Sources"/> a limit can be reached. Where machines add, it is one distance for
    /// all: that at which they would reach the limit standing together.
    /// </summary>
    internal Length[] DistancesTo(Velocity limit)
    {
        if (combination == VibrationCombination.Max || Sources.Length == 0)
            return [.. Sources.Select(source => source.Emission.DistanceTo(limit))];
        var together = Length.FromMetres(DistanceTogether(limit));
        return [.. Sources.Select(_ => together)];
    }

    /// <summary>The highest PPV and the highest level of any concurrent set. They may be of different sets.</summary>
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
        var alone = Sources.Zip(distances, (source, metres) =>
            (source.Emission.PpvAt(Length.FromMetres(metres)), source.Emission.IsTransient)
        );
        var together = Sets.Select(set => Combine(set, distances))
            .Select(total => (total.Ppv, total.Strongest.Vibration is { IsTransient: true }));
        return HumanResponse.Of([.. alone, .. together]);
    }

    private VibrationLevels Combine(int[] set, ReadOnlySpan<double> distances)
    {
        bool adds = combination != VibrationCombination.Max;
        double exponent = combination == VibrationCombination.Srss ? 2 : 1;
        int strongest = 0;
        double maxPpv = -1;
        double maxLevel = double.NegativeInfinity;
        double ppvSum = 0;
        double rmsSum = 0;
        double nearestAdded = double.PositiveInfinity;
        foreach (int i in set)
        {
            var (machine, emission) = Sources[i];
            var distance = Length.FromMetres(distances[i]);
            double ppv = emission.PpvAt(distance).MetresPerSecond;
            double level = emission.LevelAt(distance);
            if (ppv > maxPpv)
            {
                maxPpv = ppv;
                strongest = i;
            }
            maxLevel = Math.Max(maxLevel, level);
            if (!adds)
                continue;
            nearestAdded = Math.Min(nearestAdded, distances[i]);
            ppvSum += Math.Ceiling(machine.Count) * Math.Pow(ppv, exponent);
            rmsSum += Math.Ceiling(machine.Count) * Math.Pow(10, level / 20 * exponent);
        }

        var totalPpv = Velocity.FromMetresPerSecond(adds ? Math.Pow(ppvSum, 1 / exponent) : maxPpv);
        double totalLevel = adds ? 20 / exponent * Math.Log10(rmsSum) : maxLevel;
        return new(totalPpv, totalLevel, Sources[strongest].Machine, Length.FromMetres(distances[strongest]))
        {
            IsOutOfRange = LawRange.IsTooNear(Math.Min(nearestAdded, distances[strongest])),
        };
    }

    /// <summary>In metres. It errs on the far side, so no building that reaches the limit lies beyond it.</summary>
    private double DistanceTogether(Velocity limit)
    {
        double Excess(double metres) =>
            Combine([.. Sources.Select(_ => metres)]).Ppv.MetresPerSecond - limit.MetresPerSecond;

        if (Excess(VibrationEmission.MinDistance) < 0)
            return 0;
        if (Excess(MaxSearchDistance) >= 0)
            return MaxSearchDistance;
        double root = Bisection.FindRoot(Excess, VibrationEmission.MinDistance, MaxSearchDistance, SearchTolerance);
        return root + SearchTolerance;
    }

    private DistanceIndex[] IndexLocations()
    {
        var indexes = new Dictionary<Geometry, DistanceIndex>(ReferenceEqualityComparer.Instance);
        foreach (var (machine, _) in Sources)
        {
            if (!indexes.ContainsKey(machine.Location))
                indexes[machine.Location] = new DistanceIndex(machine.Location);
        }
        return Array.ConvertAll(Sources, source => indexes[source.Machine.Location]);
    }
}
