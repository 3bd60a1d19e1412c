using static NoiseVib.Tests.ReadBack.Shown;

namespace NoiseVib.Tests.ReadBack;

[Collection(nameof(Jobs))]
public class TerminalSummaryTests(Jobs jobs)
{
    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Its_counts_are_those_of_the_files(int seed)
    {
        var job = jobs[seed];
        var over = job.Findings.Over().Select(Rows.Name).ToHashSet();
        var gaps = job.Findings.With("status", "not assessed").Where(finding => !over.Contains(finding.Name()));
        Says(job.Terminal, $"Over a limit {string.Join(", ", job.Findings.Over().Counts())} (city");
        Says(job.Terminal, $"Not assessed {string.Join(", ", gaps.Counts())} To survey");
        Says(job.Terminal, $"To survey {job.Box.Csv("survey.csv").Count} building");
        Says(job.Terminal, $"To notify {job.Box.Csv("notification.csv").Count} within");

        var scenario = job.Box.Csv("scenario_summary.csv")[1];
        string[] columns = ["buildings_over", "receivers_over", "days_over", "buildings_to_survey", "worse_off"];
        Says(job.Terminal, "quieter # # # # #", [.. columns.Select(column => scenario[column])]);
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Its_levels_are_the_highest_in_the_files(int seed)
    {
        var job = jobs[seed];
        foreach (var (rows, kind) in new[] { (job.Receivers, "receiver"), (job.Buildings, "building") })
        {
            var row = rows.Ranked("leq_dba")[0];
            string address = row.GetValueOrDefault("address") is { Length: > 0 } known ? $" ({known})" : "";
            string words = $"Loudest {kind} {row[kind]}{address}: Leq # dBA, Lmax # dBA, in phase {row["phase"]}";
            Says(job.Terminal, words, row["leq_dba"], row["lmax_dba"]);
        }

        foreach (var concern in job.Box.Csv("exceedances.csv").GroupBy(finding => finding["unit"]))
        {
            var worst = concern.MaxBy(Rows.Excess);
            string words = $"# {concern.Key}{Marked(worst.IsTooNear())} against # {concern.Key} ({worst["criterion"]},";
            Says(job.Terminal, words, worst["level"], worst["limit"]);
        }
    }
}
