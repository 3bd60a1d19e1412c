using System.Text.Json.Nodes;
using static NoiseVib.Tests.ReadBack.Shown;

namespace NoiseVib.Tests.ReadBack;

/// <summary>The answers in <c>viewer.html</c>, laid out as <c>viewer/src/types.d.ts</c> says.</summary>
[Collection(nameof(Jobs))]
public class ViewerDataTests(Jobs jobs)
{
    private const int Text = 0,
        Verdict = 3,
        Distance = 4,
        Survey = 9,
        Outlook = 10;

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Those_inside_and_those_surveyed_are_those_of_the_lists(int seed)
    {
        var job = jobs[seed];
        var addresses = Addresses(DataOf(job));
        IEnumerable<string> Those(int field, string value) =>
            addresses.Where(address => (string)address.Value[field] == value).Select(address => address.Key).Order();
        var notified = job.Box.Csv("notification.csv").With("delivery", "mail");
        var surveyed = job.Box.Csv("survey.csv").Where(row => row["address"].Length > 0);
        Assert.NotEmpty(surveyed);
        Assert.Equal(notified.Select(row => row["address"]).Order(), Those(Verdict, "inside"));
        Assert.Equal(surveyed.Select(row => row["address"]).Order(), Those(Survey, "Yes"));
        Assert.All(notified, row => Rounds(row[job.Distance], (string)addresses[row["address"]][Distance]));
    }

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Each_address_has_its_buildings_levels(int seed)
    {
        var job = jobs[seed];
        var data = DataOf(job);
        var addresses = Addresses(data);
        var rows = job.Buildings.FindAll(row => row["address"].Length > 0);
        Assert.Contains(rows, Rows.IsTooNear);
        Assert.All(rows, row =>
        {
            var outlook = data["outlooks"][(int)addresses[row["address"]][Outlook]];
            var lines = outlook[Array.IndexOf(job.Phases, row["phase"])].AsArray();
            string answer = string.Join(' ', lines.Select(line => (string)data["lines"][(int)line]));
            if (row["leq_dba"].Length > 0)
            {
                // A peak is never told as less than the average, which several machines can raise above it.
                string peak = row.Number("lmax_dba") > row.Number("leq_dba") ? row["lmax_dba"] : row["leq_dba"];
                Says(answer, "about # dBA", row["leq_dba"]);
                Says(answer, "up to # dBA", peak);
            }

            (string Words, string[] Cells) vibration = (row[job.Ppv], row["response"]) switch
            {
                ("", _) => ("none is expected", []),
                (_, "not perceptible") => ("not perceptible.", []),
                (var ppv, "") => ("up to #", [ppv]),
                (var ppv, var response) => ($"{response} (up to #", [ppv]),
            };
            Says(answer, $"Vibration: {vibration.Words}", vibration.Cells);
            Assert.Equal(row.IsTooNear(), answer.Contains("outside the range of the law"));
        });
    }

    private static JsonNode DataOf(Job job)
    {
        string page = File.ReadAllText(job.Box.PathOf("out/viewer.html"));
        return JsonNode.Parse(page.Split("""<script id="data" type="application/json">""")[1].Split("</script>")[0]);
    }

    private static Dictionary<string, JsonNode> Addresses(JsonNode data) =>
        data["addresses"].AsArray().ToDictionary(address => (string)address[Text]);
}
