using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chapter on the phases and their equipment.</summary>
internal sealed class ActivitiesChapter(OutputContext run, ReportBuilder report)
{
    private const string SiteLevel =
        "Its site level is that of the loudest set of its machines that work at once, each for its share of the time, "
        + "50 ft (15.2 m) away in the open.";

    public void Write()
    {
        var phases = run.Calculation.Phases;
        var units = run.Study.Units;
        report.Chapter("Construction activities and equipment");
        bool hasNoise = phases.Any(phase => phase.HasNoise);
        report.Say($"{report.NextTable} gives the hours of each phase.", hasNoise ? SiteLevel : "");
        report.Table("Phases", PhaseTable.Build(run));

        var machines = EquipmentListTable.Rows(run.Study).Where(row => phases.Contains(row.Phase)).ToList();
        var equipment = EquipmentListTable.Columns(units).Build(machines);
        report.Say(
            $"{report.NextTable} lists the equipment. Usage is the share of the time that a machine is at full power;",
            "on a haul route, the count is the vehicles on it at one time."
        );
        string[] hours = machines.Exists(row => row.Machine.HoursPerDay is not null) ? ["hours_per_day"] : [];
        string[] figures = ["height", "level_50ft", "ppv_25ft", "exponent"];
        report.Table("Equipment", equipment.Pick(["phase", "machine", "count", "usage_percent", .. hours, .. figures]));

        var types = machines.DistinctBy(row =>
            (row.Machine.Name, row.Machine.NoiseSource, row.Machine.VibrationSource)
        );
        var citations = EquipmentListTable
            .Columns(units)
            .Build(types)
            .Pick("machine", "noise_source", "vibration_source");
        report.Table("Where each machine's figures come from", citations);
    }
}
