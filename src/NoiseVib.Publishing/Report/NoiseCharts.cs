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
    private const int LongestBreak = 4;

    private const int MostLimits = 3;

    private readonly OutputContext run;
    private readonly float width;
    private readonly IReadOnlyList<TargetAssessment> places;

    /// <summary>The findings at the places on one limit on Leq, in all its periods: the one that they come nearest to, or pass by most.</summary>
    private readonly List<Finding> findings;

    public NoiseCharts(OutputContext run, float width, IEnumerable<TargetAssessment> places)
    {
        (this.run, this.width, this.places) = (run, width, [.. places]);
        var limited = this
            .places.SelectMany(place => place.Findings)
            .Where(finding =>
                finding is { Level: not null, Limit: not null, Rule: { Measure: Measure.Leq, Reduction: null } }
            )
            .Where(finding => run.Calculation.Phases.Any(phase => phase.Name == finding.Phase.Name));
        findings = run.Project.Figures.Limit is not null
            ? []
            :
            [
                .. limited
                    .GroupBy(finding => (finding.Rule.Set, finding.Rule.FullName, finding.Rule.Over))
                    .MaxBy(alike => alike.Max(finding => finding.Excess))
                    ?? Enumerable.Empty<Finding>(),
            ];
    }

    private IEnumerable<Rule> Rules => findings.Select(finding => finding.Rule).DistinctBy(rule => rule.Title);

    /// <summary>The level of each working day.</summary>
    public Page? ByDate()
    {
        Series[] series =
        [
            .. places
                .Select(place => new Series(
                    Wording.Name(place.Target),
                    Steps(run.Calculation.Assessor.Daily(place, Rules))
                ))
                .Where(line => line.Pieces.Count > 0),
        ];
        if (series.Length == 0)
            return null;
        double[] days = [.. series.SelectMany(line => line.Pieces).SelectMany(piece => piece).Select(point => point.X)];
        var (first, last) = ((int)days.Min(), (int)days.Max());
        var dates = Enumerable.Range(first, last - first + 1).Select(DateOnly.FromDayNumber).ToList();
        bool isLong = dates.Count > 100;
        dates = dates.FindAll(day => isLong ? day.Day == 1 : dates.Count <= 14 || day.DayOfWeek == DayOfWeek.Monday);
        return Noise(
            new(
                "Date",
                first - 0.02 * (last - first),
                last + 0.02 * (last - first),
                [
                    .. dates
                        .Chunk((dates.Count + 5) / 6)
                        .Select(chunk =>
                            ((double)chunk[0].DayNumber, isLong ? $"{chunk[0]:MMM yyyy}" : $"{chunk[0]:d MMM yyyy}")
                        ),
                ]
            ),
            "Loudest 1-hour Leq (dBA)",
            series
        );
    }

    /// <summary>For work with no dates.</summary>
    public Page? ByPhase()
    {
        var phases = run.Calculation.Phases.Where(phase => phase.HasNoise).ToList();
        Series[] series =
        [
            .. places
                .Select(place => new Series(
                    Wording.Name(place.Target),
                    [
                        .. phases.SelectMany(
                            (phase, i) =>
                                LevelIn(phase, place) is { } leq && double.IsFinite(leq)
                                    ?
                                    [
                                        [(i - 0.4, leq), (i + 0.4, leq)],
                                    ]
                                    : Array.Empty<(double, double)[]>()
                        ),
                    ]
                ))
                .Where(line => line.Pieces.Count > 0),
        ];
        return phases.Count < 2 || series.Length == 0
            ? null
            : Noise(
                new(
                    "Phase",
                    -0.5,
                    phases.Count - 0.5,
                    [
                        .. phases.Select(
                            (phase, i) =>
                                ((double)i, new TextStyle(7).Shorten(phase.Name, (width - 170) / phases.Count))
                        ),
                    ]
                ),
                "Leq (dBA)",
                series
            );
    }

    private static List<(double X, double Y)[]> Steps(IEnumerable<(DateOnly Day, double Leq)> days)
    {
        var pieces = new List<List<(double X, double Y)>>();
        foreach (var (day, leq) in days.Where(day => double.IsFinite(day.Leq)))
        {
            if (pieces.Count == 0 || day.DayNumber - pieces[^1][^1].X > LongestBreak)
                pieces.Add([]);
            else
                pieces[^1].Add((day.DayNumber, pieces[^1][^1].Y));
            pieces[^1].AddRange([(day.DayNumber, leq), (day.DayNumber + 1, leq)]);
        }
        return pieces.ConvertAll(piece => piece.ToArray());
    }

    private double? LevelIn(Phase phase, TargetAssessment place) =>
        findings.Count == 0
            ? place.In(phase)?.Noise?.Leq
            : place
                .FindingsIn(phase)
                .Where(finding => Rules.Any(rule => rule.Title == finding.Rule.Title))
                .Max(finding => finding.Level);

    /// <param name="across">The axis along the bottom.</param>
    /// <param name="plainMetric">What the series are in where no limit chooses the metric.</param>
    /// <param name="series">The lines.</param>
    private Page Noise(Axis across, string plainMetric, Series[] series)
    {
        string name = findings is [var first, ..] ? $"{first.Rule.MetricName} (dBA)" : plainMetric;
        List<(double Level, string Name)> limits = run.Project.Figures.Limit is { } chosen
            ? [(chosen, "limit")]
            :
            [
                .. findings
                    .OrderByDescending(finding => finding.Excess)
                    .DistinctBy(finding => finding.Limit)
                    .Take(MostLimits)
                    .Select(finding => (finding.Limit ?? 0, LimitLines.NameOf(finding.Rule, finding.Limit ?? 0))),
            ];
        double[] levels =
        [
            .. series.SelectMany(line => line.Pieces).SelectMany(piece => piece).Select(point => point.Y),
            .. limits.Select(limit => limit.Level),
        ];
        var (low, high) = ((int)Math.Floor(levels.Min() / 5 - 0.3), (int)Math.Ceiling(levels.Max() / 5 + 0.5));
        return LineChart.Draw(
            width,
            run.Project.Theme,
            across,
            new(
                name,
                5 * low,
                5 * high,
                [
                    .. Enumerable
                        .Range(low, high - low + 1)
                        .Where(step => high - low < 14 || step % 2 == 0)
                        .Select(step => (5.0 * step, $"{5 * step}")),
                ]
            ),
            series,
            [.. limits.Select(limit => (limit.Level, $"{limit.Level:0.#} dBA: {limit.Name}"))]
        );
    }
}
