using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Projects.Styles;

/// <summary>What the project says of its figures.</summary>
internal sealed record FigureSettings
{
    public Paper Paper { get; init; } = Paper.Letter;

    public bool IsPortrait { get; init; }

    /// <summary>The 2,000 of 1:2,000; null to choose a round scale that fits.</summary>
    public double? Scale { get; init; }

    /// <summary>How far round the work the noise maps reach; null to choose.</summary>
    public Length? Margin { get; init; }

    public IReadOnlyList<Metric> Metrics { get; init; } = [Metric.Leq, Metric.Ppv];

    /// <summary>A noise level, in dBA, whose contour stands out in place of the criteria's.</summary>
    public double? Limit { get; init; }

    public bool Svg { get; init; }

    /// <summary>The credit line for the project's data.</summary>
    public string Credits { get; init; } = "";

    public Theme Theme { get; init; } = Theme.Default;
}
