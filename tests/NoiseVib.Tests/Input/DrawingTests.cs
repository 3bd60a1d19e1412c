using System.Text;
using static NoiseVib.Tests.Input.Dxf;

namespace NoiseVib.Tests.Input;

/// <summary>Each drawing must give the level and the list of a twin whose shapes are typed in metres.</summary>
public sealed class DrawingTests : IDisposable
{
    private const string TypedSite = "{wkt: \"POLYGON ((0 0, 24 0, 24 18, 0 18, 0 0))\"}";
    private const string TypedHouses =
        "[{wkt: \"POLYGON ((36 -6, 48 -6, 48 24, 36 24, 36 -6))\", height: 9 m}, "
        + "{wkt: \"POLYGON ((72 0, 84 0, 84 12, 72 12, 72 0))\", height: 9 m}]";
    private const string Houses = "{file: a.dxf, where: \"Layer = 'B'\", height: 9 m}";

    private static readonly string Far = Box("B", 72, 0, 84, 12);
    private static readonly string Both = Box("B", 36, -6, 48, 24) + Far;

    private static readonly Lazy<(double, int)> Twin = new(() =>
    {
        using var twin = new DrawingTests();
        return twin.Result(TypedHouses);
    });

    private readonly Sandbox box = new();
    private string said;

    public static TheoryData<string, string, string> Linework =>
        new()
        {
            // A block's shapes keep their layer, and those on layer 0 take the block's.
            { "0 INSERT 8 X 2 K 10 0 20 0", Block("K", Both), "" },
            { "0 INSERT 8 X 2 K 10 0 20 0 70 0 71 0", Block("K", Both), "" },
            { Far + "0 INSERT 8 X 2 K 10 -48 20 -6 210 0 220 0 230 -1", Block("K", Box("B", 0, 0, 12, 30)), "" },
            { "0 INSERT 8 B 2 K 10 0 20 0", Block("K", Both.Replace("8 B", "8 0", StringComparison.Ordinal)), "" },
            {
                "0 INSERT 8 B 2 K 10 0 20 0",
                Block("K", Both.Replace("8 B", "8 W", StringComparison.Ordinal)),
                "other layers (W)"
            },
            { Far + "0 INSERT 8 X 2 K 10 48 20 -6 41 2 42 2 50 90", Block("K", Box("B", 0, 0, 15, 6)), "" },
            { Both + Box("B", 26, 0, 30, 20, "67 1"), "", "1 entity in paper space" },
            { Both + Box("B", 26, 0, 30, 20, "60 1"), "", "1 invisible entity" },
            { Both + "0 TEXT 8 B 10 40 20 0 40 1 1 No.7", "", "1 text label" },
            { Both + Hatch("B", [36, -6, 48, 24], [72, 0, 84, 12]), "", "2 hatches" },
            { Hatch("B", [36, -6, 48, 24], [72, 0, 84, 12]), "", "" },
            { Both + Far + Box("B", 36.2, -5.8, 47.8, 23.8), "", "repeating an outline" },
            {
                Far + "0 LWPOLYLINE 8 B 90 5 70 0 10 36 20 -6 10 48 20 -6 10 48 20 24 10 36 20 24 10 36.02 20 -6",
                "",
                "closed 1"
            },
            {
                Far
                    + Line("B", 35, -6, 49, -6)
                    + Line("B", 48, 24, 48, -5.98)
                    + Line("B", 48, 24, 36.01, 24)
                    + Line("B", 36, -6, 36, 24),
                "",
                "closed 1"
            },
        };

    public void Dispose() => box.Dispose();

    [Theory]
    [MemberData(nameof(Linework))]
    public void Linework_gives_the_buildings_that_a_reader_sees(string entities, string blocks, string notice)
    {
        box.Write("a.dxf", File(entities, blocks: blocks));
        AssertLikeTwin(Houses);
        Assert.Contains(notice, said, StringComparison.Ordinal);
        Assert.DoesNotContain("warning: a.dxf", said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.001, 4, "", "read in millimetres, as it says")]
    [InlineData(0.0254, 1, "", "read in inches, as it says")]
    [InlineData(0.3048, 2, "", "read in feet, as it says")]
    [InlineData(1, 4, "", "read in metres, though it is marked as millimetres")]
    [InlineData(1, 1, "", "read in metres, though it is marked as inches")]
    [InlineData(0.001, 0, "", "warning: a.dxf is read in millimetres, because in metres")]
    [InlineData(0.3048, 6, ", drawing_unit: ft", "")]
    public void The_unit_that_fits_holds_for_the_site_too(double unit, int mark, string key, string message)
    {
        string Scaled(string layer, params double[] at) =>
            Box(layer, at[0] / unit, at[1] / unit, at[2] / unit, at[3] / unit);
        box.Write(
            "a.dxf",
            File(Scaled("S", 0, 0, 24, 18) + Scaled("B", 36, -6, 48, 24) + Scaled("B", 72, 0, 84, 12), Insunits(mark))
        );
        AssertLikeTwin(
            Houses.Replace("}", key + "}", StringComparison.Ordinal),
            "{file: a.dxf, where: \"Layer = 'S'\"}"
        );
        Assert.Contains(message, said, StringComparison.Ordinal);
    }

