using NetTopologySuite.Geometries;
using NoiseVib.Caching;
using NoiseVib.Spatial;

namespace NoiseVib.Scenes;

/// <summary>The ground's elevation. Beyond its data it keeps the nearest value.</summary>
public abstract class Terrain
{
    /// <summary>The ground under a footprint's outline is sampled at least this often, in metres.</summary>
    private const double SampleSpacing = 2;

    private protected Terrain() { }

    /// <summary>Level ground at elevation zero.</summary>
    public static Terrain Flat { get; } = new FlatTerrain();

    /// <summary>Triangles through spot heights and contour lines, whose Z is the elevation in metres.</summary>
    /// <exception cref="ArgumentException">There is no vertex, or one has no Z.</exception>
    public static Terrain FromGeometries(IEnumerable<Geometry> pointsAndLines) =>
        new TriangulatedTerrain([.. pointsAndLines]);

    internal abstract double At(Xy point);

    /// <summary>Appends the ground's profile between two points, without the two themselves.</summary>
    internal abstract void Cross(Xy from, Xy to, double offset, Crossings into);

    internal abstract void AddTo(Fingerprint print);

    /// <summary>Whether it has data of its own at a point, and not just the nearest value.</summary>
    internal virtual bool Covers(Xy point) => true;

    /// <summary>The mean elevation along a footprint's rings, by length and not by vertex.</summary>
    internal double MeanAlong(Geometry footprint)
    {
        if (this == Flat)
            return 0;
        double sum = 0;
        double length = 0;
        foreach (var ring in Planar.Lines(footprint).Select(ring => Planar.Densify(ring, SampleSpacing)))
        {
            for (int i = 1; i < ring.Length; i++)
            {
                double step = ring[i].Distance(ring[i - 1]);
                sum += step * At(Xy.Of(ring[i]).Towards(Xy.Of(ring[i - 1]), 0.5));
                length += step;
            }
        }
        return sum / length;
    }

    private sealed class FlatTerrain : Terrain
    {
        internal override double At(Xy point) => 0;

        internal override void AddTo(Fingerprint print) => print.Add("flat");

        internal override void Cross(Xy from, Xy to, double offset, Crossings into) { }
    }
}
