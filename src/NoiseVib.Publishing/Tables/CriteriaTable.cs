using NoiseVib.Criteria;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>criteria.csv</c>: the limits in force, with a row for each value.</summary>
internal static class CriteriaTable
{
    public static ResultTable Build(OutputContext run)
    {
        var units = run.Study.Units;
        var rows =
            from set in run.Study.Criteria
            from rule in set.Rules
            from limitCase in rule.Table.Cases()
            select new Row(set, rule, limitCase.Label, limitCase.Figure);
        return new TableBuilder<Row>(units)
            .Text("criterion", "Criteria", row => row.Set.Id)
            .Text("metric", "Metric", row => row.Rule.Name)
            .Text("period", "Period", row => row.Rule.Period)
            .Text("applies_to", "Applies to", row => row.AppliesTo.Length > 0 ? row.AppliesTo : "all")
            .Add(new("limit", "Limit", IsNumber: true), row =>
                FindingColumns.Format(row.Limit.High + row.Rule.Allowance, row.Rule, units)
            )
            .Text("unit", "Unit", row => row.Limit.IsOverAmbient ? "dB over ambient" : row.Rule.Unit(units))
            .Text("hours", "Hours", row => row.Rule.Hours.ToString())
            .Text("edition", "Edition", row => row.Set.Edition)
            .Text("variant", FindingColumns.VariantHeading, row => row.Rule.Qualifier)
            .Build(rows);
    }

    private sealed record Row(CriteriaSet Set, Rule Rule, string AppliesTo, LimitValue Limit);
}
