using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>notices/mail-merge.csv</c>: each address that is written to, and what is sent to it.</summary>
internal static class MailMergeTable
{
    public static ResultTable Build(OutputContext run, IReadOnlyList<NoticeDates> notices, List<Mailing> mailings)
    {
        IEnumerable<NoticeDates> NoticesTo(Mailing mailing) => notices.Where(notice => notice.IsFor(mailing.Notified));

        return new TableBuilder<Mailing>(run.Study.Units)
            .Text("recipient", "Recipient", mailing => mailing.Addressee.Recipient)
            .Text("address", "Address", mailing => mailing.Street)
            .Text("locality", "Locality", mailing => mailing.Locality)
            .Length("distance", "Distance", mailing =>
                mailing.Notified?.Distance ?? run.Calculation.Neighbourhood.Locate(mailing.Addressee.Geometry).Distance
            )
            .Flag("notified", "Notified", mailing => mailing.Notified is not null)
            .Flag("survey", "Survey offered", mailing => mailing.Surveys.Count > 0)
            .Text("night_phases", "Night work", mailing =>
                string.Join("; ", NoticesTo(mailing).Select(notice => notice.Night.Phase.Name))
            )
            .Date("mail_by", "Mail by", mailing => NoticesTo(mailing).Min(notice => notice.MailBy))
            .Text("link", "Link", mailing => ViewerLink(run.Project.Outreach.Website, mailing))
            .Build(mailings);
    }

    private static string ViewerLink(string website, Mailing mailing) =>
        website.Length > 0 ? $"{website}#address={Uri.EscapeDataString(mailing.Addressee.Address)}" : "";
}
