using ClosedXML.Excel;

namespace NoiseVib.Tests.Monitoring;

/// <summary>Each export holds 70 dBA from 09:00 and 80 dBA from 09:30 to 10:00, on 15 March 2027.</summary>
public class MeterLayoutTests
{
    private const string Xl2Log = """
        XL2 Broadband Logging:||yard_123_Log.txt
        ----------------------

        # Measurement Setup
        |Log-Interval:   |00:30:00

        # Time
        |Start:          |2027-03-15, 09:00:00

        # Broadband LOG Results
        |Date        |Time      |Timer     |LAeq |LAeq_dt |LAeq5"  |LCeq_dt|LAF10.0%|Low(eq/peak)|Overload|Pause
        |[YYYY-MM-DD]|[hh:mm:ss]|[hh:mm:ss]|[dB] |[dB]    |[dB]    |[dB]   |[dB]    |            |        |
        |2027-03-15  |09:30:00  |00:30:00  |70.0 |70.0    |-.-     |91.0   |72.0    |---/---     |        |
        |2027-03-15  |10:00:00  |00:00:00  |77.4 |80.0    |61.0    |92.0   |81.0    |---/---     |        |

        # Broadband LOG Results over whole log period
        |2027-03-15  |10:00:00  |00:00:00  |77.4 |99.0    |61.0    |92.0   |81.0    |---/---     |        |

        #CheckSum
        |0123ABCD
        """;

    private const string Xl2Report = """
        # Broadband Results
        |Start||Stop|
        |Date|Time|Date|Time|LAF1.0%|LAeq|Prev_LAeq
        |[YYYY-MM-DD]|[hh:mm:ss]|[YYYY-MM-DD]|[hh:mm:ss]|[dB]|[dB]|[dB]
        |2027-03-15|09:00:00|2027-03-15|09:30:00|88.0|70.0|-.-
        |2027-03-15|09:30:00|2027-03-15|10:00:00|89.0|80.0|70.0
        """;

    private const string Svantek = """
        Yard logger
        ,,"P2 (C, Fast)","P1 (A, Fast)",1/3 Octave
        ,,Leq (TH) [dB],Leq (TH) [dB],1/3 Oct LZeq (TH) [dB]
        No.,Date & time,,,63 Hz
        1,15/03/2027 09:00:00,91,70,55
        2,15/03/2027 09:30:00,92,80,56
        """;

    private const string Rion = """
        CSV
        Address,Start Time,Measurement Time,Leq(Main),LE,Ly,LN1,Over,Under
        1,2027/03/15 09:00:00,00d 00:30:00.0, 70.0,102.6,-.-,73,----,----
        2,2027/03/15 09:30:00,00d 00:30:00.0, 80.0,112.6,-.-,83,----,----
        """;

    private const string RionBlocks = """
        Address,1
        Start Time,2027/03/15 09:00:00
        Measurement Time,00d 00:30:00.0
        ,Sub,Main,63 Hz,125 Hz
        Leq,91,70,50,51
        Address,2
        Start Time,2027/03/15 09:30:00
        Measurement Time,00d 00:30:00.0
        ,Sub,Main,63 Hz,125 Hz
        Leq,92,80,50,51
        """;

    private const string Cirrus = """
        "Date";"Time";"LCeq";"LAeqI";"LAeq";"LAFMax";"LASMax"
        "15-03-2027";"09:00:00";"91";"75,5";"70,0";"85";"83"
        "15-03-2027";"09:30:00";"92";"85,5";"80";"95";"93"
        """;

    private const string LarsonDavis = """
        Record #,Record Type,Date,Time,LAeq,1/3 LAeq 100,OVLD,OBA OVLD,Marker
        1,Run,2027-03-15,09:00:00,,,,,
        2,,2027-03-15,09:00:00,70,31,No,No,
        3,,2027-03-15,09:10:00,70,31,No,No,
        4,,2027-03-15,09:30:00,80,32,No,No,
        5,,2027-03-15,09:50:00,80,32,No,No,
        6,Stop,2027-03-15,10:00:00,,,,,
        """;

    private const string NoiseSentry = """
        Time (Date hh:mm:ss.ms)| L-Max dB -A | LEQ dB -A | L-Min dB -A |
        2027/03/15 09:00:00,000|85,5|70,0|50,5|
        2027/03/15 09:30:00,000|95,5|80,0|50,5|
        """;

    private const string Norsonic = """
        File,Date,Duration,LAeq,Lfeq,
        ,,,,63 Hz,125 Hz
        a,(2027/03/15 09:00:00.00),(0:30:0.0),70,50,51
        b,(2027/03/15 09:30:00.00),(0:30:0.0),80,50,51
        """;

    private static readonly double Expected = 10 * Math.Log10((1e7 + 1e8) / 2);

