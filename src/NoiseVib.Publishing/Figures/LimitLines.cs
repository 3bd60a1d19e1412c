using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Figures;

/// <summary>Chooses the few limits that are drawn: those that the most buildings and receivers are held to.</summary>
internal static class LimitLines
{
    private const int Most = 2;

    /// <summary>
    /// Levels in the project's units, the chief one first. On a map of several phases a limit must hold in each,
    /// or a night limit would be drawn round work that is done by day.
    /// </summary>
    public static List<(double Level, string Name)> Of(OutputContext run, IReadOnlyList<Phase> phases, Metric metric)
    {
        var units = run.Study.Units;
        if (metric.IsNoise && run.Project.Figures.Limit is { } chosen)
            return [(chosen, "limit")];
        var measure =
            metric == Metric.Ppv ? Measure.Ppv
            : metric == Metric.Lv ? Measure.Lv
            : metric == Metric.Lmax ? Measure.Lmax
            : Measure.Leq;
        var limits = run
            .Calculation.Findings.Where(finding =>
                finding is { Level: not null, Limit: not null, Rule.Reduction: null }
                && finding.Rule.Measure == measure
                && phases.Any(phase => phase.Name == finding.Phase.Name)
            )
            .GroupBy(finding => (finding.Rule, Limit: finding.Limit ?? 0))
            .Where(alike => alike.DistinctBy(finding => finding.Phase.Name).Count() == phases.Count)
            .OrderByDescending(alike => alike.Key.Rule.IsDamage)
            .ThenByDescending(alike => alike.Count())
            .ThenBy(alike => alike.Key.Limit)
            .Select(alike =>
                (
                    Level: Math.Round(alike.Key.Rule.InUnits(alike.Key.Limit, units), 6),
                    Name: NameOf(alike.Key.Rule, alike.Key.Limit)
                )
            );
        return
        [
            .. (
                metric == Metric.Ppv
                    ? limits.Prepend((Level: Math.Round(units.Of(run.Study.Survey.Ppv), 6), Name: "survey limit"))
                    : limits
            )
                .DistinctBy(limit => limit.Level)
                .Take(Most),
        ];
    }

    public static string NameOf(Rule rule, double limit) =>
        $"{rule.Set} limit, "
        + string.Join(
            ", ",
            rule.Cases()
                .Where(found => Math.Abs(found.Value / limit - 1) < 1e-9)
                .Select(found => found.Label)
                .Take(1)
                .Prepend(rule.Period == Rule.AnyTime ? "" : rule.Period)
                .Prepend(rule.FullName)
                .Where(words => words.Length > 0)
        );
}
