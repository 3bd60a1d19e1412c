namespace NoiseVib.Tests.ReadBack;

/// <summary>The projects hold each hard case, so that reading them back cannot pass for want of one.</summary>
[Collection(nameof(Jobs))]
public class SeededProjectTests(Jobs jobs)
{
    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Each_has_every_verdict_twin_limits_an_overlap_and_a_garage_on_the_line(int seed)
    {
        var job = jobs[seed];
        var findings = job.Findings.With("kind", "building");
        foreach (bool isNoise in (bool[])[true, false])
            Assert.Equal(3, findings.OfNoise(isNoise).DistinctBy(finding => finding["status"]).Count());
        var twins = findings.With("criterion", "city").With("period", "day");
        Assert.Equal(2, twins.DistinctBy(finding => finding["variant"]).Count());
        Assert.Contains(findings.Over(), finding => finding["with"].Length > 0);
        Assert.Contains(findings.Over(), finding => finding["receiver"] == "garage" && finding.IsTooNear());

        var unassessed = job.Findings.With("status", "not assessed").Places("receiver");
        Assert.NotEmpty(job.Findings.Over().Places("receiver").Intersect(unassessed));
    }

    [Fact]
    public void Together_they_have_both_units_and_two_and_three_phases()
    {
        Job[] all = [jobs[1], jobs[2], jobs[3]];
        Assert.Equal(["ppv_in_s", "ppv_mm_s"], all.Select(job => job.Ppv).Distinct().Order());
        Assert.Equal([2, 3], all.Select(job => job.Phases.Length).Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void The_csv_files_agree_with_each_other(int seed)
    {
        static string Key(Dictionary<string, string> row) =>
            $"{row.Name()}|{row["phase"]}|{row.Title()}|{row["level"]}|{row["limit"]}";
        var job = jobs[seed];
        Assert.Distinct(job.Findings.Select(row => (row.Name(), row["phase"], row.Title())));
        Assert.Equal(job.Findings.Over().Select(Key).Order(), job.Box.Csv("exceedances.csv").Select(Key).Order());

        var over = job.Findings.Over().Select(finding => (finding.Name(), finding["phase"])).ToHashSet();
        Assert.All(job.Buildings.Concat(job.Receivers), row =>
        {
            Assert.Equal(over.Contains((row.Name(), row["phase"])), row["status"] == "exceeds");
            Assert.Equal(row["use"] != "none" && row[job.Ppv].Length > 0, row["response"].Length > 0);
        });
    }
}
