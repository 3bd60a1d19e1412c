using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Publishing.Output;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Tables;

/// <summary>The columns that <c>exceedances.csv</c> and <c>compliance.csv</c> share.</summary>
internal static class FindingColumns
{
    public const string VariantHeading = "Which limit of that name";

    /// <summary>Starts a table with the target, the limit and the level.</summary>
    public static TableBuilder<Finding> Start(UnitSystem units) =>
        new TableBuilder<Finding>(units)
            .Text("receiver", "Receiver", finding => finding.Target.Id)
            .Text("phase", "Phase", finding => finding.Phase.Name)
            .Text("period", "Period", finding => finding.Rule.Period)
            .Text("criterion", "Criteria", finding => finding.Rule.Set)
            .Add(new("limit", "Limit", IsNumber: true), finding => Format(finding.Limit, finding.Rule, units))
            .Add(new("level", "Level", IsNumber: true), finding => Format(finding.Level, finding.Rule, units))
            .Add(new("margin", "Margin", IsNumber: true), finding => Format(finding.Margin, finding.Rule, units))
            .Number("days", "Days over", finding => finding.Days)
            .Text("machine", "Main cause", finding => finding.Cause?.Name)
            .Text("unit", "Unit", finding => finding.Rule.Unit(units))
            .Text("metric", "Metric", finding => finding.Rule.Name)
            .Text("kind", "Kind", finding => finding.Target.Kind)
            .Text("address", "Address", finding => finding.Target.Address)
            .Text("with", "With phases", finding => string.Join(", ", finding.With.Select(phase => phase.Name)))
            .Date("first", "First day", finding => finding.Dates is [var first, ..] ? first : null)
            .Date("last", "Last day", finding => finding.Dates is [.., var last] ? last : null)
            .Text("action", "Action", finding => finding.Verdict == Verdict.Exceeds ? finding.Rule.Action : "");

    /// <summary>The last columns of both tables.</summary>
    public static TableBuilder<Finding> Qualifiers(this TableBuilder<Finding> table) =>
        table
            .Text("variant", VariantHeading, finding => finding.Rule.Qualifier)
            .PpvNote(finding => finding.IsOutOfRange);

    /// <summary>A value in a rule's metric: PPV to four significant digits, and decibels to two decimals.</summary>
    public static string Format(double? value, Rule rule, UnitSystem units)
    {
        if (value is not { } number)
            return "";
        if (rule.Measure == Measure.Ppv)
            return UnitSystem.Significant(rule.InUnits(number, units), 4);
        // Adding zero turns -0 into 0, which prints without a sign.
        return $"{Math.Round(number, 2) + 0:0.00}";
    }
}
