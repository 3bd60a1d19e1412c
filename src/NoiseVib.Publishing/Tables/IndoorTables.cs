using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Gis.Export;
using NoiseVib.Indoors;
using NoiseVib.Projects.Criteria;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Spectra;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Tables;

/// <summary>The tables of levels indoors.</summary>
internal static class IndoorTables
{
    /// <summary>The level outside less the reduction for the use, by the chosen criteria that have reductions, or else by the built-in table.</summary>
    public static ResultTable Simple(OutputContext run)
    {
        var rules = run.Study.Rules.Any(rule => rule.Reduction is not null)
            ? run.Study.Rules
            : CriteriaReader.BuiltInSet("indoors", run.Study).Rules;
        return new TableBuilder<(
            AssessmentTarget Premises,
            string Phase,
            Rule Rule,
            double Outside,
            LimitValue Reduction,
            LimitValue Criterion
        )>(run.Study.Units)
            .Text("phase", "Phase", row => row.Phase)
            .Text("receiver", "Receiver", row => row.Premises.Id)
            .Text("use", "Use", row => row.Premises.Occupancy.Use)
            .Level("outside", "Leq outside", row => row.Outside)
            .Level("reduction_low", "Reduction, least", row => row.Reduction.Low, "dB")
            .Level("reduction_high", "Reduction, most", row => row.Reduction.High, "dB")
            .Level("inside_low", "Leq inside, lowest", row => row.Outside - row.Reduction.High)
            .Level("inside_high", "Leq inside, highest", row => row.Outside - row.Reduction.Low)
            .Level("criterion_low", "Criterion, from", row => row.Criterion.Low + row.Rule.Allowance)
            .Level("criterion_high", "Criterion, to", row => row.Criterion.High + row.Rule.Allowance)
            .Text("status", "Status", row =>
                (
                    row.Rule.IsOver(row.Outside - row.Reduction.Low, row.Criterion.High + row.Rule.Allowance)
                        ? Verdict.Exceeds
                        : Verdict.Complies
                ).Text()
            )
            .Text("period", "Period", row => row.Rule.Period)
            .Text("kind", "Kind", row => row.Premises.Kind)
            .Text("address", "Address", row => row.Premises.Address)
            .Of(
                from phase in run.Calculation.Phases
                from assessed in run.Calculation.ReceiverAssessments.Concat(run.Calculation.BuildingAssessments)
                from rule in rules.Where(rule => rule.Measure == Measure.Leq)
                let occupancy = assessed.Target.Occupancy
                let reduction = rule.Reduction is { } table ? Rule.Find(table, occupancy).Figure : null
                let criterion = Rule.Find(rule.Table, occupancy).Figure
                let outside = assessed.In(phase)?.Noise?.Leq
                where
                    reduction is not null
                    && criterion is { IsOverAmbient: false }
                    && outside is not null
                    && !occupancy.IsEmpty
                select (assessed.Target, phase.Name, rule, outside ?? 0, reduction, criterion)
            );
    }

    public static ResultTable Rooms(OutputContext run)
    {
        var sleep = run.Study.Rules.FirstOrDefault(rule => rule.Measure == Measure.RoomLeq);
        IEnumerable<Finding> FindingsOf(RoomLevels levels) =>
            run
                .Calculation.Rooms.SelectMany(room => room.Findings)
                .Where(finding => finding.Target.Id == levels.Room.Id && finding.Phase.Name == levels.Phase.Name);
        return new TableBuilder<RoomLevels>(run.Study.Units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("room", "Room", row => row.Room.Id)
            .Text("receiver", "Receiver", row => row.Room.Outside)
            .Level("outside", "Leq outside", row => Decibels.FromEnergy(row.Highest(set => set.Outside.Total)))
            .Level("inside", "Leq inside", row => Decibels.FromEnergy(row.Highest(set => set.Inside.Total)))
            .Level("lf_outside", "LpA,LF outside", row => Decibels.FromEnergy(row.Highest(set => set.Outside.Low)))
            .Level("lf_inside", "LpA,LF inside", row => Decibels.FromEnergy(row.Highest(set => set.Inside.Low)))
            .Text("tones_hz", "Tonal bands (Hz)", row => string.Join(' ', row.Tones))
            .Flag("disturbs_sleep", "Would disturb sleep", row =>
                sleep?.LimitFor(new Occupancy()).Value is { } limit
                    ? sleep.IsOver(Decibels.FromEnergy(row.Highest(set => set.Inside.Total)), limit)
                    : null
            )
            .Text("status", "Status", row =>
                FindingsOf(row).Select(finding => finding.Verdict).DefaultIfEmpty().Max().Text()
            )
            .Text("note", "Note", row =>
                row.WithoutSpectrum.Any()
                    ? $"no spectrum, so taken as 500 Hz and left out of LpA,LF: {string.Join(", ", row.WithoutSpectrum.Select(machine => machine.Name))}"
                    : ""
            )
            .Of(Levels(run));
    }

    public static ResultTable RoomBands(OutputContext run) =>
        new TableBuilder<(RoomLevels Levels, int Band)>(run.Study.Units)
            .Text("phase", "Phase", row => row.Levels.Phase.Name)
            .Text("room", "Room", row => row.Levels.Room.Id)
            .Number("frequency_hz", "Band (Hz)", row => ThirdOctaves.Frequencies[row.Band])
            .Level(
                "outside",
                "Outside, unweighted",
                row => Decibels.FromEnergy(row.Levels.Loudest.Outside.Known[row.Band]),
                "dB"
            )
            .Level("reduction", "Façade's reduction", row => row.Levels.Room.Reduction(row.Band), "dB")
            .Level(
                "inside",
                "Inside, unweighted",
                row => Decibels.FromEnergy(row.Levels.Loudest.Inside.Known[row.Band]),
                "dB"
            )
            .Of(
                Levels(run)
                    .SelectMany(levels =>
                        Enumerable
                            .Range(0, ThirdOctaves.Count)
                            .Where(band => levels.Loudest.Outside.Known[band] > 0)
                            .Select(band => (levels, band))
                    )
            );

    private static IEnumerable<RoomLevels> Levels(OutputContext run) =>
        run.Calculation.Phases.SelectMany(phase =>
            run.Calculation.Rooms.SelectMany(room => room.Phases).Where(levels => levels.Phase.Name == phase.Name)
        );
}
