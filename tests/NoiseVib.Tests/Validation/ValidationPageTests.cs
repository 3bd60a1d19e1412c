using System.Text.RegularExpressions;

namespace NoiseVib.Tests.Validation;

public partial class ValidationPageTests
{
    private static readonly string Page = Path.Join(Sandbox.Repository, "docs", "validation.md");

    public static TheoryData<string> Tables => [.. CaseTable.All.Keys];

    [Theory]
    [MemberData(nameof(Tables))]
    public void Every_figure_is_within_its_tolerance(string table)
    {
        Assert.NotEmpty(CaseTable.All[table].Cases);
        Assert.All(CaseTable.All[table].Cases, row =>
            Assert.True(
                row.Figures.All(figure => figure.Passes),
                $"{row.Name}: {string.Join("; ", row.Figures.Where(figure => !figure.Passes))}"
            )
        );
    }

    [Fact]
    public void The_page_shows_what_is_computed_today()
    {
        string page = File.ReadAllText(Page).ReplaceLineEndings("\n");
        Assert.Equal(CaseTable.All.Keys.Order(), Block().Matches(page).Select(block => block.Groups[1].Value).Order());
        string fresh = Block()
            .Replace(page, block =>
                $"<!-- {block.Groups[1]} -->\n\n{CaseTable.All[block.Groups[1].Value].ToMarkdown()}\n<!-- end -->"
            );
        if (Environment.GetEnvironmentVariable("NOISEVIB_WRITE_VALIDATION") is not null)
            File.WriteAllText(Page, page = fresh);

        foreach (var (shown, computed) in page.Split('\n').Zip(fresh.Split('\n')))
            Assert.True(
                IsSame(shown, computed),
                $"Run scripts/validation.sh. The page has\n{shown}\nin place of\n{computed}"
            );
    }

    /// <summary>Another processor may round a last digit the other way.</summary>
    private static bool IsSame(string shown, string computed) =>
        Number().Replace(shown, "#") == Number().Replace(computed, "#")
        && Number()
            .Matches(shown)
            .Zip(Number().Matches(computed))
            .All(pair =>
                Math.Abs(double.Parse(pair.First.Value) - double.Parse(pair.Second.Value))
                < 1.5 * Math.Pow(10, -pair.Second.Groups[1].Length)
            );

    [GeneratedRegex(@"<!-- ([A-Z]\w+) -->.*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"-?\d+\.(\d+)")]
    private static partial Regex Number();
}
