using System.Text.RegularExpressions;
using NoiseVib.Tests.Figures;
using static NoiseVib.Tests.ReadBack.Shown;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace NoiseVib.Tests.ReadBack;

/// <summary>The counts in the figures' legends, and the levels in their labels, against the CSV files.</summary>
[Collection(nameof(Jobs))]
public class FigureLabelTests(Jobs jobs)
{
    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Legends_count_each_building_once_and_over_outranks_all_else(int seed)
    {
        foreach (var (text, findings) in LimitFigures(jobs[seed]))
        {
            var buildings = findings.With("kind", "building").GroupBy(finding => finding["receiver"]).ToList();
            var classes = buildings.ToLookup(ClassOf);
            var marks = buildings.ToLookup(MarkOf);
            foreach (string name in (string[])["More than 5 dB over", "Up to 5 dB over", "Over for vibration alone"])
                Assert.Equal((name, classes[name].Count()), (name, CountIn(text, name)));
            foreach (string name in (string[])["Within the limits", "Not assessed"])
                Assert.Equal((name, classes[name].Count()), (name, CountIn(text, name)));
            Assert.Equal(marks["damage"].Count(), CountIn(text, "Over a limit for vibration damage"));
            Assert.Equal(marks["felt"].Count(), CountIn(text, "Over for felt vibration, not for damage"));
        }
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void A_place_that_is_over_is_labelled_with_its_worst_level_and_that_limit(int seed)
    {
        foreach (var (text, findings) in LimitFigures(jobs[seed]))
        {
            var receivers = findings.Over().With("kind", "receiver");
            var loudest = findings.Over().OfNoise().With("kind", "building").OrderByDescending(Rows.Excess).Take(1);
            Assert.NotEmpty(receivers);
            foreach (var worst in receivers.OrderByDescending(Rows.Excess).DistinctBy(Rows.Name).Concat(loudest))
            {
                string name = worst.Name().Replace("building", "Building");
                string words = $"{name}: # {worst["unit"]}{Marked(worst.IsTooNear())} (limit #)";
                Says(text, words, worst["level"], worst["limit"]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Receivers_on_contour_maps_have_their_levels(int seed)
    {
        var job = jobs[seed];
        string unit = job.Findings.First(Rows.IsDamage)["unit"];
        void Check(string figure, IEnumerable<Row> rows, string column)
        {
            string text = Printed.Figure(job.Box, figure).Text;
            // Maps of vibration come close, and leave out the far receivers.
            bool isNoise = column.EndsWith("dba", StringComparison.Ordinal);
            var shown = rows.Ranked(column)
                .DistinctBy(Rows.Name)
                .Where(row => row.Name() is "porch" or "bench" || text.Contains($"{row.Name()}:"))
                .ToList();
            Assert.InRange(shown.Count, isNoise ? 4 : 2, 4);
            foreach (var row in shown)
            {
                if (isNoise)
                    Says(text, $"{row.Name()}: # dBA", row[column]);
                else
                    Says(text, $"{row.Name()}: {TwoDigits(row.Number(column))} {unit}{Marked(row.IsTooNear())}");
            }
        }

        foreach (string phase in job.Phases)
            Check($"{phase}-noise-leq", job.Receivers.With("phase", phase), "leq_dba");
        foreach (string phase in (string[])["clearing", "piling"])
        {
            Check($"{phase}-vibration-ppv", job.Receivers.With("phase", phase), job.Ppv);
            Check($"{phase}-scenario-quieter-leq", job.Box.Csv("scenarios.csv").With("phase", phase), "leq_after_dba");
        }

        Check("worst-of-all-phases-leq", job.Receivers, "leq_dba");
        Check("worst-of-all-phases-ppv", job.Receivers, job.Ppv);
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void The_zones_count_their_lists(int seed)
    {
        var box = jobs[seed].Box;
        Printed.Figure(box, "survey-zone").Says($"Building to survey ({box.Csv("survey.csv").Count})");
        Printed.Figure(box, "notification-zone").Says($"Listed {box.Csv("notification.csv").Count} to notify");
    }

    private static IEnumerable<(string Text, List<Row> Findings)> LimitFigures(Job job) =>
        job
            .Phases.Select(phase => (Name: $"{phase}-exceedances", Findings: job.Findings.With("phase", phase)))
            .Append((Name: "worst-of-all-phases-limits", job.Findings))
            .Select(figure => (Printed.Figure(job.Box, figure.Name).Text, figure.Findings));

    private static double TwoDigits(double ppv) => double.Parse($"{ppv:E1}");

    /// <summary>A class with no building has no entry.</summary>
    private static int CountIn(string legend, string name) =>
        Regex.Match(legend, $@"{name} \((\d+)\)") is { Success: true } match ? int.Parse(match.Groups[1].Value) : 0;

    private static string ClassOf(IEnumerable<Row> findings)
    {
        var noise = findings.OfNoise();
        if (noise.Over() is [_, ..] over)
            return over.Max(Rows.Excess) > 5 ? "More than 5 dB over" : "Up to 5 dB over";
        if (findings.Over().Count > 0)
            return "Over for vibration alone";
        if (noise.With("status", "not assessed").Count > 0)
            return "Not assessed";
        return noise.Count > 0 ? "Within the limits" : "Other";
    }

    private static string MarkOf(IEnumerable<Row> findings)
    {
        var over = findings.OfNoise(isNoise: false).Over();
        return over.Exists(Rows.IsDamage) ? "damage"
            : over.Count > 0 ? "felt"
            : "none";
    }
}
