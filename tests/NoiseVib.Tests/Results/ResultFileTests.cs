using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace NoiseVib.Tests.Results;

/// <summary>
/// One run of a point source in state plane feet, with a building to its north, read back by GDAL's own tools.
/// </summary>
public sealed class ResultFileTests(ResultFileTests.Finished run) : IClassFixture<ResultFileTests.Finished>
{
    private const double X = 985_000,
        Y = 200_000;

    private readonly Sandbox box = run.Box;

    public sealed class Finished : IDisposable
    {
        public Finished() => Box.Run("--only", "grids,contours,zones,tables").Succeeded();

        internal Sandbox Box { get; } =
            new(
                $$$"""
                crs: EPSG:2263
                units: us
                noise: {method: fta}
                grid: {cell: 10, height: 5, extent: [{{{X - 305}}}, {{{Y - 305}}}, {{{X + 305}}}, {{{Y + 405}}}]}
                contours: {noise: [65, 75, 78, 85]}
                buildings: {wkt: "{{{External.Box(X - 42, Y + 132, X + 42, Y + 252)}}}", height: 40}
                receivers: {wkt: POINT ({{{X + 100}}} {{{Y}}}), height: 5}
                phases:
                  - name: work
                    equipment: [{noise: {level: 90, at: 50}, vibration: fta/vibratory-roller, height: 5, location: {wkt: POINT ({{{X}}} {{{Y}}})}}]
                """
            );

        public void Dispose() => Box.Dispose();
    }

    [Theory]
    [InlineData("leq", "dBA", 83.98)]
    [InlineData("leq-worst", "dBA", 83.98)]
    [InlineData("lmax", "dBA", 83.98)]
    [InlineData("ppv", "in/s", 0.21 / 8)]
    [InlineData("lv", "VdB", 94 - 18.06)]
    public void A_raster_has_its_place_unit_and_values(string metric, string unit, double at100Feet)
    {
        var info = JsonNode.Parse(box.Exec("gdalinfo", "-json", $"out/work/{metric}.tif"));
        var band = info["bands"][0];

        Assert.Equal([X - 305, 10, 0, Y + 405, 0, -10], info["geoTransform"].AsArray().Select(value => (double)value));
        Assert.EndsWith("ID[\"EPSG\",2263]]", (string)info["coordinateSystem"]["wkt"], StringComparison.Ordinal);
        Assert.Equal(
            ("COG", "Float32", unit, -9999),
            (
                (string)info["metadata"]["IMAGE_STRUCTURE"]["LAYOUT"],
                (string)band["type"],
                (string)band["unit"],
                (double)band["noDataValue"]
            )
        );
        Assert.Contains("phase work", (string)band["description"], StringComparison.Ordinal);
        Assert.Equal(at100Feet, Value($"{metric}.tif", 100, 0), at100Feet * 1e-4);
    }

    [Fact]
    public void Noise_has_no_data_in_a_building_and_a_shadow_behind_it()
    {
        Assert.Equal(-9999, Value("leq.tif", 0, 200));
        Assert.Equal(Value("leq.tif", 0, -300) - 15, Value("leq.tif", 0, 300), 0.01);
        Assert.Equal(0.21 / Math.Pow(8, 1.5), Value("ppv.tif", 0, 200), 1e-6);
    }

    [Fact]
    public void The_raster_of_bands_has_a_colour_table()
    {
        Assert.NotNull(
            JsonNode.Parse(box.Exec("gdalinfo", "-json", "out/work/leq.bands.tif"))["bands"][0]["colorTable"]
        );
        Assert.Equal(3, Value("leq.bands.tif", 100, 0));
    }

    [Fact]
    public void Every_layer_reads_with_no_warning_and_lies_at_the_work()
    {
        string[] files = Directory.GetFiles(box.PathOf("out"), "*.geojson", SearchOption.AllDirectories);
        Assert.Equal(12, files.Length);
        Assert.All(files, file =>
            Assert.All(box.Features("-t_srs", "EPSG:2263", file), feature =>
                Assert.InRange(feature.Shape.Centroid.Distance(new Point(X, Y)), 0, 300)
            )
        );
        string info = box.Exec("ogrinfo", "-al", "-so", "out/results.gpkg");
        Assert.Equal(
            info.AsSpan().Count("Layer name:") - info.AsSpan().Count("Layer name: layer_styles"),
            info.AsSpan().Count("ID[\"EPSG\",2263]]")
        );
        Assert.All(["work_leq_bands", "work_ppv_contours", "survey_zone", "notification_zone", "receivers"], name =>
            Assert.Contains($"Layer name: {name}\n", info, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Bands_are_valid_and_tile_the_ground_without_overlap()
    {
        var bands = box.Features("out/results.gpkg", "work_leq_bands");

        Assert.Equal(
            ["65-75", "75-78", "78-85", "85-"],
            bands.Select(band => $"{band.Fields["lower"]}-{band.Fields["upper"]}")
        );
        Assert.All(bands.Concat(box.Features("out/work/leq.bands.geojson")), band => Assert.True(band.Shape.IsValid));
        var union = OverlayNGRobust.Union(bands.Select(band => band.Shape));
        Assert.Equal(union.Area, bands.Sum(band => band.Shape.Area), 0.01);
        Assert.Equal(1, bands[^1].Shape.Area / (Math.PI * Math.Pow(50 * Math.Pow(10, 5 / 20.0), 2)), 0.01);
        Assert.False(union.Intersects(new Point(X, Y + 200)));
    }

    [Fact]
    public void A_contour_is_not_bent_where_it_meets_a_building()
    {
        // A roof just over the grid blanks its cells, yet casts almost no shadow from a high source.
        using var low = new Sandbox(
            File.ReadAllText(box.Project)
                .Replace("height: 40", "height: 5.01", StringComparison.Ordinal)
                .Replace("height: 5, location", "height: 30, location", StringComparison.Ordinal)
        );
        low.Run("--only", "contours").Succeeded();
        var line = low.Features("out/results.gpkg", "work_leq_contours")
            .Single(feature => (string)feature.Fields["level"] == "78")
            .Shape;
        double radius = Math.Sqrt(Math.Pow(50 * Math.Pow(10, 12 / 20.0), 2) - 25 * 25);

        Assert.Contains(line.Coordinates, point => Math.Abs(Math.Abs(point.X - X) - 42) < 0.01 && point.Y > Y);
        Assert.All(line.Coordinates, point => Assert.Equal(radius, point.Distance(new Coordinate(X, Y)), 1.0));
    }

    [Fact]
    public void The_record_has_the_hash_of_each_input()
    {
        var input = box.Json("run.json")["inputs"][0];
        Assert.Equal(
            (
                "project.yaml",
                Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(box.Project)))
            ),
            ((string)input["file"], (string)input["sha256"])
        );
    }

    private double Value(string file, double east, double north) =>
        double.Parse(
            box.Exec("gdallocationinfo", "-valonly", "-geoloc", $"out/work/{file}", $"{X + east}", $"{Y + north}")
        );
}
