using System.IO.Compression;
using System.Text;
using CsCheck;
using NoiseVib.Tests.Noise;

namespace NoiseVib.Tests.Input;

/// <summary>
/// One scene, which GDAL writes in each format with a random unit, CRS, nesting and encoding, gives the same levels and
/// lists. Only a lost code page, or an archive in an archive, may give a message instead.
/// </summary>
public class AnyFormatTests
{
    private const string Utm = "EPSG:32618";
    private const int East = 586_200;
    private const int North = 4_512_300;

    /// <summary>KML keeps about a millimetre, and so does a plan in other units.</summary>
    private const double ToleranceDb = 0.05;

    private static readonly string[] Systems = [Utm, "EPSG:2263", "EPSG:32118", "EPSG:4326", "EPSG:3857", "EPSG:4269"];
    private static readonly (string Name, double Metres)[] HeightUnits = [("m", 1), ("ft", 0.3048), ("cm", 0.01)];

    /// <summary>One that shields the receiver, one to survey, one only to notify, and one beyond the radius.</summary>
    private static readonly (string Address, int X, int Y, double Height)[] Houses =
    [
        ("1 Rue Hélène", 25, -10, 4.5),
        ("2 Große Straße", -30, 5, 9),
        ("3 Château Road", 10, 90, 12),
        ("4 Far Street", -220, 0, 7),
    ];

    private static readonly Lazy<Result> Plain = new(() => Typed(hasFields: true));
    private static readonly Lazy<Result> PlainDrawing = new(() => Typed(hasFields: false));

    [Theory]
    [InlineData("ESRI Shapefile", "shp")]
    [InlineData("GeoJSON", "geojson")]
    [InlineData("GeoJSONSeq", "geojsonl")]
    [InlineData("GPKG", "gpkg")]
    [InlineData("FlatGeobuf", "fgb")]
    [InlineData("OpenFileGDB", "gdb")]
    [InlineData("KML", "kml")]
    [InlineData("LIBKML", "kmz")]
    [InlineData("GML", "gml")]
    [InlineData("DXF", "dxf")]
    [InlineData("CSV", "csv")]
    [InlineData("XLSX", "xlsx")]
    public void A_scene_gives_the_same_levels_and_lists(string driver, string extension)
    {
        // GDAL writes geodatabases from 3.6 on.
        if (
            extension == "gdb"
            && !GdalTool.Run("ogrinfo", ["--format", driver]).Contains("Create()", StringComparison.Ordinal)
        )
            return;
        int salt = driver.Sum(letter => letter);
        Gen.Int.ForAll(2, seed => Check(new Export(driver, extension, new Random(seed ^ salt))));
    }

    private static void Check(Export export)
    {
        using var box = new Sandbox();
        string entry = export.Write(box);
        var outcome = Run(box, entry, export.Pick("metric", "us"));
        string story = $"{entry}\n{export.Story}\n{outcome.Error}";
        if (export.IsArchiveInArchive)
        {
            outcome.Refused("houses.kmz", "Unzip");
            return;
        }
        Assert.True(outcome.Exit == 0, story);

        var expected = (export.IsDrawing ? PlainDrawing : Plain).Value;
        var found = Result.Of(box);
        Assert.True(Math.Abs(found.Level - expected.Level) <= ToleranceDb, $"{found} is not {expected}\n{story}");
        bool isExcused = export.HidesEncoding && outcome.Error.Contains("encoding", StringComparison.Ordinal);
        Assert.True(found.Lists == expected.Lists || isExcused, $"{found} is not {expected}\n{story}");
    }

    private static Outcome Run(Sandbox box, string buildings, string units)
    {
        box.Write(
            "project.yaml",
            $$"""
            crs: {{Utm}}
            units: {{units}}
            site: {wkt: "{{Square(-10, -10)}}"}
            buildings: {{buildings}}
            receivers: {wkt: POINT ({{East + 60}} {{North}})}
            survey: {distance: 30 m}
            phases: [{equipment: [{type: excavator, location: {wkt: POINT ({{East}} {{North}})} }]}]
            """
        );
        return box.Run("--only", "tables");
    }

    private static Result Typed(bool hasFields)
    {
        using var box = new Sandbox();
        var entries = Houses.Select(house =>
            $"{{wkt: \"{Square(house.X, house.Y)}\", "
            + (hasFields ? $"height: {house.Height} m, address: {house.Address}}}" : "height: 5 m}")
        );
        Run(box, $"[{string.Join(", ", entries)}]", "metric").Succeeded();
        Assert.Equal((2, 3), (box.Csv("survey.csv").Count, box.Csv("notification.csv").Count));
        return Result.Of(box);
    }

    private static string Square(int west, int south)
    {
        (int X, int Y)[] corners = [(0, 0), (16, 0), (16, 20), (0, 20), (0, 0)];
        return $"POLYGON (({string.Join(", ", corners.Select(at => $"{East + west + at.X} {North + south + at.Y}"))}))";
    }

