using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Gis.Export;
using NoiseVib.Indoors;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>rooms.csv</c>: the levels outside and inside each room, in each phase.</summary>
internal static class RoomTable
{
    public static ResultTable Build(OutputContext run)
    {
        var sleepRule = run.Study.Rules.FirstOrDefault(rule => rule.Measure == Measure.RoomLeq);
        return new TableBuilder<RoomLevels>(run.Study.Units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("room", "Room", row => row.Room.Id)
            .Text("receiver", "Receiver", row => row.Room.Outside)
            .Level("outside", "Leq outside", row => Decibels.FromEnergy(row.Highest(set => set.Outside.Total)))
            .Level("inside", "Leq inside", row => LeqInside(row))
            .Level("lf_outside", "LpA,LF outside", row => Decibels.FromEnergy(row.Highest(set => set.Outside.Low)))
            .Level("lf_inside", "LpA,LF inside", row => Decibels.FromEnergy(row.Highest(set => set.Inside.Low)))
            .Text("tones_hz", "Tonal bands (Hz)", row => string.Join(' ', row.Tones))
            .Flag("disturbs_sleep", "Would disturb sleep", row => DisturbsSleep(row, sleepRule))
            .Text("status", "Status", row => WorstVerdict(run, row).Text())
            .Text("note", "Note", Note)
            .Build(Rows(run));
    }

    public static IEnumerable<RoomLevels> Rows(OutputContext run) =>
        from phase in run.Calculation.Phases
        from room in run.Calculation.Rooms
        from levels in room.Phases
        where levels.Phase.Name == phase.Name
        select levels;

    private static double LeqInside(RoomLevels row) => Decibels.FromEnergy(row.Highest(set => set.Inside.Total));

    private static bool? DisturbsSleep(RoomLevels row, Rule? sleepRule) =>
        sleepRule?.LimitFor(new Occupancy()).Value is { } limit ? sleepRule.IsOver(LeqInside(row), limit) : null;

    private static Verdict WorstVerdict(OutputContext run, RoomLevels row) =>
        run
            .Calculation.Rooms.SelectMany(room => room.Findings)
            .Where(finding => finding.Target.Id == row.Room.Id && finding.Phase.Name == row.Phase.Name)
            .Select(finding => finding.Verdict)
            .DefaultIfEmpty()
            .Max();

    private static string Note(RoomLevels row)
    {
        if (!row.WithoutSpectrum.Any())
            return "";
        string machines = string.Join(", ", row.WithoutSpectrum.Select(machine => machine.Name));
        return $"no spectrum, so taken as 500 Hz and left out of LpA,LF: {machines}";
    }
}
