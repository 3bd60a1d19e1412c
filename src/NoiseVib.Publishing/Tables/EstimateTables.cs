using NoiseVib.Equipment;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary>The tables that need no map: each phase at 50 ft, and how far each machine's vibration reaches.</summary>
internal static class EstimateTables
{
    public static ResultTable Phases(OutputContext run) =>
        new TableBuilder<Phase>(run.Study.Units)
            .Text("phase", "Phase", phase => phase.Name)
            .Text("start", "Start", phase => $"{phase.Schedule.Start:yyyy-MM-dd}")
            .Text("end", "End", phase => $"{phase.Schedule.End:yyyy-MM-dd}")
            .Text("hours", "Hours", phase => phase.Schedule.HoursText + (phase.Schedule.IsAssumed ? " (assumed)" : ""))
            .Number("days", "Working days", phase =>
                phase.Schedule.IsDated
                    ? phase.Schedule.Intervals(run.Study.Holidays).DistinctBy(interval => interval.Day).Count()
                    : null
            )
            .Flag("night_work", "Night work", phase => NightWork.Of(run.Study, phase) is not null)
            .Level("leq_50ft", "Site Leq at 50 ft", phase => phase.SiteLevel)
            .Of(run.Calculation.Phases);

    /// <summary>To the survey limit, and to each damage limit.</summary>
    public static ResultTable Distances(OutputContext run) =>
        new TableBuilder<(Phase Phase, Machine Machine, Velocity Limit)>(run.Study.Units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("machine", "Machine", row => row.Machine.Name)
            .Ppv("limit", "Limit", row => row.Limit)
            .Length("distance", "Distance as modelled", row => row.Machine.Vibration?.DistanceTo(row.Limit))
            .Length("fta_distance", "By the FTA catalogue", row => row.Machine.Equivalents.Fta?.DistanceTo(row.Limit))
            .Length("caltrans_distance", "By the Caltrans catalogue", row =>
                row.Machine.Equivalents.Caltrans?.DistanceTo(row.Limit)
            )
            .PpvNote(row => IsReachedTooNear(row.Machine, row.Limit))
            .Of(
                from phase in run.Calculation.Phases
                from machine in phase.Machines.Where(machine => machine.Vibration is not null)
                from limit in Survey
                    .DamageRules(run.Study)
                    .Where(rule => rule.Counts(machine))
                    .SelectMany(rule => rule.Cases())
                    .Select(found => found.Value)
                    .Append(run.Study.Survey.Ppv.MetresPerSecond)
                    .DistinctBy(limit => Math.Round(limit, 9))
                    .Order()
                select (phase, machine, Velocity.FromMetresPerSecond(limit))
            );

    /// <summary>Whether any distance of a row is under that for which the law holds.</summary>
    private static bool IsReachedTooNear(Machine machine, Velocity limit) =>
        new[] { machine.Vibration, machine.Equivalents.Fta, machine.Equivalents.Caltrans }.Any(emission =>
            emission is { } known && LawRange.IsTooNear(known.DistanceTo(limit).Metres)
        );
}
