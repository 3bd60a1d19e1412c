using NetTopologySuite.Geometries;
using NoiseVib.Gis.Contours;
using NoiseVib.Grids;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Tests.Results;

/// <summary>Bands and lines of rough, seeded rasters, against NetTopologySuite's general overlay.</summary>
public sealed class ContourCutTests
{
    private static readonly double[] Levels = [45, 55, 65];

    public enum Layout
    {
        Scattered,
        Chequered,
        Corridor,
    }

    [Theory]
    [InlineData(Layout.Scattered, 1)]
    [InlineData(Layout.Scattered, 2)]
    [InlineData(Layout.Chequered, 3)]
    [InlineData(Layout.Chequered, 4)]
    [InlineData(Layout.Corridor, 5)]
    public void Cutting_agrees_with_a_general_overlay(Layout layout, int seed)
    {
        var random = new Random(seed);
        var grid =
            layout == Layout.Corridor
                ? new CellGrid(
                    new(0, 150),
                    1,
                    150,
                    150,
                    points => points,
                    (new LineString([new(0, 0), new(150, 150)]), 1)
                )
                : new CellGrid(new(0, 20), 1, 70, 20, points => points);
        Assert.Equal(layout != Layout.Corridor, grid.IsWhole);
        // Whole tens put the contours' corners on the chequered walls, which also touch one another and the grid's
        // edge.
        float Level(Xy at) =>
            layout == Layout.Chequered
                ? 10 * random.Next(4, 8)
                : (float)(55 + 15 * Math.Sin(at.X / 5) * Math.Cos(at.Y / 4) + 4 * random.NextDouble());
        var (values, cells) = (grid.NewRaster(), new List<(int Position, Xy Place)>());
        for (int tile = 0; tile < grid.TileCount; tile++)
        {
            grid.CellsOf(tile, cells);
            cells.ForEach(cell => values[cell.Position] = random.Next(20) == 0 ? float.NaN : Level(cell.Place));
        }
        Geometry[] buildings = [.. Enumerable.Range(0, 150).Select(_ => Building(random, grid.Extent, layout))];

        var set = ContourSet.Trace(new Raster("work", Metric.Leq, grid, values), Levels);
        var cuts = ContourClipper.Clip(set, new ContourMask(grid, buildings));

        var open = Planar.Difference(grid.Coverage, Planar.Union(buildings));
        foreach (var (level, (band, line)) in cuts.Index())
        {
            var expected = Planar.Keep(
                Planar.Intersection(Planar.Collect(set.BuildBand(level)), open),
                Dimension.Surface
            );
            Assert.True(band.IsValid);
            // Walls are rounded to a thousandth.
            Assert.InRange(
                Planar.Difference(band, expected).Area + Planar.Difference(expected, band).Area,
                0,
                0.0005 * open.Length
            );
            var rings = Planar.Collect(set.Rings[level].Select(ring => new LineString(ring.Coordinates)));
            Assert.InRange(
                line.Length,
                Planar.Intersection(rings, open.Buffer(-0.001)).Length,
                Planar.Intersection(rings, open.Buffer(0.001)).Length
            );
        }
    }

    private static Geometry Building(Random random, Envelope area, Layout layout)
    {
        if (layout == Layout.Chequered)
        {
            var (west, south) = (2 * random.Next(-1, 36), 2 * random.Next(-1, 11));
            return Planar.Factory.ToGeometry(new Envelope(west, west + 2, south, south + 2));
        }
        var (middle, size) = (
            Planar.Point(random.NextDouble() * area.Width, random.NextDouble() * area.Height),
            0.1 + 3 * Math.Pow(random.NextDouble(), 2)
        );
        return size > 2 ? middle.Buffer(size, 2).Difference(middle.Buffer(size / 2, 1)) : middle.Buffer(size, 1);
    }
}
