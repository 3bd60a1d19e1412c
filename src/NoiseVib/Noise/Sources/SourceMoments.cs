using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>The length or area of a part of a source, its centroid, and its second moments about that.</summary>
internal readonly record struct SourceMoments(double Measure, Xy Centroid, double Xx, double Xy, double Yy)
{
    public static SourceMoments Integrate(SourceEdge[] edges, bool isArea)
    {
        // A line sums over its edges, and an area over the signed triangles between each edge and the origin.
        var origin = edges[0].A;
        int firstDivisor = isArea ? 3 : 2;
        int secondDivisor = isArea ? 12 : 6;
        double total = 0;
        Xy firstMoment = default;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        foreach (var edge in edges)
        {
            var a = edge.A - origin;
            var b = edge.B - origin;
            double measure = isArea ? a.Cross(b) / 2 : (b - a).Length;
            total += measure;
            firstMoment += (a + b) * (measure / firstDivisor);
            xx += measure / secondDivisor * 2 * (a.X * a.X + a.X * b.X + b.X * b.X);
            yy += measure / secondDivisor * 2 * (a.Y * a.Y + a.Y * b.Y + b.Y * b.Y);
            xy += measure / secondDivisor * (2 * a.X * a.Y + a.X * b.Y + b.X * a.Y + 2 * b.X * b.Y);
        }
        var mean = total > 0 ? firstMoment * (1 / total) : default;
        return new SourceMoments(
            total,
            origin + mean,
            Xx: xx / total - mean.X * mean.X,
            Xy: xy / total - mean.X * mean.Y,
            Yy: yy / total - mean.Y * mean.Y
        );
    }
}
