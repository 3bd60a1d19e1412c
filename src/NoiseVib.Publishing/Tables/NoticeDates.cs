using NoiseVib.Projects.Loading;
using NoiseVib.Studies;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary>One phase's night work and the deadlines of its notice, which are null if the phase has no dates.</summary>
internal sealed record NoticeDates(NightWork Night, DateOnly? SubmitBy, DateOnly? ApproveBy, DateOnly? MailBy)
{
    /// <summary>For each phase that works at night.</summary>
    public static List<NoticeDates> ForNightPhases(Project project) =>
        [
            .. project
                .Study.Phases.Select(phase => NightWork.Find(project.Study, phase))
                .OfType<NightWork>()
                .Select(night => For(night, project)),
        ];

    /// <summary>Whether this notice goes to an entry of the notification list.</summary>
    public bool IsFor(NotificationEntry? entry) => entry is not null && entry.Phases.Contains(Night.Phase);

    private static NoticeDates For(NightWork night, Project project)
    {
        DateOnly? Before(int workingDays) =>
            night.First is { } first ? project.Study.Holidays.WorkingDaysBefore(first, workingDays) : null;

        var deadlines = project.Outreach.Deadlines;
        return new(night, Before(deadlines.Submit), Before(deadlines.Approve), Before(deadlines.Mail));
    }
}