    [Fact]
    public void The_mark_of_inches_that_GDAL_leaves_is_not_believed()
    {
        // In inches this hall would be a believable 3 m across.
        box.Write("a.csv", $"Layer,WKT\nB,\"{External.Box(36, -60, 156, 60)}\"\n");
        box.Exec("ogr2ogr", "a.dxf", "a.csv", "-select", "Layer");
        Assert.Equal(
            Result($"{{wkt: \"{External.Box(36, -60, 156, 60)}\", height: 9 m}}", receiver: "170 9"),
            Result(Houses, receiver: "170 9")
        );
    }

    [Fact]
    public void Z_is_in_the_drawings_unit()
    {
        string roofs = Box("B", 36000, -6000, 48000, 24000, "38 9000") + Box("B", 72000, 0, 84000, 12000, "38 9000");
        box.Write("a.dxf", File(roofs, Insunits(4)));
        AssertLikeTwin("{file: a.dxf, top: z}");
    }

    [Fact]
    public void A_site_of_loose_lines_is_the_area_within()
    {
        string sides =
            Line("S", 0, 0, 24, 0) + Line("S", 24, 0, 24, 18) + Line("S", 24, 18, 0, 18) + Line("S", 0, 18, 0, 0);
        box.Write("a.dxf", File(Both + sides));
        AssertLikeTwin(Houses, "{file: a.dxf, where: \"Layer = 'S'\"}");
    }

