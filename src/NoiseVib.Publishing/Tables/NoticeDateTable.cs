using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>notices/dates.csv</c>: the deadlines of each notice of night work, and how many it goes to.</summary>
internal static class NoticeDateTable
{
    public static ResultTable Build(OutputContext run, IEnumerable<NoticeDates> notices)
    {
        IEnumerable<Addressee> AddresseesOf(NoticeDates notice) =>
            run.Calculation.Notification.Entries.Where(notice.IsFor).Select(entry => entry.Addressee);

        return new TableBuilder<NoticeDates>(run.Study.Units)
            .Text("phase", "Phase", notice => notice.Night.Phase.Name)
            .Date("submit_by", "Submit by", notice => notice.SubmitBy)
            .Date("approve_by", "Approve by", notice => notice.ApproveBy)
            .Date("mail_by", "Mail by", notice => notice.MailBy)
            .Date("first_night", "First night", notice => notice.Night.First)
            .Date("last_night", "Last night", notice => notice.Night.Last)
            .Number("by_mail", "By mail", notice => AddresseesOf(notice).Count(addressee => addressee.HasAddress))
            .Number("by_hand", "By hand", notice => AddresseesOf(notice).Count(addressee => !addressee.HasAddress))
            .Build(notices);
    }
}
