using static NoiseVib.Tests.ReadBack.Shown;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace NoiseVib.Tests.ReadBack;

/// <summary>The report's tables against the CSV files. Word's are read by cell, and the PDF must match.</summary>
[Collection(nameof(Jobs))]
public class ReportTableTests(Jobs jobs)
{
    private static readonly (bool IsNoise, string Subject)[] Subjects = [(true, "Noise"), (false, "Vibration")];

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Each_limit_has_its_own_tally(int seed)
    {
        var job = jobs[seed];
        foreach (var (isNoise, subject) in Subjects)
        {
            string[] statuses = ["exceeds", "complies", "not assessed"];
            string Tally(IEnumerable<Row> rows) => string.Join('|', statuses.Select(s => rows.With("status", s).Count));
            var expected = job
                .Findings.OfNoise(isNoise)
                .GroupBy(finding => $"{finding["phase"]}|{finding.Title()}")
                .Select(alike => $"{alike.Key}|{Tally(alike)}");
            var lines = job.Word.Table($"{subject}: how many places");
            Assert.Equal(expected.Order(), lines.Select(line => string.Join('|', line.Cells)).Order());
            Assert.All(lines, line => Assert.Equal(line["Over"] != "0", line.IsBold));
        }
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void The_exceedances_are_the_first_of_the_file(int seed)
    {
        var job = jobs[seed];
        foreach (var (isNoise, subject) in Subjects)
        {
            var rows = job.Box.Csv("exceedances.csv").OfNoise(isNoise);
            Pairs(rows.Take(30), job.Word.Table($"{subject} exceedances"), (row, line) =>
            {
                Assert.Equal((row.Name(), row.Title()), (line["Place"], line["Criterion"]));
                Assert.Equal((row["phase"], row["days"]), (line["Phase"].Split(" (")[0], line["Days over"]));
                Assert.Equal(row.IsTooNear(), line.IsMarked);
                Rounds(row["level"], line["Level"]);
                Rounds(row["limit"], line["Limit"]);
            });
            if (rows.Count > 30)
                Says(job.Word.Text, $"the first 30 of {rows.Count} rows");
        }
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Levels_are_those_of_the_receivers_and_the_worst_buildings(int seed)
    {
        var job = jobs[seed];
        foreach (var (isNoise, subject) in Subjects)
        {
            string column = isNoise ? "leq_dba" : job.Ppv;
            var over = job.Findings.OfNoise(isNoise).Over().Select(row => (row.Name(), row["phase"])).ToHashSet();
            void Check(Row row, WordReport.Line line)
            {
                Assert.Equal([row["phase"], row.Name()], line.Cells[..2]);
                Assert.Equal(over.Contains((row.Name(), row["phase"])), line.IsBold);
                Assert.Equal(!isNoise && row.IsTooNear(), line.IsMarked);
                Assert.Equal(isNoise ? "" : row["response"], line["As felt"]);
                Rounds(row[column], line[isNoise ? "Leq" : "PPV"]);
                Rounds(row[isNoise ? "lmax_dba" : "lv_vdb"], line[isNoise ? "Lmax" : "Lv"]);
            }

            var worst = job.Phases.SelectMany(phase => job.Buildings.With("phase", phase).Ranked(column).Take(5));
            Pairs(worst, job.Word.Table($"{subject} at the {(isNoise ? "loudest" : "most shaken")} buildings"), Check);
            Pairs(job.Receivers.Where(row => row[column].Length > 0), job.Word.Table($"{subject} at the named"), Check);
        }
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void The_survey_monitors_and_notification_are_those_of_their_files(int seed)
    {
        var job = jobs[seed];
        foreach (var (file, caption) in new[] { ("survey", "to survey"), ("monitors", "Proposed monitors") })
        {
            Pairs(job.Box.Csv($"{file}.csv"), job.Word.Table(caption), (row, line) =>
            {
                Assert.Equal((row["building"], row.IsTooNear()), (line["Building"], line.IsMarked));
                Rounds(row[job.Ppv], line[file == "survey" ? "PPV" : "Predicted PPV"]);
            });
        }

        Pairs(job.Box.Csv("notification.csv"), job.Word.Table("Those to notify"), (row, line) =>
        {
            Assert.Equal((row["id"], row["address"]), (line["Id"], line["Address"]));
            Rounds(row[job.Distance], line["Distance"]);
        });
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void The_scenario_has_the_counts_and_outcomes_of_its_files(int seed)
    {
        var job = jobs[seed];
        var (buildings, receivers) = (job.Box.Csv("scenario_buildings.csv"), job.Box.Csv("scenarios.csv"));
        Pairs(["status_before", "status_after"], job.Word.Table("side by side"), (status, line) =>
        {
            int Over(List<Row> rows) => rows.With(status, "exceeds").DistinctBy(Rows.Name).Count();
            Assert.Equal([$"{Over(buildings)}", $"{Over(receivers)}"], line.Cells[1..3]);
        });

        var changes = buildings.Concat(receivers).ToDictionary(row => (row.Name(), row["phase"]));
        var lines = job.Word.Table("Treatment of each place");
        Assert.Contains(lines, line => line.IsBold);
        Assert.All(lines, line =>
        {
            var row = changes[(line["Place"], line["Phase"])];
            Rounds(row["leq_before_dba"], line["Leq before"]);
            Rounds(row["leq_after_dba"], line["Leq after"]);
            Assert.Equal(row["status_after"] == "exceeds", line.IsBold);
            Assert.Equal(row["worse_off"] == "yes", line["Outcome"].Contains("worse off"));
            bool isInDoubt = (row["status_before"], row["status_after"]) is ("exceeds", "not assessed");
            Assert.Equal(isInDoubt, line["Outcome"].Contains("not assessed"));
        });
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void The_pdf_has_every_row_that_word_has(int seed)
    {
        // A cell may break in the middle of a word.
        static string Unspaced(string text) => text.Replace(" ", "");
        var job = jobs[seed];
        string pdf = Unspaced(job.Pdf);
        Assert.NotEmpty(job.Word.AllLines);
        Assert.All(job.Word.AllLines, line => Assert.Contains(Unspaced(string.Concat(line.Cells)), pdf));
    }

    private static void Pairs<T>(IEnumerable<T> rows, List<WordReport.Line> lines, Action<T, WordReport.Line> check)
    {
        Assert.NotEmpty(lines);
        Assert.Equal(rows.Count(), lines.Count);
        Assert.All(rows.Zip(lines), pair => check(pair.First, pair.Second));
    }
}
