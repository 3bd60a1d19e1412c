using NoiseVib.Equipment;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Spectra;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Noise;

/// <summary>One path from one point of a machine's location.</summary>
/// <param name="Source">The point.</param>
/// <param name="Weight">The share of the machine's time that the point stands for, corrected for its extent.</param>
/// <param name="Path">The terms.</param>
/// <param name="Bands">What it adds to the receiver's Leq in each band, as A-weighted energy.</param>
internal sealed record PathShare(Endpoint Source, double Weight, TracedPath Path, double[] Bands);

/// <summary>One machine's part in the noise at a receiver.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Power">The A-weighted sound power of one machine in each band, as energy, with its directivity.</param>
/// <param name="Levels">Its levels alone.</param>
/// <param name="Loudest">Its loudest place.</param>
/// <param name="Paths">Its paths, loudest first.</param>
internal sealed record MachineShare(
    Machine Machine,
    double[] Power,
    NoiseLevels Levels,
    Endpoint Loudest,
    IReadOnlyList<PathShare> Paths
)
{
    public double[] Bands => NoiseExplanation.Sum(Paths.Select(path => path.Bands));
}

/// <summary>The noise at a receiver, by machine and by path. It is computed by the same code as the grid.</summary>
internal sealed record NoiseExplanation(Endpoint At, NoiseLevels Levels, IReadOnlyList<MachineShare> Machines)
{
    /// <summary>The machines outside <see cref="Machines"/>, which is the loudest concurrent set by Leq.</summary>
    public IReadOnlyList<MachineShare> Others { get; init; } = [];

    /// <summary>The Leq in each band, as A-weighted energy.</summary>
    public double[] Bands => Sum(Machines.Select(machine => machine.Bands));

    public static double[] Sum(IEnumerable<double[]> spectra) =>
        spectra.Aggregate(new double[Octaves.Count], (sum, spectrum) => [.. sum.Zip(spectrum, (a, b) => a + b)]);

    public static NoiseExplanation Compute(NoiseModel model, Phase phase, Endpoint at)
    {
        var sourceSet = new SourceSet(model, phase.Machines);
        var evaluator = model.CreateEvaluator();
        var transfers = sourceSet.Evaluate(evaluator, at);

        MachineShare Explain(MachineSource source)
        {
            evaluator.Focus(sourceSet.Emitters[source.Emitter], at.At, 0);
            evaluator.Evaluate(at);
            double[] spectrumShape = Octaves.ToArray(source.Machine.Noise?.Shape ?? default);
            double[] power = [.. spectrumShape.Select(share => share * source.Power)];
            MachineSource[] alone = [source];
            var levels = sourceSet.Levels(transfers, alone);
            return new MachineShare(
                source.Machine,
                power,
                levels,
                evaluator.Loudest,
                TracePaths(evaluator, source, power, at)
            );
        }

        var sets = sourceSet.SetsOf(phase);
        var loudestSet = sets.MaxBy(set => sourceSet.Levels(transfers, set).Leq) ?? [];
        bool IsCounted(MachineShare share) => loudestSet.Any(source => ReferenceEquals(source.Machine, share.Machine));

        MachineShare[] shares = [.. sourceSet.Sources.Select(Explain).OrderByDescending(share => share.Levels.Leq)];
        return new NoiseExplanation(at, sourceSet.Levels(transfers, sets), [.. shares.Where(IsCounted)])
        {
            Others = [.. shares.Where(share => !IsCounted(share))],
        };
    }

    /// <summary>A machine's share of the Leq's energy, from 0 to 1.</summary>
    public double ShareOf(MachineShare machine) =>
        Others.Contains(machine) ? 0 : Decibels.ToEnergy(machine.Levels.Leq - Levels.Leq);

    /// <summary>The paths that bring any sound from the source points of the last evaluation, loudest first.</summary>
    private static PathShare[] TracePaths(SourceEvaluator evaluator, MachineSource source, double[] power, Endpoint at)
    {
        double[] meanPower = [.. power.Select(energy => energy * source.MeanPower / source.Power)];
        var shares = new List<PathShare>();
        foreach (var point in evaluator.SourcePoints)
        {
            Cancellation.ThrowIfRequested();
            var paths = new List<TracedPath>();
            evaluator.Propagation.Trace(point.Source, at, paths);
            foreach (var path in paths)
            {
                double weight = path.Reflector is null ? point.DirectWeight : point.ReflectedWeight;
                double[] bands = [.. meanPower.Select((energy, band) => energy * weight * path.Gain[band])];
                shares.Add(new PathShare(point.Source, weight, path, bands));
            }
        }
        return [.. shares.Where(share => share.Bands.Sum() > 0).OrderByDescending(share => share.Bands.Sum())];
    }
}