    private sealed record Result(double Level, string Lists)
    {
        public static Result Of(Sandbox box)
        {
            string Addresses(string file) => string.Join('|', box.Csv(file).Select(row => row["address"]));
            double level = double.Parse(box.Csv("receivers.csv").Single()["leq_dba"]);
            return new(level, $"survey {Addresses("survey.csv")}; notify {Addresses("notification.csv")}");
        }
    }

    /// <summary>One way of handing the scene over.</summary>
    private sealed class Export(string driver, string extension, Random random)
    {
        public bool IsDrawing => extension == "dxf";

        /// <summary>Whether the text is in a code page that the file does not name.</summary>
        public bool HidesEncoding { get; private set; }

        public bool IsArchiveInArchive { get; private set; }

        /// <summary>The choices made, for a failure's message.</summary>
        public string Story { get; private set; } = "";

        public T Pick<T>(params T[] choices)
        {
            var choice = choices[random.Next(choices.Length)];
            Story += $"[{choice}] ";
            return choice;
        }

        /// <summary>Writes the files, and gives their entry in the project file.</summary>
        public string Write(Sandbox box)
        {
            var (unit, metres) = Pick(HeightUnits);
            bool isUnitInValue = Pick(true, false);
            string suffix = isUnitInValue ? " " + unit : "";
            var rows = Houses.Select(house =>
                $"\"{Square(house.X, house.Y)}\",{house.Height / metres}{suffix},{house.Address}\n"
            );
            string source = box.Write("scene.csv", "WKT,tall,postal\n" + string.Concat(rows));
            box.Write("scene.csvt", $"WKT,{(isUnitInValue ? "String" : "Real")},String");

            string crs = IsDrawing
                ? $"+proj=utm +zone=18 +datum=WGS84 +units={Pick("m", "mm", "ft", "in")}"
                : Pick(Systems);
            string folder = Path.Join("export", Pick("", "GIS data", "données/2027"));
            Directory.CreateDirectory(box.PathOf(folder));
            string file = Path.Join(folder, $"houses.{extension}");
            Convert(source, box.PathOf(file), crs);

            string keys = IsDrawing
                ? "height: 5 m"
                : $"height: {{field: tall{(isUnitInValue ? "" : ", unit: " + unit)}}}, address: {{field: postal}}";
            // A table cannot say what its CRS is.
            if (extension is "csv" or "xlsx")
                keys += $", crs: {crs}";
            return $"{{file: \"{Pack(box, file)}\", {keys}}}";
        }

        private void Convert(string source, string target, string crs)
        {
            string[] place = ["-s_srs", Utm, "-t_srs", crs, "-nlt", "POLYGON", "-oo", "KEEP_GEOM_COLUMNS=NO"];
            string[] asTable = [.. place, "-lco", "GEOMETRY=AS_WKT"];
            if (extension == "xlsx")
            {
                // A sheet has no geometry, so it is made from a table that has it as text.
                string table = Path.ChangeExtension(source, ".moved.csv");
                GdalTool.Run("ogr2ogr", ["-f", "CSV", table, source, .. asTable]);
                GdalTool.Run("ogr2ogr", ["-f", driver, target, table]);
                return;
            }

            string codePage = extension == "shp" ? Pick("UTF-8", "CP1252", "ISO-8859-1", "CP850") : "";
            string[] options = extension switch
            {
                "shp" => [.. place, "-lco", $"ENCODING={codePage}"],
                "csv" => [.. asTable, "-lco", $"SEPARATOR={Pick("COMMA", "SEMICOLON", "TAB")}"],
                "gml" => [.. place, "-dsco", $"FORMAT={Pick("GML2", "GML3", "GML3.2")}"],
                "dxf" => [.. place, "-select", "", "--config", "DXF_WRITE_HATCH", Pick("YES", "NO")],
                _ => place,
            };
            GdalTool.Run("ogr2ogr", ["-f", driver, target, source, .. options]);
            if (extension == "shp" && Pick(false, false, true))
            {
                File.Delete(Path.ChangeExtension(target, ".cpg"));
                HidesEncoding = codePage == "CP850";
            }
            if (extension == "csv")
                File.WriteAllText(
                    target,
                    File.ReadAllText(target),
                    Encoding.GetEncoding(Pick("utf-8", "utf-16", "latin1"))
                );
        }

        private string Pack(Sandbox box, string file)
        {
            bool isOneFile = extension is not ("shp" or "gdb" or "kmz" or "xlsx");
            switch (isOneFile ? Pick("loose", "zip", "gzip") : Pick("loose", "zip"))
            {
                case "zip":
                    ZipFile.CreateFromDirectory(box.PathOf("export"), box.PathOf("sent.zip"));
                    IsArchiveInArchive = extension == "kmz";
                    return "sent.zip";
                case "gzip":
                    using (var packed = new GZipStream(File.Create(box.PathOf(file + ".gz")), CompressionMode.Compress))
                        packed.Write(File.ReadAllBytes(box.PathOf(file)));
                    File.Delete(box.PathOf(file));
                    return file + ".gz";
                default:
                    return file;
            }
        }
    }
}
