using NoiseVib.Projects.Settings;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Notices;

/// <summary>The notice of one phase's night work, with the items that section 8.2 of WSDOT's SR 520 report requires.</summary>
internal sealed class NightNotice(OutputContext run, NightWork night)
{
    private readonly Outreach outreach = run.Project.Outreach;

    public NightWork Night => night;

    /// <summary>Its file's name, without the ending.</summary>
    public string Name => $"night-{run.Names[night.Phase.Name]}";

    public DateOnly? SubmitBy => Before(outreach.Deadlines.Submit);

    public DateOnly? ApproveBy => Before(outreach.Deadlines.Approve);

    public DateOnly? MailBy => Before(outreach.Deadlines.Mail);

    public static List<NightNotice> Of(OutputContext run) =>
        [
            .. run
                .Study.Phases.Select(phase => NightWork.Of(run.Study, phase))
                .OfType<NightWork>()
                .Select(night => new NightNotice(run, night)),
        ];

    public bool IsFor(NotificationEntry? entry) => entry is not null && entry.Phases.Contains(night.Phase);

    public Page Draw(NoticeTemplate template)
    {
        var (phase, facts) = (night.Phase, new NoticeFields(run.Project));
        var (values, details) = (facts.Values, outreach.Nights.GetValueOrDefault(phase.Name, outreach.Night));
        var buffer = run.Calculation.Notification.Buffers.First(each => each.Phases.Contains(phase));
        // The project's name may be only a working one, so it does not pass for the legal title.
        values["title"] =
            outreach.Title.Length > 0
                ? outreach.Title
                : $"{run.Study.Name} {facts.Required("", "legal project title", "notification.title")}";
        values["location"] = facts.Required(outreach.Location, "location or milepost", "notification.location");
        values["jurisdiction"] = facts.Required(outreach.Jurisdiction, "jurisdiction", "notification.jurisdiction");
        values["description"] = facts.Required(
            outreach.Description,
            "description of the project",
            "notification.description"
        );
        values["work"] = facts.Required(details.Work, "description of the night work", "notification.work");
        values["mitigation"] =
            details.Mitigation.Count > 0
                ? details.Mitigation
                : [facts.Required("", "noise mitigation measures", "notification.mitigation")];
        values["hotline"] = facts.Required(outreach.Hotline, "complaint phone number", "notification.hotline");
        values["missing_dates"] = night.First is null
            ? facts.Required("", "start date and duration", "the phase's start and end")
            : "";
        (values["phase"], values["hours"], values["nights"], values["first_night"], values["last_night"]) = (
            phase.Name,
            night.HoursText,
            night.Nights.Count,
            night.First,
            night.Last
        );
        (values["submit_by"], values["approve_by"], values["mail_by"]) = (SubmitBy, ApproveBy, MailBy);
        values["sources"] = night
            .Machines.Select(machine =>
                machine.Count > 1 && !machine.IsTraffic ? $"{machine.Name} (×{machine.Count:0.#})" : machine.Name
            )
            .ToList();
        (values["radius"], values["from"]) = (
            run.Study.Units.Show(buffer.Radii[^1]),
            Array.Find(NotificationReader.Origins, each => each.Origin == buffer.Origin).Name
        );
        facts.Report($"The notice of night work for phase {phase.Name}");
        return new Flyer(run.Project).Draw(
            $"Notice of night work: {phase.Name}",
            template.Fill(values),
            (canvas, frame) =>
                NoticeMap.Draw(canvas, frame, FigureSet.Of(run).Context, phase.Scene, night.Machines, buffer)
        );
    }

    private DateOnly? Before(int workingDays) =>
        night.First is { } first ? run.Study.Holidays.WorkingDaysBefore(first, workingDays) : null;
}
