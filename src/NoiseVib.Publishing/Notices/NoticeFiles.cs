using System.Globalization;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Notices;

/// <summary><c>notices/</c>: what is sent to the neighbours, to whom, and by when. Like the lists, it covers all phases.</summary>
internal static class NoticeFiles
{
    public static void Write(OutputContext run)
    {
        var (project, outreach) = (run.Project, run.Project.Outreach);
        var (night, survey, label) = (
            new NoticeTemplate("night", outreach),
            new NoticeTemplate("survey", outreach),
            new NoticeTemplate("label", outreach)
        );
        var (notices, mailings) = (NightNotice.Of(run), Mailing.Of(run));
        void Save(string name, string title, IEnumerable<Page> pages) =>
            File.WriteAllBytes(run.Folder.Stage($"notices/{name}.pdf"), Page.Pdf(title, pages));
        void Labels(string name, List<Mailing> all)
        {
            List<string[]> texts = [.. all.Select(mailing => label.Fill(mailing.Values))];
            Flyer.CheckLetters(texts.SelectMany(lines => lines), project);
            foreach (var sheet in texts.Count > 0 ? LabelSheet.All : [])
                Save($"{name}-{sheet.Name}", $"Mailing labels, Avery {sheet.Name}", sheet.Draw(texts, project));
        }

        foreach (var notice in notices)
        {
            var page = notice.Draw(night);
            Save(notice.Name, page.Title, [page]);
            if (mailings.FindAll(mailing => notice.IsFor(mailing.Notified)) is var own && own.Count < mailings.Count)
                Labels($"labels-{notice.Name}", own);
        }
        if (notices.Count > 0)
            Dates(run, notices).WriteCsv(run.Folder.Stage("notices/dates.csv"));
        if (run.Calculation.Survey.Entries.Count > 0)
            Save("survey-offer", "Offer of a building survey", SurveyLetters.Draw(run, mailings, survey));
        Labels("labels", mailings);
        MailMerge(run, notices, mailings).WriteCsv(run.Folder.Stage("notices/mail-merge.csv"));
        if (mailings.Exists(mailing => mailing.Locality.Length == 0 && mailing.Street.Count(',') < 2))
            project.Notes.Notice(
                "Some mailing labels have no town or postcode. Give notification.locality, or a \"locality\" for the addresses."
            );
    }

    private static string Iso(DateOnly? day) => day?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? "";

    private static ResultTable Dates(OutputContext run, List<NightNotice> notices) =>
        new TableBuilder<NightNotice>(run.Study.Units)
            .Text("phase", "Phase", notice => notice.Night.Phase.Name)
            .Text("submit_by", "Submit by", notice => Iso(notice.SubmitBy))
            .Text("approve_by", "Approve by", notice => Iso(notice.ApproveBy))
            .Text("mail_by", "Mail by", notice => Iso(notice.MailBy))
            .Text("first_night", "First night", notice => Iso(notice.Night.First))
            .Text("last_night", "Last night", notice => Iso(notice.Night.Last))
            .Number("by_mail", "By mail", notice =>
                run.Calculation.Notification.Entries.Count(entry => entry.Addressee.HasAddress && notice.IsFor(entry))
            )
            .Number("by_hand", "By hand", notice =>
                run.Calculation.Notification.Entries.Count(entry => !entry.Addressee.HasAddress && notice.IsFor(entry))
            )
            .Of(notices);

    private static ResultTable MailMerge(OutputContext run, List<NightNotice> notices, List<Mailing> mailings) =>
        new TableBuilder<Mailing>(run.Study.Units)
            .Text("recipient", "Recipient", mailing => mailing.Addressee.Recipient)
            .Text("address", "Address", mailing => mailing.Street)
            .Text("locality", "Locality", mailing => mailing.Locality)
            .Length("distance", "Distance", mailing =>
                mailing.Notified?.Distance ?? run.Calculation.Neighbourhood.Locate(mailing.Addressee.Geometry).Distance
            )
            .Flag("notified", "Notified", mailing => mailing.Notified is not null)
            .Flag("survey", "Survey offered", mailing => mailing.Surveys.Count > 0)
            .Text("night_phases", "Night work", mailing =>
                string.Join(
                    "; ",
                    notices.Where(notice => notice.IsFor(mailing.Notified)).Select(notice => notice.Night.Phase.Name)
                )
            )
            .Text("mail_by", "Mail by", mailing =>
                Iso(notices.Where(notice => notice.IsFor(mailing.Notified)).Min(notice => notice.MailBy))
            )
            .Text("link", "Link", mailing =>
                run.Project.Outreach.Website is { Length: > 0 } site
                    ? $"{site}#address={Uri.EscapeDataString(mailing.Addressee.Address)}"
                    : ""
            )
            .Of(mailings);
}
