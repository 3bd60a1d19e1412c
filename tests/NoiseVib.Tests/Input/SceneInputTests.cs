using static NoiseVib.Tests.External;

namespace NoiseVib.Tests.Input;

public class SceneInputTests
{
    private const string Start =
        "crs: local\nunits: us\nnoise: {method: fta}\nreceivers: {wkt: POINT (500 0), height: 5}\n";
    private const string Crew =
        "equipment: [{name: Rig, noise: {level: 90, at: 50}, height: 5, location: {wkt: POINT (0 0)}}]";

    [Fact]
    public void A_machine_inside_a_building_is_refused_until_that_is_demolished()
    {
        string Project(string more) =>
            $"{Start}buildings: {{id: Mill, wkt: \"{Box(-20, -20, 20, 20)}\", height: 30{more}}}\nphases: [{{{Crew}}}]";
        using var box = new Sandbox(Project(""));
        box.Run().Refused("project.yaml:6", "Rig", "Mill", "demolished");

        box.Write("project.yaml", Project($", demolished: {{wkt: \"{Box(-25, -25, 25, 25)}\"}}"));
        Assert.Equal([70], box.Levels());
        Assert.Empty(box.Csv("notification.csv"));
    }

    [Fact]
    public void A_building_demolished_in_one_phase_shields_in_the_others()
    {
        using var box = new Sandbox(
            $$"""
            {{Start}}buildings: {wkt: "{{Box(20, -200, 60, 200)}}", height: 60}
            phases:
              - {name: before, {{Crew}}}
              - {name: after, demolished: {wkt: POINT (30 0)}, {{Crew}}}
            """
        );
        // The FTA's barrier term stops at 15 dB.
        Assert.Equal([55, 70], box.Levels());
        Assert.Contains("in this phase only", Sandbox.Command("check", box.Project).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "buildings: {wkt: 'POLYGON ((-60 -60, 60 -60, 60 60, -60 60, -60 -60), (-30 -30, 30 -30, 30 30, -30 30, "
            + "-30 -30))', height: 60}"
    )]
    [InlineData(
        "buildings: {wkt: 'MULTIPOLYGON (((0 90, 9 90, 9 99, 0 90)), ((20 -90, 60 -90, 60 90, 20 90, 20 -90)))', "
            + "height: 60}"
    )]
    [InlineData(
        "buildings: [{wkt: 'POLYGON ((20 -90, 60 -90, 60 90, 20 90, 20 -90))', height: 2}, "
            + "{wkt: 'POLYGON ((30 -50, 90 -50, 90 50, 30 50, 30 -50))', height: 60}]"
    )]
    [InlineData("barriers: {wkt: 'LINESTRING (20 -90, 20 90)', height: 60}")]
    public void Courtyards_parts_overlaps_and_barriers_all_shield(string obstacle)
    {
        using var box = new Sandbox($"{Start}{obstacle}\nphases: [{{{Crew}}}]");
        Assert.Equal([55], box.Levels());
    }

    [Fact]
    public void A_ring_that_crosses_itself_is_repaired_and_counted()
    {
        using var box = new Sandbox(
            $"{Start}buildings: {{wkt: 'POLYGON ((20 -10, 60 -10, 20 90, 60 90, 20 -10))', height: 60}}\n"
                + $"phases: [{{{Crew}}}]"
        );
        Assert.Contains(
            "repaired 1 invalid geometry",
            box.Run("--only", "tables").Succeeded().Error,
            StringComparison.Ordinal
        );
        Assert.Equal("55.00", box.Csv("receivers.csv")[0]["leq_dba"]);
    }

    [Fact]
    public void Anchors_bring_in_a_crew_and_merge_a_machine()
    {
        using var box = new Sandbox(
            Start
                + """
                phases:
                  - name: one
                    equipment: &crew
                      - &rig {noise: {level: 90, at: 50}, height: 5, location: {wkt: POINT (0 0)}}
                  - name: ten
                    equipment: [*crew, {<<: *rig, count: 9}]
                """
        );
        Assert.Equal([70, 80], box.Levels());
    }

    [Fact]
    public void Typed_degrees_are_longitude_first()
    {
        using var box = new Sandbox(
            """
            crs: EPSG:4326
            units: metric
            noise: {method: fta}
            receivers: {wkt: POINT (10.002 60)}
            phases: [{equipment: [{noise: {level: 90, at: 10}, height: 1.5, location: {wkt: POINT (10 60)}}]}]
            """
        );
        // A degree of longitude is 55,800 m at 60 degrees north.
        Assert.Equal(90 - 20 * Math.Log10(111.6 / 10), box.Levels().Single(), 0.01);
    }
}
