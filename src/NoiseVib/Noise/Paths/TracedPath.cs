using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Paths;

/// <summary>The geometry and the terms of one path, recorded only to explain a level.</summary>
internal sealed class TracedPath
{
    /// <summary>The wall that reflects it; null for the direct path.</summary>
    public Wall? Reflector { get; set; }

    /// <summary>Its routes: <c>straight</c> or <c>top</c>, and <c>left</c> and <c>right</c>.</summary>
    public List<Route> Routes { get; } = [];

    /// <summary>Lengths in metres, whose names end in <c>_m</c>, and pure numbers.</summary>
    public List<(string Name, double Value)> Measures { get; } = [];

    public List<Term> Terms { get; } = [];

    /// <summary>The ratio of the source's power that arrives in each band.</summary>
    public Vector256<float> Gain { get; set; }

    /// <summary>Adds a loss. The losses together make <see cref="Gain"/>.</summary>
    public void AddLoss(string name, double[] decibels) => Terms.Add(new(name, decibels, IsStep: false));

    public void AddLoss(string name, double decibels) => AddLoss(name, [.. Enumerable.Repeat(decibels, Octaves.Count)]);

    /// <summary>Adds an intermediate term of the next loss, such as Dz before Abar.</summary>
    public void AddStep(string name, double[] decibels) => Terms.Add(new(name, decibels, IsStep: true));

    public sealed record Term(string Name, double[] Decibels, bool IsStep);

    public sealed record Route(string Name, IReadOnlyList<(Xy At, double Z)> Points);
}
