using NoiseVib.Equipment;
using NoiseVib.Projects.Settings;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Studies;
using NoiseVib.Zones;
using SkiaSharp;

namespace NoiseVib.Publishing.Notices;

/// <summary>
/// The notice of one phase's night work, with the items that section 8.2 of WSDOT's SR 520 report requires.
/// </summary>
internal sealed class NightNotice(OutputContext run, NoticeDates dates)
{
    public NoticeDates Dates => dates;

    public NightWork Night => dates.Night;

    public DateOnly? SubmitBy => dates.SubmitBy;

    public DateOnly? ApproveBy => dates.ApproveBy;

    public DateOnly? MailBy => dates.MailBy;

    /// <summary>Its file's name, without the extension.</summary>
    public string Name => $"night-{run.Names[Night.Phase.Name]}";

    public static List<NightNotice> ForNightPhases(OutputContext run) =>
        NoticeDates.ForNightPhases(run.Project).ConvertAll(dates => new NightNotice(run, dates));

    public Page Draw(NoticeTemplate template)
    {
        var phase = Night.Phase;
        var buffer = run.Calculation.Notification.Buffers.First(each => each.Phases.Contains(phase));
        var fields = new NoticeFields(run.Project);
        AddRequiredItems(fields);
        AddComputedValues(fields.Values, buffer);
        fields.WarnOfMissing($"The notice of night work for phase {phase.Name}");

        void DrawMap(SKCanvas canvas, SKRect frame) =>
            NoticeMap.Draw(canvas, frame, FigureSet.Of(run).Context, phase.Scene, Night.Machines, buffer);

        string title = $"Notice of night work: {phase.Name}";
        return new Flyer(run.Project).Draw(title, template.Fill(fields.Values), DrawMap);
    }

    private static string Describe(Machine machine) =>
        machine.Count > 1 && !machine.IsTraffic ? $"{machine.Name} (×{machine.Count:0.#})" : machine.Name;

    private void AddRequiredItems(NoticeFields fields)
    {
        var outreach = run.Project.Outreach;
        var details = outreach.Nights.GetValueOrDefault(Night.Phase.Name, outreach.Night);

        void Require(string key, string text, string description) =>
            fields.Values[key] = fields.Required(text, description, $"notification.{key}");

        // The project's name may be only a working one, so it is not accepted as the legal title.
        if (outreach.Title.Length == 0)
            fields.Values["title"] = $"{run.Study.Name} {fields.Missing("legal project title", "notification.title")}";
        Require("location", outreach.Location, "location or milepost");
        Require("jurisdiction", outreach.Jurisdiction, "jurisdiction");
        Require("description", outreach.Description, "description of the project");
        Require("work", details.Work, "description of the night work");
        fields.Values["mitigation"] =
            details.Mitigation.Count > 0
                ? details.Mitigation
                : [fields.Missing("noise mitigation measures", "notification.mitigation")];
        Require("hotline", outreach.Hotline, "complaint phone number");
        fields.Values["missing_dates"] = Night.First is null
            ? fields.Missing("start date and duration", "the phase's start and end")
            : "";
    }

    private void AddComputedValues(Dictionary<string, object?> values, NotificationBuffer buffer)
    {
        values["phase"] = Night.Phase.Name;
        values["hours"] = Night.HoursText;
        values["nights"] = Night.Nights.Count;
        values["first_night"] = Night.First;
        values["last_night"] = Night.Last;
        values["submit_by"] = dates.SubmitBy;
        values["approve_by"] = dates.ApproveBy;
        values["mail_by"] = dates.MailBy;
        values["sources"] = Night.Machines.Select(Describe).ToList();
        values["radius"] = run.Study.Units.Show(buffer.Radii[^1]);
        values["from"] = Array.Find(NotificationReader.Origins, each => each.Origin == buffer.Origin).Name;
    }
}
