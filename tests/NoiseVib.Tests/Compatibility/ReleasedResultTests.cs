using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NoiseVib.Tests.Results;

namespace NoiseVib.Tests.Compatibility;

/// <summary>A project saved with 0.1.0 still gives every file, column, key and layer that it gave then.</summary>
public class ReleasedResultTests(ReleasedResultTests.WholeRun run) : IClassFixture<ReleasedResultTests.WholeRun>
{
    private readonly Sandbox box = run.Box;

    [Fact]
    public void Every_file_is_still_written() => Assert.Empty(Release.List("files").Except(box.Results()));

    [Fact]
    public void The_released_columns_come_first() => ColumnsBeginAs("columns-us", box);

    [Fact]
    public void The_released_columns_come_first_in_metric_units()
    {
        using var metric = Release.Project();
        metric.EditProject("units: us", "units: metric");
        metric.Run("--only", "tables,notices").Succeeded();
        Release.Monitor(metric);
        ColumnsBeginAs("columns-metric", metric);
    }

    [Fact]
    public void The_record_has_every_key() =>
        Assert.All(Release.List("run-json-keys"), key => Assert.NotEmpty(Find(box.Json("run.json"), key)));

    [Fact]
    public void An_explanation_has_every_key()
    {
        var json = Sandbox.Command("explain", box.Project, "--receiver", "Garden", "--phase", "piling", "--json").Json;
        Assert.All(Release.List("explain-json-keys"), key => Assert.NotEmpty(Find(json, key)));
    }

    [Fact]
    public void The_geopackage_has_every_layer_and_field()
    {
        var layers = box.Exec("ogrinfo", "-ro", "-so", "-al", "out/results.gpkg")
            .Split("Layer name: ")
            .Skip(1)
            .ToDictionary(text => text.Split('\n')[0].Trim());
        Assert.All(Release.Groups("layers"), layer =>
        {
            var fields = Regex.Matches(Assert.Contains(layer.Owner, layers), @"^(\w+): ", RegexOptions.Multiline);
            Assert.Empty(layer.Names.Except(fields.Select(field => field.Groups[1].Value)));
        });
    }

    [Theory]
    [InlineData("receivers.csv", "phase,receiver,leq_dba,leq_worst_dba,lmax_dba,ppv_in_s,lv_vdb")]
    [InlineData("equipment.csv", "machine,usage_percent,height_ft,level_50ft_dba,ppv_25ft_in_s,exponent")]
    [InlineData("exceedances.csv", "receiver,phase,period,criterion,limit")]
    public void The_project_catalogue_and_criteria_mean_the_same(string file, string columns)
    {
        using var saved = Release.ProjectWithResults();
        List<string> Rows(Sandbox from) =>
            from.Csv(file).ConvertAll(row => string.Join(',', columns.Split(',').Select(column => row[column])));

        Assert.NotEmpty(Rows(saved));
        Assert.Equal(Rows(saved), Rows(box));
    }

    [Fact]
    public void The_theme_still_colours_the_results() =>
        Assert.Contains("#12ab34", box.ReadResult("piling/leq.bands.qml"), StringComparison.OrdinalIgnoreCase);

    [Fact]
    public void The_template_still_words_the_notice()
    {
        using var pdf = UglyToad.PdfPig.PdfDocument.Open(box.PathOf("out/notices/night-pumping.pdf"));
        string text = string.Join(' ', pdf.GetPage(1).GetWords());
        Assert.Contains("Night work at Mill Lane", text, StringComparison.Ordinal);
        Assert.Contains("Work on pumping starts on 15/03/2027.", text, StringComparison.Ordinal);
        Assert.Contains("Call Site office on 555-0101.", text, StringComparison.Ordinal);
    }

    private static void ColumnsBeginAs(string list, Sandbox box) => Assert.All(Release.Groups(list), file =>
        {
            string[] header = File.ReadLines(box.PathOf($"out/{file.Owner}")).First().Split(',');
            Assert.Equal(file.Names, header.Take(file.Names.Length));
        });

    /// <summary>The values, null ones too, at a path such as <c>inputs[].file</c> or <c>made_from.*</c>.</summary>
    private static IEnumerable<JsonNode> Find(JsonNode root, string path)
    {
        IEnumerable<JsonNode> nodes = [root];
        foreach (string step in path.Replace("[]", ".[]", StringComparison.Ordinal).Split('.'))
        {
            nodes =
                step == "[]"
                    ? nodes.OfType<JsonArray>().SelectMany(items => items)
                    : nodes
                        .OfType<JsonObject>()
                        .SelectMany(keys => keys)
                        .Where(key => step == "*" || key.Key == step)
                        .Select(key => key.Value);
        }
        return nodes;
    }

    /// <summary>All that <c>run</c>, <c>mitigate</c> and <c>monitor</c> write, made once for these tests.</summary>
    public sealed class WholeRun : IDisposable
    {
        public WholeRun()
        {
            Box.Run().Succeeded();
            Sandbox.Command("mitigate", Box.Project).Succeeded();
            Release.Monitor(Box);
        }

        internal Sandbox Box { get; } = Release.Project();

        public void Dispose() => Box.Dispose();
    }
}
