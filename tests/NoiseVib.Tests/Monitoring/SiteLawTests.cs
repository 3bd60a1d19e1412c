namespace NoiseVib.Tests.Monitoring;

public class SiteLawTests
{
    private const string Header = "distance (ft),PPV (in/s)\n";

    /// <summary>Student's t at 95% with 60 degrees of freedom, from a printed table.</summary>
    private const double T = 1.6706;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_fit_recovers_known_values_and_its_catalogue_redraws_the_survey_zone(int seed)
    {
        var random = new Random(seed);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        var points = Enumerable
            .Range(0, 62)
            .Select(i => 20.0 + 5 * i)
            .Select(feet =>
                (Feet: feet, Ppv: Math.Round(1.2 * Math.Pow(25 / feet, 1.2) * Math.Pow(10, 0.06 * Normal()), 6))
            )
            .ToList();
        string project =
            Logs.Project
            + """
                vibration: {exponent: 1.5}
                buildings:
                  - {id: Near, wkt: "POLYGON ((0 170, 20 170, 20 190, 0 190, 0 170))", height: 20 ft}
                  - {id: Far, wkt: "POLYGON ((0 300, 20 300, 20 320, 0 320, 0 300))", height: 20 ft}

                """;
        using var box = new Sandbox(project);
        Assert.Contains(
            "from 20 ft to 325 ft",
            box.Monitor(Header + string.Concat(points.Select(point => $"{point.Feet},{point.Ppv}\n")), "--fit")
                .Succeeded()
                .Out,
            StringComparison.Ordinal
        );
        var fit = Assert.Single(box.Csv("monitoring/fit.csv"));
        Assert.Equal(1.2, fit.Number("ppv_ref_in_s"), 0.15);
        Assert.Equal(1.2, fit.Number("exponent"), 0.07);

        // The bound again, by the normal equations.
        double[] x = [.. points.Select(point => Math.Log(point.Feet))],
            y = [.. points.Select(point => Math.Log(point.Ppv))];
        double sx = x.Sum(),
            sxx = x.Sum(each => each * each),
            determinant = 62 * sxx - sx * sx,
            b = (62 * x.Zip(y, (p, q) => p * q).Sum() - sx * y.Sum()) / determinant,
            a = (y.Sum() - b * sx) / 62;
        double variance = x.Zip(y, (p, q) => Math.Pow(q - a - b * p, 2)).Sum() / 60;
        var entry = Assert.Single(box.Csv("monitoring/site-law.csv"));
        double reference = double.Parse(entry["ppv"].Split(' ')[0]);
        double least = x.Min(at =>
            reference
            * Math.Pow(25 / Math.Exp(at), entry.Number("exponent"))
            / Math.Exp(a + b * at + T * Math.Sqrt(variance * (1 + (sxx - 2 * at * sx + 62 * at * at) / determinant)))
        );
        Assert.InRange(least, 1, 1.002);

        IEnumerable<string> Surveyed()
        {
            box.Run("--only", "zones,tables").Succeeded();
            return box.Csv(
                    Path.GetRelativePath(
                        box.PathOf("out"),
                        Directory.GetFiles(box.PathOf("out"), "survey*.csv", SearchOption.AllDirectories).Single()
                    )
                )
                .Select(row => row.Values.First());
        }
        Assert.Empty(Surveyed());
        File.Copy(box.PathOf("out/monitoring/site-law.csv"), box.PathOf("site-law.csv"));
        box.Write(
            "project.yaml",
            project.Replace("{ppv: 1 in/s, at: 25 ft, exponent: 1.5}", "site-law/rig", StringComparison.Ordinal)
                + "catalogues: [site-law.csv]\n"
        );
        Assert.Equal(["Near"], Surveyed());
    }

    [Theory]
    [InlineData("25,1\n50,0.4\n100,0.1", "too few")]
    [InlineData("50,0.4\n50,0.5\n50,0.3\n50,0.4\n50,0.6\n50,0.4", "one distance")]
    [InlineData("25,0.1\n50,0.2\n75,0.3\n100,0.4\n125,0.6", "do not fade")]
    public void Readings_that_cannot_give_a_law_are_refused(string rows, string words)
    {
        using var box = new Sandbox(Logs.Project);
        box.Monitor(Header + rows).Refused(words);
    }
}
