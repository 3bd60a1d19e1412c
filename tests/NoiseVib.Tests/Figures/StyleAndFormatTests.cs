using System.IO.Compression;
using System.Xml.Linq;
using NoiseVib.Projects.Styles;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Tests.Figures;

public sealed class StyleAndFormatTests
{
    [Fact]
    public void Each_format_holds_the_contours_in_their_place_and_each_layer_has_its_style()
    {
        using var box = new Sandbox(
            LayoutTests
                .Pump(
                    "name: A <b> & Ж\nformats: [shapefile, kmz, dxf]\nsite: {wkt: \"POINT (500000 5000000)\"}",
                    "POINT (500000 5000000)",
                    "EPSG:32631"
                )
                .Replace("cell: 20", "cell: 5")
        );
        box.Run("--only", "contours,zones").Succeeded();
        // 80 dBA at 15 m is 60 dBA at 150 m.
        string[][] readings =
        [
            ["out/gis/pumping_leq_contours.shp", "-where", "level = 60"],
            ["out/gis/results.dxf", "-where", "Layer = 'pumping_leq_contours_60'"],
            ["-t_srs", "EPSG:32631", "out/gis/results.kmz", "pumping_leq_contours", "-where", "Name = '60 dBA'"],
        ];
        Assert.All(readings, reading =>
            Assert.All(Assert.Single(box.Features(reading)).Shape.Coordinates, point =>
                Assert.Equal(150, double.Hypot(point.X - 500000, point.Y - 5000000), 0.5)
            )
        );
        // A shapefile tells a hole from a shell only by which way it winds.
        var band = Assert.IsType<NetTopologySuite.Geometries.Polygon>(
            Assert.Single(box.Features("out/gis/pumping_leq_bands.shp", "-where", "lower = 60")).Shape
        );
        Assert.Equal((false, true), (band.Shell.IsCCW, Assert.Single(band.Holes).IsCCW));
        Assert.Equal("A <b> & Ж", Assert.Single(box.Features("out/gis/site.shp")).Fields["name"]);
        Assert.Matches(@"\$INSUNITS\s+70\s+6\s", File.ReadAllText(box.PathOf("out/gis/results.dxf")));
        using (var kmz = ZipFile.OpenRead(box.PathOf("out/gis/results.kmz")))
            Assert.Contains(XDocument.Load(kmz.GetEntry("doc.kml").Open()).Descendants(), element =>
                element.Name.LocalName == "color" && element.Value.EndsWith("7fd8fd", StringComparison.Ordinal)
            );

        string Query(string sql) => box.Exec("ogrinfo", "-q", "out/results.gpkg", "-sql", sql);
        Assert.DoesNotContain(
            "table_name",
            Query(
                """
                SELECT table_name FROM gpkg_geometry_columns WHERE NOT EXISTS
                  (SELECT 1 FROM layer_styles WHERE f_table_name = table_name AND f_geometry_column = column_name AND f_table_schema = '' AND useAsDefault = 1)
                """
            )
        );
        string text = Query("SELECT styleQML FROM layer_styles WHERE f_table_name = 'pumping_leq_bands'");
        var style = XElement.Parse(text[text.IndexOf("<qgis", StringComparison.Ordinal)..]);
        string symbol = style
            .Descendants("category")
            .Single(category => (string)category.Attribute("value") == "60")
            .Attribute("symbol")
            .Value;
        Assert.Contains(
            "253,216,127,255",
            style.Descendants("symbol").Single(each => (string)each.Attribute("name") == symbol).ToString()
        );
    }

    /// <summary>
    /// Luminance as normal eyes, protanopes and deuteranopes see it (Viénot, Brettel and Mollon's 1999 projection, in
    /// linear RGB).
    /// </summary>
    [Theory]
    [InlineData(0.2126, 0.7152, 0.0722)]
    [InlineData(0.1046, 0.8232, 0.0722)]
    [InlineData(0.2700, 0.6578, 0.0722)]
    public void The_default_ramps_darken_at_every_step_for_any_eyes(double red, double green, double blue)
    {
        static double Linear(byte value) => Math.Pow(value / 255.0, 2.2);
        foreach (
            var (metric, levels) in new[]
            {
                (Metric.Leq, Enumerable.Range(9, 14).Select(step => 5.0 * step)),
                (Metric.Ppv, [0.01, 0.04, 0.1, 0.12, 0.2, 0.3, 0.5]),
            }
        )
        {
            double[] lightness =
            [
                .. levels
                    .Select(level => Theme.Default.ColourOf(metric, level, UnitSystem.Us))
                    .Select(colour =>
                        116
                        * Math.Cbrt(
                            red * Linear(colour.Red) + green * Linear(colour.Green) + blue * Linear(colour.Blue)
                        )
                    ),
            ];
            Assert.All(lightness.Zip(lightness.Skip(1)), pair =>
                Assert.True(pair.First - pair.Second > 2, $"{metric.Name}: {pair}")
            );
        }
    }
}
