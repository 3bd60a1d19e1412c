using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Report;

/// <summary>
/// The charts of noise at a few places, in the metric of the limit that is drawn across them.
/// Each is null where there is nothing to draw.
/// </summary>
internal sealed class NoiseCharts
{
    /// <summary>A line runs on over a long weekend, and breaks for anything longer.</summary>
    private const int MaxGapDays = 4;

    private const int MaxLimits = 3;
    private const int MaxDateTicks = 6;
    private const int MaxDaysForDailyTicks = 14;
    private const int MaxDaysForWeeklyTicks = 100;
    private const int DbPerTick = 5;

    /// <summary>With this many intervals on the level axis, only every second tick is kept.</summary>
    private const int CrowdedIntervals = 14;

    /// <summary>About how much of a chart's width is outside its plotted area, in points.</summary>
    private const float SideMargins = 170;

    private readonly OutputContext run;
    private readonly float width;
    private readonly IReadOnlyList<TargetAssessment> places;

    /// <summary>The findings on the charted limit, in all its periods. Empty if the project chooses a level.</summary>
    private readonly List<Finding> findings;

    public NoiseCharts(OutputContext run, float width, IReadOnlyList<TargetAssessment> places)
    {
        this.run = run;
        this.width = width;
        this.places = places;
        findings = run.Project.Figures.Limit is null ? FindingsOnCriticalLimit() : [];
    }

    private IEnumerable<Rule> Rules => findings.Select(finding => finding.Rule).DistinctBy(rule => rule.Title);

    /// <summary>The level of each working day.</summary>
    public Page? ByDate()
    {
        var series = SeriesOf(place => DailySteps(run.Calculation.Assessor.Daily(place, Rules)));
        if (series.Count == 0)
            return null;
        double[] days = [.. series.SelectMany(line => line.Points).Select(point => point.X)];
        return Draw(DateAxis((int)days.Min(), (int)days.Max()), "Loudest 1-hour Leq (dBA)", series);
    }

    /// <summary>For work with no dates.</summary>
    public Page? ByPhase()
    {
        var phases = run.Calculation.Phases.Where(phase => phase.HasNoise).ToList();
        var series = SeriesOf(place => PhaseSteps(phases, place));
        if (phases.Count < 2 || series.Count == 0)
            return null;
        float labelWidth = (width - SideMargins) / phases.Count;
        var ticks = phases.Select((phase, i) => ((double)i, new TextStyle(7).Shorten(phase.Name, labelWidth)));
        return Draw(new Axis("Phase", -0.5, phases.Count - 0.5, [.. ticks]), "Leq (dBA)", series);
    }

    private static List<(double X, double Y)[]> DailySteps(IEnumerable<(DateOnly Day, double Leq)> days)
    {
        var segments = new List<List<(double X, double Y)>>();
        foreach (var (day, leq) in days.Where(day => double.IsFinite(day.Leq)))
        {
            if (segments.Count == 0 || day.DayNumber - segments[^1][^1].X > MaxGapDays)
                segments.Add([]);
            else
                segments[^1].Add((day.DayNumber, segments[^1][^1].Y));
            segments[^1].AddRange([(day.DayNumber, leq), (day.DayNumber + 1, leq)]);
        }
        return segments.ConvertAll(segment => segment.ToArray());
    }

    private static Axis DateAxis(int firstDay, int lastDay)
    {
        int dayCount = lastDay - firstDay + 1;
        bool isMonthly = dayCount > MaxDaysForWeeklyTicks;
        bool CanBeTick(DateOnly day) =>
            isMonthly ? day.Day == 1 : dayCount <= MaxDaysForDailyTicks || day.DayOfWeek == DayOfWeek.Monday;
        var candidates = Enumerable.Range(firstDay, dayCount).Select(DateOnly.FromDayNumber).Where(CanBeTick).ToList();
        int stride = (candidates.Count + MaxDateTicks - 1) / MaxDateTicks;
        var ticks = candidates
            .Where((_, i) => i % stride == 0)
            .Select(day => ((double)day.DayNumber, isMonthly ? $"{day:MMM yyyy}" : $"{day:d MMM yyyy}"));
        double margin = 0.02 * (lastDay - firstDay);
        return new("Date", firstDay - margin, lastDay + margin, [.. ticks]);
    }

