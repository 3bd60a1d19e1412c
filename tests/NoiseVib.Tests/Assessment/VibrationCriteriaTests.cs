using static NoiseVib.Tests.Assessment.Street;

namespace NoiseVib.Tests.Assessment;

public class VibrationCriteriaTests
{
    private const string Buildings = """
        crs: local
        units: us
        site: {wkt: "POINT (0 0)"}
        survey: {ppv: 0.3 in/s}
        notification: {radius: 60 ft}
        buildings:
          - {id: near, wkt: "POLYGON ((30 -9, 40 -9, 40 9, 30 9, 30 -9))", height: 20, category: I}
          - {id: beside, wkt: "POLYGON ((45 -9, 55 -9, 55 9, 45 9, 45 -9))", height: 20, category: II}
          - {id: fragile, wkt: "POLYGON ((-75 -9, -95 -9, -95 9, -75 9, -75 -9))", height: 20, category: IV}
          - {id: sturdy, wkt: "POLYGON ((-9 70, 9 70, 9 90, -9 90, -9 70))", height: 20, category: I}
        phases: [{equipment: [{vibration: fta/impact-pile-driver}]}]

        """;

    [Theory]
    [InlineData("II", true)]
    [InlineData("IV", false)]
    public void A_category_that_raises_a_historic_buildings_limit_is_warned_of(string category, bool warns)
    {
        using var box = new Sandbox(
            Buildings.Replace(
                $"category: {category}}}",
                $"category: {category}, historic: yes}}",
                StringComparison.Ordinal
            ) + "criteria: fta-damage"
        );
        Assert.Equal(
            warns,
            box.Run("--only", "zones")
                .Succeeded()
                .Error.Contains(
                    "1 building is historic, yet held to the higher vibration limit",
                    StringComparison.Ordinal
                )
        );
    }

    /// <summary>Each is tried 1% under and 1% over, as two phases.</summary>
    [Theory]
    [InlineData("fta-damage", "category: I", false, 0.5)]
    [InlineData("fta-damage", "category: 2", false, 0.3)]
    [InlineData("fta-damage", "category: iii, use: none", true, 0.2)]
    [InlineData("fta-damage", "historic: yes", false, 0.12)]
    [InlineData("caltrans-damage", "category: extremely fragile", false, 0.08)]
    [InlineData("caltrans-damage", "category: IV", true, 0.12)]
    [InlineData("caltrans-damage", "category: fragile", false, 0.1)]
    [InlineData("caltrans-damage", "category: historic", false, 0.25)]
    [InlineData("caltrans-damage", "category: \"III, older-residential\"", false, 0.3)]
    [InlineData("caltrans-damage", "category: new-residential", true, 1.0)]
    [InlineData("caltrans-damage", "category: modern-commercial", true, 2.0)]
    [InlineData("wsdot-flags", "historic: yes", false, 0.12)]
    [InlineData("wsdot-flags", "historic: no", false, 0.4)]
    [InlineData("caltrans-annoyance", "use: residential", false, 2.5 / 25.4)]
    [InlineData("caltrans-annoyance", "use: residential", true, 22.9 / 25.4)]
    [InlineData("{name: caltrans-annoyance, response: distinctly perceptible}", "use: residential", false, 1 / 25.4)]
    public void A_PPV_limit_is_met_just_under_and_exceeded_just_over(
        string criteria,
        string receiver,
        bool isTransient,
        double limit
    )
    {
        using var street = Both(
            criteria,
            receiver,
            $"ppv: {0.99 * limit}, transient: {isTransient}",
            $"ppv: {1.01 * limit}, transient: {isTransient}"
        );
        Assert.Equal(["under|complies", "over|exceeds"], street.Receivers.Cells("phase", "status"));
        Assert.Equal(limit, double.Parse(Assert.Single(street.Exceedances)["limit"]), 0.0001);
    }

