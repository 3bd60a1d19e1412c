using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;

namespace NoiseVib.Publishing.Notices;

/// <summary>Writes <c>notices/</c>: what is sent to the neighbours, to whom, and by when, for all phases.</summary>
internal static class NoticeFiles
{
    public static void Write(OutputContext run)
    {
        var outreach = run.Project.Outreach;
        var nightTemplate = new NoticeTemplate("night", outreach);
        var surveyTemplate = new NoticeTemplate("survey", outreach);
        var labelTemplate = new NoticeTemplate("label", outreach);
        var notices = NightNotice.ForNightPhases(run);
        var dates = notices.ConvertAll(notice => notice.Dates);
        var mailings = Mailing.Collect(run);

        foreach (var notice in notices)
        {
            var page = notice.Draw(nightTemplate);
            WritePdf(run, notice.Name, page.Title, [page]);
            var recipients = mailings.FindAll(mailing => notice.Dates.IsFor(mailing.Notified));
            if (recipients.Count < mailings.Count)
                WriteLabels(run, $"labels-{notice.Name}", recipients, labelTemplate);
        }
        if (notices.Count > 0)
            NoticeDateTable.Build(run, dates).WriteCsv(run.Folder.Stage("notices/dates.csv"));
        if (run.Calculation.Survey.Entries.Count > 0)
            WritePdf(run, "survey-offer", SurveyLetters.Title, SurveyLetters.Draw(run, mailings, surveyTemplate));
        WriteLabels(run, "labels", mailings, labelTemplate);
        var mailMerge = MailMergeTable.Build(run, dates, mailings);
        mailMerge.WriteCsv(run.Folder.Stage("notices/mail-merge.csv"));
        MailMergeTable.WriteWorkbook(mailMerge, run.Folder.Stage("notices/mail-merge.xlsx"));

        if (mailings.Exists(LacksLocality))
        {
            run.Project.Notes.Notice(
                "Some mailing labels have no town or postcode. "
                    + "Give notification.locality, or a \"locality\" for the addresses."
            );
        }
    }

    /// <summary>An address with two commas is taken to include its town.</summary>
    private static bool LacksLocality(Mailing mailing) => mailing.Locality.Length == 0 && mailing.Street.Count(',') < 2;

    private static void WriteLabels(OutputContext run, string name, List<Mailing> mailings, NoticeTemplate template)
    {
        if (mailings.Count == 0)
            return;
        var labels = mailings.ConvertAll(mailing => template.Fill(NoticeFields.AddressOf(mailing)));
        Flyer.WarnOfMissingGlyphs(labels.SelectMany(lines => lines), run.Project);
        foreach (var sheet in LabelSheet.All)
        {
            var pages = sheet.Draw(labels, run.Project);
            WritePdf(run, $"{name}-{sheet.Name}", $"Mailing labels, Avery {sheet.Name}", pages);
        }
    }

    private static void WritePdf(OutputContext run, string name, string title, IEnumerable<Page> pages) =>
        File.WriteAllBytes(run.Folder.Stage($"notices/{name}.pdf"), Page.Pdf(title, pages));
}
