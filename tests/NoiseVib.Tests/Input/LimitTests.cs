using System.IO.Compression;
using NoiseVib.Gis.Gdal;

namespace NoiseVib.Tests.Input;

public class LimitTests
{
    private const string Work = "crs: local\nphases: [{equipment: [{type: crane, location: {wkt: POINT (0 0)}}]}]\n";

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        using var box = new Sandbox(
            "a0: &a0 [x]\n"
                + string.Concat(
                    Enumerable
                        .Range(1, 12)
                        .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n")
                )
        );
        box.Run().Refused("aliases");
    }

    [Fact]
    public void Deep_nesting_is_refused()
    {
        using var box = new Sandbox($"site: {new string('[', 500)}{new string(']', 500)}");
        box.Run().Refused("nesting");
    }

    [Theory]
    [InlineData("file:///site.geojson")]
    [InlineData("/vsimem/site.geojson")]
    public void Only_plain_paths_are_read(string path)
    {
        using var box = new Sandbox(Work + $"site: {path}");
        box.Run().Refused("not a local file");
    }

    [Fact]
    public void A_virtual_layer_is_not_opened_whatever_it_is_called()
    {
        using var box = new Sandbox(Work + "site: site.geojson");
        box.Write("real.csv", "id,WKT\n1,POINT (0 0)\n");
        box.Write(
            "site.geojson",
            "<OGRVRTDataSource><OGRVRTLayer name=\"real\"><SrcDataSource "
                + "relativeToVRT=\"1\">real.csv</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
        );
        box.Run().Refused("site.geojson is damaged, or is not a");
    }

    [Fact]
    public void Gdal_has_no_driver_that_follows_references()
    {
        GdalLibrary.Load();
        Assert.All(["VRT", "OGR_VRT", "WMS", "HTTP", "PostgreSQL"], name =>
            Assert.Equal(0, Native.GDALGetDriverByName(name))
        );
    }

    [Theory]
    [InlineData("../site.geojson", 0, "points outside")]
    [InlineData("site.geojson", 0xF0, "unzipped, this is more than")]
    public void A_zip_may_not_reach_outside_or_swell(string entry, byte sizeTop, string says)
    {
        using var box = new Sandbox(Work + "site: site.zip");
        using (var zip = ZipFile.Open(box.PathOf("site.zip"), ZipArchiveMode.Create))
            zip.CreateEntry(entry);
        // The top byte of the unzipped size, in the archive's directory.
        byte[] bytes = File.ReadAllBytes(box.PathOf("site.zip"));
        bytes[bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 27] = sizeTop;
        File.WriteAllBytes(box.PathOf("site.zip"), bytes);
        box.Run().Refused("site.zip", says);
    }

    [Fact]
    public void Missing_gdal_is_the_machines_fault_and_says_how_to_install_it()
    {
        using var box = new Sandbox(Work.Replace("local", "EPSG:2263", StringComparison.Ordinal));
        var outcome = box.Start(
                "env",
                $"NOISEVIB_GDAL={box.PathOf("nothing")}",
                "dotnet",
                External.Tool,
                "run",
                "project.yaml"
            )
            .Finish();
        Assert.Equal(1, outcome.Exit);
        Assert.Contains("Install GDAL", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_locale_and_the_time_zone_change_nothing()
    {
        using var box = new Sandbox(Work + "receivers: {wkt: POINT (100.5 0), height: 5.5}");
        box.Levels();
        box.Start(
                "env",
                "LC_ALL=de_DE.UTF-8",
                "TZ=Pacific/Kiritimati",
                "dotnet",
                External.Tool,
                "run",
                "project.yaml",
                "--only",
                "tables",
                "--out",
                "abroad"
            )
            .Finish()
            .Succeeded();
        Assert.Equal(
            File.ReadAllText(box.PathOf("out/receivers.csv")),
            File.ReadAllText(box.PathOf("abroad/receivers.csv"))
        );
    }
}
