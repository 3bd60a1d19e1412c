using NoiseVib.Noise.Paths;

namespace NoiseVib.Noise.Sources;

/// <summary>A source point that a receiver wants traced and, once it has been, what arrives from it.</summary>
/// <param name="Sampler">The receiver's sampler.</param>
/// <param name="Source">The point.</param>
/// <param name="Element">The element whose anchor it is, if any.</param>
/// <param name="SampleIndex">That element's position among the receiver's samples, or <see cref="NoSample"/>.</param>
internal record struct PathRequest(
    AdaptiveSourceSampler Sampler,
    Endpoint Source,
    SourceElement? Element,
    int SampleIndex
)
{
    /// <summary>The point is tried only as the loudest place, and does not count towards the mean.</summary>
    public const int NoSample = -1;

    public double Direct { get; set; }

    public double Reflected { get; set; }

    /// <summary>The position of the next request to be traced in a batch with this one.</summary>
    public int Next { get; set; }
}
