namespace NoiseVib.Frames;

/// <summary>The shape that a datum gives the Earth, by its radii in metres. They are equal for a sphere.</summary>
internal readonly record struct Ellipsoid(double SemiMajorAxis, double SemiMinorAxis)
{
    private const double Wgs84SemiMajorAxis = 6_378_137;
    private const double Wgs84InverseFlattening = 298.257223563;

    public static Ellipsoid Wgs84 => new(Wgs84SemiMajorAxis, Wgs84SemiMajorAxis * (1 - 1 / Wgs84InverseFlattening));
}
