using System.Buffers.Binary;
using System.Xml.Linq;
using SkiaSharp;

namespace NoiseVib.Tests.Figures;

[Collection(nameof(OpenField))]
public sealed class FigureTests(OpenField field)
{
    /// <summary>Points of paper to a foot, at 200 ft to the inch.</summary>
    private const double Foot = 72.0 / 200;

    private readonly Sandbox box = field.Box;

    [Fact]
    public void Each_phase_has_its_figures_and_one_with_no_vibration_has_no_vibration_map()
    {
        string[] names =
        [
            "breaking-exceedances",
            "breaking-noise-leq",
            "breaking-vibration-ppv",
            "notification-zone",
            "pumping-exceedances",
            "pumping-noise-leq",
            "site-plan",
            "survey-zone",
            "worst-of-all-phases-leq",
            "worst-of-all-phases-limits",
        ];
        Assert.Equal(
            names.SelectMany(name => new[] { $"{name}.pdf", $"{name}.png", $"{name}.svg" }),
            Directory.GetFiles(box.PathOf("out/figures")).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.All(names, name => Printed.Figure(box, name).IsTidy());
    }

    [Fact]
    public void The_title_block_legend_and_labels_are_real_text()
    {
        var figure = Printed.Figure(box, "breaking-noise-leq");
        figure.Says(
            OpenField.Name,
            "Figure 2",
            "Construction noise: breaking",
            "Leq (dBA)",
            "75 to 80",
            "4.9 ft above the ground",
            "FTA",
            "Data: County GIS",
            "Local coordinates",
            "80 dBA: fta-detailed limit, 8-hour Leq, day, residential"
        );
        // 90 - 20 lg 4 = 77.96, and three labels at one spot all find room.
        figure.Says("Школа: 78 dBA", "Twin: 78 dBA", "Close: 78 dBA");
        Assert.Equal(0, figure.Page.NumberOfImages);
        Assert.DoesNotContain("DRAFT", figure.Text);
        Assert.Contains(XDocument.Load(box.PathOf("out/figures/breaking-noise-leq.svg")).Descendants(), element =>
            element.Name.LocalName == "text" && element.Value.Contains("75 to 80")
        );
    }

    [Fact]
    public void The_scale_bar_and_the_map_measure_true()
    {
        var figure = Printed.Figure(box, "breaking-noise-leq");
        figure.Says("0 200 400 ft 1 in = 200 ft (1:2,400)");
        Assert.Single(figure.Page.Paths, path =>
            path.IsStroked
            && path.GetBoundingRectangle() is { Height: > 3 and < 4 } bar
            && Math.Abs(bar.Width - 144) < 0.05
        );
        var houses = figure.Filled("#cfcfcd").FindAll(house => house.Height > 20);
        Assert.Equal(2, houses.Count);
        Assert.All(houses, house => Assert.Equal(100 * Foot, house.Width, 0.05));
        Assert.Equal(300 * Foot, houses.Max(house => house.Left) - figure.Frame.Centroid.X, 0.05);
        Assert.Equal(300 * Foot, houses.Max(house => house.Bottom) - figure.Frame.Centroid.Y, 0.05);
    }

    [Theory]
    [InlineData("breaking-noise-leq", 120, "#df5a58")] // 82.4 dBA
    [InlineData("breaking-noise-leq", 380, "#f99f58")] // 72.4 dBA
    [InlineData("pumping-noise-leq", 380, "#fef6c8")] // 52.4 dBA
    [InlineData("worst-of-all-phases-leq", 380, "#f99f58")]
    public void A_known_point_has_the_colour_of_its_band(string name, double feetSouth, string colour)
    {
        var centre = Printed.Figure(box, name).Frame.Centroid;
        using var png = SKBitmap.Decode(box.PathOf($"out/figures/{name}.png"));
        Assert.Equal(colour, Printed.ColourAt(png, centre.X, centre.Y - feetSouth * Foot));
    }

    [Fact]
    public void A_band_in_the_pdf_reaches_as_far_as_its_level()
    {
        // 75 dBA is at 50 x 10^(15/20) = 281.2 ft.
        var figure = Printed.Figure(box, "breaking-noise-leq");
        Assert.Equal(281.2 * Foot, figure.Frame.Centroid.X - figure.Filled("#f17c53").Min(band => band.Left), 0.5);
    }

    [Fact]
    public void Buildings_are_coloured_by_their_own_verdict_in_each_phase()
    {
        // The near house has 84 dBA against 80, and 2 x (25/100)^1.5 = 0.25 in/s against 0.12.
        var (loud, quiet) = (Printed.Figure(box, "breaking-exceedances"), Printed.Figure(box, "pumping-exceedances"));
        loud.Says(
            "Up to 5 dB over (1)",
            "Within the limits (1)",
            "Over a limit for vibration damage (1)",
            "84 dBA (limit 80)"
        );
        Assert.True(
            loud.Filled("#f5b841").Single(house => house.Height > 20).Top
                < loud.Filled("#a6cbe3").Single(house => house.Height > 20).Bottom
        );
        quiet.Says("Within the limits (2)", "No building that was assessed is over a limit.");
        Assert.Empty(quiet.Filled("#f5b841"));
    }

    [Fact]
    public void A_png_is_the_page_at_300_dpi_and_says_so()
    {
        byte[] png = File.ReadAllBytes(box.PathOf("out/figures/site-plan.png"));
        Assert.Equal(
            (3300, 2550),
            (BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20)))
        );
        Assert.Equal(
            300,
            0.0254 * BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(png.AsSpan().IndexOf("pHYs"u8) + 4)),
            0.01
        );
        // libpng checks each chunk's checksum, and warns of a wrong one.
        Assert.Contains("Checksum=", box.Exec("gdalinfo", "-checksum", "out/figures/site-plan.png"));
    }

    [Fact]
    public void Explain_draws_the_paths_in_plan_and_in_section()
    {
        Sandbox.Command("explain", box.Project, "--receiver", "Twin", "--figure", box.PathOf("paths.pdf")).Succeeded();
        var figure = Assert.Single(Printed.Pages(box.PathOf("paths.pdf")));
        figure.Says(
            "Sound paths to Twin",
            "Twin: 78.0 dBA",
            "Breaker",
            "Section: distance along the path (ft)",
            "Source"
        );
        Sandbox
            .Command("explain", box.Project, "--receiver", "Twin", "--figure", "paths.gif")
            .Refused("--figure", "paths.gif", ".png, .pdf or .svg");
    }
}
