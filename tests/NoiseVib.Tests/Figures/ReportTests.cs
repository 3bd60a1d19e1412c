using System.Security.Cryptography;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using NoiseVib.Gis.Export;
using NoiseVib.Projects.Styles;
using NoiseVib.Publishing.Documents;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Outline;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace NoiseVib.Tests.Figures;

[Collection(nameof(OpenField))]
public sealed class ReportTests(OpenField field)
{
    /// <summary>The near house is 100 ft off: 90 - 20 lg 2 = 84 dBA, and 2 x (25/100)^1.5 = 0.25 in/s.</summary>
    private static readonly string[] Findings =
    [
        "2 phases of work (breaking and pumping), from 1 March 2027 to 26 March 2027",
        "The highest noise level is at 1 Near <St> & Co in phase breaking: 84 dBA",
        "1 building is over a noise limit",
        "against 80 dBA",
        "on 10 days",
        "0.25 in/s, from Breaker at 100 ft",
        "1 building is over a limit for damage",
        "1 building should have a survey",
        "all within 500 ft",
        "Federal Transit Administration",
        "Noise against date",
        "PPV against distance",
        "Школа",
    ];

    private readonly Sandbox box = field.Box;

    [Fact]
    public void The_pdf_states_the_results_on_numbered_tidy_pages()
    {
        var pages = Printed.Pages(box.PathOf("out/report.pdf"));
        string text = string.Join(' ', pages.Select(page => page.Text));
        Assert.All(Findings.Append(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(box.Project)))), phrase =>
            Assert.Contains(phrase, text)
        );
        foreach (var (i, page) in pages.Index())
        {
            page.Says($"Page {i + 1} of {pages.Count}", OpenField.Name);
            page.IsTidy();
        }
    }

    [Fact]
    public void Each_bookmark_and_line_of_the_contents_leads_to_its_heading()
    {
        var pages = Printed.Pages(box.PathOf("out/report.pdf"));
        using var pdf = PdfDocument.Open(box.PathOf("out/report.pdf"));
        Assert.True(pdf.TryGetBookmarks(out var bookmarks));
        Assert.Equal(13, bookmarks.Roots.Count);
        foreach (var mark in bookmarks.Roots.Cast<DocumentBookmarkNode>())
        {
            pages[mark.PageNumber - 1].Says(mark.Title);
            pages[0].Says($"{mark.Title} {mark.PageNumber} ");
        }
    }

    [Fact]
    public void The_word_file_is_valid_and_says_the_same()
    {
        using var file = WordprocessingDocument.Open(box.PathOf("out/report.docx"), isEditable: false);
        Assert.Empty(
            new OpenXmlValidator(DocumentFormat.OpenXml.FileFormatVersions.Office2016)
                .Validate(file)
                .Select(fault => $"{fault.Path.XPath}: {fault.Description}")
        );
        var body = file.MainDocumentPart.Document.Body;
        Assert.All(Findings, phrase => Assert.Contains(phrase, body.InnerText));
        Assert.Equal(13, body.Descendants<Word.ParagraphStyleId>().Count(style => style.Val == "Heading1"));
        Assert.All(body.Elements<Word.Table>(), table => Assert.Single(table.Descendants<Word.TableHeader>()));
        Assert.Equal(10 + 2, file.MainDocumentPart.ImageParts.Count());
    }

    [Fact]
    public void A_long_table_runs_over_pages_with_its_header_and_loses_no_row()
    {
        string[][] rows =
        [
            .. Enumerable
                .Range(1, 150)
                .Select(i =>
                    new[]
                    {
                        $"row-{i}.",
                        i == 70 ? string.Join(' ', Enumerable.Repeat("very", 2000)) + " tall" : "short",
                    }
                ),
        ];
        var table = new DataTable(
            "Table 1. Rows",
            new ResultTable([new("a", "First heading", false), new("b", "Second heading", false)], rows)
        );
        PdfDocumentWriter.Write(new Document("Long", Paper.A4) { Parts = [table] }, box.PathOf("long.pdf"));
        var pages = Printed.Pages(box.PathOf("long.pdf"));
        Assert.All(pages.Skip(1), page => page.Says("Table 1. Rows (continued)", "Second heading"));
        Assert.All(pages, page => page.IsTidy());
        string text = string.Join(' ', pages.Select(page => page.Text));
        Assert.All(rows, row => Assert.Equal(1, text.AsSpan().Count(row[0])));
        Assert.Equal(2000, text.AsSpan().Count("very"));
    }

    [Fact]
    public void A_building_that_was_not_assessed_for_damage_is_never_called_safe()
    {
        using var town = new Sandbox(
            LayoutTests
                .Pump(
                    "criteria: [fta-damage, fta-annoyance]\n"
                        + $"buildings: {{wkt: \"{External.Box(8, -5, 20, 5)}\", height: 6, use: residential}}"
                )
                .Replace("noise: {level: 80 dBA, at: 15 m}", "vibration: {ppv: 30 mm/s, at: 8 m, exponent: 1.5}")
        );
        town.Run("--only", "report").Succeeded();
        var summary = Printed.Pages(town.PathOf("out/report.pdf"))[1];
        summary.Says(
            "1 building is over a vibration limit",
            "1 building is not assessed against fta-damage (no category)"
        );
        Assert.DoesNotContain("none is over", summary.Text);
    }

    [Fact]
    public void With_no_criteria_it_claims_no_compliance()
    {
        using var bare = new Sandbox(LayoutTests.Pump("receivers: {id: R1, wkt: \"POINT (30 0)\"}"));
        bare.Run("--only", "report").Succeeded();
        Printed
            .Pages(bare.PathOf("out/report.pdf"))[1]
            .Says(
                "at receiver R1 in phase pumping: 74 dBA",
                "does not say whether it complies",
                "vibration is not predicted",
                "The project has no buildings"
            );
        Assert.False(Directory.Exists(bare.PathOf("out/figures")));
    }
}
