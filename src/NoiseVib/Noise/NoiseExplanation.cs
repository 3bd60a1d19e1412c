using NoiseVib.Equipment;
using NoiseVib.Noise.Paths;
using NoiseVib.Spectra;
using NoiseVib.Units;

namespace NoiseVib.Noise;

/// <summary>One path from one point of a machine's location.</summary>
/// <param name="Source">The point.</param>
/// <param name="Weight">The share of the machine's time that the point stands for, with the correction for its piece's extent.</param>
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

/// <summary>Why the noise at a receiver is what it is. The listener and the propagation are the grid's own.</summary>
internal sealed record NoiseExplanation(Endpoint At, NoiseLevels Levels, IReadOnlyList<MachineShare> Machines)
{
    /// <summary>The machines that do not work at the same time as <see cref="Machines"/>, the loudest set by Leq.</summary>
    public IReadOnlyList<MachineShare> Others { get; init; } = [];

    /// <summary>The Leq in each band, as A-weighted energy.</summary>
    public double[] Bands => Sum(Machines.Select(machine => machine.Bands));

    public static double[] Sum(IEnumerable<double[]> spectra) =>
        spectra.Aggregate(new double[Octaves.Count], (sum, spectrum) => [.. sum.Zip(spectrum, (a, b) => a + b)]);

    public static NoiseExplanation Compute(NoiseModel model, Phase phase, Endpoint at)
    {
        var (sourceSet, evaluator) = (new SourceSet(model, phase.Machines), model.CreateEvaluator());
        var exposures = sourceSet.Evaluate(evaluator, at);
        var shares = sourceSet.Sources.Select(machineSource =>
        {
            evaluator.Focus(sourceSet.Emitters[machineSource.Emitter], at.At, 0);
            evaluator.Evaluate(at);
            double[] power =
            [
                .. Octaves
                    .ToArray(machineSource.Machine.Noise?.Shape ?? default)
                    .Select(share => share * machineSource.Power),
            ];
            var paths = evaluator.SourcePoints.SelectMany(point =>
            {
                var log = new List<TracedPath>();
                evaluator.Propagation.Trace(point.Source, at, log);
                return log.Select(path =>
                {
                    double weight = path.Reflector is null ? point.Direct : point.Reflected;
                    return new PathShare(
                        point.Source,
                        weight,
                        path,
                        [
                            .. power.Select(
                                (band, i) =>
                                    band * machineSource.MeanPower / machineSource.Power * weight * path.Gain[i]
                            ),
                        ]
                    );
                });
            });
            return new MachineShare(
                machineSource.Machine,
                power,
                sourceSet.Levels(
                    exposures,
                    [
                        [machineSource],
                    ]
                ),
                evaluator.Loudest,
                [.. paths.Where(path => path.Bands.Sum() > 0).OrderByDescending(path => path.Bands.Sum())]
            );
        });
        var sets = sourceSet.SetsOf(phase);
        var loudest = sets.MaxBy(set => sourceSet.Levels(exposures, [set]).Leq) ?? [];
        var byCounted = shares
            .OrderByDescending(share => share.Levels.Leq)
            .ToLookup(share => loudest.Any(machineSource => ReferenceEquals(machineSource.Machine, share.Machine)));
        return new NoiseExplanation(at, sourceSet.Levels(exposures, sets), [.. byCounted[true]])
        {
            Others = [.. byCounted[false]],
        };
    }

    /// <summary>A machine's share of the Leq's energy, from 0 to 1.</summary>
    public double ShareOf(MachineShare machine) =>
        Others.Contains(machine) ? 0 : Decibels.ToEnergy(machine.Levels.Leq - Levels.Leq);
}
