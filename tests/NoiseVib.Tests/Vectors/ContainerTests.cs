using System.IO.Compression;
using System.Text;
using static NoiseVib.Tests.Vectors.Lane;

namespace NoiseVib.Tests.Vectors;

/// <summary>What a file's wrapping says of the features in it.</summary>
public sealed class ContainerTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void A_gzip_file_may_have_several_members_but_must_be_whole()
    {
        byte[] first = Pack($"wkt\n\"{Wkt(Near)}\"\n");
        byte[] second = Pack($"\"{Wkt(Far)}\"\n");
        File.WriteAllBytes(box.PathOf("a.csv.gz"), [.. first, .. second]);
        box.ReadsBothHouses("{file: a.csv.gz, height: 9 m}");
        // A download that stops may leave zeros in the room that was set aside for it.
        File.WriteAllBytes(box.PathOf("a.csv.gz"), [.. first, .. second[..^20], 0, 0, 0, 0]);
        box.Check("buildings: {file: a.csv.gz, height: 9 m}").Refused("cut short");
    }

    [Fact]
    public void A_layer_is_found_in_a_zipped_GeoPackage_that_has_GML_beside_it()
    {
        box.SaveHouses("plan.gpkg", "-nln", "houses");
        using (var zip = ZipFile.Open(box.PathOf("a.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(box.PathOf("plan.gpkg"), "plan.gpkg");
            zip.CreateEntryFromFile(box.Write("extent.gml", "<FeatureCollection/>"), "extent.gml");
        }
        box.ReadsBothHouses("{file: a.zip, layer: houses, height: 9 m}");
    }

    [Fact]
    public void A_GeoPackages_log_is_among_the_inputs()
    {
        box.SaveHouses("a.gpkg");
        box.Write("a.gpkg-wal", "none yet");
        box.ReadsBothHouses("{file: a.gpkg, height: 9 m}");
        string record = Directory.GetFiles(box.PathOf("."), "run.json", SearchOption.AllDirectories).Single();
        Assert.Contains("a.gpkg-wal", File.ReadAllText(record), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("FeatureCollection", "featureMember", "shape")]
    [InlineData("CityModel", "cityObjectMember", "lod0FootPrint")]
    public void A_height_is_in_its_uom_and_points_have_the_envelopes_dimension(string root, string member, string shape)
    {
        string House(NoiseVib.Spatial.Xy[] ring) =>
            $"<{member}><Building><tall uom='m'>9</tall><{shape}><gml:Polygon><gml:exterior><gml:LinearRing>"
            + $"<gml:posList>{ring.Join(" ", at => $"{at.X} {at.Y} 0")}</gml:posList>"
            + $"</gml:LinearRing></gml:exterior></gml:Polygon></{shape}></Building></{member}>";
        box.Write(
            "a.gml",
            $"<{root} xmlns:gml='http://www.opengis.net/gml'><gml:boundedBy>"
                + $"<gml:Envelope srsName='{Lane.Crs}' srsDimension='3'/></gml:boundedBy>"
                + $"{House(Near)}{House(Far)}</{root}>"
        );
        box.ReadsBothHouses("{file: a.gml, height: {field: tall}}");
    }

    public void Dispose() => box.Dispose();

    private static byte[] Pack(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionMode.Compress))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }
}
