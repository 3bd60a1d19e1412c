using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Gis.Results;
using NoiseVib.Grids;

namespace NoiseVib.Publishing.Figures;

/// <summary>Chooses the few limits that are drawn: those that the most buildings and receivers are held to.</summary>
internal static class LimitLines
{
    private const int Most = 2;

    /// <summary>Levels in the project's units, the chief one first.</summary>
    public static List<(double Level, string Name)> Of(Run run, IReadOnlyList<Phase> phases, Metric metric)
    {
        var units = run.Study.Units;
        if (metric.IsNoise && run.Project.Figures.Limit is { } chosen)
            return [(chosen, "limit")];
        var measure = metric == Metric.Ppv ? Measure.Ppv : metric == Metric.Lv ? Measure.Lv : metric == Metric.Lmax ? Measure.Lmax : Measure.Leq;
        var limits = run.Calculation.Findings
            .Where(finding => finding is { Level: not null, Limit: not null, Rule.Reduction: null } && finding.Rule.Measure == measure && phases.Any(phase => phase.Name == finding.Phase.Name))
            .GroupBy(finding => (finding.Rule.Set, finding.Rule.Name, finding.Rule.Period, finding.Rule.IsDamage, Level: Math.Round(finding.Rule.InUnits(finding.Limit ?? 0, units), 6)))
            .OrderByDescending(alike => alike.Key.IsDamage).ThenByDescending(alike => alike.Count()).ThenBy(alike => alike.Key.Level)
            .Select(alike => (alike.Key.Level, Name: $"{alike.Key.Set} limit, {alike.Key.Name}" + (alike.Key.Period == Rule.AnyTime ? "" : $", {alike.Key.Period}")));
        return [.. (metric == Metric.Ppv ? limits.Prepend((Level: Math.Round(units.Of(run.Study.Survey.Ppv), 6), Name: "survey limit")) : limits).DistinctBy(limit => limit.Level).Take(Most)];
    }
}
