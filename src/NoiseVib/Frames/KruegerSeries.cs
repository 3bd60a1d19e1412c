using System.Numerics;
using NoiseVib.Spatial;

namespace NoiseVib.Frames;

/// <summary>
/// The transverse Mercator by Krüger's series, to the fourth power of the third flattening n. It serves where ProjNET's
/// series does not: far from the central meridian, and round the poles.
/// </summary>
/// <remarks>
/// A point goes to the conformal sphere, whose transverse Mercator has a closed form, and the series corrects that for
/// the ellipsoid. Both are held as complex numbers in radians: northing is the real part, and easting the imaginary.
/// Angles are in degrees from the central meridian and the equator, and lengths in metres from where those two meet.
/// </remarks>
internal sealed class KruegerSeries
{
    /// <summary>
    /// Past this easting on the sphere, in radians, the series diverges. It shuts out the points within 8.5° of the two
    /// places on the equator that the projection sends to infinity.
    /// </summary>
    private const double MaxEasting = 2.6;

    /// <summary>Each iteration gains two digits or more within thousands of kilometres of the meridian.</summary>
    private const int Iterations = 8;

    private static readonly Xy Nowhere = new(double.NaN, double.NaN);

    private readonly double eccentricity;
    private readonly double[] alpha;

    public KruegerSeries(Ellipsoid ellipsoid)
    {
        var (a, b) = ellipsoid;
        double n = (a - b) / (a + b);
        double n2 = n * n;
        double n3 = n2 * n;
        double n4 = n3 * n;
        eccentricity = 2 * Math.Sqrt(n) / (1 + n);
        RectifyingRadius = a / (1 + n) * (1 + n2 / 4 + n4 / 64);
        alpha =
        [
            n / 2 - 2 * n2 / 3 + 5 * n3 / 16 + 41 * n4 / 180,
            13 * n2 / 48 - 3 * n3 / 5 + 557 * n4 / 1440,
            61 * n3 / 240 - 103 * n4 / 140,
            49561 * n4 / 161280,
        ];
    }

    /// <summary>The radius of the sphere whose meridians are as long as the ellipsoid's.</summary>
    public double RectifyingRadius { get; }

    /// <summary>NaN where the series diverges.</summary>
    public Xy Project(Xy lonLat)
    {
        double longitude = double.DegreesToRadians(lonLat.X);
        double latitude = double.DegreesToRadians(lonLat.Y);
        double isometricLatitude = Math.Asinh(Math.Tan(latitude)) - IsometricCorrection(latitude);
        double northing = Math.Atan2(Math.Sinh(isometricLatitude), Math.Cos(longitude));
        double easting = Math.Atanh(Math.Sin(longitude) / Math.Cosh(isometricLatitude));
        if (!(Math.Abs(easting) <= MaxEasting))
            return Nowhere;
        var onSphere = new Complex(northing, easting);
        var onEllipsoid = onSphere + Series(onSphere);
        return new Xy(onEllipsoid.Imaginary, onEllipsoid.Real) * RectifyingRadius;
    }

    /// <summary>NaN off the map. Without that check, a northing past the far equator would wrap round.</summary>
    public Xy Unproject(Xy point)
    {
        var onEllipsoid = new Complex(point.Y, point.X) / RectifyingRadius;
        if (!(Math.Abs(onEllipsoid.Real) <= Math.PI && Math.Abs(onEllipsoid.Imaginary) <= MaxEasting))
            return Nowhere;
        var onSphere = onEllipsoid;
        for (int i = 0; i < Iterations; i++)
            onSphere = onEllipsoid - Series(onSphere);

        double sinhEasting = Math.Sinh(onSphere.Imaginary);
        var (sinNorthing, cosNorthing) = Math.SinCos(onSphere.Real);
        double longitude = Math.Atan2(sinhEasting, cosNorthing);
        double isometricLatitude = Math.Asinh(sinNorthing / double.Hypot(sinhEasting, cosNorthing));
        double latitude = 0;
        for (int i = 0; i < Iterations; i++)
            latitude = Math.Atan(Math.Sinh(isometricLatitude + IsometricCorrection(latitude)));
        return new Xy(double.RadiansToDegrees(longitude), double.RadiansToDegrees(latitude));
    }

    /// <summary>How much less the isometric latitude is on the ellipsoid than on a sphere.</summary>
    private double IsometricCorrection(double latitude) => eccentricity * Math.Atanh(eccentricity * Math.Sin(latitude));

    private Complex Series(Complex onSphere)
    {
        var sum = Complex.Zero;
        for (int j = 1; j <= alpha.Length; j++)
            sum += alpha[j - 1] * Complex.Sin(2 * j * onSphere);
        return sum;
    }
}
