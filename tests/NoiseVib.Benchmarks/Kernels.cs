using BenchmarkDotNet.Attributes;
using NoiseVib.Gis.Projects;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;

namespace NoiseVib.Benchmarks;

/// <summary>The inner steps, each as a mean over the same blocked rays of the made city.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Rays = 256;

    private readonly Endpoint source;
    private readonly Endpoint[] receivers;
    private readonly Section section;
    private readonly LateralBand band;
    private readonly Reflectors reflectors;

    public Kernels()
    {
        var phase = ProjectReader.Load(MadeProjects.Resolve("city", 1)).Study.Phases[0];
        var (model, random) = (new NoiseModel(phase.Scene, new NoiseSettings()), new Random(1));
        (section, band, reflectors) = (new(model.Scene), new(model.Scene), new(model.Scene));
        var (centre, sight) = (Xy.Of(phase.Machines[0].Location.Coordinate), model.NewListener().Propagation);
        source = model.Place(centre, 2);
        receivers = [.. Enumerable.Range(0, 100 * Rays).Select(_ => model.Place(centre + new Xy(random.NextDouble() - 0.5, random.NextDouble() - 0.5) * 900, 1.5))
            .Where(at => model.Enclosing(at.At.ToCoordinate(), at.Z) is null && !sight.Sees(source, at)).Take(Rays)];
    }

    /// <summary>Finds the walls under a ray and pulls the band over them.</summary>
    [Benchmark(OperationsPerInvoke = Rays)]
    public double Ray()
    {
        double sum = 0;
        foreach (var receiver in receivers)
        {
            section.Cut(source, receiver);
            sum += section.Pull().Z;
        }
        return sum;
    }

    /// <summary>A ray, and then the band round its left.</summary>
    [Benchmark(OperationsPerInvoke = Rays)]
    public double RayAndLateralBand()
    {
        double sum = 0;
        foreach (var receiver in receivers)
        {
            section.Cut(source, receiver);
            section.Pull();
            sum += band.Pull(section, left: true, 8 * section.Stray).Z;
        }
        return sum;
    }

    /// <summary>Finds the walls that mirror the source into a lone receiver, at up to 8 kHz.</summary>
    [Benchmark(OperationsPerInvoke = Rays)]
    public int ReflectionSearch()
    {
        int found = 0;
        foreach (var receiver in receivers)
        {
            reflectors.Focus(receiver.At, 0, 340.0 / 8000);
            found += reflectors.Find(source, receiver).Length;
        }
        return found;
    }
}
