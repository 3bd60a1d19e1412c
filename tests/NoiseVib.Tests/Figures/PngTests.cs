using System.Text.Json.Nodes;
using NoiseVib.Publishing.Drawing;
using SkiaSharp;

namespace NoiseVib.Tests.Figures;

public sealed class PngTests
{
    private const int Side = 600;

    [Fact]
    public void A_drawing_keeps_its_flat_colours_exactly_and_its_edges_closely()
    {
        SKColor[] flat = [.. Enumerable.Range(0, 12).Select(i => SKColor.FromHsl(30 * i, 70, 60))];
        using var drawn = Drawn(canvas =>
        {
            foreach (var (i, colour) in flat.Index())
            {
                using var paint = PrintColours.Fill(colour);
                using var pen = PrintColours.Pen(SKColors.Black, 0.7f);
                canvas.DrawCircle(Side / 2, Side / 2, 290 - 22 * i, paint);
                canvas.DrawCircle(Side / 2, Side / 2, 290 - 22 * i, pen);
            }
        });
        using var read = ReadBack(drawn, out string kind);

        Assert.Equal("Palette", kind);
        Assert.True(drawn.Pixels.Distinct().Count() > 256);
        Assert.DoesNotContain(drawn.Pixels.Zip(read.Pixels), pair =>
            flat.Contains(pair.First)
                ? pair.First != pair.Second
                : Math.Max(
                    Math.Abs(pair.First.Red - pair.Second.Red),
                    Math.Max(
                        Math.Abs(pair.First.Green - pair.Second.Green),
                        Math.Abs(pair.First.Blue - pair.Second.Blue)
                    )
                ) > 24
        );
    }

    [Theory]
    [InlineData(16)]
    [InlineData(256)]
    public void A_photograph_keeps_every_colour(int steps)
    {
        var random = new Random(1);
        byte Channel() => (byte)(random.Next(steps) * 256 / steps);
        using var drawn = Drawn(_ => { });
        drawn.Pixels = [.. Enumerable.Range(0, Side * Side).Select(_ => new SKColor(Channel(), Channel(), Channel()))];
        using var read = ReadBack(drawn, out string kind);

        Assert.Equal("Red", kind);
        Assert.True(drawn.Pixels.SequenceEqual(read.Pixels));
    }

    private static SKBitmap Drawn(Action<SKCanvas> draw)
    {
        var bitmap = new SKBitmap(Side, Side, isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        draw(canvas);
        return bitmap;
    }

    /// <summary>GDAL warns of any wrong checksum.</summary>
    private static SKBitmap ReadBack(SKBitmap drawn, out string kind)
    {
        using var box = new Sandbox();
        using var pixels = drawn.PeekPixels();
        File.WriteAllBytes(box.PathOf("page.png"), PngFile.Encode(pixels, 300));
        kind = (string)
            JsonNode.Parse(box.Exec("gdalinfo", "-json", "-checksum", "page.png"))["bands"][0]["colorInterpretation"];
        return SKBitmap.Decode(box.PathOf("page.png"));
    }
}
