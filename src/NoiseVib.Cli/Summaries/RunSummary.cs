using NoiseVib.Calculations;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Notices;
using NoiseVib.Publishing.Output;
using NoiseVib.Workspaces.Running;
using NoiseVib.Zones;

namespace NoiseVib.Cli.Summaries;

/// <summary>The few lines that end a run.</summary>
internal static class RunSummary
{
    public static void Print(OutputContext run, IReadOnlyList<string> parts, Screen screen, bool isVerdictWanted)
    {
        bool hasTables = parts.Contains(RunPipeline.Tables);
        List<string[]> lines = [ProjectLine(run)];
        if (hasTables)
            lines.AddRange(AssessmentSummary.Loudest(run.Calculation));
        if (hasTables || isVerdictWanted)
            lines.AddRange(AssessmentSummary.Limits(run.Calculation));
        lines.AddRange(ZoneLines(run.Calculation));
        if (parts.Contains(RunPipeline.Notices))
            lines.AddRange(
                NightNotice.ForNightPhases(run).Where(notice => notice.MailBy is not null).Select(NoticeLine)
            );
        lines.Add(["Results", run.Folder.Path]);
        screen.Table(lines);
        if (hasTables)
            ScenarioSummary.Print(run, screen);
    }

    private static string[] ProjectLine(OutputContext run)
    {
        string draft = run.Study.Grid.IsDraft ? " (DRAFT)" : "";
        string phases = TextFormat.Count(run.Calculation.Phases.Count, "phase");
        string buildings = TextFormat.Count(run.Study.Scene.Buildings.Count, "building");
        return ["Project", $"{run.Study.Name}{draft}: {phases}, {buildings}"];
    }

    private static IEnumerable<string[]> ZoneLines(Calculation calculation)
    {
        yield return ["To survey", TextFormat.Count(calculation.Survey.Entries.Count, "building")];
        string radius = NotificationBuffer.Describe(calculation.Study);
        string loud = calculation.Study.Notification.Above is { } above ? $", or at {above} dBA or more" : "";
        yield return ["To notify", $"{calculation.Notification.Entries.Count:N0} within {radius}{loud}"];
    }

    private static string[] NoticeLine(NightNotice notice) =>
        [
            "Night notice",
            $"{notice.Night.Phase.Name}: submit by {notice.SubmitBy:yyyy-MM-dd}, "
                + $"approve by {notice.ApproveBy:yyyy-MM-dd}, mail by {notice.MailBy:yyyy-MM-dd}",
        ];
}
