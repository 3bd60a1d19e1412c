using NoiseVib.Noise;
using NoiseVib.Units;
using NoiseVib.Workspaces.Explaining;

namespace NoiseVib.Workspaces.Results;

/// <summary>One path from one point of a machine's location.</summary>
public sealed class PathContribution
{
    internal PathContribution(PathShare share)
    {
        var losses = share.Path.Terms.Where(term => !term.IsStep);
        Kind = ReceiverExplanation.KindOf(share);
        TimeShare = share.Weight;
        Leq = Decibels.FromEnergy(share.Bands.Sum());
        Attenuations = losses.ToDictionary(term => term.Name, IReadOnlyList<double> (term) => term.Decibels);
    }

    /// <summary>In words: direct, or what reflects it.</summary>
    public string Kind { get; }

    /// <summary>The share of the machine's time that the point stands for.</summary>
    public double TimeShare { get; }

    /// <summary>The Leq by this path alone, in dBA.</summary>
    public double Leq { get; }

    /// <summary>Each attenuation, such as <c>Adiv</c>, in dB for the octaves from 63 Hz to 8 kHz.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Attenuations { get; }
}
