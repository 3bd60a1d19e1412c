using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Report;

/// <summary>The predicted noise and vibration, and who is over which limit.</summary>
internal sealed class PredictionChapters(
    OutputContext run,
    ResultSummary summary,
    ReportBuilder text,
    ReportCharts charts
)
{
    private const int WorstInPhase = 5,
        ChartedPlaces = 4,
        MostExceedances = 30,
        MostReceiverRows = 300;

    private readonly Calculation calculation = run.Calculation;
    private readonly UnitSystem units = run.Study.Units;

    public void Noise()
    {
        text.Chapter("Predicted noise");
        text.Say(
            summary.OfNoise(),
            calculation.Boundary.Where(point => point.Noise is not null).MaxBy(point => point.Noise?.Leq)
                is { Noise: { } edge, Phase: var loudest }
            && double.IsFinite(edge.Leq)
                ? $"On the site's boundary the highest Leq is {edge.Leq:0} dBA, in phase {loudest.Name}."
                : ""
        );
        static TableBuilder<PlaceInPhase> Columns(TableBuilder<PlaceInPhase> table) =>
            table
                .Level("leq", "Leq", row => row.Levels.Noise?.Leq)
                .Level("leq_worst", "Worst position", row => row.Levels.Noise?.LeqWorst)
                .Level("lmax", "Lmax", row => row.Levels.Noise?.Lmax)
                .Text("machine", "Main source", row => row.Levels.Loudest?.Name);
        Levels("Noise", "loudest", row => double.IsFinite(row.Leq), row => row.Leq, Columns, isNoise: true);

        var places = LabelSelector.First(
            (summary.Buildings.Any(row => double.IsFinite(row.Leq)) ? summary.Buildings : summary.Receivers)
                .Where(row => double.IsFinite(row.Leq))
                .OrderByDescending(row => row.Leq)
                .Select(row => row.Place),
            place => place.Target.Geometry,
            ChartedPlaces
        );
        string[] undated =
        [
            .. calculation.Phases.Where(phase => phase.HasNoise && !phase.Schedule.IsDated).Select(phase => phase.Name),
        ];
        string kind = summary.Buildings.Any(row => double.IsFinite(row.Leq)) ? "buildings" : "receivers";
        var noiseCharts = new NoiseCharts(run, charts.Width, places);
        if (noiseCharts.ByDate() is { } byDate)
        {
            text.Say(
                $"{text.NextChart} follows the loudest {kind} through the whole job,",
                "with phases that overlap added together. Of close neighbours it shows only the loudest.",
                undated.Length > 0 ? $"It leaves out {Wording.And(undated)}, for want of dates." : ""
            );
            text.Chart($"Noise against date at the loudest {kind}", byDate);
        }
        else if (noiseCharts.ByPhase() is { } byPhase)
        {
            text.Say(
                $"The phases have no dates, so {text.NextChart} follows the loudest {kind} from phase to phase.",
                "Of close neighbours it shows only the loudest."
            );
            text.Chart($"Noise in each phase at the loudest {kind}", byPhase);
        }
        if (run.Study.Rooms.Count > 0 && RoomTable.Build(run) is { Rows.Count: > 0 } rooms)
            text.Table(
                "Noise inside the described rooms",
                rooms.Pick(
                    "phase",
                    "room",
                    "outside",
                    "inside",
                    "lf_inside",
                    "tones_hz",
                    "disturbs_sleep",
                    "status",
                    "note"
                )
            );
        Limits(isNoise: true);
    }

    public void Vibration()
    {
        text.Chapter("Predicted vibration");
        text.Say(summary.OfVibration());
        static TableBuilder<PlaceInPhase> Columns(TableBuilder<PlaceInPhase> table) =>
            table
                .Ppv("ppv", "PPV", row => row.Levels.Vibration?.Ppv)
                .Level("lv", "Lv", row => row.Levels.Vibration?.Level, "VdB")
                .Length("distance", "Distance", row => row.Levels.Vibration?.Distance)
                .Text("machine", "Machine", row => row.Levels.Vibration?.Strongest.Name)
                .Text("response", "As felt", row => row.Levels.Response)
                .PpvNote(row => row.Levels.Vibration?.IsOutOfRange);
        Levels("Vibration", "most shaken", row => row.Ppv > 0, row => row.Ppv, Columns, isNoise: false);
        if (charts.ByDistance() is { } chart)
        {
            text.Say(
                $"{text.NextChart} shows how the vibration of the strongest machines fades with distance, and {text.NextTable} how far off each machine's falls to a limit."
            );
            text.Chart("PPV against distance, with the limits", chart);
            var distances = DistanceTable
                .Build(run)
                .Pick("machine", "limit", "distance", "fta_distance", "caltrans_distance");
            text.Table(
                "Distance at which PPV falls to each limit",
                distances with
                {
                    Rows = [.. distances.Rows.DistinctBy(row => string.Join('\n', row))],
                },
                "distances.csv",
                60
            );
            text.Note($"A distance under {units.Show(Length.FromMetres(LawRange.MinDistance))} is {LawRange.Mark}.");
        }
        Limits(isNoise: false);
    }

    private void Levels(
        string subject,
        string worst,
        Func<PlaceInPhase, bool> isFelt,
        Func<PlaceInPhase, double> level,
        Func<TableBuilder<PlaceInPhase>, TableBuilder<PlaceInPhase>> columns,
        bool isNoise
    )
    {
        void Table(string caption, string heading, List<PlaceInPhase> rows)
        {
            bool IsOver(int i) =>
                rows[i]
                    .Place.FindingsIn(rows[i].Levels.Phase)
                    .Any(finding => finding.Verdict == Verdict.Exceeds && finding.Rule.IsNoise == isNoise);
            text.Table(
                caption
                    + (
                        rows.Where((_, i) => IsOver(i)).Any()
                            ? " (bold: over a limit, with any phase that overlaps)"
                            : ""
                    ),
                columns(
                        new TableBuilder<PlaceInPhase>(units)
                            .Text("phase", "Phase", row => row.Levels.Phase.Name)
                            .Text("place", heading, row => row.Name)
                    )
                    .Of(rows),
                $"{heading.ToLowerInvariant()}s.csv",
                MostReceiverRows,
                IsOver
            );
        }

        if (summary.Receivers.Where(isFelt).ToList() is [_, ..] receivers)
            Table($"{subject} at the named receivers", "Receiver", receivers);
        if (
            summary
                .Buildings.Where(isFelt)
                .GroupBy(row => row.Levels.Phase.Name)
                .SelectMany(phase => phase.OrderByDescending(level).Take(WorstInPhase))
                .ToList()
            is [_, ..] buildings
        )
        {
            Table($"{subject} at the {worst} buildings of each phase", "Building", buildings);
            text.Note("Every building that was assessed is in buildings.csv.");
        }
    }

    private void Limits(bool isNoise)
    {
        var findings = calculation
            .Findings.Where(finding => finding.Rule.IsNoise == isNoise && finding.Verdict != Verdict.NoLimit)
            .ToList();
        string subject = isNoise ? "Noise" : "Vibration";
        if (findings.Count > 0)
            text.Section($"{subject} against the limits");
        text.Say(run.Study.Criteria.Count > 0 ? summary.OfLimits(isNoise) : "");
        if (findings.Count == 0)
            return;
        string Show(Finding finding, double? value) =>
            value is not { } number ? ""
            : finding.Rule.Measure == Measure.Ppv ? finding.Rule.Show(number, units)
            : $"{number:0.0} {finding.Rule.Unit(units)}";
        var tallies = findings
            .GroupBy(finding => (finding.Phase.Name, Rule: finding.Rule.Title))
            .OrderBy(alike => calculation.Phases.TakeWhile(phase => phase.Name != alike.Key.Name).Count())
            .ToList();
        text.Table(
            $"{subject}: how many places are over each limit",
            new TableBuilder<IGrouping<(string Phase, string Rule), Finding>>(units)
                .Text("phase", "Phase", alike => alike.Key.Phase)
                .Text("limit", "Limit", alike => alike.Key.Rule)
                .Number("over", "Over", alike => alike.Count(finding => finding.Verdict == Verdict.Exceeds))
                .Number("within", "Within", alike => alike.Count(finding => finding.Verdict == Verdict.Complies))
                .Number("gaps", "Not assessed", alike => alike.Count(finding => finding.Verdict == Verdict.NotAssessed))
                .Of(tallies),
            isMarked: i => tallies[i].Any(finding => finding.Verdict == Verdict.Exceeds)
        );
        if (
            calculation.Exceedances.Where(finding => finding.Rule.IsNoise == isNoise).ToList()
            is not [_, ..] exceedances
        )
            return;
        text.Table(
            $"{subject} exceedances, furthest over first",
            new TableBuilder<Finding>(units)
                .Text("place", "Place", finding => Wording.Name(finding.Target))
                .Text("phase", "Phase", ResultSummary.PhaseOf)
                .Text("criterion", "Criterion", finding => finding.Rule.Title)
                .Add(new("level", "Level", true), finding => Show(finding, finding.Level).Replace(' ', '\u00a0'))
                .Add(new("limit", "Limit", true), finding => Show(finding, finding.Limit).Replace(' ', '\u00a0'))
                .Number("days", "Days over", finding => finding.Days)
                .Text("machine", "Main cause", finding => finding.Cause?.Name)
                .PpvNote(finding => finding.IsOutOfRange)
                .Of(exceedances),
            "exceedances.csv",
            MostExceedances
        );
    }
}
