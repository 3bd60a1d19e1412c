using CsCheck;
using NetTopologySuite.Geometries;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Tests.Noise;

/// <summary>
/// A ridge 8 m high along x = 50 on a plain at 20 m, with its feet at x = 30 and 70, in each form that terrain comes
/// in.
/// </summary>
public class TerrainTests
{
    private const int East = 500_000,
        North = 5_000_000;

    private static readonly int[] Kinks = [-20, 30, 50, 70, 120];

    [Theory]
    [InlineData("{file: ridge.asc, crs: 'EPSG:32610', unit: m}")]
    [InlineData("{file: feet.asc, crs: 'EPSG:32610', unit: ft}")]
    [InlineData("{file: ridge.tif, unit: m}")]
    [InlineData("{file: spots.geojson, crs: 'EPSG:32610', unit: m}")]
    [InlineData("{file: contours.geojson, crs: 'EPSG:32610', elevation: {field: level, unit: ft}}")]
    public void A_ridge_screens_as_its_crest_does(string terrain)
    {
        using var box = Ridge(terrain);
        var outcome = Explain(box, "behind");
        var measures = outcome.Json["machines"][0]["paths"][0]["measures"];
        // UTM's scale is 0.9996 here.
        Assert.Equal(2 * double.Hypot(50 / 0.9996, 6) - 100 / 0.9996, (double)measures["z_top_m"], 0.002);
        Assert.Null(measures["z_left_m"]);
        Assert.Equal(24 + 2, Elevation(box, "slope"), 0.01);
        Assert.DoesNotContain("filled", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("fta", "IL")]
    [InlineData("impedance", "Abar")]
    public void The_other_methods_take_a_ridge_as_a_barrier_of_its_height(string method, string term)
    {
        using var ridge = Ridge("{file: ridge.asc, crs: 'EPSG:32610', unit: m}", $"noise: {{method: {method}}}");
        using var wall = Ridge(
            null,
            $"noise: {{method: {method}}}\n"
                + $"barriers: {{wkt: 'LINESTRING ({East + 50} {North - 40}, {East + 50} {North + 40})', height: 8}}"
        );
        double Loss(Sandbox box) =>
            (double)Explain(box, "behind").Json["machines"][0]["paths"][0]["losses_db"][term][3];
        Assert.InRange(Loss(wall), 10, 30);
        Assert.Equal(Loss(wall), Loss(ridge), 0.02);
    }

    [Fact]
    public void A_roof_is_level_at_its_height_over_the_mean_ground()
    {
        using var box = Ridge(
            "{file: ridge.asc, crs: 'EPSG:32610', unit: m}",
            $"buildings: {{wkt: 'POLYGON (({East + 32} {North - 5}, {East + 38} {North - 5}, "
                + $"{East + 38} {North + 5}, {East + 32} {North + 5}, {East + 32} {North - 5}))', height: 12}}"
        );
        var top = Explain(box, "behind").Json["machines"][0]["paths"][0]["routes"]["top"].AsArray();
        Assert.Equal([22, 34, 34, 22], top.Select(point => Math.Round((double)point[2], 2)));
    }

    [Fact]
    public void A_hole_is_filled_from_the_nearest_value_and_told_of()
    {
        using var box = Ridge("{file: holed.asc, crs: 'EPSG:32610', unit: m}");
        // The hole is 30 by 10 m, and the area is 115 by 55 m between the grid's outer cell centres.
        Assert.Contains("no data for 4.", Explain(box, "behind").Error, StringComparison.Ordinal);
        Assert.Equal(20 + 2, Elevation(box, "behind"), 0.01);
    }

    [Theory]
    [InlineData("{file: west.asc, crs: 'EPSG:32610', unit: m}", "49")]
    [InlineData(
        "{file: contours.geojson, where: 'x <= 50', crs: 'EPSG:32610', elevation: {field: level, unit: ft}}",
        "50%"
    )]
    public void Beyond_its_edge_the_terrain_keeps_the_nearest_value(string terrain, string percent)
    {
        using var box = Ridge(terrain);
        Assert.Contains($"no data for {percent}", Explain(box, "behind").Error, StringComparison.Ordinal);
        Assert.Equal(28 + 2, Elevation(box, "behind"), 0.01);
    }

    [Fact]
    public void Terrain_of_another_place_is_refused()
    {
        using var box = Ridge("{file: ridge.asc, crs: 'EPSG:32611', unit: m}");
        box.Run("--only", "tables").Refused("terrain", "no data");
    }

    [Fact]
    public void The_surface_keeps_to_a_contour_that_plain_triangles_would_cut()
    {
        var terrain = Terrain.FromGeometries([
            Town.Wkt("LINESTRING Z (0 0 10, 100 0 10)"),
            Town.Wkt("MULTIPOINT Z (20 3 0, 20 -3 0, 70 2 0, 70 -4 0)"),
        ]);
        Assert.All(Enumerable.Range(0, 101), x => Assert.Equal(10, terrain.At(new Xy(x, 0)), 1e-6));
    }

    [Fact]
    public void Contours_of_a_plane_give_the_plane_even_where_they_cross_or_repeat()
    {
        static double Plane(double x, double y) => 100 + 0.1 * x - 0.05 * y;
        var vertex = Gen.OneOf(Gen.Int[0, 10].Select(i => 10.0 * i), Seeded.Between(0, 100)).Array[2];
        vertex
            .Array[2, 6]
            .Array[1, 8]
            .ForAll(30, lines =>
            {
                var terrain = Terrain.FromGeometries(
                    lines
                        .Append([
                            [0, 0],
                            [100, 0],
                            [100, 100],
                            [0, 100],
                        ])
                        .Select(line =>
                            Planar.Factory.CreateLineString([
                                .. line.Select(p => new CoordinateZ(p[0], p[1], Plane(p[0], p[1]))),
                            ])
                        )
                );
                for (int i = 0; i < 100; i++)
                    Assert.Equal(Plane(i % 10 * 11, i / 10 * 11), terrain.At(new Xy(i % 10 * 11, i / 10 * 11)), 0.001);
            });
    }

    private static double Height(double x) => 20 + Math.Max(0, 8 - 0.4 * Math.Abs(x - 50));

    private static Outcome Explain(Sandbox box, string receiver) =>
        Sandbox.Command("explain", box.Project, "--receiver", receiver, "--json").Succeeded();

    private static double Elevation(Sandbox box, string receiver) => (double)Explain(box, receiver).Json["point"][2];

    /// <summary>Cells of 2 m, whose centres run from x = -20 and y = -40.</summary>
    private static string Asc(int columns, Func<int, int, double> value) =>
        $"ncols {columns}\nnrows 41\nxllcorner {East - 21}\nyllcorner {North - 41}\ncellsize 2\nNODATA_value -9999\n"
        + string.Join(
            '\n',
            Enumerable
                .Range(0, 41)
                .Select(row =>
                    string.Join(
                        ' ',
                        Enumerable.Range(0, columns).Select(column => $"{value(2 * column - 20, 40 - 2 * row):F4}")
                    )
                )
        );

    private static string Features(IEnumerable<(string Properties, string Type, string Coordinates)> features) =>
        $$"""{"type": "FeatureCollection", "features": [{{string.Join(", ", features.Select(feature =>
            $$"""{"type": "Feature", "properties": { {{feature.Properties}} }, "geometry": {"type": "{{feature.Type}}", "coordinates": {{feature.Coordinates}} } }"""))}}]}""";

    private static Sandbox Ridge(string terrain, string more = "")
    {
        var box = new Sandbox(
            $$$"""
            crs: EPSG:32610
            units: metric
            {{{(terrain is null ? "" : $"terrain: {terrain}")}}}
            {{{more}}}
            grid: {cell: 5, extent: [{{{East - 10}}}, {{{North - 30}}}, {{{East + 110}}}, {{{North + 30}}}]}
            receivers:
              - {id: behind, wkt: "POINT ({{{East + 100}}} {{{North}}})", height: 2}
              - {id: slope, wkt: "POINT ({{{East + 40}}} {{{North + 13}}})", height: 2}
            phases: [{equipment: [{noise: {power: 110 dBA}, height: 2, location: {wkt: "POINT ({{{East}}} {{{North}}})"}}]}]
            """
        );
        box.Write("ridge.asc", Asc(71, (x, _) => Height(x)));
        box.Write("feet.asc", Asc(71, (x, _) => Height(x) / 0.3048));
        box.Write("holed.asc", Asc(71, (x, y) => x is >= 76 and <= 104 && Math.Abs(y) <= 4 ? -9999 : Height(x)));
        box.Write("west.asc", Asc(36, (x, _) => Height(x)));
        box.Write(
            "spots.geojson",
            Features(
                Kinks.SelectMany(x =>
                    new[] { -40, -10, 15, 40 }.Select(y => ("", "Point", $"[{East + x}, {North + y}, {Height(x)}]"))
                )
            )
        );
        box.Write(
            "contours.geojson",
            Features(
                Kinks.Select(x =>
                    (
                        $"\"x\": {x}, \"level\": {Height(x) / 0.3048}",
                        "LineString",
                        $"[[{East + x}, {North - 40}], [{East + x}, {North + 40}]]"
                    )
                )
            )
        );
        if (terrain?.Contains(".tif", StringComparison.Ordinal) ?? false)
            GdalTool.Run(
                "gdal_translate",
                ["-q", "-a_srs", "EPSG:32610", box.PathOf("ridge.asc"), box.PathOf("ridge.tif")]
            );
        return box;
    }
}
