using NoiseVib.Obstacles;

namespace NoiseVib.Noise.Methods;

/// <summary>
/// All that the rest of NoiseVib knows of one method of prediction. No other code asks which method is in use.
/// Every member is abstract, so a new method cannot take another's behaviour or words by default.
/// </summary>
internal abstract class NoiseMethodDescriptor
{
    /// <summary>The value of <c>noise.method</c> in a project file.</summary>
    public abstract string Name { get; }

    /// <summary>Its source, as a figure names it.</summary>
    public abstract string Citation { get; }

    /// <summary>The keys under <c>noise</c> that it reads, besides those that all methods do.</summary>
    public abstract IReadOnlyList<string> Keys { get; }

    /// <summary>Whether attenuation varies by band. If not, spectra and air absorption have no effect.</summary>
    public abstract bool HasBands { get; }

    /// <summary>Whether its result means little for a machine that has no spectrum.</summary>
    public abstract bool NeedsSpectrum { get; }

    public abstract bool HasDirectivity { get; }

    /// <summary>Whether it takes a receiver's allowance for rows of buildings and trees.</summary>
    public abstract bool HasShieldingAllowance { get; }

    /// <summary>The usual excess in dB of a distant level over hard ground, on hemispherical spreading.</summary>
    public abstract double FarGroundGain { get; }

    public bool HasLateralPaths => Keys.Contains("lateral");

    public bool HasReflections => Keys.Contains("reflections");

    /// <summary>The wavelength that a wall must be large enough for, to reflect a band; zero for any size.</summary>
    public abstract double ReflectionWavelength(int band);

    /// <summary>The setting that replaces the scene's ground factor; null where that factor is used.</summary>
    public abstract GroundOverride? GroundOverrideOf(IPropagationSettings settings);

    /// <summary>The report's statement of the method.</summary>
    public abstract string Describe(IPropagationSettings settings);

    /// <summary>Makes the method ready for one scene.</summary>
    public abstract PreparedMethod Prepare(IndexedScene scene, IPropagationSettings settings);
}

/// <summary>A setting that takes the place of the ground factor.</summary>
/// <param name="Setting">What a message calls it.</param>
/// <param name="Sentence">What the report says of it; empty if the statement of the method says enough.</param>
internal sealed record GroundOverride(string Setting, string Sentence);

/// <summary>A method that is ready for one scene.</summary>
/// <param name="CreatePropagation">Creates the propagation for one thread.</param>
/// <param name="MaxPathGains">
/// In each band, the greatest ratio of the source's power that one path can bring, times its length squared.
/// Far buildings are ruled out by it, so it must be a true bound.
/// </param>
internal sealed record PreparedMethod(Func<IPropagation> CreatePropagation, Func<double[]> MaxPathGains);
