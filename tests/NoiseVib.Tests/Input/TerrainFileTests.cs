using System.IO.Compression;

namespace NoiseVib.Tests.Input;

/// <summary>A ridge between the machine and the receiver must shield as it does in one plain ASCII grid.</summary>
public sealed class TerrainFileTests : IDisposable
{
    private const int East = 400_000;
    private const int North = 5_600_000;
    private const string Utm = "EPSG:32632";

    /// <summary>Cells of 10 m, on each side.</summary>
    private const int Size = 40;

    private static readonly Lazy<double> Twin = new(() =>
    {
        using var twin = new TerrainFileTests();
        twin.Grid("a.asc", Ridge);
        return twin.Level(Entry("a.asc"));
    });

    private readonly Sandbox box = new();
    private string said;

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("a.img", "-of HFA", "")]
    [InlineData("a.xyz", "-of XYZ", "")]
    [InlineData("a.tif", "-ot Int16 -scale 50 60 0 1000 -a_scale 0.01 -a_offset 50", "")]
    [InlineData("a.tif", "-ot Float32 -scale 0 1200 0 3937 -a_srs EPSG:32632+6360", "are in feet")]
    [InlineData("a.img", "-of HFA -ot Float32 -scale 0 1200 0 3937", "are in feet", "EPSG:32632+6360")]
    public void Formats_scales_and_vertical_units(string file, string options, string notice, string crs = Utm)
    {
        Grid("source.asc", Ridge);
        box.Exec("gdal_translate", ["-q", .. options.Split(' '), "source.asc", file]);
        AssertLikeTwin(options.Contains("-a_srs", StringComparison.Ordinal) ? file : $"{{file: {file}, crs: {crs}}}");
        Assert.Contains(notice, said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tiles")]
    [InlineData("tiles.zip")]
    [InlineData("tiles/west.asc", "tiles/east.asc.gz")]
    public void Tiles_are_one_terrain(params string[] files)
    {
        Grid("tiles/west.asc", Ridge, to: 20);
        using (var packed = new GZipStream(File.Create(box.PathOf("tiles/east.asc.gz")), CompressionLevel.Fastest))
            packed.Write(File.ReadAllBytes(Grid("east.asc", Ridge, from: 20)));
        ZipFile.CreateFromDirectory(box.PathOf("tiles"), box.PathOf("tiles.zip"));
        AssertLikeTwin($"[{string.Join(", ", files.Select(file => Entry(file)))}]");
        Assert.DoesNotContain("far above", said, StringComparison.Ordinal);
    }

    [Fact]
    public void A_fine_tile_lies_over_a_coarse_one_in_another_CRS_and_unit()
    {
        Grid("fine.asc", Ridge, from: 18, to: 23);
        box.Write(
            "coarse.asc",
            "ncols 2\nnrows 2\nxllcorner 7\nyllcorner 50\ncellsize 0.5\n" + "164.042 164.042\n164.042 164.042\n"
        );
        AssertLikeTwin($"[{{file: coarse.asc, crs: EPSG:4326, unit: ft}}, {Entry("fine.asc")}]");
    }

    [Theory]
    [InlineData("{0} {1} {2}", "")]
    [InlineData("{1};{0};{2},00", "Northing;Easting;Elevation\n")]
    [InlineData("7,{0},{1},{2}", "id,x,y,z\n")]
    public void XYZ_points_may_be_in_any_order_with_some_missing(string format, string header)
    {
        var cells = Enumerable.Range(0, Size * Size).Select(i => (Column: i * 7 % Size, Row: i / Size));
        var lines = cells
            .Where(cell => cell != (17, 20))
            .Select(cell =>
                string.Format(
                    null,
                    format,
                    East + 10 * cell.Column + 5,
                    North + 10 * cell.Row + 5,
                    Ridge(cell.Column, 0)
                )
            );
        box.Write("a.xyz", header + string.Join('\n', lines));
        AssertLikeTwin("{file: a.xyz, unit: m}");
    }

    [Fact]
    public void Scattered_XYZ_points_are_spot_heights()
    {
        int[] columns = [0, 19, 20, 21, 39];
        var lines = columns.SelectMany(column =>
            Enumerable
                .Range(0, 50)
                .Select(step =>
                    $"{East + 10 * column + 5} {North + 7.9 * step + 0.0013 * column * column} {Ridge(column, 0)}"
                )
        );
        string text = string.Join('\n', lines);
        box.Write("a.xyz", text);
        box.Write("a.csv", "x,y,z\n" + text.Replace(' ', ','));
        Assert.Equal(Level("{file: a.csv, unit: m}"), Level("{file: a.xyz, unit: m}"));
    }

    [Theory]
    [InlineData("-mask mask,1")]
    [InlineData("-b 1 -b mask -co ALPHA=YES")]
    public void Cells_under_a_mask_or_alpha_are_holes(string options)
    {
        // The hidden cells hold a bank too low to be taken for fill.
        string path = Grid("source.asc", (column, row) => column == 25 ? 57 : Ridge(column, row));
        File.WriteAllText(
            path,
            File.ReadAllText(path).Replace("cellsize 10", "cellsize 10\nNODATA_value 57", StringComparison.Ordinal)
        );
        box.Exec(
            "gdal_translate",
            ["-q", "-ot", "Float32", "-a_nodata", "none", .. options.Split(' '), "source.asc", "a.tif"]
        );
        AssertLikeTwin(Entry("a.tif"));
    }

    [Theory]
    [InlineData(-99)]
    [InlineData(-9999)]
    [InlineData(-1)]
    [InlineData(0)]
    public void Fill_that_is_not_declared_is_a_hole(int fill)
    {
        Grid("a.asc", (column, row) => column > 26 ? fill : Ridge(column, row));
        AssertLikeTwin(Entry("a.asc"));
        Assert.Contains("no data for", said, StringComparison.Ordinal);
        Assert.Equal(fill != -9999, said.Contains($"a.asc has cells of exactly {fill}", StringComparison.Ordinal));
    }

    [Fact]
    public void A_tile_of_zeros_beside_high_ground_is_a_hole()
    {
        Grid("tiles/a.asc", Ridge, to: 27);
        Grid("tiles/b.asc", (_, _) => 0, from: 27);
        AssertLikeTwin(Entry("tiles"));
        Assert.Contains("tiles/b.asc has cells of exactly 0", said, StringComparison.Ordinal);
    }

    [Fact]
    public void The_project_can_say_what_is_fill()
    {
        Grid("a.asc", (column, row) => column == 25 ? 57 : Ridge(column, row));
        AssertLikeTwin(Entry("a.asc", ", nodata: 57"));
        Grid("a.asc", (column, row) => column > 26 ? 0 : Ridge(column, row));
        Assert.NotEqual(Twin.Value, Level(Entry("a.asc", ", nodata: none")), 0.15);
        Assert.DoesNotContain("exactly", said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a sea with a beach and a headland")]
    [InlineData("a quay")]
    [InlineData("flat land with a bank")]
    public void Real_ground_at_zero_is_kept(string kind)
    {
        double Ground(int column, int row) =>
            kind switch
            {
                "a quay" => column > 26 ? 0 : 4,
                "flat land with a bank" => column == 20 ? 12 : 0,
                _ => column > 26 ? 0
                : row < 10 ? 40
                : 1 + 3 * (26 - column),
            };
        Grid("a.asc", Ground);
        Level(Entry("a.asc"));
        Assert.DoesNotContain("exactly", said, StringComparison.Ordinal);
    }

    [Fact]
    public void Zeros_that_are_mostly_but_not_all_below_a_cliff_are_doubted()
    {
        Grid("a.asc", (column, row) => column > 26 ? 0 : Math.Min(50, 1 + 3 * row));
        Level(Entry("a.asc"));
        Assert.Contains("kept as ground", said, StringComparison.Ordinal);
    }

    [Fact]
    public void Two_models_of_one_place_in_a_folder_are_doubted()
    {
        Grid("tiles/a.asc", Ridge);
        Grid("tiles/more/b.asc", (_, _) => 50);
        AssertLikeTwin(Entry("tiles"));
        Assert.Contains("tiles/a.asc and tiles/more/b.asc cover the same ground", said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a.laz", "LASF", "lidar point cloud", "DTM")]
    [InlineData("a.hgt", "x", "SRTM", "GeoTIFF")]
    [InlineData("a.vrt", "<VRTDataset/>", "virtual raster", "tiles")]
    [InlineData("a.tif", "<VRTDataset/>", "virtual raster", "tiles")]
    [InlineData("a.img", "a disk image", "is not a GeoTIFF", "Export")]
    [InlineData("a.xyz", "name,x,y,z,code\n,1,2,3,4\n", "a.xyz:2", "no cell may be empty")]
    [InlineData("a.xyz", "1 2 3\n4 5\n", "a.xyz:2", "three numbers")]
    public void A_format_that_is_not_read_is_named_with_the_way_out(
        string file,
        string text,
        string name,
        string wayOut
    )
    {
        box.Write(file, text);
        box.Write("project.yaml", Project(Entry(file)));
        Assert.DoesNotContain("damaged", box.Run().Refused(name, wayOut).Error, StringComparison.Ordinal);
    }

    private static double Ridge(int column, int row) => column == 20 ? 54 : 50;

    private static string Entry(string file, string more = "") => $"{{file: {file}, crs: {Utm}, unit: m{more}}}";

    private static string Project(string terrain) =>
        $$"""
            crs: {{Utm}}
            units: metric
            grid: {margin: 150 m}
            terrain: {{terrain}}
            receivers: {wkt: "POINT ({{East + 295}} {{North + 200}})"}
            phases: [{name: dig, equipment: [{type: excavator, location: {wkt: "POINT ({{East + 165}} {{North
                + 200}})"} }]}]
            """;

    private string Grid(string name, Func<int, int, double> ground, int from = 0, int to = Size)
    {
        var rows = Enumerable
            .Range(0, Size)
            .Select(row => string.Join(' ', Enumerable.Range(from, to - from).Select(column => ground(column, row))));
        string header =
            $"ncols {to - from}\nnrows {Size}\nxllcorner {East + 10 * from}\nyllcorner {North}\ncellsize 10\n";
        return box.Write(name, header + string.Join('\n', rows) + "\n");
    }

    private void AssertLikeTwin(string terrain) => Assert.Equal(Twin.Value, Level(terrain), 0.15);

    private double Level(string terrain)
    {
        box.Write("project.yaml", Project(terrain));
        var outcome = box.Run("--only", "tables").Succeeded();
        said = outcome.Error + outcome.Out;
        return double.Parse(box.Csv("receivers.csv")[0]["leq_dba"], null);
    }
}
