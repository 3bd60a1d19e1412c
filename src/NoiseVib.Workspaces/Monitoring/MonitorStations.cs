using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Projects.Loading;

namespace NoiseVib.Workspaces.Monitoring;

/// <summary>Ties readings to their places in a project.</summary>
internal static class MonitorStations
{
    /// <summary>About three years. A logger whose clock was reset would otherwise give years of empty days.</summary>
    private const int MaxDays = 1100;

    /// <summary>Readings that overlap by up to this many seconds do so through a logger's rounding.</summary>
    private const double MaxOverlapSeconds = 2;

    private const int MaxOverlapsNamed = 5;

    /// <summary>Refuses readings that span too long a time, and warns of those that overlap.</summary>
    public static void CheckTimes(IReadOnlyList<LoggerReading> readings, DiagnosticLog log)
    {
        var first = readings.MinBy(reading => reading.From);
        var last = readings.MaxBy(reading => reading.To);
        if (first is not null && last is not null && (last.To - first.From).TotalDays > MaxDays)
        {
            throw new InputException(
                $"{first.Origin}: this reading is of {first.From:yyyy-MM-dd}, "
                    + $"and that at {last.Origin} of {last.To:yyyy-MM-dd}. "
                    + "Correct the date, or give at most three years at a time."
            );
        }

        // One monitor's noise and vibration may come in separate rows for the same time.
        var overlapping = readings
            .GroupBy(reading => (reading.Monitor, reading.Leq is null, reading.Ppv is null, reading.Lv is null))
            .SelectMany(Overlapping)
            .Select(reading => reading.Origin)
            .ToList();
        if (overlapping.Count > 0)
        {
            log.Warn(
                $"{TextFormat.Count(overlapping.Count, "reading overlaps", "readings overlap")} an earlier one "
                    + $"({TextFormat.List(overlapping, MaxOverlapsNamed)}). "
                    + "Each moment counts once in an Leq, and every peak counts."
            );
        }
    }

    /// <summary>Finds each monitor's station, and checks its readings against the project's limits.</summary>
    public static MonitoringReview Review(Project project, IReadOnlyList<LoggerReading> readings)
    {
        var assessor = new Assessor(project.Study);
        var finder = new StationFinder(project.Study, project.Monitoring.Monitors, assessor);
        string onlyId = finder.OnlyId;
        if (onlyId.Length > 0 && readings.Any(reading => reading.Monitor.Length == 0))
            project.Notes.Notice(
                $"Readings that name no monitor are taken to be from {onlyId}, the project's only one."
            );

        var stations = new List<(Station, IReadOnlyList<LoggerReading>)>();
        var mistakes = new MistakeList();
        foreach (var own in readings.GroupBy(reading => reading.Monitor.Length > 0 ? reading.Monitor : onlyId))
        {
            List<LoggerReading> inOrder = [.. own.OrderBy(reading => reading.From)];
            mistakes.Try(() => stations.Add((finder.Find(own.Key, own.First()), inOrder)));
        }
        mistakes.ThrowIfAny();

        var review = new MonitoringReview(project.Study, assessor, stations);
        WarnOfMonitors(project, review);
        NoteAssumptions(project, review);
        return review;
    }

    private static IEnumerable<LoggerReading> Overlapping(IEnumerable<LoggerReading> readings)
    {
        var inOrder = readings.OrderBy(reading => reading.From).ToList();
        return inOrder.Where(
            (reading, i) => i > 0 && (inOrder[i - 1].To - reading.From).TotalSeconds > MaxOverlapSeconds
        );
    }

    private static void WarnOfMonitors(Project project, MonitoringReview review)
    {
        foreach (var location in project.Monitoring.Monitors)
        {
            if (review.Monitors.All(monitor => monitor.Station.Id != location.Id))
                project.Notes.Warn($"The monitor {location.Id} has no readings, so nothing is known there.");
        }
        foreach (var monitor in review.Monitors)
        {
            if (monitor.HasVibration && monitor.Flags.Basis == Station.SurveyLimitBasis)
            {
                project.Notes.Warn(
                    $"No criteria give {monitor.Station.Id} a limit for damage, so the survey limit stands in as its "
                        + "red flag. Add criteria, or its own \"alert\" and \"stop\"."
                );
            }
        }
    }

    private static void NoteAssumptions(Project project, MonitoringReview review)
    {
        var skipped = project
            .Study.Rules.Where(rule => !ReadingCompliance.CanMeasure(rule))
            .Select(rule => $"{rule.Name} ({rule.Set})")
            .Distinct()
            .ToList();
        if (skipped.Count > 0)
            project.Notes.Notice(
                $"These limits cannot be checked from a logger's readings: {TextFormat.List(skipped)}."
            );
        var withoutLv = review.Monitors.Where(monitor => !monitor.HasLv).Select(monitor => monitor.Station.Id).ToList();
        if (withoutLv.Count > 0 && project.Study.Rules.Any(rule => rule.Measure == Measure.Lv))
            project.Notes.Notice(
                $"The limits on Lv are not checked at {TextFormat.List(withoutLv)}, "
                    + "as the readings there have no column such as \"Lv (VdB)\"."
            );
        if (project.Study.Phases.Any(phase => !phase.Schedule.IsDated))
            project.Notes.Notice("Phases with no dates are taken to be scheduled in every week of the readings.");
    }
}
