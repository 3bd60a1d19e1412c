using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Notices;
using NoiseVib.Publishing.Output;
using NoiseVib.Workspaces.Running;
using NoiseVib.Zones;

namespace NoiseVib.Cli.Terminal;

/// <summary>The few lines that end a run.</summary>
internal static class RunSummary
{
    public static void Print(OutputContext run, IReadOnlyList<string> parts, Screen screen, bool isJudged = false)
    {
        var (study, calculation) = (run.Study, run.Calculation);
        List<string[]> lines =
        [
            [
                "Project",
                $"{study.Name}{(study.Grid.IsDraft ? " (DRAFT)" : "")}: {TextFormat.Count(calculation.Phases.Count, "phase")}, {TextFormat.Count(study.Scene.Buildings.Count, "building")}",
            ],
        ];
        if (
            parts.Contains(RunPipeline.Tables)
            && calculation.Receivers.Where(row => row.Noise is not null).MaxBy(row => row.Noise?.Leq)
                is { Noise: { } noise } loudest
        )
            lines.Add([
                "Loudest",
                $"receiver {loudest.Receiver.Id}: Leq {noise.Leq:0.0} dBA, Lmax {noise.Lmax:0.0} dBA, in phase {loudest.Phase.Name}",
            ]);
        if (parts.Contains(RunPipeline.Tables))
            lines.AddRange(AssessmentSummary.Loudest(calculation));
        if (parts.Contains(RunPipeline.Tables) || isJudged)
            lines.AddRange(AssessmentSummary.Limits(calculation));
        lines.Add(["To survey", TextFormat.Count(calculation.Survey.Entries.Count, "building")]);
        lines.Add([
            "To notify",
            $"{calculation.Notification.Entries.Count:N0} within {NotificationBuffer.Describe(study)}{(study.Notification.Above is { } above ? $", or at {above} dBA or more" : "")}",
        ]);
        foreach (
            var notice in parts.Contains(RunPipeline.Notices)
                ? NightNotice.Of(run).Where(notice => notice.MailBy is not null)
                : []
        )
            lines.Add([
                "Night notice",
                $"{notice.Night.Phase.Name}: submit by {notice.SubmitBy:yyyy-MM-dd}, approve by {notice.ApproveBy:yyyy-MM-dd}, mail by {notice.MailBy:yyyy-MM-dd}",
            ]);
        lines.Add(["Results", run.Folder.Path]);
        screen.Table(lines);
        if (parts.Contains(RunPipeline.Tables))
            ScenarioSummary.Print(run, screen);
    }
}
