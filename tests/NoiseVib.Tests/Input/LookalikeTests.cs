using NoiseVib.Projects.Loading;

namespace NoiseVib.Tests.Input;

/// <summary>Files that look like one thing and are another.</summary>
public class LookalikeTests
{
    private const string Work = "phases: [{name: a, equipment: [{type: excavator, location: {wkt: POINT (5 -30)}}]}]";

    [Theory]
    [InlineData("building", "Yes", 30, 0.3048, false)]
    [InlineData("building,levels", "yes,3", 30, 0.3048, false)]
    [InlineData("osm_id,levels", "7,3", 30, 0.3048, false)]
    [InlineData("osm_id,levels", "7,3", 10, 1, false)]
    [InlineData("building,min_height", "house,22", 30, 0.3048, false)]
    [InlineData("building", "yes", 30, 1, true)]
    [InlineData("building", "yes", 5, 1, false)]
    public void Heights_in_feet_are_not_taken_for_tags(string names, string values, int height, double unit, bool warns)
    {
        using var box = InFeet("{file: b.csv, height: {field: height}}");
        var rows = Enumerable
            .Range(1, 3)
            .Select(i => $"{values},{height},\"POLYGON (({i}00 0, {i}40 0, {i}40 40, {i}00 0))\"\n");
        box.Write("b.csv", $"{names},height,wkt\n{string.Concat(rows)}");
        var project = ProjectReader.Load(box.Project);
        Assert.All(project.Study.Scene.Buildings, each => Assert.Equal(height * unit, each.Height.Metres, 3));
        Assert.All(project.Study.Scene.Buildings, each => Assert.NotEmpty(each.Solids));
        Assert.Equal(warns, project.Notes.Warnings.Any());
    }

    [Theory]
    [InlineData(8, true)]
    [InlineData(35, false)]
    public void A_house_close_to_its_lot_line_is_a_doubtful_courtyard(double side, bool warns)
    {
        using var box = InFeet("{file: p.dxf, height: 8 m}");
        string rings = Dxf.Box("B", 0, 0, 110, 120) + Dxf.Box("B", side, 40, side + 40, 80);
        box.Write("p.dxf", Dxf.File(rings, Dxf.Insunits(2)));
        Assert.Equal(warns, Warns(box, "lot lines"));
    }

    [Theory]
    [InlineData(480, true)]
    [InlineData(40, false)]
    public void An_unmarked_plan_of_an_odd_size_is_doubted(double side, bool warns)
    {
        using var box = InFeet("{file: p.dxf, height: 8 m}");
        box.Write("p.dxf", Dxf.File(Dxf.Box("B", 0, 0, side, side)));
        Assert.Equal(warns, Warns(box, "names no unit"));
    }

    [Fact]
    public void Init_picks_the_layers_of_a_plan_and_every_tile()
    {
        using var box = new Sandbox();
        string plan =
            Dxf.Box("C-SITE", 0, 0, 90, 60)
            + Dxf.Line("HOARDING", 0, 62, 90, 62)
            + Dxf.Box("FRAME", -200, -200, 300, 300);
        box.Write("site-plan.dxf", Dxf.File(plan, Dxf.Insunits(2)));
        Directory.CreateDirectory(box.PathOf("dtm"));
        foreach (int west in new[] { 0, 100 })
            box.Write($"dtm/t{west}.asc", $"ncols 2\nnrows 2\nxllcorner {west}\nyllcorner 0\ncellsize 50\n5 6\n5 6\n");
        Sandbox.Command("init", box.Folder).Succeeded();

        string text = File.ReadAllText(box.Project);
        string[] expected =
        [
            "site: {file: site-plan.dxf, where: \"Layer = 'C-SITE'\"}",
            "barriers: {file: site-plan.dxf, where: \"Layer = 'HOARDING'\"",
            "- {file: dtm/t0.asc",
            "- {file: dtm/t100.asc",
            "not used: site-plan.dxf (FRAME)",
        ];
        Assert.All(expected, line => Assert.Contains(line, text, StringComparison.Ordinal));
    }

    [Fact]
    public void A_house_number_after_a_comma_may_have_a_sign_or_a_district()
    {
        using var box = Lane.With("addresses: a.csv");
        box.Write(
            "a.csv",
            "x,y,address\n9,9,\"Via Verdi, n. 12\"\n9,29,\"Rua Nova, nº 1578\"\n9,49,\"Rua Alta, 1500 - Centro\"\n"
        );
        box.Levels();
        Assert.Equal(3, box.Csv("notification.csv").Count(row => row["delivery"] == "mail"));
    }

    private static Sandbox InFeet(string buildings) => new($"crs: local\nunits: us\nbuildings: {buildings}\n{Work}\n");

    private static bool Warns(Sandbox box, string words) =>
        ProjectReader.Load(box.Project).Notes.Warnings.Any(text => text.Contains(words, StringComparison.Ordinal));
}
