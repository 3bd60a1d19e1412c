using System.IO.Compression;
using System.Text;
using NoiseVib.Gis.Gdal;
using static NoiseVib.Tests.Vectors.Lane;

namespace NoiseVib.Tests.Vectors;

/// <summary>What a file says of itself is used, or named.</summary>
public sealed class FileFactTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("949", 949, "똠방로 3")]
    [InlineData("GB2312", 936, "镕基路 3")]
    [InlineData("Big5", 950, "中山路 3")]
    [InlineData("1252", 65001, "3 Rue Hélène")]
    public void A_shapefiles_text_is_read_in_its_code_page(string cpg, int page, string address)
    {
        const string Blank = "####################";
        box.SaveHouses("a.shp", "-sql", $"SELECT '{Blank}' AS address FROM source", "-limit", "1");
        byte[] dbf = File.ReadAllBytes(box.PathOf("a.dbf"));
        var cell = dbf.AsSpan(dbf.AsSpan().IndexOf(Encoding.ASCII.GetBytes(Blank)), Blank.Length);
        cell.Fill((byte)' ');
        (CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.UTF8).GetBytes(address).CopyTo(cell);
        File.WriteAllBytes(box.PathOf("a.dbf"), dbf);
        box.Write("a.cpg", cpg);
        box.Tables($"buildings: {{file: a.shp, height: 9 m, where: \"address = '{address}'\"}}").HasNoWarning();
        Assert.Equal([address], box.Notified("address"));
    }

    [Theory]
    [InlineData(850, "Häuser", "Höfe")]
    [InlineData(866, "дома", "парк")]
    public void Names_in_a_zip_may_be_in_a_DOS_code_page(int page, string wanted, string other)
    {
        string houses = box.Write("a.json", Collection(GeoJson(Near, ""), GeoJson(Far, "")));
        using (
            var zip = ZipFile.Open(
                box.PathOf("a.zip"),
                ZipArchiveMode.Create,
                CodePagesEncodingProvider.Instance.GetEncoding(page)
            )
        )
        {
            zip.CreateEntryFromFile(houses, wanted + ".json");
            zip.CreateEntryFromFile(box.Write("b.json", Collection(GeoJson(Far, ""))), other + ".json");
        }
        box.ReadsBothHouses($"{{file: a.zip, layer: {wanted}, height: 9 m}}");
    }

    [Fact]
    public void A_prj_may_be_in_wkt2_and_a_missing_dbf_is_named()
    {
        box.SaveHouses("a.shp");
        box.Write("a.prj", box.Exec("gdalsrsinfo", "-o", "wkt2", Lane.Crs));
        box.ReadsBothHouses("{file: a.shp, height: 9 m}").HasNoWarning();
        File.Delete(box.PathOf("a.dbf"));
        box.Check("buildings: {file: a.shp, height: {field: hgt}}").Refused("Copy a.dbf too");
    }

    [Fact]
    public void A_hole_that_sticks_out_of_its_shell_is_a_part()
    {
        string overlapping = Wkt(Ring(20, -25, 32, 5))[..^1] + ", " + Wkt(Ring(20, -5, 32, 25))["POLYGON (".Length..];
        box.ReadsBothHouses($"[{{wkt: '{overlapping}', height: 9 m}}, {{wkt: '{Wkt(Far)}', height: 9 m}}]");
    }

    [Theory]
    [InlineData("a.gpkg", "EPSG:25832+5783", 9, false)]
    [InlineData("a.shp", "EPSG:25832+8228", 9 / 0.3048, false)]
    [InlineData("a.gpkg", "EPSG:25832", 9, true)]
    public void Z_is_in_the_unit_of_its_crs(string file, string crs, double z, bool isInDoubt)
    {
        string Roof(Spatial.Xy[] ring) => $"\"POLYGON Z (({ring.Join(", ", at => $"{at.X} {at.Y} {z}")}))\"";
        box.Write("roofs.csv", $"n,WKT\n1,{Roof(Near)}\n2,{Roof(Far)}\n");
        box.Start("ogr2ogr", file, "roofs.csv", "-a_srs", crs, "-nlt", "POLYGONZ").Finish().Succeeded();
        var outcome = box.ReadsBothHouses($"{{file: {file}, top: z}}");
        Assert.Equal(isInDoubt, outcome.Error.Contains("To be sure", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("\"properties\": {\"exceededTransferLimit\": true}", "exceededTransferLimit")]
    [InlineData("\"numberMatched\": 70, \"numberReturned\": 1", "1 feature of 70")]
    [InlineData("\"numberMatched\": 1, \"numberReturned\": 1", null)]
    public void A_download_that_the_server_cut_short_is_named(string flag, string? sign)
    {
        box.Write("a.geojson", $"{Collection(GeoJson(Near, ""))[..^1]}, {flag}}}");
        var outcome = box.Check("buildings: {file: a.geojson, height: 9 m}");
        if (sign is null)
            outcome.HasNoWarning();
        else
            outcome.Says("cut it short", sign);
    }

    [Fact]
    public void A_datum_shift_that_is_only_a_guess_is_named()
    {
        const string Bare = "+proj=utm +zone=32 +ellps=bessel";
        box.Check($"buildings: {{wkt: '{Wkt(Far)}', crs: {Bare}, height: 9 m}}")
            .Says("no shift between their datums", "100 m");
        box.Check($"buildings: {{wkt: '{Wkt(Far)}', crs: '{Bare} +towgs84=598,74,418', height: 9 m}}").Lacks("datums");
        box.Check($"buildings: {{wkt: '{Wkt(Far)}', crs: EPSG:23032, height: 9 m}}").Lacks("datums");
    }

    [Fact]
    public void A_stray_pile_is_named()
    {
        Outcome With(double x)
        {
            box.Write("piles.csv", $"x,y\n{X},{Y}\n{X + 5},{Y}\n{x},{Y}\n");
            box.Write(
                "project.yaml",
                $"crs: {Lane.Crs}\nphases: [{{equipment: [{{type: crane, location: piles.csv}}]}}]"
            );
            return Sandbox.Command("check", box.Project);
        }

        With(X + 300).HasNoWarning();
        With(X + 4000).Says("piles.csv has a stray feature 4 km from the rest (feature 4)");
        With(X + 50_000).Refused("piles.csv has a stray feature");
    }

    [Fact]
    public void Any_phase_name_makes_a_layer_and_a_local_GeoPackage_is_Cartesian()
    {
        string[] names = ["(1) Piling", "gpkg", "sqlite", "phase_gpkg", "& so on"];
        var phases = names.Select(name =>
            $"{{name: '{name}', equipment: [{{type: crane, location: {{wkt: POINT (0 0)}}}}]}}"
        );
        box.Write(
            "project.yaml",
            $"crs: local\nunits: metric\ngrid: {{cell: 20, margin: 60}}\nphases: [{string.Join(", ", phases)}]"
        );
        box.Run("--only", "contours").Succeeded();
        string systems = box.Exec(
            "ogrinfo",
            "-q",
            "-sql",
            "SELECT DISTINCT srs_id FROM gpkg_geometry_columns",
            "out/results.gpkg"
        );
        Assert.EndsWith("= -1", systems.Trim(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_proj_db_is_named_as_the_cause()
    {
        box.Write("project.yaml", Project(""));
        var outcome = box.Start(
                "env",
                $"PROJ_DATA={box.Folder}",
                $"PROJ_LIB={box.Folder}",
                "dotnet",
                External.Tool,
                "check",
                "project.yaml"
            )
            .Finish();
        Assert.Contains("proj.db", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("not a known CRS", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_bundled_gdal_finds_its_data()
    {
        string library = box.Write("OSGeo4W/bin/gdal.dll", "");
        string data = Path.GetDirectoryName(box.Write("OSGeo4W/apps/gdal/share/gdal/header.dxf", ""));
        bool isSetByUser = Environment.GetEnvironmentVariable("GDAL_DATA") is { Length: > 0 };
        Assert.Equal(isSetByUser ? null : data, GdalLocator.FindGdalData(library));
    }

    public void Dispose() => box.Dispose();
}
