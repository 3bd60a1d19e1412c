using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Viewer;

/// <summary>A smooth mapping of the plane over a box, as a Chebyshev series. It stands in for PROJ in the page.</summary>
internal sealed class ProjectionApproximation
{
    private const int Terms = 7;

    private readonly Envelope box;
    private readonly Xy[] weights;

    public ProjectionApproximation(Envelope box, Func<Xy[], Xy[]> exact)
    {
        this.box = box;
        static double Angle(int node) => Math.PI * (node + 0.5) / Terms;
        (int I, int J)[] pairs = [.. Enumerable.Range(0, Terms * Terms).Select(n => (n / Terms, n % Terms))];
        var values = exact([.. pairs.Select(node => PointOf(Math.Cos(Angle(node.I)), Math.Cos(Angle(node.J))))]);
        weights =
        [
            .. pairs.Select(term =>
                pairs
                    .Zip(values, (node, value) =>
                        value * (Math.Cos(term.I * Angle(node.I)) * Math.Cos(term.J * Angle(node.J)))
                    )
                    .Aggregate((sum, part) => sum + part)
                * ((term.I == 0 ? 1.0 : 2) * (term.J == 0 ? 1 : 2) / (Terms * Terms))
            ),
        ];
        Xy[] probes = [.. Enumerable.Range(0, 11 * 11).Select(n => PointOf(n / 11 / 5.0 - 1, n % 11 / 5.0 - 1))];
        Error = probes.Zip(exact(probes), (probe, value) => (At(probe) - value).Length).Max();
    }

    /// <summary>The worst miss on a lattice of other points, edges and corners included.</summary>
    public double Error { get; }

    public JsonObject Json =>
        new()
        {
            ["box"] = GeometryJson.Box(box),
            ["x"] = GeometryJson.Numbers(weights.Select(weight => weight.X)),
            ["y"] = GeometryJson.Numbers(weights.Select(weight => weight.Y)),
        };

    private Xy PointOf(double u, double v) => new(box.Centre.X + u * box.Width / 2, box.Centre.Y + v * box.Height / 2);

    private Xy At(Xy point)
    {
        static double Angle(double offset, double span) => Math.Acos(Math.Clamp(2 * offset / span, -1, 1));
        var (u, v) = (Angle(point.X - box.Centre.X, box.Width), Angle(point.Y - box.Centre.Y, box.Height));
        return weights
            .Select((weight, n) => weight * (Math.Cos(n / Terms * u) * Math.Cos(n % Terms * v)))
            .Aggregate((sum, part) => sum + part);
    }
}