    [Theory]
    [InlineData("fta-annoyance", "residential", false, 72)]
    [InlineData("fta-annoyance", "residential", true, 80)]
    [InlineData("{name: fta-annoyance, events: occasional}", "school", false, 78)]
    [InlineData("{name: fta-annoyance, events: occasional}", "theater", false, 80)]
    [InlineData("fta-annoyance", "office", false, 75)]
    [InlineData("fta-annoyance", "concert hall", true, 65)]
    [InlineData("fta-annoyance", "VC-C", false, 54)]
    public void A_level_limit_is_met_just_under_and_exceeded_just_over(
        string criteria,
        string use,
        bool isTransient,
        double limit
    )
    {
        using var street = Both(
            criteria,
            $"use: {use}",
            $"ppv: 0.1, lv: {limit - 0.1}, transient: {isTransient}",
            $"ppv: 0.1, lv: {limit + 0.1}, transient: {isTransient}"
        );
        Assert.Equal([$"over|{limit}.00|0.10|VdB"], street.Exceedances.Cells("phase", "limit", "margin", "unit"));
    }

    [Theory]
    [InlineData("yes", 0.3)]
    [InlineData("no", 0.5)]
    public void The_red_flag_comes_on_top_of_the_yellow(string historic, double red)
    {
        using var street = Both("wsdot-flags", $"historic: {historic}", $"ppv: {0.99 * red}", $"ppv: {1.01 * red}");
        Assert.Equal(
            ["over|PPV, red flag", "over|PPV, yellow flag", "under|PPV, yellow flag"],
            street.Exceedances.Cells("phase", "metric").Order()
        );
    }

    [Theory]
    [InlineData("use: residential", "not assessed")]
    [InlineData("category: none", "no limit")]
    public void Damage_needs_a_category(string receiver, string status)
    {
        using var street = new Street(Phase("name: a", "{vibration: fta/jackhammer}"), "fta-damage", receiver);
        Assert.Equal([status], street.Receivers.Cells("status"));
    }

    [Theory]
    [InlineData("max", "0.15")]
    [InlineData("srss", "0.2121")]
    [InlineData("sum", "0.3")]
    public void Phases_that_overlap_combine_as_machines_do(string combine, string level)
    {
        const string Shaker = "{vibration: {ppv: 0.15, at: 50 ft}}";
        using var street = new Street(
            $"{Phase($"name: a, {Week}", Shaker)}, {Phase($"name: b, {Week}", Shaker)}",
            "fta-damage",
            "category: IV",
            $"vibration: {{combine: {combine}}}"
        );
        Assert.Equal([level, level], street.Exceedances.Cells("level"));
    }

    [Fact]
    public void Pile_driving_is_continuous_whichever_catalogue_it_is_from()
    {
        using var street = new Street(
            Phase("name: a", "{vibration: wsdot/impact-pile-driver}"),
            "caltrans-damage",
            "category: older-residential"
        );
        Assert.Equal(["0.3|0.4287"], street.Exceedances.Cells("limit", "level"));
        Assert.Equal(["severe"], street.Receivers.Cells("response"));
    }

    [Fact]
    public void A_fragile_building_further_off_is_surveyed_and_assessed()
    {
        using var box = new Sandbox(Buildings + "criteria: fta-damage");
        box.Run("--only", "tables").Succeeded();
        // 0.644 (25/D)^1.5 by FTA, and 0.65 (25/D)^1.1 by Caltrans.
        Assert.Equal(
            ["near|0.4899|0.3|41.60|50.49", "fragile|0.1239|0.12|76.63|116.14"],
            box.Csv("survey.csv").Cells("building", "ppv_in_s", "limit_in_s", "fta_distance_ft", "caltrans_distance_ft")
        );
        Assert.Equal(
            ["near|complies", "beside|complies", "fragile|exceeds"],
            box.Csv("buildings.csv").Cells("building", "status")
        );
    }

    [Fact]
    public void Monitors_go_to_the_highest_ratios_and_keep_apart()
    {
        using var box = new Sandbox(Buildings + "criteria: fta-damage\nmonitors: {count: 3, spacing: 50 ft}");
        box.Run("--only", "tables").Succeeded();
        Assert.Equal(
            ["fragile|-75.00|0.096|0.12", "near|30.00|0.4|0.5", "sturdy|0.00|0.4|0.5"],
            box.Csv("monitors.csv").Cells("building", "x", "alert_in_s", "stop_in_s")
        );
    }

    private static Street Both(string criteria, string receiver, string under, string over) =>
        new(
            $"{Phase("name: under", $"{{vibration: {{{under}, at: 50 ft}}}}")}, "
                + $"{Phase("name: over", $"{{vibration: {{{over}, at: 50 ft}}}}")}",
            criteria,
            receiver
        );
}
