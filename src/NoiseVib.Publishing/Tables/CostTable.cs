using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>costs.csv</c>: Broadway Plaza's illustrative costs of mitigation, applied to the budget.</summary>
internal static class CostTable
{
    public static ResultTable Build(OutputContext run, double budget) =>
        new TableBuilder<(string Measure, double Share)>(run.Study.Units)
            .Text("measure", "Measure", row => row.Measure)
            .Number("percent", "Share of the budget (%)", row => 100 * row.Share, "0.00")
            .Number("cost", "Cost", row => row.Share * budget, "0")
            .Text("basis", "Basis", _ => ScenarioTables.Illustration)
            .Build([
                .. Prices.QuieterEquipmentShares.Select(step =>
                    ($"Equipment quieter by {step.Decibels} dB", step.Share)
                ),
                ("Rescheduling, at least", Prices.MinReschedulingShare),
                ("Rescheduling, at most", Prices.MaxReschedulingShare),
            ]);
}