    [Theory]
    [InlineData(Xl2Log)]
    [InlineData(Xl2Report)]
    [InlineData(Svantek)]
    [InlineData(Rion)]
    [InlineData(RionBlocks)]
    [InlineData(Cirrus)]
    [InlineData(LarsonDavis)]
    [InlineData(NoiseSentry)]
    [InlineData("2,,LAeq [dB]\n0,2027-03-15 09:00,70\n1,2027-03-15 09:30,80")]
    [InlineData(Norsonic)]
    [InlineData("Date & time,LAeq (TH) [dB]\n15 Mär 2027 09:00:00,70\n15 marca 2027 09:30:00,80")]
    [InlineData("Type;Value\nLAeq;77,4036 dB\nTime;15-03-2027 9:00:00\nDuration;01:00:00\n63Hz;31,5 dB")]
    [InlineData("Time,Leq\n2027-03-15 09:00,70\nTime,Leq\n2027-03-15 09:30,80\nAverage,75\nEnd of file")]
    [InlineData(
        "Time,Elapsed,Leq\n2027-03-15 09:15,0:15:00,70\n2027-03-15 09:30,0:30:00,70\n"
            + "2027-03-15 09:45,0:45:00,80\n2027-03-15 10:00,1:00:00,80"
    )]
    public void An_export_gives_the_hour_with_no_options(string export)
    {
        using var box = new Sandbox(Logs.Project);
        var outcome = box.Monitor(export.Replace('|', '\t')).Succeeded();
        AssertTheHour(box);
        Assert.DoesNotContain("warning", outcome.Error, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("00.00 00.25 00.50 00.75", "0.25 s")]
    [InlineData("00.00 00.06 00.13 00.19 00.25", "0.0625 s")]
    [InlineData("00 00 01 01", "share it equally")]
    public void Readings_may_be_shorter_than_a_second(string seconds, string notice)
    {
        using var box = new Sandbox(Logs.Project);
        string[] stamps = seconds.Split(' ');
        var rows = stamps.Select((second, i) => $"2027-03-15 09:00:{second},{(i == 1 ? 80 : 20)}\n");
        Assert.Contains(
            notice,
            box.Monitor("Time,LAeq\n" + string.Concat(rows)).Succeeded().Error,
            StringComparison.Ordinal
        );
        Assert.Equal(80 - 10 * Math.Log10(stamps.Length), box.Period("2027-03-15", "day").Number("leq_dba"), 0.2);
    }

    [Fact]
    public void The_sheet_of_readings_is_found_and_a_choice_of_two_is_the_users()
    {
        using var box = new Sandbox(Logs.Project);
        using var book = new XLWorkbook();
        void AddSheet(string name, params object[][] rows)
        {
            book.AddWorksheet(name).Cell(1, 1).InsertData(rows);
            book.SaveAs(box.PathOf("log.xlsx"));
        }
        Outcome Monitor(params string[] options) =>
            Sandbox.Command(["monitor", box.Project, box.PathOf("log.xlsx"), .. options]);
        var nine = new DateTime(2027, 3, 15, 9, 0, 0);

        AddSheet("Overview", ["Start time", "Duration", "LAeq"], [nine, "01:00:00", 60]);
        AddSheet("Gate", ["Gate"], ["", "LAeq [dB]"], [nine, 70], [nine.AddMinutes(30), 80]);
        Assert.Contains("the sheet Gate", Monitor().Succeeded().Error, StringComparison.Ordinal);
        AssertTheHour(box);

        AddSheet("Roof", ["Time", "LAeq"], [nine, 50], [nine.AddSeconds(0.25), 50]);
        Monitor().Refused("Gate, Roof", "--sheet");
        Monitor("--sheet", "Rof").Refused("Did you mean \"Roof\"");
        Assert.Contains("0.25 s", Monitor("--sheet", "roof").Succeeded().Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_histogram_takes_its_date_its_stamps_and_its_monitor_from_the_lines_above()
    {
        using var box = new Sandbox(
            Logs.Project + "monitoring: {monitors: [{id: UM7, at: House}, {id: UM8, at: House}]}"
        );
        box.Monitor(
                """
                SerialNumber,UM8
                HistogramStartTime,23:30:00
                HistogramStartDate,2027-03-15
                IntervalSize,15 minutes
                ,Tran,,Vert,,Long,,Geophone,MicL
                ,PPV,Freq,PPV,Freq,PPV,Freq,PVS,PSPL
                TIME,mm/s,Hz,mm/s,Hz,mm/s,Hz,mm/s,dB(L)
                23:45:00,0.254,>100,0.254,40,0.254,20,0.3,95
                00:00:00,0.254,>100,2.54,40,0.254,20,2.6,95
                00:15:00,25.4,12,0.254,40,0.254,20,26,95
                """
            )
            .Succeeded();
        var days = box.Csv("monitoring/vibration.csv");
        Assert.Equal(
            [("UM8", "2027-03-15", "0.1"), ("UM8", "2027-03-16", "1")],
            days.Select(day => (day["monitor"], day["date"], day["ppv_in_s"]))
        );
        Assert.Equal("12", days[1]["tran_hz"]);
    }

    [Fact]
    public void An_event_is_read_from_above_its_waveform()
    {
        using var box = new Sandbox(Logs.Project);
        box.Monitor(
                "EventTime,09:12:30\nEventDate,2027-03-15\nSerialNumber,UM7\nTranPPV,2.54 mm/s\nVertPPV,25.4 mm/s\n"
                    + "LongPPV,2.54 mm/s\nVertZCFreq,18.0 Hz\nTran,Vert,Long,MicL\n0.1,-0.2,0.1,0.03\n0.2,0.4,0.1,0.01"
            )
            .Succeeded();
        var flag = Assert.Single(box.Csv("monitoring/flags.csv"));
        Assert.Equal(("2027-03-15 09:12:30", "1", "18"), (flag["time"], flag["ppv_in_s"], flag["frequency_hz"]));
    }

    private static void AssertTheHour(Sandbox box)
    {
        Assert.Equal(Expected, box.Period("2027-03-15", "day").Number("leq_dba"), 0.006);
        Assert.Equal(
            ["2027-03-15 00:00", "2027-03-15 09:00", "2027-03-15 10:00", "2027-03-16 00:00"],
            box.Csv("monitoring/gaps.csv").SelectMany(gap => new[] { gap["from"], gap["to"] })
        );
    }
}
