using NoiseVib.Assessment;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Publishing.Monitoring;
using NoiseVib.Studies;
using NoiseVib.Workspaces.Monitoring;

namespace NoiseVib.Cli.Summaries;

/// <summary>What the <c>monitor</c> command prints.</summary>
internal sealed class MonitoringText(Study study, Screen screen)
{
    public void Print(MonitoringOutcome outcome)
    {
        switch (outcome)
        {
            case CheckOutcome check:
                PrintCheck(check.Tables);
                break;
            case BaselineOutcome baseline:
                PrintBaseline(baseline);
                break;
            case FitOutcome fit:
                PrintFit(fit);
                break;
        }
        screen.Out.WriteLine($"\nWritten to {outcome.Folder}: {TextFormat.List(outcome.Files)}");
    }

    private void PrintTable(ResultTable table)
    {
        if (table.Rows.Count == 0)
            return;
        screen.Table([
            [.. table.Columns.Select(column => column.Heading)],
            .. table.Rows,
        ]);
        screen.Out.WriteLine();
    }

    private void PrintCheck(MonitoringTables tables)
    {
        static ResultTable Pick(ResultTable table, string columns) => table.Pick(columns.Split(' '));
        PrintTable(
            Pick(tables.Noise(), "monitor date period metric measured_percent leq level predicted limit verdict note")
        );
        PrintTable(
            Pick(
                tables.Vibration(),
                "monitor date measured_percent ppv vector_sum vector_sum_is predicted alert stop flag"
            )
        );
        var limits = Pick(tables.PpvLimits(), "verdict monitor date criteria metric ppv limit note");
        PrintTable(limits with { Rows = [.. limits.Rows.Where(row => row[0] == Verdict.Exceeds.Text())] });
        PrintTable(Pick(tables.LvLimits(), $"monitor {MonitoringTables.LvColumns}"));
        screen.Lines(tables.Summaries());
    }

    private void PrintBaseline(BaselineOutcome baseline)
    {
        static string[] ToPaste(IGrouping<string, Baseline> atMonitor)
        {
            string levels = string.Join(", ", atMonitor.Select(level => $"{level.Period}: {level.Level:0.0} dBA"));
            return [$"ambient: {{{levels}}}", atMonitor.Key.Length > 0 ? $"# {atMonitor.Key}" : ""];
        }
        PrintTable(baseline.Table);
        screen.Out.WriteLine("To paste into the receiver, or the buildings, that each monitor stands for:");
        var known = baseline.Levels.Where(level => level.Level is not null);
        screen.Table(known.GroupBy(level => level.Monitor).Select(ToPaste));
    }

    private void PrintFit(FitOutcome fit)
    {
        var units = study.Units;
        string catalogue = SiteLaws.Catalogue;
        string Describe(SiteLaw law) =>
            $"{law.Machine}: {SiteLaws.Ppv(law, units)} at {units.Of(SiteLaw.Reference):0.##} {units.LengthUnit} "
            + $"with n = {law.Upper.Exponent} is on or above the one-sided 95% prediction bound "
            + $"from {SiteLaws.Range(law, units)}.";
        string ToPaste(SiteLaw law) =>
            $"  vibration: {catalogue}/{SiteLaws.IdOf(study, law.Machine)}"
            + "    # on that machine, in place of any it has";
        PrintTable(fit.Table);
        screen.Lines([
            .. fit.Laws.Select(Describe),
            $"To redraw the survey zone, copy {catalogue}.csv beside the project, add these lines, and run it again:",
            $"  catalogues: [{catalogue}.csv]",
            .. fit.Laws.Select(ToPaste),
        ]);
    }
}
