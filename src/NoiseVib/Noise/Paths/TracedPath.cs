using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Paths;

/// <summary>What a method worked out for one path, kept only when someone asks why.</summary>
internal sealed class TracedPath
{
    /// <summary>The wall that reflects it; null for the direct path.</summary>
    public Wall? Reflector { get; set; }

    /// <summary>The ways that it takes: <c>direct</c> or <c>top</c>, and <c>left</c> and <c>right</c>.</summary>
    public List<Route> Routes { get; } = [];

    /// <summary>Lengths in metres, whose names end in <c>_m</c>, and pure numbers.</summary>
    public List<(string Name, double Value)> Measures { get; } = [];

    public List<Term> Terms { get; } = [];

    public Vector256<float> Gain { get; set; }

    /// <summary>Adds a loss. The losses together make <see cref="Gain"/>.</summary>
    public void Loss(string name, double[] decibels) => Terms.Add(new(name, decibels, IsStep: false));

    public void Loss(string name, double decibels) => Loss(name, [.. Enumerable.Repeat(decibels, Octaves.Count)]);

    /// <summary>Adds a step on the way to the next loss.</summary>
    public void Step(string name, double[] decibels) => Terms.Add(new(name, decibels, IsStep: true));

    public sealed record Term(string Name, double[] Decibels, bool IsStep);

    public sealed record Route(string Name, IReadOnlyList<(Xy At, double Z)> Points);
}
