using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary>The tables of who hears and feels what, and who is over which limit.</summary>
internal static class AssessmentTables
{
    private const string VariantHeading = "Which limit of that name";

    public static ResultTable Receivers(OutputContext run) =>
        Levels(
                run,
                new TableBuilder<Row>(run.Study.Units)
                    .Text("phase", "Phase", row => row.Levels.Phase.Name)
                    .Text("receiver", "Receiver", row => row.Premises.Id)
            )
            .Text("inside_building", "Takes the values of building", row =>
                row.Levels.IsOfBuilding ? row.Premises.Building?.Id : null
            )
            .PpvNote(row => row.Levels.Vibration?.IsOutOfRange)
            .Of(Rows(run, run.Calculation.ReceiverAssessments));

    public static ResultTable Buildings(OutputContext run) =>
        Levels(
                run,
                new TableBuilder<Row>(run.Study.Units)
                    .Text("phase", "Phase", row => row.Levels.Phase.Name)
                    .Text("building", "Building", row => row.Premises.Id)
                    .Text("address", "Address", row => row.Premises.Address)
            )
            .Length("distance", "From the site", row => row.Assessed.FromSite)
            .Position(run, "Loudest point", row => row.Levels.At?.At)
            .Length("height", "Loudest point's height", row =>
                row.Levels.At is { } at ? Length.FromMetres(at.Height) : null
            )
            .PpvNote(row => row.Levels.Vibration?.IsOutOfRange)
            .Of(Rows(run, run.Calculation.BuildingAssessments));

    public static ResultTable Exceedances(OutputContext run) =>
        Findings(run).WithQualifiers().Of(run.Calculation.Exceedances);

    /// <summary>Every place against every limit, whether it passes or not.</summary>
    public static ResultTable Compliance(OutputContext run) =>
        Findings(run)
            .Text("status", "Status", finding => finding.Verdict.Text())
            .Text("note", "Note", finding => finding.Why)
            .WithQualifiers()
            .Of(run.Calculation.Findings);

