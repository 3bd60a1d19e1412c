using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Viewer;

/// <summary>
/// A smooth mapping of the plane over a box, as a Chebyshev series in two variables. It stands in for PROJ in the page.
/// The variables u and v run from -1 to 1 across the box.
/// </summary>
internal sealed class ProjectionApproximation
{
    /// <summary>The terms of the series, and the nodes that it is fitted at, along each axis.</summary>
    private const int Terms = 7;

    /// <summary>The error is measured on a lattice with this many steps from the centre to each edge.</summary>
    private const int CheckSteps = 5;

    /// <summary>The number along u and along v of each term, and of each node.</summary>
    private static readonly (int I, int J)[] Indexes = [.. Lattice(Terms)];

    private readonly Envelope box;
    private readonly Xy[] coefficients;

    public ProjectionApproximation(Envelope box, Func<Xy[], Xy[]> exact)
    {
        this.box = box;
        Xy[] nodes = [.. Indexes.Select(node => PointAt(Math.Cos(NodeAngle(node.I)), Math.Cos(NodeAngle(node.J))))];
        var values = exact(nodes);
        coefficients = Array.ConvertAll(Indexes, term => Coefficient(term.I, term.J, values));

        static double Variable(int step) => (double)step / CheckSteps - 1;
        Xy[] checks = [.. Lattice(2 * CheckSteps + 1).Select(step => PointAt(Variable(step.I), Variable(step.J)))];
        MaxError = checks.Zip(exact(checks), (point, value) => (Evaluate(point) - value).Length).Max();
    }

    /// <summary>The largest error on a lattice of other points, edges and corners included.</summary>
    public double MaxError { get; }

    public JsonObject ToJson() =>
        new()
        {
            ["box"] = GeometryJson.Box(box),
            ["x"] = GeometryJson.Numbers(coefficients.Select(coefficient => coefficient.X)),
            ["y"] = GeometryJson.Numbers(coefficients.Select(coefficient => coefficient.Y)),
        };

    private static IEnumerable<(int I, int J)> Lattice(int size) =>
        Enumerable.Range(0, size * size).Select(n => (n / size, n % size));

    private static double NodeAngle(int node) => Math.PI * (node + 0.5) / Terms;

    /// <summary>The discrete cosine transform of the values at the nodes.</summary>
    private static Xy Coefficient(int i, int j, Xy[] values)
    {
        double Basis((int I, int J) node) => Math.Cos(i * NodeAngle(node.I)) * Math.Cos(j * NodeAngle(node.J));
        double scale = (i == 0 ? 1.0 : 2) * (j == 0 ? 1 : 2) / (Terms * Terms);
        return Sum(Indexes.Zip(values, (node, value) => value * Basis(node))) * scale;
    }

    private static Xy Sum(IEnumerable<Xy> parts) => parts.Aggregate((sum, part) => sum + part);

    private Xy PointAt(double u, double v) => new(box.Centre.X + u * box.Width / 2, box.Centre.Y + v * box.Height / 2);

    private Xy Evaluate(Xy point)
    {
        static double Angle(double offset, double span) => Math.Acos(Math.Clamp(2 * offset / span, -1, 1));
        double angleU = Angle(point.X - box.Centre.X, box.Width);
        double angleV = Angle(point.Y - box.Centre.Y, box.Height);
        double Basis((int I, int J) term) => Math.Cos(term.I * angleU) * Math.Cos(term.J * angleV);
        return Sum(Indexes.Zip(coefficients, (term, coefficient) => coefficient * Basis(term)));
    }
}
