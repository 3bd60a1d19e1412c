using System.Text;
using ClosedXML.Excel;

namespace NoiseVib.Tests.Input;

public class TableInputTests
{
    private const string Start = "crs: local\nunits: us\nnoise: {method: fta}\n";
    private const string Listener = Start + "receivers: {wkt: POINT (500 0), height: 5}\n";

    // 90.5 dBA at 50 ft is 70.5 at 500 ft; two at 50% are one.
    [Theory]
    [InlineData(65001, "name,count,usage,height,level,at,x,y\nBrécheur,2,50%,5,90.5,50 ft,0,0\n")]
    [InlineData(
        1200,
        "Name\tQty\tUsage (%)\tHeight (ft)\tLmax (dBA)\tAt (m)\tWKT\r\nBrécheur\t2\t50\t5\t90.5\t15.24\tPOINT (0 0)\r\n"
    )]
    [InlineData(
        28591,
        "Plant list;;;;;;\r\n\r\nEquipment;Quantity;Usage factor;Height;Level;At;Location\r\n;;;;;;\r\n"
            + "Brécheur;2;0,5;5';90,5;50;POINT (0 0)\r\n"
    )]
    [InlineData(
        65001,
        "sep=;\nname;count;usage;height;level;at;x;y;notes\n\"Brécheur\";2;50 %;5;\"90,5 dBA\";50;0;0;\"two\nlines\""
    )]
    [InlineData(
        65001,
        "```csv\nname,count,usage,height,level,at,x,y\n\u200BBrécheur\u00A0,2,50%,5,90.5,50,0,0\nTotal,2,,,,,,\n```\n"
    )]
    public void An_equipment_list_reads_however_it_was_saved(int page, string text)
    {
        using var box = new Sandbox(Listener + "phases: [{equipment: plant.csv}]");
        File.WriteAllText(box.PathOf("plant.csv"), text, Encoding.GetEncoding(page));
        Assert.Equal([70.5], box.Levels());
        Assert.Equal("Brécheur", box.Csv("equipment.csv").Single()["machine"]);
    }

    [Fact]
    public void A_workbook_gives_percentages_formulas_dates_and_merged_phases()
    {
        using var box = new Sandbox(
            Listener
                + "phases:\n  - {name: dig, equipment: &list {file: plant.xlsx, height: 5, "
                + "location: {wkt: POINT (0 0)}}}\n  - {name: pile, equipment: *list}"
        );
        using (var book = new XLWorkbook())
        {
            book.AddWorksheet("Cover").Cell("A1").Value = "Tender";
            var sheet = book.AddWorksheet("Plant");
            sheet.Cell("B1").Value = "Plant schedule";
            sheet
                .Cell("B3")
                .InsertData(
                    new object[][]
                    {
                        ["Phase", "Type", "Count", "Usage %", "Start", "End", "Cost"],
                        ["Dig", "Excavator", 1, 0.5, new DateTime(2027, 3, 4), new DateTime(2027, 4, 3), 900],
                        ["", "Excavator", 1, 0.5, new DateTime(2027, 3, 4), new DateTime(2027, 4, 3)],
                        ["Pile", "Impact pile driver", 0, 0.1, new DateTime(2027, 5, 4), new DateTime(2027, 6, 3)],
                    }
                );
            sheet.Range("B4:B5").Merge();
            sheet.Range("E4:E6").Style.NumberFormat.Format = "0%";
            sheet.Cell("D6").FormulaA1 = "D4*10";
            book.SaveAs(box.PathOf("plant.xlsx"));
        }
        Assert.Equal([81 - 20, 101 - 20], box.Levels());
        Assert.Contains(box.Json("run.json")["warnings"].AsArray(), warning =>
            ((string)warning).Contains("\"Cost\" is not used", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("type,usage\ncrane,20%\ncrane,140%", "plant.csv:3", "\"140%\" is out of range")]
    [InlineData("type,usge\ncrane,20%", "plant.csv:1", "Did you mean \"usage\"")]
    [InlineData("type,count\ncrane,\"1,250\"", "plant.csv:2", "could be 1250 or 1.250")]
    [InlineData("type,start,end\ncrane,03/04/2027,2027-05-01", "plant.csv:2", "03/04/2027")]
    [InlineData("phase,type\ndig,crane\ndgi,crane", "plant.csv:3", "Did you mean \"dig\"")]
    [InlineData("type,name\ncrane,\"Big\ndozer,Small\n", "plant.csv:2", "never closes")]
    [InlineData("type,count\n", "project.yaml:6", "lists no machines")]
    [InlineData("x,y\n0,0\n9,9\n", "project.yaml:6", "location: plant.csv")]
    public void A_mistake_in_a_list_names_its_row(string text, string place, string says)
    {
        using var box = new Sandbox(Listener + "site: {wkt: POINT (0 0)}\nphases: [{name: dig, equipment: plant.csv}]");
        box.Write("plant.csv", text);
        box.Run().Refused(place, says);
    }

    [Theory]
    [InlineData("r.csv", "ID,X,Y,Height (m)\n007,0,300,122\n")]
    [InlineData("{file: r.csv, x: E, y: N}", "id;E;N;height\n007;0,0;300,000;400,26\n")]
    [InlineData(
        "{file: r.csv, where: \"floor > 9 AND kind = 'home'\"}",
        "id,wkt,floor,kind,height_ft\n007,POINT (0 300),40,home,400.26\nlow,POINT (9 9),8,home,5\n"
    )]
    public void Receivers_come_from_a_table(string layer, string text)
    {
        using var box = new Sandbox(
            Start
                + $"receivers: {layer}\nphases: [{{equipment: [{{noise: {{level: 90, at: 50}}, height: 0.26, "
                + "location: {wkt: POINT (0 0)}}]}]"
        );
        box.Write("r.csv", text);
        Assert.Equal([70], box.Levels());
        Assert.Equal("007", box.Csv("receivers.csv")[0]["receiver"]);
    }

    [Fact]
    public void Longitude_and_latitude_are_degrees_in_any_order_and_a_code_page_can_be_named()
    {
        using var box = new Sandbox(
            """
            crs: EPSG:32632
            noise: {method: fta}
            receivers: {file: r.csv, encoding: windows-1250}
            phases: [{equipment: [{noise: {level: 90, at: 10}, height: 1.5, location: {wkt: POINT (10 60), crs: EPSG:4326}}]}]
            """
        );
        File.WriteAllBytes(
            box.PathOf("r.csv"),
            CodePagesEncodingProvider
                .Instance.GetEncoding(1250)
                .GetBytes("Name,Latitude,Longitude\nŁódź,60,10.002\nunplaced,,\n")
        );

        Assert.Equal(90 - 20 * Math.Log10(111.6 / 10), box.Levels().Single(), 0.01);
        Assert.Equal("Łódź", box.Csv("receivers.csv")[0]["receiver"]);
        Assert.Equal("3", (string)box.Json("run.json")["layers"][0]["skipped"][0]["feature"]);
    }
}
