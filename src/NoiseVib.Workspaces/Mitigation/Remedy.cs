using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>The limits that a remedy is meant to meet, and the targets at which to meet them.</summary>
internal sealed record RemedyGoal(Func<Rule, bool> Rules, Func<AssessmentTarget, bool> Targets)
{
    /// <summary>Words to add to an exceedance that remains in some results, saying why it does.</summary>
    public Func<Finding, Calculation, string> Explain { get; init; } = (_, _) => "";
}

/// <summary>One answer of <c>mitigate</c>: its explanation, and a scenario where there is one.</summary>
internal sealed class Remedy(OutputContext run, string name, string title)
{
    /// <summary>The most places to name as worse off.</summary>
    private const int MaxWorseOffNamed = 8;

    private readonly List<string> paragraphs = [title];
    private string yaml = "";

    public bool IsFound => yaml.Length > 0;

    /// <summary>Its explanation as comments, and then its item of <c>scenarios</c>.</summary>
    public IEnumerable<string> Lines =>
        paragraphs.SelectMany(RemedyYaml.Comment).Concat(yaml.Split('\n', StringSplitOptions.RemoveEmptyEntries));

    public void Say(string text) => paragraphs.Add(text);

    /// <summary>Writes the scenario, reads that text back, calculates it in full, and says what it does.</summary>
    /// <param name="key">The scenario's list of changes: <c>equipment</c> or <c>barriers</c>.</param>
    /// <param name="entries">The items of that list, each without its braces.</param>
    /// <param name="goal">What the scenario is meant to achieve.</param>
    public void Confirm(string key, IEnumerable<string> entries, RemedyGoal goal)
    {
        yaml = RemedyYaml.Scenario(UnusedName(), key, entries);
        var comparison = new ScenarioComparison(run.Calculation, run.Project.Scenarios.Parse(yaml));
        ReportGoal(comparison.After, goal);
        ReportOtherLimits(comparison.After, goal);

        if (ScenarioTables.WhoIsWorseOff(comparison, MaxWorseOffNamed) is [_, ..] worseOff)
            Say(worseOff);
        if (run.Study.Prices.CostOf(comparison.Scenario) is { } cost)
            Say($"Cost at the project's prices: {run.Study.Prices.Show(cost)}.");
        paragraphs.AddRange(ScenarioTables.CostNotes(comparison, run.Study.Prices));
    }

    /// <summary>Says that there is no such remedy, and lists the targets that stay over.</summary>
    public void Fail(string text, RemedyGoal goal)
    {
        Say(text);
        ListStillOver(WorstAtEachTarget(run.Calculation, goal.Rules, goal.Targets), run.Calculation, goal);
    }

    private static string NameOf(AssessmentTarget target) =>
        target.Address.Length > 0 ? $"{target.Id} ({target.Address})" : target.Id;

    /// <summary>A scenario has targets of its own, so they are matched to the project's by kind and id.</summary>
    private static bool HasTargetIn(IEnumerable<Finding> findings, Finding finding) =>
        findings.Any(other => other.Target.Kind == finding.Target.Kind && other.Target.Id == finding.Target.Id);

    private static List<Finding> WorstAtEachTarget(
        Calculation results,
        Func<Rule, bool> rules,
        Func<AssessmentTarget, bool> targets
    )
    {
        var exceedances = results.Exceedances.Where(finding => rules(finding.Rule) && targets(finding.Target));
        return [.. exceedances.DistinctBy(finding => (finding.Target.Kind, finding.Target.Id))];
    }

    /// <summary>The remedy's name, with a number if the project already has a scenario of that name.</summary>
    private string UnusedName()
    {
        var taken = run.Study.Scenarios.Select(scenario => scenario.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string unused = name;
        for (int number = 2; taken.Contains(unused); number++)
            unused = $"{name}-{number}";
        return unused;
    }

    private void ReportGoal(Calculation results, RemedyGoal goal)
    {
        var before = WorstAtEachTarget(run.Calculation, goal.Rules, goal.Targets);
        var after = WorstAtEachTarget(results, goal.Rules, goal.Targets);
        var helped = before.FindAll(finding => !HasTargetIn(after, finding));
        string outcome =
            helped.Count > 0
                ? "Brought within these limits: " + string.Join(", ", helped.Select(finding => NameOf(finding.Target)))
                : "It brings no place wholly within these limits";
        Say($"Confirmed by a full calculation. {outcome}.");
        ListStillOver(after.FindAll(finding => HasTargetIn(before, finding)), results, goal);
    }

    private void ReportOtherLimits(Calculation results, RemedyGoal goal)
    {
        var newlyOver = WorstAtEachTarget(results, _ => true, _ => true)
            .FindAll(finding => !HasTargetIn(run.Calculation.Exceedances, finding));
        ListFindings("Taken over a limit by it:", newlyOver, _ => "");

        int others = WorstAtEachTarget(results, rule => !goal.Rules(rule), goal.Targets)
            .Count(finding => !HasTargetIn(newlyOver, finding));
        if (others > 0)
            Say($"Other limits, which this does not address, are exceeded at {TextFormat.Count(others, "place")}.");
    }

    private void ListStillOver(List<Finding> findings, Calculation results, RemedyGoal goal) =>
        ListFindings("Still over a limit:", findings, finding => goal.Explain(finding, results));

    private void ListFindings(string heading, List<Finding> findings, Func<Finding, string> explain)
    {
        if (findings.Count > 0)
            Say(heading);
        foreach (var finding in findings)
        {
            string level = finding.ShowLevel(run.Study.Units);
            string limit = finding.Rule.Show(finding.Limit ?? double.NaN, run.Study.Units);
            string context = $"{finding.Rule.FullName}, {finding.Phase.Name}";
            Say($" {NameOf(finding.Target)}: {level} against {limit} ({context}){explain(finding)}");
        }
    }
}
