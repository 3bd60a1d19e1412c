using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's record of the run: its assumptions, warnings and input files.</summary>
internal sealed class AssumptionsChapter(OutputContext run, ReportBuilder report)
{
    private const int MaxInputRows = 100;

    public void Write()
    {
        var log = run.Project.Notes;
        report.Chapter("Assumptions, warnings and inputs");

        report.Section("Assumptions");
        report.List(log.Notices);
        // The table's other rows are stated elsewhere in the report.
        var all = AssumptionTable.Build(run);
        var rules = all with { Rows = [.. all.Rows.Where(row => row[0] is "Buildings" or "Schedule")] };
        report.Table("Rules in force", rules);

        report.Section("Warnings");
        if (log.Warnings.Count == 0)
            report.Say("The run gave no warning.");
        report.List(log.Warnings);

        report.Section("Inputs");
        report.Say(
            $"NoiseVib {RunRecord.Version} read the files of {report.NextTable}.",
            "A file with the same SHA-256 hash is the same file."
        );
        var inputs = new TableBuilder<(string File, string Hash)>(run.Study.Units)
            .Text("file", "File", input => Path.GetFileName(input.File))
            .Text("sha256", "SHA-256", input => input.Hash)
            .Build(RunRecord.Inputs(run.Project));
        report.Table("Input files", inputs, "run.json", MaxInputRows);
    }
}