    public static ResultTable Boundary(OutputContext run) =>
        new TableBuilder<BoundaryLevels>(run.Study.Units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Number("point", "Point", row => row.Number)
            .Length("along", "Along the perimeter", row => row.Along)
            .Position(run, "Point", row => Xy.Of(row.Place.Coordinate))
            .Level("leq", "Leq", row => row.Noise?.Leq)
            .Level("leq_worst", "Leq, worst position", row => row.Noise?.LeqWorst)
            .Level("lmax", "Lmax", row => row.Noise?.Lmax)
            .Level("l10", "L10", row => row.Noise?.L10)
            .Ppv("ppv", "PPV", row => row.Vibration?.Ppv)
            .Level("lv", "Lv", row => row.Vibration?.Level, "VdB")
            .PpvNote(row => row.Vibration?.IsOutOfRange)
            .Of(run.Calculation.Boundary);

    public static ResultTable Monitors(OutputContext run) =>
        new TableBuilder<MonitorPosition>(run.Study.Units)
            .Text("monitor", "Monitor", row => row.Id)
            .Text("building", "Building", row => row.Building.Id)
            .Text("address", "Address", row => row.Building.Address)
            .Position(run, "Position", row => Xy.Of(row.Place.Coordinate))
            .Ppv("ppv", "Predicted PPV", row => row.Ppv)
            .Ppv("alert", "Alert level", row => row.Alert)
            .Ppv("stop", "Stop level", row => row.Stop)
            .Number("ratio", "Ratio to the limit", row => row.Ratio, "0.00")
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("machine", "Machine", row => row.Machine.Name)
            .Text("criterion", "Criteria", row => row.Basis)
            .PpvNote(row => row.IsOutOfRange)
            .Of(run.Calculation.Monitors);

    /// <summary>The limits in force, one row for each figure.</summary>
    public static ResultTable Criteria(OutputContext run) =>
        new TableBuilder<(CriteriaSet Set, Rule Rule, string Label, LimitValue Figure)>(run.Study.Units)
            .Text("criterion", "Criteria", row => row.Set.Id)
            .Text("metric", "Metric", row => row.Rule.Name)
            .Text("period", "Period", row => row.Rule.Period)
            .Text("applies_to", "Applies to", row => row.Label.Length > 0 ? row.Label : "all")
            .Add(new("limit", "Limit", true), row => Value(run, row.Rule, row.Figure.High + row.Rule.Allowance))
            .Text("unit", "Unit", row => row.Figure.IsOverAmbient ? "dB over ambient" : row.Rule.Unit(run.Study.Units))
            .Text("hours", "Hours", row => row.Rule.Hours.ToString())
            .Text("edition", "Edition", row => row.Set.Edition)
            .Text("variant", VariantHeading, row => row.Rule.Qualifier)
            .Of(
                run.Study.Criteria.SelectMany(set =>
                    set.Rules.SelectMany(rule =>
                        rule.Table.Cases().Select(found => (set, rule, found.Label, found.Figure))
                    )
                )
            );

    /// <summary>The layers that go with the tables.</summary>
    public static IEnumerable<ResultLayer> Layers(OutputContext run)
    {
        var calculation = run.Calculation;
        ResultLayer[] layers =
        [
            run.Layer(
                "receivers",
                Dimension.Point,
                Receivers(run),
                [.. Rows(run, calculation.ReceiverAssessments).Select(row => row.Premises.Geometry)]
            ),
            run.Layer(
                "building_levels",
                Dimension.Surface,
                Buildings(run),
                [.. Rows(run, calculation.BuildingAssessments).Select(row => row.Premises.Geometry)]
            ),
            run.Layer("boundary", Dimension.Point, Boundary(run), [.. calculation.Boundary.Select(row => row.Place)]),
            run.Layer("monitors", Dimension.Point, Monitors(run), [.. calculation.Monitors.Select(row => row.Place)]),
        ];
        return layers.Where(layer => layer.Geometries.Count > 0);
    }

    /// <summary>Warns of all that could not be held against a limit.</summary>
    public static void WarnOfGaps(OutputContext run, bool isVerdictWanted = false)
    {
        if (isVerdictWanted && run.Calculation.Findings.Count == 0)
            run.Project.Notes.Warn(
                "Nothing was held against a limit, so --fail-on-exceedance cannot fail. The project needs \"criteria\", and buildings or receivers that they apply to."
            );
        var terrain = run.Study.Scene.Terrain;
        if (
            terrain != Terrain.Flat
            && run.Calculation.BuildingAssessments.Count(building =>
                !terrain.Covers(Xy.Of(building.Target.Geometry.Centroid.Coordinate))
            )
                is > 0
                    and var far
        )
            run.Project.Notes.Warn(
                $"The terrain has no data under {TextFormat.Count(far, "assessed building")}, so the nearest value is used there. If the ground differs, give terrain that covers them."
            );
        foreach (
            var gap in run
                .Calculation.Findings.Where(finding => finding.Verdict == Verdict.NotAssessed)
                .GroupBy(finding => (finding.Rule.Set, finding.Target.Kind))
        )
        {
            List<string> ids = [.. gap.Select(finding => finding.Target.Id).Distinct()];
            run.Project.Notes.Warn(
                $"{TextFormat.Count(ids.Count, $"{gap.Key.Kind} is", $"{gap.Key.Kind}s are")} not assessed against {gap.Key.Set} ({TextFormat.List(ids, 5)}): "
                    + $"{TextFormat.List(gap.Select(finding => finding.Why).Distinct(), 4)}. compliance.csv lists them."
            );
        }
    }

    private static TableBuilder<T> Position<T>(
        this TableBuilder<T> table,
        OutputContext run,
        string heading,
        Func<T, Xy?> place
    ) =>
        table
            .Number(
                "x",
                $"{heading}, x",
                row => place(row) is { } at ? run.Project.Georeference.ToResult(at).X : null,
                "0.00"
            )
            .Number(
                "y",
                $"{heading}, y",
                row => place(row) is { } at ? run.Project.Georeference.ToResult(at).Y : null,
                "0.00"
            );

    private static IEnumerable<Row> Rows(OutputContext run, IReadOnlyList<TargetAssessment> all) =>
        run.Calculation.Phases.SelectMany(phase =>
            all.SelectMany(assessed =>
                assessed.In(phase) is { } levels ? [new Row(assessed, levels)] : Array.Empty<Row>()
            )
        );

    private static TableBuilder<Row> Levels(OutputContext run, TableBuilder<Row> table) =>
        table
            .Level("leq", "Leq", row => row.Levels.Noise?.Leq)
            .Level("leq_worst", "Leq, worst position", row => row.Levels.Noise?.LeqWorst)
            .Level("lmax", "Lmax", row => row.Levels.Noise?.Lmax)
            .Ppv("ppv", "PPV", row => row.Levels.Vibration?.Ppv)
            .Level("lv", "Lv", row => row.Levels.Vibration?.Level, "VdB")
            .Level("l10", "L10", row => row.Levels.Noise?.L10)
            .Level("leq1h_day", "1-hour Leq, day", row => row.Levels.Periods?.Day1h)
            .Level("leq1h_night", "1-hour Leq, night", row => row.Levels.Periods?.Night1h)
            .Level("leq8h_day", "8-hour Leq, day", row => row.Levels.Periods?.Day8h)
            .Level("leq8h_night", "8-hour Leq, night", row => row.Levels.Periods?.Night8h)
            .Level("leq24h", "24-hour Leq", row => row.Levels.Periods?.Leq24h)
            .Level("ldn30", "30-day Ldn", row => row.Levels.Periods?.Ldn30)
            .Level("leq_job", "Leq over the whole job", row => row.Assessed.JobLeq)
            .Text("machine", "Loudest machine", row => row.Levels.Loudest?.Name)
            .Text("response", "Vibration as felt", row => row.Levels.Response)
            .Text("use", "Use", row => row.Premises.Occupancy.Use)
            .Text("category", "Category", row => row.Premises.Occupancy.Category)
            .Flag("historic", "Historic", row => row.Premises.Occupancy.IsHistoric)
            .Level("ambient", "Ambient by day", row => row.Premises.Occupancy.Ambient.In("day"))
            .Text("status", "Status", row => Status(run, row).Verdict.Text())
            .Number("days_over", "Days over a limit", row =>
                TargetAssessment.DaysOf(row.Assessed.FindingsIn(row.Levels.Phase))
            )
            .Number("days_over_job", "Days over a limit, whole job", row => row.Assessed.DaysOver)
            .Text("note", "Note", row => Status(run, row).Note);

    private static (Verdict Verdict, string Note) Status(OutputContext run, Row row)
    {
        var (verdict, isEmpty) = (row.Assessed.VerdictIn(row.Levels.Phase), row.Premises.Occupancy.IsEmpty);
        if (run.Study.Criteria.Count == 0)
            return (Verdict.NotAssessed, "no criteria are chosen");
        var gaps = row
            .Assessed.FindingsIn(row.Levels.Phase)
            .Where(finding => finding.Why.Length > 0)
            .Select(finding => $"{finding.Rule.Set}: {finding.Why}")
            .Distinct();
        return (
            isEmpty && verdict == Verdict.NoLimit ? Verdict.NotAssessed : verdict,
            string.Join("; ", isEmpty ? gaps.Prepend("nobody is in it, so its noise is not assessed") : gaps)
        );
    }

    private static TableBuilder<Finding> Findings(OutputContext run) =>
        new TableBuilder<Finding>(run.Study.Units)
            .Text("receiver", "Receiver", finding => finding.Target.Id)
            .Text("phase", "Phase", finding => finding.Phase.Name)
            .Text("period", "Period", finding => finding.Rule.Period)
            .Text("criterion", "Criteria", finding => finding.Rule.Set)
            .Add(new("limit", "Limit", true), finding => Value(run, finding.Rule, finding.Limit))
            .Add(new("level", "Level", true), finding => Value(run, finding.Rule, finding.Level))
            .Add(new("margin", "Margin", true), finding => Value(run, finding.Rule, finding.Margin))
            .Number("days", "Days over", finding => finding.Days)
            .Text("machine", "Main cause", finding => finding.Cause?.Name)
            .Text("unit", "Unit", finding => finding.Rule.Unit(run.Study.Units))
            .Text("metric", "Metric", finding => finding.Rule.Name)
            .Text("kind", "Kind", finding => finding.Target.Kind)
            .Text("address", "Address", finding => finding.Target.Address)
            .Text("with", "With phases", finding => string.Join(", ", finding.With.Select(phase => phase.Name)))
            .Text("first", "First day", finding => finding.Dates is [var first, ..] ? $"{first:yyyy-MM-dd}" : "")
            .Text("last", "Last day", finding => finding.Dates is [.., var last] ? $"{last:yyyy-MM-dd}" : "")
            .Text("action", "Action", finding => finding.Verdict == Verdict.Exceeds ? finding.Rule.Action : "");

    private static TableBuilder<Finding> WithQualifiers(this TableBuilder<Finding> table) =>
        table
            .Text("variant", VariantHeading, finding => finding.Rule.Qualifier)
            .PpvNote(finding => finding.IsOutOfRange);

    private static string Value(OutputContext run, Rule rule, double? value) =>
        value is not { } number ? ""
        : rule.Measure == Measure.Ppv ? UnitSystem.Significant(rule.InUnits(number, run.Study.Units), 4)
        : $"{Math.Round(number, 2) + 0:0.00}";

    private sealed record Row(TargetAssessment Assessed, PhaseLevels Levels)
    {
        public AssessmentTarget Premises => Assessed.Target;
    }
}
