using NoiseVib.Calculations;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Report;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Tests.Figures;

public sealed class LayoutTests
{
    internal static string Pump(string settings, string location = "POINT (0 0)", string crs = "local") =>
        $$$"""
            crs: {{{crs}}}
            units: metric
            noise: {method: fta}
            grid: {cell: 20 m, margin: 200 m}
            {{{settings}}}
            phases:
              - {name: pumping, equipment: [{name: Pump, noise: {level: 80 dBA, at: 15 m}, location: {wkt: "{{{location}}}"}}]}
            """;

    [Theory]
    [InlineData("{}", 842, 595)]
    [InlineData("{page: letter, orientation: portrait}", 612, 792)]
    [InlineData("{page: tabloid}", 1224, 792)]
    [InlineData("{size: A3 portrait}", 842, 1191)]
    public void A_very_long_title_wraps_on_any_paper(string figures, double width, double height)
    {
        string title = string.Join(' ', Enumerable.Range(1, 40).Select(i => $"Reconstruction{i}")),
            unbroken = new('W', 90);
        using var box = new Sandbox(Pump($"name: {title} {unbroken}\nfigures: {figures}"));
        box.Run("--only", "figures").Succeeded();
        var figure = Printed.Figure(box, "pumping-noise-leq");
        Assert.Equal((width, height), (figure.Page.Width, figure.Page.Height));
        figure.Says(title, "60 to 65");
        figure.IsTidy();
    }

    [Fact]
    public void A_corridor_is_split_into_sheets_that_cover_it_and_have_a_key_map()
    {
        using var box = new Sandbox(Pump("", "LINESTRING (0 0, 2200 300)"));
        box.Run("--only", "figures").Succeeded();
        var sheets = Directory
            .GetFiles(box.PathOf("out/figures"), "pumping-noise-leq-sheet-*.pdf")
            .Order()
            .Select(path => Printed.Pages(path)[0])
            .ToList();
        Assert.True(sheets.Sum(sheet => sheet.Frame.Width) * 0.0254 / 72 * 5000 > 2200);
        Assert.All(sheets.Index(), sheet =>
            sheet.Item.Says(
                $"Figure 2, sheet {sheet.Index + 1} of {sheets.Count}",
                "Key map",
                "1:5,000",
                "Equipment path"
            )
        );
    }

    [Fact]
    public void A_slanting_corridor_takes_no_more_sheets_than_its_height_needs()
    {
        using var box = new Sandbox(Pump("", "LINESTRING (0 0, 6000 6000)"));
        var mapContext = new MapContext(ProjectReader.Load(box.Project));
        var route = mapContext.Work;
        // At 1:5,000 this frame shows 1,058 by 882 m, and 15% of that height is kept clear round the work.
        var views = Scales.Sheets(mapContext, route.EnvelopeInternal, route, SKRect.Create(600, 500), 5000);

        Assert.InRange(views.Count, 6000 / 882.0, Math.Ceiling((6000 + 0.3 * 882) / (0.92 * 882 - 0.3 * 882)));
        Assert.True(
            route.Difference(Planar.Union(views.Select(view => route.Factory.ToGeometry(view.Extent)))).IsEmpty
        );
    }

    [Fact]
    public void A_night_limit_is_drawn_only_round_work_that_is_done_at_night()
    {
        using var box = new Sandbox(
            Pump("criteria: [fta-detailed]\nreceivers: {id: R1, wkt: \"POINT (90 0)\", use: residential}")
                + """

                  - {name: night, hours: Mon-Fri 22:00-05:00, equipment: [{name: Fan, noise: {level: 78 dBA, at: 15 m}, location: {wkt: "POINT (0 0)"}}]}
                """
        );
        box.Run("--only", "figures").Succeeded();
        Printed.Figure(box, "night-noise-leq").Says("70 dBA: fta-detailed limit, 8-hour Leq, night");
        Assert.All(["pumping-noise-leq", "worst-of-all-phases-leq"], name =>
            Assert.DoesNotContain("70 dBA:", Printed.Figure(box, name).Text)
        );
    }

