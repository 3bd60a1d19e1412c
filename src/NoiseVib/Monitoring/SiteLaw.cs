using MathNet.Numerics.Distributions;
using NoiseVib.Equipment;
using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>
/// How one machine's PPV falls with distance on this ground: the least squares line of y = lg PPV on x = lg D.
/// </summary>
internal sealed class SiteLaw
{
    public const int MinReadings = 5;

    /// <summary>The furthest reading must be this many times as far off as the nearest.</summary>
    public const double MinDistanceRatio = 1.25;

    /// <summary>The chance that one more reading is under the prediction bound.</summary>
    private const double Confidence = 0.95;

    private readonly double meanX;
    private readonly double meanY;

    /// <summary>The sum of the squares of x about its mean.</summary>
    private readonly double sxx;
    private readonly double slope;
    private readonly double standardError;
    private readonly double studentT;

    public SiteLaw(string machine, IReadOnlyList<(Length Distance, Velocity Ppv)> readings)
    {
        Machine = machine;
        Readings = readings;
        var points = readings
            .Select(each => (X: Math.Log10(each.Distance.Metres), Y: Math.Log10(each.Ppv.MetresPerSecond)))
            .ToList();
        meanX = points.Average(point => point.X);
        meanY = points.Average(point => point.Y);
        sxx = points.Sum(point => Math.Pow(point.X - meanX, 2));
        double syy = points.Sum(point => Math.Pow(point.Y - meanY, 2));
        double sxy = points.Sum(point => (point.X - meanX) * (point.Y - meanY));
        slope = sxy / sxx;

        double residualSquares = points.Sum(point => Math.Pow(point.Y - meanY - slope * (point.X - meanX), 2));
        int degreesOfFreedom = points.Count - 2;
        standardError = Math.Sqrt(residualSquares / degreesOfFreedom);
        studentT = StudentT.InvCDF(0, 1, degreesOfFreedom, Confidence);
        RSquared = 1 - residualSquares / syy;
    }

    /// <summary>The reference distance of the published tables.</summary>
    public static Length Reference { get; } = Length.FromFeet(25);

    public string Machine { get; }

    public IReadOnlyList<(Length Distance, Velocity Ppv)> Readings { get; }

    public Length Nearest => Length.FromMetres(Readings.Min(each => each.Distance.Metres));

    public Length Furthest => Length.FromMetres(Readings.Max(each => each.Distance.Metres));

    public double RSquared { get; }

    /// <summary>The fitted exponent, rounded as in a catalogue. It is negative if PPV grows with distance.</summary>
    public double Exponent => Math.Round(-slope, 3);

    /// <summary>The best fit.</summary>
    public VibrationEmission Mean
    {
        get
        {
            double ppv = Math.Pow(10, meanY + slope * (Math.Log10(Reference.Metres) - meanX));
            return new VibrationEmission(Velocity.FromMetresPerSecond(ppv), Reference, -slope);
        }
    }

    /// <summary>
    /// The lowest power law with the fitted exponent that is nowhere under the prediction bound within the measured
    /// distances. The bound is convex in lg D, so only the two ends need be tried. The exponent is rounded first, so
    /// that a catalogue holds it exactly.
    /// </summary>
    public VibrationEmission Upper
    {
        get
        {
            double PpvToReachBound(Length distance) =>
                BoundAt(distance).MetresPerSecond * Math.Pow(distance.Metres / Reference.Metres, Exponent);
            double ppv = Math.Max(PpvToReachBound(Nearest), PpvToReachBound(Furthest));
            return new VibrationEmission(Velocity.FromMetresPerSecond(ppv), Reference, Exponent);
        }
    }

    /// <summary>The one-sided 95% prediction bound on one more reading.</summary>
    public Velocity BoundAt(Length distance)
    {
        double dx = Math.Log10(distance.Metres) - meanX;
        double margin = studentT * standardError * Math.Sqrt(1 + 1.0 / Readings.Count + dx * dx / sxx);
        return Velocity.FromMetresPerSecond(Math.Pow(10, meanY + slope * dx + margin));
    }
}
