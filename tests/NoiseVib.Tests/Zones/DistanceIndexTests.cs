using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Spatial;

namespace NoiseVib.Tests.Zones;

/// <summary>Against NetTopologySuite's own distance, which tries every pair of edges.</summary>
public sealed class DistanceIndexTests
{
    [Theory]
    [InlineData("POINT (50 50)")]
    [InlineData("MULTIPOINT (10 10, 90 20, 30 70, 55 55, 80 85, 20 40, 60 5)")]
    [InlineData("LINESTRING (0 0, 40 10, 20 60, 90 90, 95 10, 60 40)")]
    [InlineData("POLYGON ((10 10, 90 10, 90 90, 10 90, 10 10), (30 30, 30 70, 70 70, 70 30, 30 30))")]
    [InlineData(
        "GEOMETRYCOLLECTION (POLYGON ((0 0, 60 0, 0 60, 0 0)), POLYGON ((10 10, 70 20, 20 70, 10 10)), "
            + "LINESTRING (80 0, 80 60), POINT (50 90), POLYGON ((90 90, 91 90, 90 91, 90 90)))"
    )]
    public void Distances_and_nearest_points_are_exact(string wkt)
    {
        var random = new Random(7);
        var from = Planar.Edit(new WKTReader().Read(wkt), line => line.Length > 1 ? Planar.Densify(line, 3) : line);
        var distanceIndex = new DistanceIndex(from);
        for (int i = 0; i < 400; i++)
        {
            var (point, size) = (
                Planar.Point(120 * random.NextDouble() - 10, 120 * random.NextDouble() - 10),
                1 + 12 * random.NextDouble()
            );
            Assert.Equal(from.Distance(point), distanceIndex.DistanceTo(Xy.Of(point.Coordinate)), 1e-9);
            var block = point.Buffer(size, 2);
            foreach (
                var other in (Geometry[])
                    [
                        point,
                        block,
                        block.Boundary,
                        block.Difference(point.Buffer(0.8 * size, 2)),
                        Planar.Collect([Planar.Point(130, 130), block]),
                    ]
            )
            {
                var nearest = new Point(distanceIndex.NearestOf(other));
                Assert.Equal(from.Distance(other), distanceIndex.DistanceTo(other), 1e-9);
                Assert.Equal(from.Distance(other), from.Distance(nearest), 1e-9);
                Assert.Equal(0, other.Distance(nearest), 1e-9);
            }
        }
    }
}
