using NoiseVib.Equipment;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Schedules;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>phases.csv</c>: each phase's dates and hours, and its site level at 50 ft.</summary>
internal static class PhaseTable
{
    public static ResultTable Build(OutputContext run) =>
        new TableBuilder<Phase>(run.Study.Units)
            .Text("phase", "Phase", phase => phase.Name)
            .Date("start", "Start", phase => phase.Schedule.Start)
            .Date("end", "End", phase => phase.Schedule.End)
            .Text("hours", "Hours", phase => Hours(phase.Schedule))
            .Number("days", "Working days", phase => WorkingDays(phase.Schedule, run.Study))
            .Flag("night_work", "Night work", phase => NightWork.Find(run.Study, phase) is not null)
            .Level("leq_50ft", "Site Leq at 50 ft", phase => phase.SiteLevel)
            .Build(run.Calculation.Phases);

    /// <summary>The working hours in words, marked if the project does not give them.</summary>
    public static string Hours(Schedule schedule) => schedule.HoursText + (schedule.IsAssumed ? " (assumed)" : "");

    private static int? WorkingDays(Schedule schedule, Study study) =>
        schedule.IsDated ? schedule.Intervals(study.Holidays).DistinctBy(interval => interval.Day).Count() : null;
}
