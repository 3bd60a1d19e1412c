using NoiseVib.Noise;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Projects.Loading;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Benchmarks;

/// <summary>
/// How the few points that a cell chooses on each path or area compare with all of its smallest elements. The reference
/// cannot tell, as it is given the same points.
/// </summary>
internal static class SourcePoints
{
    public static void Print(Project project, int sampleSize, int seed)
    {
        Console.WriteLine(
            $"{"machine", -22}{"pieces", 7}{"chosen", 7}{"metric", 7}{"least", 7}{"1%", 7}{"10%", 7}{"50%", 7}"
                + $"{"90%", 7}{"99%", 7}{"most", 7}  error in dB"
        );
        foreach (var phase in project.Study.Phases.Where(phase => phase.HasNoise))
        {
            var model = new NoiseModel(phase.Scene, project.Study.Noise);
            var (sourceSet, cells) = (
                new SourceSet(model, phase.Machines),
                new CellSample(project, model, sampleSize, seed)
            );
            foreach (var machineSource in sourceSet.Sources.DistinctBy(machineSource => machineSource.Emitter))
            {
                if (sourceSet.Emitters[machineSource.Emitter] is not { Root: { } root } emitter)
                    continue;
                SourceElement[] elements = [.. Smallest(root)];
                var (leq, lmax) = (new double[cells.Places.Length], new double[cells.Places.Length]);
                long pairs = Workers
                    .All.Run(leq.Length, model.CreateEvaluator, (evaluator, i) =>
                    {
                        evaluator.Focus(emitter, cells.Places[i].At, 0);
                        var (chosen, all) = (
                            evaluator.Evaluate(cells.Places[i]),
                            EvaluateAll(evaluator.Propagation, emitter, elements, cells.Places[i])
                        );
                        (leq[i], lmax[i]) = (
                            Decibels.FromEnergy(chosen.Mean / all.Mean),
                            Decibels.FromEnergy(chosen.Peak / all.Peak)
                        );
                    })
                    .Sum(evaluator => evaluator.Pairs);
                Console.WriteLine(
                    $"{machineSource.Machine.Name[..Math.Min(21, machineSource.Machine.Name.Length)], -22}"
                        + $"{elements.Length, 7}{(double)pairs / leq.Length, 7:0.0}{"leq", 7}{Spread(leq)}"
                );
                Console.WriteLine($"{"lmax", 43}{Spread(lmax)}");
            }
        }
    }

    private static IEnumerable<SourceElement> Smallest(SourceElement element) =>
        element.IsSmallest ? [element] : element.Halves.SelectMany(Smallest);

    private static SourceTransfer EvaluateAll(
        IPropagation propagation,
        Emitter emitter,
        SourceElement[] elements,
        Endpoint at
    )
    {
        var (batch, mean, peak) = (new PairBatch(), 0.0, 0.0);
        foreach (var some in elements.Chunk(Lanes.Count))
        {
            batch.Count = 0;
            Array.ForEach(some, element => batch.Add(new Endpoint(element.Anchor, element.Ground, emitter.Height), at));
            propagation.Trace(batch, emitter.Shape);
            foreach (var (i, element) in some.Index())
            {
                double spread =
                    batch.Sources[i].RangeSquared(at) * element.MeanInverseSquare(at.At, batch.Sources[i].Z - at.Z);
                (mean, peak) = (
                    mean + element.Share * (batch.Direct[i] * spread + batch.Reflected[i]),
                    Math.Max(peak, batch.Direct[i] + batch.Reflected[i])
                );
            }
        }
        return new SourceTransfer(mean, peak);
    }

    private static string Spread(double[] errors)
    {
        Array.Sort(errors);
        return string.Concat(
            ((double[])[0, 0.01, 0.1, 0.5, 0.9, 0.99, 1]).Select(share =>
                $"{errors[(int)(share * (errors.Length - 1))], 7:0.00}"
            )
        );
    }
}
