using NetTopologySuite.Geometries;
using NoiseVib.Units;

namespace NoiseVib.Studies;

/// <summary>What the project says of its grid. What it leaves out is chosen to fit the work.</summary>
internal sealed record GridSettings
{
    public Length? Cell { get; init; }

    public Length Height { get; init; } = Length.FromMetres(1.5);

    public Length? Margin { get; init; }

    /// <summary>In the result CRS.</summary>
    public Envelope? Extent { get; init; }

    /// <summary>The contour levels that the project sets, rising, in its own units.</summary>
    public IReadOnlyDictionary<Metric, double[]> Contours { get; init; } = new Dictionary<Metric, double[]>();

    /// <summary>A coarse preview, which every output must say that it is.</summary>
    public bool IsDraft { get; init; }

    public bool IsFitted => Margin is null && Extent is null;
}