    [Fact]
    public void A_theme_of_ones_own_changes_only_what_it_names()
    {
        using var box = new Sandbox(Pump("figures: {theme: ./ours.yaml, metric: lmax, limit: 67 dBA}"));
        box.Write("ours.yaml", "noise: {60: \"#00ff00\", 70: \"#0000ff\"}");
        box.Run("--only", "figures,grids").Succeeded();
        var figure = Printed.Figure(box, "pumping-noise-lmax");
        figure.Says("Lmax (dBA)", "67 dBA: limit");
        Assert.NotEmpty(figure.Filled("#008080"));
        Assert.NotEmpty(figure.Filled("#0047ab"));
        Assert.Contains(
            "color=\"#008080\" alpha=\"255\" label=\"65 to 70 dBA\"",
            File.ReadAllText(box.PathOf("out/pumping/lmax.qml"))
        );
    }

    [Fact]
    public void The_greyscale_theme_has_no_colour()
    {
        using var box = new Sandbox(Pump("figures: {theme: greyscale}"));
        box.Run("--only", "figures").Succeeded();
        using var png = SKBitmap.Decode(box.PathOf("out/figures/pumping-noise-leq.png"));
        Assert.DoesNotContain(png.Pixels, pixel => pixel.Red != pixel.Green || pixel.Green != pixel.Blue);
    }

    [Fact]
    public void A_draft_is_marked_on_every_page()
    {
        using var box = new Sandbox(Pump(""));
        var project = ProjectReader.Load(box.Project);
        var study = project.Study with { Grid = project.Study.Grid with { IsDraft = true } };
        using (var folder = new ResultFolder(box.PathOf("out")))
        {
            var run = new OutputContext(
                project with
                {
                    Study = study,
                },
                new Calculation(study, project.Grid, study.Phases, Workers.All),
                folder
            );
            FigureSet.Of(run).Jobs().ForEach(job => job());
            ReportFiles.Jobs(run).ForEach(job => job());
            folder.Commit(folder.Plan(stale: []));
        }
        Assert.All(Printed.Pages(box.PathOf("out/report.pdf")).Append(Printed.Figure(box, "pumping-noise-leq")), page =>
            page.Says("DRAFT")
        );
    }

    [Theory]
    [InlineData("grid: {cell: 20 m, margin: 200 m}", "grid: {cell: 50 m, extent: [500, 500, 550, 550]}")]
    [InlineData("noise: {level: 80 dBA, at: 15 m}", "vibration: {ppv: 5 mm/s, at: 8 m, exponent: 1.5}")]
    [InlineData("level: 80 dBA", "level: 5 dBA")]
    public void Odd_projects_still_get_tidy_figures_and_a_report(string usual, string odd)
    {
        using var box = new Sandbox(
            Pump(
                    "criteria: [fta-general, fta-annoyance]\n"
                        + $"buildings: {{wkt: \"{External.Box(9, 9, 20, 20)}\", height: 6, use: residential}}"
                )
                .Replace(usual, odd)
        );
        box.Run("--only", "report").Succeeded();
        Assert.All(Printed.Pages(box.PathOf("out/report.pdf")), page =>
        {
            page.IsTidy();
            Assert.DoesNotMatch("NaN|Infinity|∞", page.Text);
        });
    }

    [Theory]
    [InlineData("figures: {page: A5}", "figures.page", "A5", "letter")]
    [InlineData("figures: {scale: large}", "figures.scale", "large", "1:2000")]
    [InlineData("figures: {scale: 1 in = 100}", "figures.scale", "1 in = 100")]
    [InlineData("figures: {theme: greyscal}", "figures.theme", "Did you mean \"greyscale\"")]
    [InlineData("figures: {theme: ./gone.yaml}", "figures.theme", "gone.yaml")]
    [InlineData("figures: {metrc: leq}", "metrc", "\"metric\"")]
    [InlineData("formats: [kmz]", "formats", "local")]
    [InlineData("formats: [dwg]", "formats", "dwg", "dxf")]
    [InlineData("basemap: \"http://127.0.0.1/{z}/{x}/{y}.png\"", "basemap", "local")]
    [InlineData("basemap: \"http://127.0.0.1/aerial.tif\"", "basemap", "local file")]
    [InlineData("basemap: aerial.tif", "basemap", "no file")]
    public void A_wrong_setting_is_refused(string setting, params string[] words)
    {
        using var box = new Sandbox(Pump(setting));
        box.Run().Refused(["project.yaml:5", .. words]);
    }
}
