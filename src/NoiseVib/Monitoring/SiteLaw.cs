using MathNet.Numerics.Distributions;
using NoiseVib.Equipment;
using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>How one machine's PPV falls with distance on this ground: least squares of lg PPV on lg D.</summary>
internal sealed class SiteLaw
{
    public const int LeastReadings = 5;

    /// <summary>The furthest reading must be this many times as far off as the nearest.</summary>
    public const double LeastSpread = 1.25;

    private readonly double meanX,
        meanY,
        squares,
        slope,
        quantile;

    public SiteLaw(string machine, IReadOnlyList<(Length Distance, Velocity Ppv)> readings)
    {
        (Machine, Readings) = (machine, readings);
        var points = readings
            .Select(each => (X: Math.Log10(each.Distance.Metres), Y: Math.Log10(each.Ppv.MetresPerSecond)))
            .ToList();
        (meanX, meanY) = (points.Average(point => point.X), points.Average(point => point.Y));
        squares = points.Sum(point => Math.Pow(point.X - meanX, 2));
        slope = points.Sum(point => (point.X - meanX) * (point.Y - meanY)) / squares;
        double residual = points.Sum(point => Math.Pow(point.Y - meanY - slope * (point.X - meanX), 2));
        (Scatter, Explained) = (
            Math.Sqrt(residual / (points.Count - 2)),
            1 - residual / points.Sum(point => Math.Pow(point.Y - meanY, 2))
        );
        quantile = StudentT.InvCDF(0, 1, points.Count - 2, 0.95);
    }

    /// <summary>The reference distance of the published tables.</summary>
    public static Length Reference { get; } = Length.FromFeet(25);

    public string Machine { get; }

    public IReadOnlyList<(Length Distance, Velocity Ppv)> Readings { get; }

    public Length Nearest => Length.FromMetres(Readings.Min(each => each.Distance.Metres));

    public Length Furthest => Length.FromMetres(Readings.Max(each => each.Distance.Metres));

    /// <summary>The standard error of lg PPV.</summary>
    public double Scatter { get; }

    /// <summary>R².</summary>
    public double Explained { get; }

    /// <summary>The fitted exponent, rounded as a catalogue holds it. It is negative if the readings grow with distance.</summary>
    public double Exponent => Math.Round(-slope, 3);

    public VibrationEmission Mean =>
        new(
            Velocity.FromMetresPerSecond(Math.Pow(10, meanY + slope * (Math.Log10(Reference.Metres) - meanX))),
            Reference,
            -slope
        );

    /// <summary>
    /// The lowest power law with the fitted exponent that is nowhere under the bound within the measured distances. The bound is convex
    /// in lg D, so only the two ends need be tried. The exponent is rounded first, so that a catalogue holds it exactly.
    /// </summary>
    public VibrationEmission Upper
    {
        get
        {
            double exponent = Exponent;
            double Needed(Length end) =>
                BoundAt(end).MetresPerSecond * Math.Pow(end.Metres / Reference.Metres, exponent);
            return new(Velocity.FromMetresPerSecond(Math.Max(Needed(Nearest), Needed(Furthest))), Reference, exponent);
        }
    }

    /// <summary>The one-sided 95% bound on one more reading.</summary>
    public Velocity BoundAt(Length distance)
    {
        double x = Math.Log10(distance.Metres) - meanX;
        return Velocity.FromMetresPerSecond(
            Math.Pow(10, meanY + slope * x + quantile * Scatter * Math.Sqrt(1 + 1.0 / Readings.Count + x * x / squares))
        );
    }
}
