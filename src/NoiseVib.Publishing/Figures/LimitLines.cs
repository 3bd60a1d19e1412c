using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Figures;

/// <summary>Chooses the few limits that are drawn: those that apply to the most buildings and receivers.</summary>
internal static class LimitLines
{
    /// <summary>Levels are rounded to this, so that a change of units does not make one limit into two.</summary>
    public const int Decimals = 6;

    private const int MaxLines = 2;

    /// <summary>Levels in the project's units, the chief one first.</summary>
    public static List<(double Level, string Name)> Choose(
        OutputContext run,
        IReadOnlyList<Phase> phases,
        Metric metric
    )
    {
        if (metric.IsNoise && run.Project.Figures.Limit is { } chosen)
            return [(chosen, "limit")];
        var units = run.Study.Units;
        var lines = new List<(double Level, string Name)>();
        if (metric == Metric.Ppv)
            lines.Add((Math.Round(units.Of(run.Study.Survey.Ppv), Decimals), "survey limit"));
        foreach (var (rule, limit) in RankedLimits(run, phases, MeasureOf(metric)))
        {
            if (lines.Count == MaxLines)
                break;
            double level = Math.Round(rule.InUnits(limit, units), Decimals);
            if (!lines.Exists(line => line.Level == level))
                lines.Add((level, NameOf(rule, limit)));
        }
        return lines;
    }

    /// <summary>Such as <c>fta-detailed limit, 8-hour Leq, night, residential</c>.</summary>
    public static string NameOf(Rule rule, double limit)
    {
        var matching = rule.Cases().Where(each => Math.Abs(each.Value / limit - 1) < 1e-9);
        string appliesTo = matching.Select(each => each.Label).FirstOrDefault("");
        string period = rule.Period == Rule.AnyTime ? "" : rule.Period;
        string[] parts = [rule.FullName, period, appliesTo];
        return $"{rule.Set} limit, {string.Join(", ", parts.Where(part => part.Length > 0))}";
    }

    /// <summary>
    /// Limits for damage first, then the most used, then the lowest. On a map of several phases a limit must apply in
    /// each, or a night limit would be drawn round work that is done by day.
    /// </summary>
    private static IEnumerable<(Rule Rule, double Limit)> RankedLimits(
        OutputContext run,
        IReadOnlyList<Phase> phases,
        Measure measure
    ) =>
        run
            .Calculation.Findings.Where(finding =>
                finding is { Level: not null, Limit: not null, Rule.Reduction: null }
            )
            .Where(finding => finding.Rule.Measure == measure && phases.Any(phase => phase.Name == finding.Phase.Name))
            .GroupBy(finding => (finding.Rule, Limit: finding.Limit ?? 0))
            .Where(group => group.DistinctBy(finding => finding.Phase.Name).Count() == phases.Count)
            .OrderByDescending(group => group.Key.Rule.IsDamage)
            .ThenByDescending(group => group.Count())
            .ThenBy(group => group.Key.Limit)
            .Select(group => group.Key);

    private static Measure MeasureOf(Metric metric) =>
        metric == Metric.Ppv ? Measure.Ppv
        : metric == Metric.Lv ? Measure.Lv
        : metric == Metric.Lmax ? Measure.Lmax
        : Measure.Leq;
}
