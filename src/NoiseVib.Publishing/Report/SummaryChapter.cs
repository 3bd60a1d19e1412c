using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's main findings, for a reader who goes no further.</summary>
internal sealed class SummaryChapter(OutputContext run, ResultSummary summary, ReportBuilder report)
{
    private readonly IReadOnlyList<Phase> phases = run.Calculation.Phases;

    public void Write()
    {
        report.Chapter("Summary", startsPage: true);
        report.Say(Scope(), PhasesLeftOut());
        report.List(
            summary.Noise(),
            LimitSummary.Describe(run, isNoise: true),
            summary.Vibration(),
            LimitSummary.Describe(run, isNoise: false),
            NightPhases(),
            SurveyChapter.Summary(run),
            NotificationChapter.Summary(run),
            Monitors(),
            Warnings()
        );
    }

    private string Scope()
    {
        var start = phases.Min(phase => phase.Schedule.Start);
        var end = phases.Max(phase => phase.Schedule.End);
        bool isDated = phases.All(phase => phase.Schedule.IsDated);
        string dates = isDated ? $", from {start:d MMMM yyyy} to {end:d MMMM yyyy}" : "";
        string work = $"{TextFormat.Count(phases.Count, "phase")} of work ({Wording.Names(phases)})";
        return $"This report predicts the noise and ground vibration of {work}{dates}.";
    }

    private string PhasesLeftOut()
    {
        if (phases.Count >= run.Study.Phases.Count)
            return "";
        string names = Wording.Names(run.Study.Phases.Except(phases));
        return $"It leaves out {names}, though the survey, notification and monitoring cover all phases.";
    }

    private string NightPhases()
    {
        var atNight = phases.Where(phase => NightWork.Find(run.Study, phase) is not null).ToList();
        if (atNight.Count == 0)
            return "";
        return $"There is work at night in {(atNight.Count == 1 ? "phase" : "phases")} {Wording.Names(atNight)}.";
    }

    private string Monitors()
    {
        string[] buildings = [.. run.Calculation.Monitors.Select(monitor => Wording.Name(monitor.Building))];
        return buildings.Length == 0 ? "" : $"Vibration monitors are proposed at {Wording.And(buildings)}.";
    }

    private string Warnings()
    {
        int count = run.Project.Notes.Warnings.Count;
        if (count == 0)
            return "";
        return $"The run gave {TextFormat.Count(count, "warning")}, which the last chapter lists. "
            + $"Read {(count == 1 ? "it" : "them")} before relying on these results.";
    }
}
