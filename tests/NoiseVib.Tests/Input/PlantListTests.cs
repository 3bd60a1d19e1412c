using System.Globalization;

namespace NoiseVib.Tests.Input;

/// <summary>Lists as contractors send them. The receiver is 100 m away, so a level at 10 m falls by 20 dB.</summary>
public class PlantListTests
{
    private const string Octaves = "63,125,250,500,1k,2k,4k,8k";

    // Only the band at 1 kHz counts, and its A-weighting is 0 dB.
    private const string Tone = "0,0,0,0,80,0,0,0";

    internal static Sandbox With(string equipment, string more = "") =>
        new(
            $$"""
            crs: local
            units: metric
            noise: {method: fta}
            site: {wkt: POINT (0 0)}
            receivers: {wkt: POINT (100 0), height: 2.5}
            phases: [{name: dig, equipment: {{equipment}}}]
            {{more}}
            """
        );

    internal static Sandbox Listed(string text)
    {
        var box = With("plant.csv");
        box.Write("plant.csv", text);
        return box;
    }

    internal static string Said(Sandbox box, string kind = "warnings") =>
        string.Join('\n', box.Json("run.json")[kind].AsArray().Select(text => (string)text));

    [Fact]
    public void Descriptions_are_matched_and_each_match_is_shown()
    {
        (string Text, string Source, int Count)[] rows =
        [
            ("Mounted Impact Hammer (hoe ram)", "rcnm/hoe-ram", 1),
            ("Generator (<25KVA, VMS signs)", "rcnm/small-generator", 1),
            ("All Other Equipment > 5 HP", "rcnm/other", 1),
            ("Bore/Drill Rigs", "rcnm/auger-drill-rig", 1),
            ("Off-Highway Trucks", "rcnm/dump-truck", 1),
            ("Komatsu PC210 excavator", "rcnm/excavator", 1),
            ("3x13t tracked excavators", "rcnm/excavator", 3),
            ("30 tonne excavators", "rcnm/excavator", 1),
            ("Excavator with hydraulic breaker", "rcnm/hoe-ram", 1),
            ("2 no. hand-held breakers", "rcnm/jackhammer", 2),
            ("4x4 pickup", "rcnm/pickup-truck", 1),
            ("4 x 4 inch pumps", "rcnm/pump", 4),
            ("Mobile crane (x2)", "rcnm/crane", 2),
            ("Three dozers", "rcnm/dozer", 3),
        ];
        using var box = Listed("Description,Notes\n" + string.Concat(rows.Select(row => $"\"{row.Text}\",\n")));
        var outcome = box.Run("--only", "tables").Succeeded();

        Assert.Equal(
            rows.Select(row => (row.Source, $"{row.Count}")),
            box.Csv("equipment.csv").Select(row => (row["noise_source"].Split(';')[0], row["count"]))
        );
        Assert.Contains("\"Bore/Drill Rigs\" is taken as the type auger-drill-rig", outcome.Error);
        Assert.Empty(Said(box));
    }

    [Theory]
    [InlineData("Plant,Qty\nPiling rig,1", "impact-pile-driver or vibratory-pile-driver")]
    [InlineData("Plant,Qty\nExcavator with pulveriser,1", "pulveriser")]
    [InlineData("Plant,Qty\nCrane and generator,1", "could be")]
    [InlineData("Plant,Qty\n2 x crane,3", "there are 2, but the count is 3")]
    [InlineData("Plant,LAeq\nRig,80", "\"at\" is missing")]
    [InlineData($"Plant,LAeq at 10 m,{Octaves}\nRig,65,{Tone}", "differ by 15 dB")]
    [InlineData($"Plant,At,{Octaves}\nRig,10,1,2,3,4,,6,7,8", "1000 Hz is empty")]
    public void What_is_doubtful_is_refused(string list, string message)
    {
        using var box = Listed(list);
        box.Run("--only", "tables").Refused("plant.csv:2", message);
    }

    [Fact]
    public void A_scenario_can_change_a_count_that_a_description_gave()
    {
        using var box = With("plant.csv", "scenarios: [{name: one, equipment: [{machine: excavator, count: 1}]}]");
        box.Write("plant.csv", "Plant,Notes\n2 x 8t excavator,");
        box.Run("--only", "tables").Succeeded();
        Assert.Equal("2", box.Csv("equipment.csv").Single()["count"]);
    }

    [Fact]
    public void A_stand_in_is_marked_as_one()
    {
        using var box = With("[{type: forklift}]");
        Assert.Contains("rcnm/front-end-loader stands in", box.Run("--only", "tables").Succeeded().Error);
        Assert.Contains("a stand-in for forklift", box.Csv("equipment.csv")[0]["noise_source"]);
        Assert.Contains("As a stand-in", Sandbox.Command("equipment", "forklift").Out);
    }