    [Fact]
    public void A_ring_in_a_ring_is_a_courtyard()
    {
        box.Write("a.dxf", File(Box("B", 36, -15, 84, 33) + Box("B", 48, -3, 72, 21)));
        const string Court = "POLYGON ((36 -15, 84 -15, 84 33, 36 33, 36 -15), (48 -3, 72 -3, 72 21, 48 21, 48 -3))";
        Assert.Equal(Result($"{{wkt: \"{Court}\", height: 9 m}}"), Result(Houses));
        Assert.Contains("courtyard", said, StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_be_read_is_counted_for_the_layer_that_is_picked()
    {
        const string Others = "0 REGION 8 B 0 3DSOLID 8 C 0 INSERT 8 B 2 K 10 0 20 0 0 INSERT 8 B 2 SURVEY 10 0 20 0";
        box.Write("a.dxf", File(Both + Others, blocks: Block("K", "0 REGION 8 0") + Block("SURVEY", "", flags: 4)));
        AssertLikeTwin(Houses);
        Assert.Contains("cannot be read: 2 regions.", said, StringComparison.Ordinal);
        Assert.Contains("1 external reference", said, StringComparison.Ordinal);
    }

    [Fact]
    public void A_block_of_more_than_ten_thousand_shapes_is_read_to_its_end()
    {
        string trees = string.Concat(Enumerable.Repeat("0 POINT 8 T 10 5 20 5 ", 10_001));
        box.Write("a.dxf", File("0 INSERT 8 X 2 K 10 0 20 0", blocks: Block("K", trees + Both)));
        AssertLikeTwin(Houses);
    }

    [Theory]
    [InlineData("AC1024", "Дом", 65001)]
    [InlineData("AC1015", "Дом", 1251)]
    [InlineData("AC1015", @"\U+0414\U+043E\U+043C", 1251)]
    public void Names_are_decoded(string version, string name, int codePage)
    {
        string text = File(
            Both.Replace("8 B", "8 " + name, StringComparison.Ordinal),
            $"9 $ACADVER 1 {version} 9 $DWGCODEPAGE 3 ANSI_1251"
        );
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        System.IO.File.WriteAllBytes(box.PathOf("a.dxf"), encoding.GetBytes(text));
        AssertLikeTwin(Houses.Replace("'B'", "'Дом'", StringComparison.Ordinal));
    }

    [Fact]
    public void A_binary_drawing_is_read()
    {
        using (var writer = new BinaryWriter(System.IO.File.Create(box.PathOf("a.dxf"))))
        {
            writer.Write("AutoCAD Binary DXF\r\n\u001A\0"u8);
            foreach (string[] pair in File(Both).TrimEnd().Split('\n').Chunk(2))
            {
                short code = short.Parse(pair[0], null);
                writer.Write(code);
                writer.Write(
                    code switch
                    {
                        10 or 20 => BitConverter.GetBytes(double.Parse(pair[1], null)),
                        70 => BitConverter.GetBytes(short.Parse(pair[1], null)),
                        90 => BitConverter.GetBytes(int.Parse(pair[1], null)),
                        _ => Encoding.ASCII.GetBytes(pair[1] + "\0"),
                    }
                );
            }
        }
        AssertLikeTwin(Houses);
    }

    [Fact]
    public void Two_points_place_a_plan()
    {
        // The plan is in centimetres, and its x points north from (100, 0).
        box.Write(
            "a.dxf",
            File(Box("B", -600, 5200, 2400, 6400) + Box("B", 0, 1600, 1200, 2800) + Box("S", 0, 7600, 1800, 10000))
        );
        const string Place = ", place: [{from: [0, 0], to: [100, 0]}, {from: \"5000 0\", to: \"POINT (100 50)\"}]}";
        AssertLikeTwin(Houses.Replace("}", Place, StringComparison.Ordinal), "{file: a.dxf, where: \"Layer = 'S'\"}");
        Assert.Contains(
            "rotated 90° anticlockwise, and at its scale one unit is 0.01 m",
            said,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("EPSG:32631", "[500000, 0]", "[500099.96, 0]", false)]
    [InlineData("EPSG:4326", "[3, 0]", "[3.000898315, 0]", false)]
    [InlineData("EPSG:32631", "[500000, 0]", "[500120, 0]", true)]
    public void Points_are_measured_on_the_ground_and_a_strange_scale_is_doubted(
        string crs,
        string first,
        string second,
        bool isStrange
    )
    {
        box.Write("a.dxf", File(Both + Box("S", 0, 0, 24, 18) + "0 POINT 8 R 10 60 20 9"));
        string place = $"place: [{{from: [0, 0], to: {first}}}, {{from: [100, 0], to: {second}}}]";
        string project = Project(
            Houses,
            $"{{file: a.dxf, where: \"Layer = 'S'\", {place}}}",
            "{file: a.dxf, where: \"Layer = 'R'\"}"
        );
        box.Write("project.yaml", project.Replace("local", crs, StringComparison.Ordinal));
        var (level, _) = Run();
        Assert.Equal(isStrange, said.Contains("no unit that plans are drawn in", StringComparison.Ordinal));
        Assert.Equal(isStrange, Math.Abs(level - Twin.Value.Item1) > 0.15);
    }

    [Theory]
    [InlineData("AC1032\0\0", Houses, "DWG", "Save As")]
    [InlineData("0\nSECTION\n2\nENTITIES\n0\nPOINT\n10\n5\n", Houses, "a.dxf", "cut short")]
    [InlineData("", "{file: a.dxf, where: \"Layer = 'C'\"}", "matches nothing", "layers are: B")]
    [InlineData("", "{file: a.dxf, drawing_unit: cubit}", "cubit", "mm")]
    [InlineData("", "{file: a.dxf, place: [{from: [0, 0], to: [1, 1]}]}", "place", "two points")]
    [InlineData(
        "",
        "{file: a.dxf, place: [{from: [0, 0], to: [1, 1]}, {from: [0, 0], to: [2, 1]}]}",
        "place",
        "must differ"
    )]
    public void A_mistake_names_its_fix(string text, string buildings, string cause, string fix)
    {
        box.Write("a.dxf", text.Length > 0 ? text : File(Both));
        box.Write("project.yaml", Project(buildings, TypedSite, "{wkt: \"POINT (60 9)\"}"));
        box.Run().Refused(cause, fix);
    }

    [Theory]
    [InlineData("0 INSERT 2 K", "holds itself")]
    [InlineData("0 POINT 10 0 20 0", "more than 2,000,000")]
    public void Blocks_that_would_never_end_are_refused(string inBlock, string cause)
    {
        box.Write("a.dxf", File("0 INSERT 2 K 70 30000 71 30000", blocks: Block("K", inBlock)));
        box.Write("project.yaml", Project(Houses, TypedSite, "{wkt: \"POINT (60 9)\"}"));
        box.Run().Refused(cause);
    }

    private static string Project(string buildings, string site, string receivers) =>
        $$"""
            crs: local
            units: metric
            site: {{site}}
            buildings: {{buildings}}
            receivers: {{receivers}}
            phases: [{name: dig, equipment: [{type: excavator}]}]
            """;

    private void AssertLikeTwin(string buildings, string site = TypedSite)
    {
        var (level, listed) = Result(buildings, site);
        Assert.Equal(Twin.Value.Item1, level, 0.15);
        Assert.Equal(Twin.Value.Item2, listed);
    }

    private (double, int) Result(string buildings, string site = TypedSite, string receiver = "60 9")
    {
        box.Write("project.yaml", Project(buildings, site, $"{{wkt: \"POINT ({receiver})\"}}"));
        return Run();
    }

    private (double, int) Run()
    {
        var outcome = box.Run("--only", "tables").Succeeded();
        said = outcome.Error + outcome.Out;
        return (double.Parse(box.Csv("receivers.csv")[0]["leq_dba"], null), box.Csv("notification.csv").Count);
    }
}
