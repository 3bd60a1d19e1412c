using NoiseVib.Criteria;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chapter on the limits, with a section for each set.</summary>
internal sealed class CriteriaChapter(Study study, ReportBuilder report)
{
    public void Write()
    {
        report.Chapter("Criteria");
        if (study.Criteria.Count == 0)
            report.Say("The project names no criteria. Levels are reported, and are not held against any limit.");
        foreach (var set in study.Criteria)
        {
            string options = string.Join("; ", set.Options.Select(option => $"{option.Name} = {option.Value}"));
            report.Section(set.Name.Length > 0 ? set.Name : set.Id);
            report.Say(
                $"These limits are called {set.Id} in the tables.",
                set.Edition.Length > 0 ? $"Source: {set.Edition.TrimEnd('.')}." : "",
                set.Notes,
                set.Options.Count > 0 ? $"Options in force: {options}." : ""
            );
            report.Table($"Limits of {set.Id}", LimitTable(set));
        }
    }

    private static string MetricOf(Rule rule) =>
        rule.Name.Contains(rule.MetricName, StringComparison.Ordinal)
            ? rule.FullName
            : $"{rule.FullName}: {rule.MetricName}";

    private static string PeriodOf(Rule rule) => rule.Period == Rule.AnyTime ? "" : $"{rule.Period} ({rule.Hours})";

    private ResultTable LimitTable(CriteriaSet set) =>
        new TableBuilder<LimitRow>(study.Units)
            .Text("metric", "Metric", row => MetricOf(row.Rule))
            .Text("period", "Period", row => PeriodOf(row.Rule))
            .Text("whom", "Applies to", row => row.AppliesTo.Length > 0 ? row.AppliesTo : "all")
            .Add(new("limit", "Limit", true), row => row.Limit)
            .Build(set.Rules.SelectMany(RowsOf));

    /// <summary>The cases that have the same limit share a row.</summary>
    private IEnumerable<LimitRow> RowsOf(Rule rule) =>
        rule
            .Table.Cases()
            .GroupBy(each => rule.Show(each.Figure, study.Units), each => each.Label)
            .Select(labels => new LimitRow(rule, labels.Key, string.Join("; ", labels)));

    private sealed record LimitRow(Rule Rule, string Limit, string AppliesTo);
}
