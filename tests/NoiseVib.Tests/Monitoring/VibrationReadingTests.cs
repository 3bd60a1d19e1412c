using ClosedXML.Excel;
using NoiseVib.Monitoring;
using NoiseVib.Tests.Results;
using UglyToad.PdfPig;

namespace NoiseVib.Tests.Monitoring;

public class VibrationReadingTests
{
    private const string Flags = Logs.Project + "criteria: [wsdot-flags]\n",
        Axes = "Tran PPV (in/s),Vert PPV (in/s),Long PPV (in/s)";

    [Fact]
    public void The_USBM_lines_bend_where_they_should()
    {
        Assert.Equal([2.65, 9.95, 39.79], UsbmLimit.Plaster.Corners.Select(hertz => Math.Round(hertz, 2)));
        Assert.Equal([3.98, 14.92, 39.79], UsbmLimit.Drywall.Corners.Select(hertz => Math.Round(hertz, 2)));
        Assert.Equal(
            [0.188, 0.5, 1.005, 2],
            new[] { 1, 5, 20, 80 }.Select(hertz => Math.Round(UsbmLimit.Plaster.At(hertz).InchesPerSecond, 3))
        );
    }

    [Fact]
    public void Flags_go_by_the_highest_axis_and_a_gap_raises_none_but_shows()
    {
        using var box = new Sandbox(Flags);
        string readings = Logs.Hourly(Axes, 120, hour => hour switch
            {
                9 => "0.03,0.04,0.12",
                33 => "0.13,0.01,0.01",
                57 => "fault,0.31,0.01",
                80 => null,
                _ => "0.01,0.01,0.01",
            });
        Assert.Equal(3, box.Monitor(readings, "--fail-on-exceedance").Exit);
        var days = box.Csv("monitoring/vibration.csv");
        Assert.Equal(["none", "yellow", "red", "gaps", "none"], days.Select(day => day["flag"]));
        Assert.Equal(["100", "100", "95.8", "95.8", "100"], days.Select(day => day["measured_percent"]));
        Assert.Equal(
            ("0.13", "upper bound", "0.125"),
            (days[0]["vector_sum_in_s"], days[0]["vector_sum_is"], days[0]["predicted_in_s"])
        );
        Assert.Equal(
            [("transverse", "Rig at 100 ft"), ("vertical", "Rig at 100 ft")],
            box.Csv("monitoring/flags.csv").Select(flag => (flag["axis"], flag["scheduled"]))
        );
    }

    [Fact]
    public void A_workbook_is_read_by_the_projects_mapping_at_a_typed_point()
    {
        using var box = new Sandbox(
            Logs.Project
                + """
                monitoring:
                  columns: {vert: Ch2, monitor: Box}
                  ppv_unit: mm/s
                  interval: 5 min
                  monitors: [{id: G7, location: {wkt: "POINT (0 25)"}, alert: 2 mm/s, stop: 4 mm/s}]
                """
        );
        using (var book = new XLWorkbook())
        {
            book.AddWorksheet()
                .Cell(1, 1)
                .InsertData(
                    new object[][]
                    {
                        ["Date", "Time", "Box", "Ch2", "PVS"],
                        [new DateTime(2027, 3, 1), new TimeSpan(9, 5, 0), "G7", 2.54, 3.81],
                    }
                );
            book.SaveAs(box.PathOf("log.xlsx"));
        }
        Sandbox.Command("monitor", box.Project, box.PathOf("log.xlsx")).Succeeded();
        var day = Assert.Single(box.Csv("monitoring/vibration.csv"));
        Assert.Equal(
            ("0.1", "0.15", "logged", "1", "yellow"),
            (day["vert_in_s"], day["vector_sum_in_s"], day["vector_sum_is"], day["predicted_in_s"], day["flag"])
        );
        Assert.Equal("2027-03-01 09:05", Assert.Single(box.Csv("monitoring/flags.csv"))["time"]);
    }

    [Fact]
    public void A_run_and_the_monitoring_leave_each_others_files_alone()
    {
        using var box = new Sandbox(Flags);
        box.Run("--only", "tables").Succeeded();
        string record = File.ReadAllText(box.PathOf("out/run.json"));
        box.Monitor(Logs.Hourly(Axes, 24, _ => "0.01,0.01,0.01")).Succeeded();
        Assert.Equal(record, File.ReadAllText(box.PathOf("out/run.json")));
        box.Run("--only", "tables").Succeeded();
        Assert.Equal(8, box.Results().Count(name => name.StartsWith("monitoring/", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_examples_week_has_its_gap_and_its_yellow_flag()
    {
        using var box = new Sandbox();
        string example = Path.Join(Sandbox.Repository, "data/examples/tannery-yard");
        Sandbox
            .Command("monitor", example, Path.Join(example, "synthetic-readings.csv"), "--out", box.PathOf("out"))
            .Succeeded();
        Assert.Equal("yellow", Assert.Single(box.Csv("monitoring/flags.csv"))["flag"]);
        // The pile driver alone, as the crane does not add to it.
        Assert.Equal(
            1.518 * Math.Pow(25 / box.Csv("monitoring/machines.csv")[0].Number("distance_ft"), 1.5),
            box.Csv("monitoring/vibration.csv")[0].Number("predicted_in_s"),
            1e-4
        );
        using var pdf = PdfDocument.Open(box.PathOf("out/monitoring/week-2027-03-08.pdf"));
        string text = string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
        Assert.All(
            ["synthetic-readings.csv", "1 yellow flag", "not assessed", "USBM RI 8507", "Impact pile driver"],
            words => Assert.Contains(words, text, StringComparison.OrdinalIgnoreCase)
        );
    }
}
