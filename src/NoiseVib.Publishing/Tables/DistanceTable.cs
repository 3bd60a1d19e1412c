using NoiseVib.Equipment;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary>
/// <c>distances.csv</c>: the distance at which each machine's vibration falls to the survey limit, and to each
/// damage limit.
/// </summary>
internal static class DistanceTable
{
    public static ResultTable Build(OutputContext run)
    {
        var rows =
            from phase in run.Calculation.Phases
            from machine in phase.Machines
            where machine.Vibration is not null
            from limit in LimitsFor(machine, run.Study)
            select new Row(phase, machine, limit);
        return new TableBuilder<Row>(run.Study.Units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("machine", "Machine", row => row.Machine.Name)
            .Ppv("limit", "Limit", row => row.Limit)
            .Length("distance", "Distance as modelled", row => row.Modelled)
            .Length("fta_distance", "By the FTA catalogue", row => row.ByFta)
            .Length("caltrans_distance", "By the Caltrans catalogue", row => row.ByCaltrans)
            .PpvNote(row => IsTooNear(row.Modelled) || IsTooNear(row.ByFta) || IsTooNear(row.ByCaltrans))
            .Build(rows);
    }

    private static IEnumerable<Velocity> LimitsFor(Machine machine, Study study) =>
        Survey
            .DamageRules(study)
            .Where(rule => rule.Counts(machine))
            .SelectMany(rule => rule.Cases())
            .Select(limitCase => limitCase.Value)
            .Append(study.Survey.Ppv.MetresPerSecond)
            .DistinctBy(limit => Math.Round(limit, 9))
            .Order()
            .Select(Velocity.FromMetresPerSecond);

    private static bool IsTooNear(Length? distance) => distance is { } known && LawRange.IsTooNear(known.Metres);

    private sealed record Row(Phase Phase, Machine Machine, Velocity Limit)
    {
        public Length? Modelled => Machine.Vibration?.DistanceTo(Limit);

        public Length? ByFta => Machine.Equivalents.Fta?.DistanceTo(Limit);

        public Length? ByCaltrans => Machine.Equivalents.Caltrans?.DistanceTo(Limit);
    }
}
