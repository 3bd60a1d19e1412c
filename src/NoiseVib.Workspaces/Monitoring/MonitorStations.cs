using NoiseVib.Assessment;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Projects.Loading;
using NoiseVib.Threading;
using NoiseVib.Zones;

namespace NoiseVib.Workspaces.Monitoring;

/// <summary>Ties readings to their places in a project.</summary>
internal static class MonitorStations
{
    private const int MostDays = 1100;

    /// <summary>A logger whose clock was reset would otherwise give years of empty days.</summary>
    public static void CheckTimes(IReadOnlyList<LoggerReading> samples, DiagnosticLog notes)
    {
        if (
            samples.MinBy(sample => sample.From) is { } first
            && samples.MaxBy(sample => sample.To) is { } last
            && (last.To - first.From).TotalDays > MostDays
        )
            throw new InputException(
                $"{first.Origin}: this reading is of {first.From:yyyy-MM-dd}, and that at {last.Origin} of {last.To:yyyy-MM-dd}. Correct the date, or give at most three years at a time."
            );
        var repeats = samples
            .GroupBy(sample => (sample.Monitor, sample.Leq is null, sample.Ppv is null))
            .Select(own => own.OrderBy(sample => sample.From).ToList())
            .SelectMany(own =>
                own.Zip(own.Skip(1))
                    .Where(pair => (pair.First.To - pair.Second.From).TotalSeconds > 2)
                    .Select(pair => pair.Second.Origin)
            )
            .ToList();
        if (repeats.Count > 0)
            notes.Warn(
                $"{TextFormat.Count(repeats.Count, "reading overlaps", "readings overlap")} an earlier one ({TextFormat.List(repeats, 5)}). Each moment counts once in an Leq, and every peak counts."
            );
    }

    public static MonitoringReview Review(Project project, IReadOnlyList<LoggerReading> samples)
    {
        var (study, notes, placements) = (project.Study, project.Notes, project.Monitoring.Monitors);
        var (assessor, mistakes) = (new Assessor(study), new MistakeList());
        var proposed = new Once<List<MonitorPosition>>(() => MonitorPlacement.Propose(study, assessor));
        string Known(string id)
        {
            string[] ids =
            [
                .. placements
                    .Select(each => each.Id)
                    .Concat(proposed.Value.Select(each => each.Id))
                    .Concat(study.Receivers.Select(each => each.Id))
                    .Concat(study.Scene.Buildings.Select(each => each.Id))
                    .Distinct(),
            ];
            return $"{NameSuggester.Suggest(id, ids)} The project has: {TextFormat.List(ids, 12)}.";
        }
        Station Find(string id, LoggerReading first)
        {
            if (placements.FirstOrDefault(each => each.Id == id) is not { } own)
            {
                return Station.At(id, id, study, proposed)
                    ?? throw new InputException(
                        id.Length == 0
                            ? $"{first.Origin}: this reading names no monitor. Give its place with --monitor ID.{Known(id)}"
                            : $"{first.Origin}: the monitor \"{id}\" is no receiver, building or proposed position. Place it with \"monitoring: {{monitors: [{{id: {id}, at: ID}}]}}\".{Known(id)}"
                    );
            }
            string at = own.Node["at"]?.Text ?? id;
            var station = own.Point is { } point
                ? new Station(id, AssessmentTarget.Of(point, study) with { Kind = "point" }, point.Place)
                : Station.At(id, at, study, proposed)
                    ?? throw own.Node.Mistake(
                        $"\"{at}\" is no receiver, building or proposed position. Correct \"at\", or give a \"location\".{Known(at)}"
                    );
            return station with { Alert = own.Alert, Stop = own.Stop };
        }

        string sole =
            placements is [var only] ? only.Id
            : placements.Count == 0 && study is { Receivers: [var receiver], Scene.Buildings: [] } ? receiver.Id
            : "";
        if (sole.Length > 0 && samples.Any(sample => sample.Monitor.Length == 0))
            notes.Notice($"Readings that name no monitor are taken to be from {sole}, the project's only one.");
        var readings = new List<(Station, IReadOnlyList<LoggerReading>)>();
        foreach (var own in samples.GroupBy(sample => sample.Monitor.Length > 0 ? sample.Monitor : sole))
            mistakes.Try(() => readings.Add((Find(own.Key, own.First()), [.. own.OrderBy(sample => sample.From)])));
        mistakes.ThrowIfAny();

        var review = new MonitoringReview(study, assessor, readings);
        foreach (
            var silent in placements.Where(each => review.Watches.All(comparison => comparison.Station.Id != each.Id))
        )
            notes.Warn($"The monitor {silent.Id} has no readings, so nothing is known there.");
        foreach (
            var comparison in review.Watches.Where(comparison =>
                comparison.HasVibration && comparison.Flags.Basis == "the survey limit"
            )
        )
            notes.Warn(
                $"No criteria give {comparison.Station.Id} a limit for damage, so the survey limit stands in as its red flag. Add criteria, or its own \"alert\" and \"stop\"."
            );
        if (
            study
                .Rules.Where(rule => !ReadingCompliance.CanMeasure(rule))
                .Select(rule => $"{rule.Name} ({rule.Set})")
                .Distinct()
                .ToList()
            is [_, ..] others
        )
            notes.Notice($"These limits cannot be checked from a logger's readings: {TextFormat.List(others)}.");
        if (study.Phases.Any(phase => !phase.Schedule.IsDated))
            notes.Notice("Phases with no dates are taken to be scheduled in every week of the readings.");
        return review;
    }
}
