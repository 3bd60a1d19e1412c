using ClosedXML.Excel;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>notices/mail-merge</c>: each address that is written to, and what is sent to it.</summary>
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

    /// <summary>
    /// Excel garbles the accents of a UTF-8 CSV file and drops a postcode's leading zero, so the list is a workbook
    /// too. Its headings are the CSV file's, so that one letter merges with either. Its dates stay text, since Word
    /// would put a real date's month first in any country.
    /// </summary>
    public static void WriteWorkbook(ResultTable table, string path)
    {
        var named = table with { Columns = [.. table.Columns.Select(column => column with { Heading = column.Name })] };
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Mail merge");
        TableSheet.Fill(sheet, named, highlightsEveryRow: false);
        // Without the text format, a cell turns into a number as soon as someone edits it.
        foreach (var (i, _) in table.Columns.Index().Where(column => !column.Item.IsNumber))
            sheet.Column(i + 1).Style.NumberFormat.Format = "@";
        WorkbookFile.Save(book, path);
    }

    private static string ViewerLink(string website, Mailing mailing) =>
        website.Length > 0 ? $"{website}#address={Uri.EscapeDataString(mailing.Addressee.Address)}" : "";
}