    [Theory]
    [InlineData("Plant,No.,% on-time,LAeq at 10 m\nRig,4,25,80")]
    [InlineData("Type,\"LAeq,T (dB) @ 10m\"\nexcavator,80")]
    [InlineData("Plant,Power (kW),LAeq at 10 m,LWA\nRig,120,80,108")]
    [InlineData("Plant,Amount,Usage,Lmax (dBA @ 10 m)\nRig,2,50,80")]
    [InlineData("Plant,Lmax at 10 m,Leq at 10 m,Usage factor\nRig,90,80,10%")]
    [InlineData("Plant,Spec Lmax @ 10 m,\"Measured Lmax @ 10 m (dBA, slow)\"\nRig,80,N/A")]
    [InlineData("No.,Plant,Qty,LWA\n1,Rig,1,108\n2,Spare rig,0,120")]
    [InlineData("Plant,LAeq at 10 m\nSubtotal,80\nRig,80")]
    [InlineData("Name,Octaves,At\nRig,0 0 0 0 80 0 0 0,10 m")]
    [InlineData($"Plant,LAeq at 10 m,{Octaves}\nRig,80,{Tone}")]
    [InlineData($"Plant,LAeq at 10 m,{Octaves}\nRig,80,0,0,0,0,108,0,0,0")]
    [InlineData($"Ref no.,Equipment,Octave band levels at 10 m (Hz),,,,,,,\n,,{Octaves}\n7,Rig,{Tone}")]
    [InlineData($"Plant,A-weighted sound power,,,,,,,\n,{Octaves}\nRig,0,108,0,0,0,0,0,0")]
    public void Each_layout_gives_80_dB_at_10_m(string list)
    {
        using var box = Listed(list);
        Assert.Equal(60, box.Levels().Single(), 0.011);
        Assert.Empty(Said(box));
    }

    [Theory]
    [InlineData($"[{{noise: {{octaves: [{Tone}], at: 10 m}}}}]", "")]
    [InlineData("[{type: crane, noise: {leq: 80 dBA, at: 10 m}}]", "")]
    [InlineData("[{type: rig}]", "catalogues: [ours.csv]")]
    public void The_project_and_a_catalogue_say_the_same(string equipment, string more)
    {
        using var box = With(equipment, more);
        box.Write("ours.csv", "id,octaves,at\nrig,0 0 0 0 80 0 0 0,10 m");
        Assert.Equal(60, box.Levels().Single(), 0.011);
    }

    [Theory]
    [InlineData("Name,LWA,Usage (%)\nRig,118,0.1", "taken as fractions")]
    [InlineData("Name,LWA,Load Factor\nRig,108,0.3", "no acoustic usage factor")]
    [InlineData("Name,LWA,At\nRig,108,7 m", "plant.csv:2: At: \"7 m\" is not used")]
    [InlineData("Name,,LWA\nRig,4,108", "\"4\" is not used, as its column has no heading")]
    [InlineData("Type,LAeq at 10 m\nPiling rig,80", "no vibration")]
    [InlineData($"Plant,LAeq at 10 m,{Octaves}\nRig,76,{Tone}", "the louder is used")]
    [InlineData("No.,Name,LWA\n1,A,0\n2,B,0\n3,Rig,108", "taken to number the rows")]
    public void What_is_not_taken_as_written_brings_a_warning(string list, string warning)
    {
        using var box = Listed(list);
        Assert.Equal(60, box.Levels().Single(), 0.011);
        Assert.Contains(warning, Said(box));
    }

    [Theory]
    [InlineData("[{noise: {truck: heavy, speed: 10 km/h}, speed: 40 km/h}]", "", "speed: \"40 km/h\" is not used")]
    [InlineData("[{type: rig}]", "catalogues: [ours.csv]", "ours.csv:2: lv: \"90\" is not used")]
    [InlineData("[{type: crane}]", "viewer: {attribution: Ours}", "project.yaml:7: viewer.attribution")]
    public void A_value_that_nothing_reads_is_reported(string equipment, string more, string warning)
    {
        using var box = With(equipment, more);
        box.Write("ours.csv", "id,power,lv\nrig,100,90");
        box.Levels();
        Assert.Contains(warning, Said(box));
    }

    [Fact]
    public void Init_takes_the_phases_and_their_dates_from_the_list()
    {
        using var box = new Sandbox();
        box.Write(
            "tender.csv",
            """
            Phase Name,Equipment Type,Amount,Start Date,End Date
            Site Preparation,Graders,1,3/1/2027,3/19/2027
            ,Scrapers,2,3/8/2027,4/2/2027
            Paving,Pavers,1,5/3/2027,5/7/2027
            """
        );
        Sandbox.Command("init", box.Folder).Succeeded();
        Assert.Contains("start: 2027-03-01\n    end: 2027-04-02", File.ReadAllText(box.Project));

        box.Run("--only", "tables").Succeeded();
        Assert.Equal(
            [("Site Preparation", 1), ("Site Preparation", 2), ("Paving", 1)],
            box.Csv("equipment.csv")
                .Select(row => (row["phase"], int.Parse(row["count"], CultureInfo.InvariantCulture)))
        );
    }
}
