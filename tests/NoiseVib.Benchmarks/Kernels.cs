using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using NoiseVib.Noise;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Projects.Loading;
using NoiseVib.Reference;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Benchmarks;

/// <summary>
/// One pair of a source and a receiver in the made city, as a mean over the same patches of sixteen cells.
/// </summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Patches = 16,
        Pairs = Patches * Lanes.Count;
    private const double Cell = 2.5;

    private readonly Vector256<float> shape = Vector256.Create(1f / Octaves.Count);
    private readonly PairBatch batch = new();
    private Endpoint source;
    private Endpoint[][] patches = [];
    private IPropagation tuned = null!,
        plain = null!;

    [Params("top", "lateral", "reflection")]
    public string Mode { get; set; } = "top";

    [GlobalSetup]
    public void Prepare()
    {
        var phase = ProjectReader.Load(MadeProjects.Resolve("city", 1)).Study.Phases[0];
        var settings = PairCost.Settings(new NoiseSettings(), Mode);
        var (model, random, centre) = (
            new NoiseModel(phase.Scene, settings),
            new Random(1),
            Xy.Of(phase.Machines[0].Location.Coordinate)
        );
        (tuned, plain, source) = (
            model.CreateEvaluator().Propagation,
            PlainPropagation.Model(phase.Scene, settings).CreateEvaluator().Propagation,
            model.EndpointAt(centre, 2)
        );
        patches =
        [
            .. Enumerable
                .Range(0, 1000 * Patches)
                .Select(_ => centre + new Xy(random.NextDouble() - 0.5, random.NextDouble() - 0.5) * 900)
                .Select(corner =>
                    Enumerable
                        .Range(0, Lanes.Count)
                        .Select(i => model.EndpointAt(corner + new Xy(i % 4, i / 4) * Cell, 1.5))
                        .ToArray()
                )
                .Where(patch => patch.All(at => model.Enclosing(at.At.ToCoordinate(), at.Z) is null))
                .Take(Patches),
        ];
    }

    [Benchmark(OperationsPerInvoke = Pairs, Baseline = true)]
    public double Reference() => Trace(plain, Lanes.Count);

    /// <summary>As for a named receiver. The lateral legs are known from the round before.</summary>
    [Benchmark(OperationsPerInvoke = Pairs)]
    public double OneAtATime() => Trace(tuned, 1);

    /// <summary>As in a grid.</summary>
    [Benchmark(OperationsPerInvoke = Pairs)]
    public double SixteenAtATime() => Trace(tuned, Lanes.Count);

    private double Trace(IPropagation propagation, int together)
    {
        double sum = 0;
        foreach (var patch in patches)
        {
            propagation.Focus(patch[5].At, 3 * Cell, new(0, Octaves.Count - 1));
            for (int first = 0; first < patch.Length; first += together)
            {
                batch.Count = 0;
                foreach (var receiver in patch.AsSpan(first, together))
                    batch.Add(source, receiver);
                propagation.Trace(batch, shape);
                sum += batch.Direct[0] + batch.Reflected[0];
            }
        }
        return sum;
    }
}
