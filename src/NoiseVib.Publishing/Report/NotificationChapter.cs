using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Studies;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chapter on who is told of the work.</summary>
internal sealed class NotificationChapter(OutputContext run, ReportBuilder report)
{
    private const int MaxRows = 200;

    public static string Summary(OutputContext run)
    {
        string furtherOff = run.Study.Notification.Above is { } above
            ? $", and to those further off whose Leq reaches {above:0.#} dBA"
            : "";
        string radius = NotificationBuffer.Describe(run.Study);
        return $"Notice goes to all within {radius}{furtherOff}. {ListSize(run.Calculation.Notification.Entries)}";
    }

    public void Write()
    {
        var study = run.Study;
        report.Chapter("Notification");
        report.Say(Summary(run), FiguresChapter.Reference(run, ZoneFigures.NotificationName));
        foreach (var work in study.Phases.Select(phase => NightWork.Find(study, phase)).OfType<NightWork>())
            report.Say(Describe(work));

        var table = NotificationTable.Build(run);
        if (table.Rows.Count == 0)
            return;
        var shown = table.Pick("id", "address", "distance", "use");
        report.Table("Those to notify, nearest first", shown, "notification.csv", MaxRows);
    }

    private static string ListSize(IReadOnlyList<NotificationEntry> entries)
    {
        if (entries.Count == 0)
            return "The project's data has no address or occupied building there.";
        int byHand = entries.Count(entry => !entry.Addressee.HasAddress);
        string ending =
            byHand == 0 ? "."
            : byHand == entries.Count ? ", with no address, to be reached by hand."
            : $", {byHand:N0} of them with no address, to be reached by hand.";
        return $"The list has {TextFormat.Count(entries.Count, "entry", "entries")}{ending}";
    }

    private static string Describe(NightWork work)
    {
        string hours = $"Phase {work.Phase.Name} works at night ({work.HoursText})";
        if (work.Nights.Count == 0)
            return $"{hours}; it has no dates.";
        string days = TextFormat.Count(work.Nights.Count, "day");
        return $"{hours} on {days}, from {work.First:d MMMM yyyy} to {work.Last:d MMMM yyyy}.";
    }
}
