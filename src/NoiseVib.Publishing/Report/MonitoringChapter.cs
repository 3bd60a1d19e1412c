using NoiseVib.Assessment;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Studies;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chapter on the proposed vibration monitors.</summary>
internal sealed class MonitoringChapter(OutputContext run, ReportBuilder report)
{
    private const int MaxNames = 10;

    private readonly Study study = run.Study;
    private readonly IReadOnlyList<MonitorPosition> monitors = run.Calculation.Monitors;

    public void Write()
    {
        report.Chapter("Vibration monitoring");
        if (monitors.Count == 0)
        {
            report.Say($"No monitor is proposed: {WhyNone()}.");
            return;
        }
        string spacing = monitors.Count > 1 ? $", at least {study.Units.Show(study.Monitors.Spacing)} apart" : "";
        report.Say(
            $"{report.NextTable} proposes {TextFormat.Count(monitors.Count, "monitor")},",
            $"at the buildings whose vibration is highest against their limits{spacing}.",
            "At the alert level the method of work should be reviewed;",
            "at the stop level work should stop and the building be inspected.",
            OverStopLevel(),
            Unmonitored(),
            FiguresChapter.Reference(run, ZoneFigures.SurveyName)
        );
        var table = MonitorTable
            .Build(run)
            .Pick(
                "monitor",
                "building",
                "address",
                "ppv",
                "alert",
                "stop",
                "phase",
                "machine",
                "criterion",
                "ppv_note"
            );
        report.Table("Proposed monitors", table, isMarked: i => IsOverStop(monitors[i]));
    }

    private static bool IsOverStop(MonitorPosition monitor) =>
        monitor.Ppv.MetresPerSecond > monitor.Stop.MetresPerSecond;

    private string WhyNone() =>
        !study.Phases.Any(phase => phase.HasVibration) ? "no machine vibrates"
        : study.Scene.Buildings.Count == 0 ? "the project has no buildings"
        : study.Monitors.Count == 0 ? "the project asks for none"
        : "no building comes near its limit";

    private string OverStopLevel()
    {
        int count = monitors.Count(IsOverStop);
        if (count == 0)
            return "Every prediction is within its stop level.";
        return $"At {count:N0} of them (in bold) the prediction is already over the stop level, "
            + "so the work as planned can be expected to reach it.";
    }

    /// <summary>The monitors' spacing and count can leave a building at risk with none.</summary>
    private string Unmonitored()
    {
        var atRisk = run
            .Calculation.Exceedances.Where(finding =>
                finding is { Rule.IsDamage: true, Target.Kind: TargetKind.Building }
            )
            .Select(finding => finding.Target);
        var monitored = monitors.Select(monitor => monitor.Building.Id);
        string[] names = [.. atRisk.ExceptBy(monitored, target => target.Id).Select(Wording.Name)];
        if (names.Length == 0)
            return "";
        return $"Over a limit for damage, but with no monitor: {TextFormat.List(names, MaxNames)}.";
    }
}
