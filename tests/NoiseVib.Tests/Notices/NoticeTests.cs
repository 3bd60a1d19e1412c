using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseVib.Tests.Notices;

public class NoticeTests
{
    private const string Details = """
        title: Elm Street Sewer Renewal, Contract 12
        location: MP 1.2
        jurisdiction: City of Upton
        description: A new sewer is being laid.
        work: Sheet piling.
        mitigation: [Shrouded hammers, No horns]
        hotline: 555-0100
        contacts: [{name: Outreach office, phone: 555-0101, email: help@example.org}]
        """;

    private static Sandbox Project(string details, int addresses = 0)
    {
        // csharpier-ignore
        var box = new Sandbox(
            $$$"""
            crs: local
            units: us
            holidays: [2027-02-15]
            addresses: a.csv
            buildings: [{wkt: "{{{External.Box(30, 0, 60, 20)}}}", height: 20}, {wkt: "{{{External.Box(-60, 0, -30, 20)}}}", id: B7, height: 20}]
            phases:
              - {name: day, equipment: [{type: crane, location: {wkt: POINT (0 0)}}]}
              - {name: piling, start: 2027-03-01, end: 2027-03-12, hours: Mon-Fri 22:00-05:00, equipment: [{type: impact-pile-driver, name: Hammer, location: {wkt: POINT (0 0)}}]}
            notification:
              radius: 500 ft
              {{{details.Replace("\n", "\n  ", StringComparison.Ordinal)}}}
            """
        );
        box.Write(
            "a.csv",
            "address,recipient,x,y\n</script><b>O'Neil & Sons,# Estate,40,10\n"
                + string.Concat(Enumerable.Range(1, addresses).Select(i => $"{i} Elm St,,{100 + i},0\n"))
        );
        return box;
    }

    private static string[] Pages(Sandbox box, string name) =>
        [
            .. box.Exec("pdftotext", $"out/notices/{name}.pdf", "-")
                .Split('\f')
                .SkipLast(1)
                .Select(page => Regex.Replace(page, @"\s+", " ")),
        ];

    [Fact]
    public void A_night_notice_is_one_page_with_every_required_item_and_its_dates_mind_holidays()
    {
        using var box = Project(Details);
        Assert.DoesNotContain("not ready", box.Run("--only", "notices").Succeeded().Error, StringComparison.Ordinal);

        string page = Assert.Single(Pages(box, "night-piling"));
        Assert.All(
            [
                "Contract 12",
                "MP 1.2",
                "City of Upton",
                "A new sewer",
                "Sheet piling",
                "Monday 1 March 2027",
                "10 nights",
                "Friday 12 March 2027",
                "Hammer",
                "Shrouded hammers",
                "No horns",
                "555-0100",
                "Outreach office, 555-0101, help@example.org",
            ],
            item => Assert.Contains(item, page, StringComparison.Ordinal)
        );
        Assert.False(File.Exists(box.PathOf("out/notices/night-day.pdf")));
        // Counting back from Monday 1 March: 22 to 26 February are five days, 16 to 19 four more, and the 15th is a
        // holiday.
        var dates = Assert.Single(box.Csv("notices/dates.csv"));
        Assert.Equal(
            ("2027-02-11", "2027-02-16", "2027-02-18"),
            (dates["submit_by"], dates["approve_by"], dates["mail_by"])
        );
    }

    [Fact]
    public void What_the_project_lacks_is_warned_of_and_marked()
    {
        using var box = Project("title: Sewer");
        string warnings = box.Run("--only", "notices").Succeeded().Error,
            page = Assert.Single(Pages(box, "night-piling"));

        Assert.All(["location", "jurisdiction", "description", "work", "mitigation", "hotline", "contacts"], key =>
            Assert.Contains($"notification.{key}", warnings, StringComparison.Ordinal)
        );
        Assert.Contains("[MISSING: complaint phone number]", page, StringComparison.Ordinal);
        Assert.DoesNotContain("legal project title", page + warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_surveyed_building_gets_a_letter_and_text_stays_text()
    {
        using var box = Project(Details, addresses: 2);
        box.Run("--only", "notices").Succeeded();

        Assert.Collection(
            Pages(box, "survey-offer"),
            page => Assert.Contains("# Estate </script><b>O'Neil & Sons", page, StringComparison.Ordinal),
            page => Assert.Contains("Building B7 (by hand)", page, StringComparison.Ordinal)
        );
        Assert.Equal(
            ["</script><b>O'Neil & Sons|yes|piling", "1 Elm St|no|piling", "2 Elm St|no|piling"],
            box.Csv("notices/mail-merge.csv").Select(row => $"{row["address"]}|{row["survey"]}|{row["night_phases"]}")
        );
    }

    [Theory]
    [InlineData("5160", 30, 13.5, 36, 189, 72, 198)]
    [InlineData("L7160", 21, 20.5, 43, 180, 108, 187.2)]
    public void Labels_lie_on_the_sheets_own_grid(
        string sheet,
        int perSheet,
        double left,
        double top,
        double width,
        double height,
        double pitch
    )
    {
        using var box = Project(Details, addresses: 34);
        box.Run("--only", "notices").Succeeded();

        var streets = Regex.Matches(
            box.Exec("pdftotext", "-bbox", $"out/notices/labels-{sheet}.pdf", "-"),
            @"xMin=""([\d.]+)"" yMin=""([\d.]+)""[^>]*>(\d+)<"
        );
        Assert.Equal(34, streets.Count);
        Assert.Equal(2, Pages(box, $"labels-{sheet}").Length);
        Assert.All(streets, street =>
        {
            double Number(int group) => double.Parse(street.Groups[group].Value, CultureInfo.InvariantCulture);
            int slot = (int)Number(3) % perSheet;
            Assert.InRange(Number(1) - left - slot % 3 * pitch, 4, width / 10);
            Assert.InRange(Number(2) - top - slot / 3 * height, 4, height - 16);
        });
    }

    [Fact]
    public void A_draft_says_so_on_every_notice_and_in_the_viewer()
    {
        using var box = Project(Details);
        box.Run("--only", "notices,viewer", "--draft").Succeeded();

        Assert.All(["night-piling", "survey-offer", "labels-5160"], name =>
            Assert.All(Pages(box, name), page => Assert.Contains("DRAFT", page, StringComparison.Ordinal))
        );
        Assert.Contains(
            "<p id=\"draft\">DRAFT",
            File.ReadAllText(box.PathOf("out/viewer.html")),
            StringComparison.Ordinal
        );
        box.Run("--only", "notices").Succeeded();
        Assert.DoesNotContain("DRAFT", Pages(box, "night-piling")[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_template_can_be_translated_and_a_slip_in_it_is_refused()
    {
        using var box = Project("hotline: 555-0100\ntemplates: {night: aviso.liquid}");
        box.Write(
            "aviso.liquid",
            "# Aviso de obras nocturnas\nDesde el {{ first_night | date: \"%d/%m/%Y\" }}. Teléfono: {{ hotline }}"
        );
        box.Run("--only", "notices").Succeeded();
        Assert.Equal(
            "Aviso de obras nocturnas Desde el 01/03/2027. Teléfono: 555-0100",
            Assert.Single(Pages(box, "night-piling")).Trim()
        );

        box.Write("aviso.liquid", "{{ hotlin }}");
        box.Run("--only", "notices").Refused("aviso.liquid", "hotlin", "hotline");
        box.Write("aviso.liquid", "{% if hotline %}");
        box.Run("--only", "notices").Refused("aviso.liquid");
    }
}
