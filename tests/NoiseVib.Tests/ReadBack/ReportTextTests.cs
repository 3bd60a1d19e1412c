using static NoiseVib.Tests.ReadBack.Shown;

namespace NoiseVib.Tests.ReadBack;

/// <summary>The report's sentences, in the PDF and in Word, against the CSV files.</summary>
[Collection(nameof(Jobs))]
public class ReportTextTests(Jobs jobs)
{
    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void It_counts_who_is_over_unassessed_surveyed_and_notified(int seed)
    {
        var job = jobs[seed];
        var notified = job.Box.Csv("notification.csv");
        foreach (string text in Summaries(job))
        {
            foreach (var (isNoise, kind) in ((bool, string)[])[(true, "noise"), (false, "vibration")])
            {
                var findings = job.Findings.OfNoise(isNoise);
                Says(text, $"{Are(findings.Over().Counts())} over a {kind} limit.");
                Says(text, $"{Are(findings.With("status", "not assessed").Counts())} not assessed against");
            }

            Says(text, $"{Are(job.Findings.Over().Where(Rows.IsDamage).Counts())} over a limit for damage.");
            Says(text, $"{Rows.Count(job.Box.Csv("survey.csv").Count, "building")} should have a survey");
            Says(text, $"has {notified.Count} entries, {notified.With("delivery", "hand").Count} of them with no");
        }
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void It_gives_the_highest_levels_and_the_furthest_over(int seed)
    {
        var job = jobs[seed];
        var places = job.Buildings.Concat(job.Receivers).ToList();
        var loudest = places.Ranked("leq_dba")[0];
        var peak = places.Ranked("lmax_dba")[0];
        var shaken = places.Ranked(job.Ppv)[0];
        var felt = places.Where(row => row["use"] != "none").Ranked(job.Ppv)[0];
        string unit = job.Findings.First(Rows.IsDamage)["unit"];
        foreach (string text in Summaries(job))
        {
            Says(text, $"{loudest.Name()} in phase {loudest["phase"]}: # dBA on average", loudest["leq_dba"]);
            Says(text, "with peaks of # dBA", loudest["lmax_dba"]);
            if (peak.Number("lmax_dba") > loudest.Number("lmax_dba") + 1)
                Says(text, "The highest peak is # dBA", peak["lmax_dba"]);
            Says(text, $"{shaken.Name()} in phase {shaken["phase"]}: a peak particle velocity");
            Says(text, $"(PPV) of # {unit}{Marked(shaken.IsTooNear())}, from", shaken[job.Ppv]);
            Says(text, "Nobody is there.");
            string response = $"{Marked(felt.IsTooNear())}, which is {felt["response"]}";
            Says(text, $"{felt.Name()}: # {unit}{response}", felt[job.Ppv]);
            foreach (var concern in job.Findings.Over().GroupBy(finding => finding["unit"]))
            {
                var worst = concern.MaxBy(Rows.Excess);
                string words = $"with # {concern.Key}{Marked(worst.IsTooNear())} against # {concern.Key}";
                Says(text, $"{words} ({worst["criterion"]}, {worst["metric"]}", worst["level"], worst["limit"]);
            }
        }
    }

    /// <summary>The first chapter alone, as later ones repeat its sentences.</summary>
    private static IEnumerable<string> Summaries(Job job) =>
        new[] { job.Pdf, job.Word.Text }.Select(text =>
            text.Split("This report predicts")[1].Split("2 Construction activities")[0]
        );

    private static string Are(string[] counts) =>
        counts switch
        {
            [var only] => only + (only.StartsWith("1 ", StringComparison.Ordinal) ? " is" : " are"),
            _ => $"{string.Join(", ", counts[..^1])} and {counts[^1]} are",
        };
}
