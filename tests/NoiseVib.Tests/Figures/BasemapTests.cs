using SkiaSharp;

namespace NoiseVib.Tests.Figures;

/// <summary>
/// The work is at 0° E, 45° N, so a picture that changes colour at the prime meridian must do so in the middle of the
/// map.
/// </summary>
public sealed class BasemapTests
{
    private static Sandbox Project(string basemap) =>
        new(LayoutTests.Pump($"basemap: {basemap}", "POINT (0 45)", "EPSG:4326"));

    [Fact]
    public void Tiles_are_fetched_only_online_and_then_come_from_the_cache()
    {
        // Each tile is red in the west; in the east it is green north of 45° and blue south of it.
        using var server = new TileServer(path =>
        {
            int[] zxy = [.. path.Split('/', '.')[1..4].Select(int.Parse)];
            double count = 1 << zxy[0],
                parallel = 256 * ((1 - Math.Log(Math.Tan(3 * Math.PI / 8)) / Math.PI) / 2 * count - zxy[2]);
            return (200, Picture(256, (_, y) => zxy[1] < count / 2 ? SKColors.Red
                    : y < parallel ? SKColors.Lime
                    : SKColors.Blue));
        });
        using var box = Project($"{{tiles: \"{server.Address}\", attribution: © Test tiles, opacity: 100%}}");
        Assert.Contains("--online", box.Run("--only", "figures").Succeeded().Error);
        Assert.Equal(0, server.Requests);
        Assert.DoesNotContain("Test tiles", Printed.Figure(box, "site-plan").Text);

        Assert.DoesNotContain("basemap", box.Run("--only", "figures", "--online").Succeeded().Error);
        int fetched = server.Requests;
        Assert.DoesNotContain("basemap", box.Run("--only", "figures").Succeeded().Error);
        Assert.Equal(fetched, server.Requests);
        Printed.Figure(box, "site-plan").Says("Basemap: © Test tiles");
        AssertQuarters(box);
    }

    [Theory]
    [InlineData(503, "answered 503")]
    [InlineData(200, "not a picture")]
    public void A_server_that_fails_gives_a_warning_and_a_figure_without_it(int status, string words)
    {
        using var server = new TileServer(_ => (status, "<html>Sorry</html>"u8.ToArray()));
        using var box = Project($"\"{server.Address}\"");
        string said = box.Run("--only", "figures", "--online").Succeeded().Error;
        Assert.Contains(words, said);
        Assert.DoesNotContain("secret", said);
        Assert.InRange(server.Requests, 1, 2);
        Assert.Equal(0, Printed.Figure(box, "pumping-noise-leq").Page.NumberOfImages);
    }

    [Theory]
    [InlineData("aerial.tif")]
    [InlineData("aerial.mbtiles")]
    public void An_aerial_picture_in_another_crs_lies_in_its_place(string file)
    {
        using var box = Project($"{{file: {file}, opacity: 100%}}");
        File.WriteAllBytes(box.PathOf("aerial.png"), Picture(800, (x, y) => x < 400 ? SKColors.Red
                : y < 400 ? SKColors.Lime
                : SKColors.Blue));
        box.Exec(
            "gdal_translate",
            "-q",
            "-a_srs",
            "EPSG:4326",
            "-a_ullr",
            "-0.0012",
            "45.0012",
            "0.0012",
            "44.9988",
            "aerial.png",
            file
        );
        box.Run("--only", "figures").Succeeded();
        AssertQuarters(box);
    }

    [Fact]
    public void A_street_is_named_once_though_it_comes_in_pieces()
    {
        using var box = Project("{file: streets.geojson, label: {field: rue}}");
        box.Write(
            "streets.geojson",
            """
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": {"rue": "Allée des Frênes"}, "geometry": {"type": "LineString", "coordinates": [[-0.002, 45.0001], [0, 45.0001]]}},
              {"type": "Feature", "properties": {"rue": "Allée des Frênes"}, "geometry": {"type": "LineString", "coordinates": [[0, 45.0001], [0.002, 45.0001]]}}]}
            """
        );
        box.Run("--only", "figures").Succeeded();
        Assert.Equal(1, Printed.Figure(box, "pumping-noise-leq").Text.AsSpan().Count("Allée des Frênes"));
    }

    private static void AssertQuarters(Sandbox box)
    {
        var centre = Printed.Figure(box, "site-plan").Frame.Centroid;
        using var png = SKBitmap.Decode(box.PathOf("out/figures/site-plan.png"));
        foreach (
            var (east, north, expected) in new[]
            {
                (-15, -15, SKColors.Red),
                (15, -15, SKColors.Blue),
                (15, 40, SKColors.Lime),
                (-15, 40, SKColors.Red),
            }
        )
        {
            var seen = SKColor.Parse(Printed.ColourAt(png, centre.X + east, centre.Y + north));
            Assert.True(
                Math.Abs(seen.Red - expected.Red)
                    + Math.Abs(seen.Green - expected.Green)
                    + Math.Abs(seen.Blue - expected.Blue)
                    < 20,
                $"{seen} at ({east} {north})"
            );
        }
    }

    private static byte[] Picture(int side, Func<int, int, SKColor> colour)
    {
        using var bitmap = new SKBitmap(side, side)
        {
            Pixels = [.. Enumerable.Range(0, side * side).Select(i => colour(i % side, i / side))],
        };
        using var data = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        return data.ToArray();
    }
}
