using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Projects.Styles;

/// <summary>A size of paper, upright, in points.</summary>
internal sealed record Paper(string Name, float Width, float Height)
{
    public static Paper Letter { get; } = new("Letter", 612, 792);

    public static Paper A4 { get; } = new("A4", 595, 842);

    public static IReadOnlyList<Paper> All { get; } = [Letter, new("Tabloid", 792, 1224), A4, new("A3", 842, 1191)];

    /// <summary>What an office that works in these units has in its printer.</summary>
    public static Paper Usual(UnitSystem units) => units == UnitSystem.Us ? Letter : A4;
}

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

    /// <summary>Whose data it is.</summary>
    public string Credits { get; init; } = "";

    public Theme Theme { get; init; } = Theme.Default;
}
