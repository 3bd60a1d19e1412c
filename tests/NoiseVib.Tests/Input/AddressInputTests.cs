using ClosedXML.Excel;
using NoiseVib.Projects.Loading;

namespace NoiseVib.Tests.Input;

public class AddressInputTests
{
    [Fact]
    public void Placeholders_go_by_hand_unmerged_and_named_houses_by_mail()
    {
        string[] byHand =
        [
            .. "Unknown|Unknown|N/A|0|-|<Null>|No Situs Address|TBD|0 UNKNOWN|Address not available|17|Apt 4".Split(
                '|'
            ),
            .. "0 Kiln Rd|XXX Kiln Rd|99999 Kiln Rd|Calle Mayor, s/n|Kiln Rd|Kiln Road, Salem, OR 97301".Split('|'),
            .. "West 54 Street|5th Avenue|Highway 99|Kiln Rd Apt 2|Hauptstraße|Rue de la Gare, 56100 Lorient".Split(
                '|'
            ),
            .. "Bulevardi|Ei tiedossa|Ei tiedossa".Split('|'),
        ];
        string[] byMail =
        [
            .. "3 Kiln Rd|10 5th Avenue|Bulevardi 4|Calle Mayor, 12|Flat 2, 8 Kiln Rd".Split('|'),
            .. "Fernlea|Rose Cottage, Kiln Road|Ivy House Kiln Road|Albany Court, Kiln Road".Split('|'),
            .. "One Harbor Plaza|朱雀路1号|1 Unknown Soldier Way".Split('|'),
        ];
        using var box = Lane.With("addresses: a.csv");
        var rows = byHand.Concat(byMail).Select((text, i) => $"{20 * (i % 7) - 60},{15 * (i / 7) + 9},\"{text}\"\n");
        box.Write("a.csv", "x,y,address\n" + string.Concat(rows));
        box.Levels();

        var mailed = box.Csv("notification.csv").Where(row => row["delivery"] == "mail");
        Assert.Equal(byMail.Order(), mailed.Select(row => row["address"]).Order());
        Assert.Equal(
            byHand.Order(),
            box.Csv("hand-delivery.csv").Select(row => row["written_as"].TrimStart('\'')).Order()
        );
    }

    [Theory]
    [InlineData("ADDRESS,SITE_ADDR", "9 Far Away,3 Kiln Rd")]
    [InlineData("OWNER_ADDR,address", "9 Far Away,3 Kiln Rd")]
    [InlineData("Address,SITUS_NUM,SITUS_STREET,SITUS_ST_TYPE", "9 Far Away,3,Kiln,Rd")]
    [InlineData("site_address,address", ",3 Kiln Rd", false)]
    [InlineData("MAIL_ADDRESS,Situs,PhysAddr", "9 Far Away,4471,3 Kiln Rd")]
    public void The_place_is_written_to_and_not_its_owner(string columns, string values, bool hasRival = true)
    {
        string table = $"{columns},wkt\n{values},\"POLYGON ((9 0, 19 0, 19 9, 9 0))\"\n";
        using var box = Lane.With("parcels: parcels.csv");
        box.Write("parcels.csv", table);
        var project = ProjectReader.Load(box.Project);
        Assert.Equal("3 Kiln Rd", project.Study.Notification.Features.Single().Address);
        Assert.Equal(
            hasRival,
            project.Notes.Notices.Any(text => text.Contains("and not from", StringComparison.Ordinal))
        );

        using var fresh = new Sandbox();
        fresh.Write("parcels.csv", table);
        Sandbox.Command("init", fresh.Folder).Succeeded();
        Assert.Equal("3 Kiln Rd", ProjectReader.Load(fresh.Project).Study.Notification.Features.Single().Address);
        Assert.Equal(hasRival, File.ReadAllText(fresh.Project).Contains("not its owner's", StringComparison.Ordinal));
    }

    [Fact]
    public void The_mailing_workbook_keeps_text_as_text_and_is_not_left_behind()
    {
        using var box = Lane.With("addresses: a.csv");
        box.Write("a.csv", "x,y,address,locality,recipient\n9,9,3 Rue Hélène,01230,=Zoë\n");
        box.Run("--only", "notices").Succeeded();
        string path = box.PathOf("out/notices/mail-merge.xlsx");
        using (var book = new XLWorkbook(path))
        {
            var sheet = book.Worksheets.Single();
            Assert.Equal(
                box.Csv("notices/mail-merge.csv")[0].Keys,
                sheet.Row(1).CellsUsed().Select(cell => cell.GetText())
            );
            Assert.Equal(["=Zoë", "3 Rue Hélène", "01230"], sheet.Row(2).Cells(1, 3).Select(cell => cell.GetText()));
            Assert.Equal(double.Hypot(9, 9), sheet.Cell(2, 4).GetDouble(), 0.01);
        }

        box.Write("a.csv", "x,y,address\n9,9,4 Kiln Rd\n");
        box.Run("--only", "tables").Succeeded();
        Assert.Equal(File.Exists(box.PathOf("out/notices/mail-merge.csv")), File.Exists(path));
    }
}
