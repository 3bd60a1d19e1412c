using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>The highest velocity along one axis, and its frequency where the logger gives one.</summary>
internal readonly record struct Peak(Velocity Ppv, double? Hertz);

/// <summary>One row of a logger's export. Times are on the site's clock.</summary>
internal sealed record LoggerReading(string Monitor, DateTime From, DateTime To)
{
    public static IReadOnlyList<string> AxisNames { get; } =
    ["longitudinal", "transverse", "vertical", "no stated axis"];

    /// <summary>Its file and line.</summary>
    public string Origin { get; init; } = "";

    public double? Leq { get; init; }

    public double? L10 { get; init; }

    public double? Lmax { get; init; }

    /// <summary>The highest RMS velocity level, in VdB re 1 µin/s.</summary>
    public double? Lv { get; init; }

    /// <summary>Whether the sound was over the meter's range, so that its levels may be too low.</summary>
    public bool IsNoiseOverloaded { get; init; }

    public bool IsVibrationOverloaded { get; init; }

    /// <summary>In the order of <see cref="AxisNames"/>.</summary>
    public IReadOnlyList<Peak?> Axes { get; init; } = [null, null, null, null];

    /// <summary>The logger's own peak vector sum.</summary>
    public Velocity? LoggedSum { get; init; }

    /// <summary>
    /// Whether an axis is missing or off the scale. The other axes can raise a flag, but cannot show compliance.
    /// </summary>
    public bool IsPartial { get; init; }

    public Length? Distance { get; init; }

    public string Machine { get; init; } = "";

    /// <summary>What is held against a limit, in m/s: the highest axis or, with no axis, the vector sum.</summary>
    public double? Ppv => Axes.Max(peak => peak?.Ppv.MetresPerSecond) ?? LoggedSum?.MetresPerSecond;

    /// <summary>
    /// In m/s. Without the logger's own it is only an upper bound, as the three peaks need not come together.
    /// </summary>
    public double? VectorSum => LoggedSum?.MetresPerSecond ?? SumOfPeaks();

    private double? SumOfPeaks()
    {
        if (Axes is not [{ } longitudinal, { } transverse, { } vertical, _])
            return null;
        double horizontal = double.Hypot(longitudinal.Ppv.MetresPerSecond, transverse.Ppv.MetresPerSecond);
        return double.Hypot(horizontal, vertical.Ppv.MetresPerSecond);
    }
}