    private static Axis LevelAxis(string name, double[] levels)
    {
        int low = (int)Math.Floor(levels.Min() / DbPerTick - 0.3);
        int high = (int)Math.Ceiling(levels.Max() / DbPerTick + 0.5);
        var ticks = Enumerable
            .Range(low, high - low + 1)
            .Where(step => high - low < CrowdedIntervals || step % 2 == 0)
            .Select(step => ((double)(DbPerTick * step), $"{DbPerTick * step}"));
        return new(name, DbPerTick * low, DbPerTick * high, [.. ticks]);
    }

    /// <summary>Of the outdoor limits on Leq, the one that the places come nearest to, or pass by most.</summary>
    private List<Finding> FindingsOnCriticalLimit()
    {
        var critical = places
            .SelectMany(place => place.Findings)
            .Where(finding => finding is { Level: not null, Limit: not null })
            .Where(finding => finding.Rule is { Measure: Measure.Leq, Reduction: null })
            .Where(finding => run.Calculation.Phases.Any(phase => phase.Name == finding.Phase.Name))
            .GroupBy(finding => (finding.Rule.Set, finding.Rule.FullName, finding.Rule.AveragingTime))
            .MaxBy(group => group.Max(finding => finding.Excess));
        return critical?.ToList() ?? [];
    }

    private List<Series> SeriesOf(Func<TargetAssessment, List<(double X, double Y)[]>> segmentsOf) =>
        [
            .. places
                .Select(place => new Series(Wording.Name(place.Target), segmentsOf(place)))
                .Where(line => line.Segments.Count > 0),
        ];

    private List<(double X, double Y)[]> PhaseSteps(List<Phase> phases, TargetAssessment place)
    {
        const double HalfWidth = 0.4;
        var segments = new List<(double X, double Y)[]>();
        foreach (var (i, phase) in phases.Index())
        {
            if (LevelIn(phase, place) is { } leq && double.IsFinite(leq))
                segments.Add([(i - HalfWidth, leq), (i + HalfWidth, leq)]);
        }
        return segments;
    }

    private double? LevelIn(Phase phase, TargetAssessment place)
    {
        if (findings.Count == 0)
            return place.In(phase)?.Noise?.Leq;
        var charted = place.FindingsIn(phase).Where(finding => Rules.Any(rule => rule.Title == finding.Rule.Title));
        return charted.Max(finding => finding.Level);
    }

    private List<(double Level, string Name)> Limits()
    {
        if (run.Project.Figures.Limit is { } chosen)
            return [(chosen, "limit")];
        return
        [
            .. findings
                .OrderByDescending(finding => finding.Excess)
                .DistinctBy(finding => finding.Limit)
                .Take(MaxLimits)
                .Select(finding => (finding.Limit ?? 0, LimitLines.NameOf(finding.Rule, finding.Limit ?? 0))),
        ];
    }

    /// <summary>Draws the series, which are in <paramref name="defaultMetric"/> unless a limit chooses one.</summary>
    private Page Draw(Axis xAxis, string defaultMetric, List<Series> series)
    {
        string metric = findings is [var first, ..] ? $"{first.Rule.MetricName} (dBA)" : defaultMetric;
        var limits = Limits().ConvertAll(limit => (limit.Level, $"{limit.Level:0.#} dBA: {limit.Name}"));
        var plotted = series.SelectMany(line => line.Points).Select(point => point.Y);
        var yAxis = LevelAxis(metric, [.. plotted, .. limits.Select(limit => limit.Level)]);
        return new LineChart(run.Project.Theme, xAxis, yAxis, series, limits).Draw(width);
    }
}
