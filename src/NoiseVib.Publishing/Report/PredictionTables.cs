using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Report;

/// <summary>The tables that the chapters on noise and on vibration both have.</summary>
internal sealed class PredictionTables(OutputContext run, ResultSummary summary, ReportBuilder report, bool isNoise)
{
    private const int BuildingsPerPhase = 5;
    private const int MaxLevelRows = 300;
    private const int MaxExceedanceRows = 30;

    private readonly Calculation calculation = run.Calculation;
    private readonly UnitSystem units = run.Study.Units;

    private string Subject => isNoise ? "Noise" : "Vibration";

    /// <summary>The levels at the named receivers, and at the worst buildings of each phase.</summary>
    public void WriteLevels()
    {
        var receivers = summary.Receivers.Where(HasLevel).ToList();
        if (receivers.Count > 0)
            WriteLevels($"{Subject} at the named receivers", "Receiver", "receivers.csv", receivers);

        var buildings = summary
            .Buildings.Where(HasLevel)
            .GroupBy(row => row.Levels.Phase.Name)
            .SelectMany(phase => phase.OrderByDescending(row => isNoise ? row.Leq : row.Ppv).Take(BuildingsPerPhase))
            .ToList();
        if (buildings.Count == 0)
            return;
        string worst = isNoise ? "loudest" : "most shaken";
        WriteLevels($"{Subject} at the {worst} buildings of each phase", "Building", "buildings.csv", buildings);
        report.Note("Every building that was assessed is in buildings.csv.");
    }

    /// <summary>Who is over which limit.</summary>
    public void WriteLimits()
    {
        var findings = calculation
            .Findings.Where(finding => IsOfSubject(finding) && finding.Verdict != Verdict.NoLimit)
            .ToList();
        if (findings.Count > 0)
            report.Section($"{Subject} against the limits");
        if (run.Study.Criteria.Count > 0)
            report.Say(LimitSummary.Describe(run, isNoise));
        if (findings.Count == 0)
            return;
        WriteCounts(findings);
        WriteExceedances();
    }

    private static TableBuilder<PlaceInPhase> WithNoiseColumns(TableBuilder<PlaceInPhase> table) =>
        table
            .Level("leq", "Leq", row => row.Levels.Noise?.Leq)
            .Level("leq_worst", "Worst position", row => row.Levels.Noise?.LeqWorst)
            .Level("lmax", "Lmax", row => row.Levels.Noise?.Lmax)
            .Text("machine", "Main source", row => row.Levels.Loudest?.Name);

    private static TableBuilder<PlaceInPhase> WithVibrationColumns(TableBuilder<PlaceInPhase> table) =>
        table
            .Ppv("ppv", "PPV", row => row.Levels.Vibration?.Ppv)
            .Level("lv", "Lv", row => row.Levels.Vibration?.Level, "VdB")
            .Length("distance", "Distance", row => row.Levels.Vibration?.Distance)
            .Text("machine", "Machine", row => row.Levels.Vibration?.Strongest.Name)
            .Text("response", "As felt", row => row.Levels.Response)
            .PpvNote(row => row.Levels.Vibration?.IsOutOfRange);

    private static int Count(IEnumerable<Finding> findings, Verdict verdict) =>
        findings.Count(finding => finding.Verdict == verdict);

    private bool HasLevel(PlaceInPhase row) => isNoise ? row.HasNoise : row.HasVibration;

    private bool IsOfSubject(Finding finding) => finding.Rule.IsNoise == isNoise;

    private bool IsOver(PlaceInPhase row) =>
        row
            .Place.FindingsIn(row.Levels.Phase)
            .Any(finding => finding.Verdict == Verdict.Exceeds && IsOfSubject(finding));

    private void WriteLevels(string caption, string placeHeading, string file, List<PlaceInPhase> rows)
    {
        if (rows.Exists(IsOver))
            caption += " (bold: over a limit, with any phase that overlaps)";
        var places = new TableBuilder<PlaceInPhase>(units)
            .Text("phase", "Phase", row => row.Levels.Phase.Name)
            .Text("place", placeHeading, row => row.Name);
        var table = isNoise ? WithNoiseColumns(places) : WithVibrationColumns(places);
        report.Table(caption, table.Build(rows), file, MaxLevelRows, isMarked: i => IsOver(rows[i]));
    }

    private void WriteCounts(List<Finding> findings)
    {
        var groups = findings
            .GroupBy(finding => (Phase: finding.Phase.Name, Rule: finding.Rule.Title))
            .OrderBy(group => calculation.Phases.TakeWhile(phase => phase.Name != group.Key.Phase).Count())
            .ToList();
        var table = new TableBuilder<IGrouping<(string Phase, string Rule), Finding>>(units)
            .Text("phase", "Phase", group => group.Key.Phase)
            .Text("limit", "Limit", group => group.Key.Rule)
            .Number("over", "Over", group => Count(group, Verdict.Exceeds))
            .Number("within", "Within", group => Count(group, Verdict.Complies))
            .Number("gaps", "Not assessed", group => Count(group, Verdict.NotAssessed))
            .Build(groups);
        string caption = $"{Subject}: how many places are over each limit";
        report.Table(caption, table, isMarked: i => Count(groups[i], Verdict.Exceeds) > 0);
    }

    private void WriteExceedances()
    {
        var exceedances = calculation.Exceedances.Where(IsOfSubject).ToList();
        if (exceedances.Count == 0)
            return;
        var table = new TableBuilder<Finding>(units)
            .Text("place", "Place", finding => Wording.Name(finding.Target))
            .Text("phase", "Phase", LimitSummary.PhaseOf)
            .Text("criterion", "Criterion", finding => finding.Rule.Title)
            .Add(new("level", "Level", true), finding => WithUnit(finding.Rule, finding.Level))
            .Add(new("limit", "Limit", true), finding => WithUnit(finding.Rule, finding.Limit))
            .Number("days", "Days over", finding => finding.Days)
            .Text("machine", "Main cause", finding => finding.Cause?.Name)
            .PpvNote(finding => finding.IsOutOfRange)
            .Build(exceedances);
        report.Table($"{Subject} exceedances, furthest over first", table, "exceedances.csv", MaxExceedanceRows);
    }

    /// <summary>A value and its unit, which no line break may part.</summary>
    private string WithUnit(Rule rule, double? value)
    {
        if (value is not { } number)
            return "";
        string text = rule.Measure == Measure.Ppv ? rule.Show(number, units) : $"{number:0.0} {rule.Unit(units)}";
        return text.Replace(' ', '\u00a0');
    }
}
