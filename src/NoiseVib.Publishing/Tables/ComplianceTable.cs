using NoiseVib.Assessment;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>compliance.csv</c>: every target against every limit, whether it passes or not.</summary>
internal static class ComplianceTable
{
    public static ResultTable Build(OutputContext run) =>
        FindingColumns
            .Start(run.Study.Units)
            .Text("status", "Status", finding => finding.Verdict.Text())
            .Text("note", "Note", finding => finding.Why)
            .Qualifiers()
            .Build(run.Calculation.Findings);
}
