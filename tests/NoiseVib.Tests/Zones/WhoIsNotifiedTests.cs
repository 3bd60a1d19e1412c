namespace NoiseVib.Tests.Zones;

/// <summary>
/// The site is the square from (-100, -100) to (0, 100) ft, so a place due east is as far from it as its x.
/// </summary>
public class WhoIsNotifiedTests
{
    private const string Day =
        "{name: day, hours: Mon-Fri 07:00-17:00, equipment: [{name: Pump, noise: {level: 90 dBA, at: 50 ft}, "
        + "location: {wkt: POINT (-50 0)}}]}";
    private const string Night =
        "name: night, hours: Mon-Fri 22:00-05:00, equipment: [{type: generator, location: {wkt: POINT (2000 0)}}]";

    private static Sandbox Project(string keys, string phases = Day) =>
        new(
            "crs: local\nunits: us\nnoise: {method: fta, g: 0}\n"
                + $"site: {{wkt: \"{External.Box(-100, -100, 0, 100)}\"}}\nphases: [{phases}]\n{keys}"
        );

    private static string Points(params int[] east) =>
        $"addresses: [{string.Join(", ", east.Select(x => $"{{wkt: POINT ({x} 0), address: {x} Elm St}}"))}]\n";

    private static string Area(int west, int east, string keys) =>
        $"{{wkt: \"{External.Box(west, -10, east, 10)}\", {keys}}}";

    private static string[] Listed(Sandbox box, params string[] columns)
    {
        box.Run("--only", "tables").Succeeded();
        return [.. box.Csv("notification.csv").Select(row => string.Join('|', columns.Select(column => row[column])))];
    }

    [Fact]
    public void Units_are_kept_and_duplicates_merged_at_their_nearest_distance()
    {
        using var box = Project(
            $"addresses: a.csv\nbuildings: [{Area(90, 130, "id: flats")}, "
                + $"{Area(190, 230, "id: house, address: 9 OAK AVE.")}]"
        );
        box.Write(
            "a.csv",
            "address,unit,x,y\n5 Elm Street,1,100,0\n5 Elm Street,2,100,0\n5 elm st apt #2,,110,0\n"
                + "9 Oak Avenue,,210,0\n"
        );

        Assert.Equal(
            [
                "5 Elm Street, Unit 1|100.00|",
                "5 Elm Street, Unit 2|100.00|address A3",
                "9 Oak Avenue|190.00|address A4",
            ],
            Listed(box, "address", "distance_ft", "merged")
        );
        Assert.Empty(box.Csv("hand-delivery.csv"));
    }

    [Fact]
    public void One_address_on_places_far_apart_is_warned_of()
    {
        using var box = Project("addresses: a.csv");
        box.Write("a.csv", "address,x,y\n5 Elm St,10,0\n5 Elm St,450,0\n2 Oak St,10,0\n2 Oak St,50,0\n");

        Assert.Contains(
            "one letter between them: 5 Elm St.",
            box.Run("--only", "tables").Succeeded().Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void One_street_address_in_two_towns_is_two()
    {
        using var box = Project("addresses: a.csv");
        box.Write("a.csv", "address,locality,x,y\n1 Main St,Upton,100,0\n1 Main St,Downton,900,0\n");

        Assert.Equal(["1 Main St, Upton"], Listed(box, "address"));
        Assert.Contains(
            "outside",
            Sandbox.Command("lookup", box.Project, "1 main street, downton").Succeeded().Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_parcel_counts_by_any_part_and_what_no_letter_reaches_is_delivered_by_hand()
    {
        using var box = Project(
            Points(520)
                + $"parcels: [{Area(200, 300, "address: 2 Lot Rd")}, {Area(499, 502, "address: 3 Lot Rd")}, "
                + $"{Area(501, 900, "address: 4 Lot Rd")}]\n"
                + $"buildings: [{Area(50, 60, "id: nameless")}, {Area(70, 80, "id: shed, use: none")}, "
                + $"{Area(240, 260, "id: on-lot")}, {Area(480, 530, "id: astride")}]"
        );

        Assert.Equal(["nameless|hand", "P1|mail", "astride|hand", "P2|mail"], Listed(box, "id", "delivery"));
        Assert.Equal(["nameless", "astride"], box.Csv("hand-delivery.csv").Select(row => row["id"]));
    }

    [Fact]
    public void Each_address_gets_the_smallest_radius_that_holds_it()
    {
        using var box = Project(Points(300, 301, 501) + "notification: {radius: [500 ft, 300 ft]}");

        Assert.Equal(["300 Elm St|300.00", "301 Elm St|500.00"], Listed(box, "address", "radius_ft"));
        box.Run("--only", "zones").Succeeded();
        Assert.Equal(
            [500, 300],
            box.Features("out/zones/notification.geojson")
                .Select(ring => Math.Round(ring.Shape.EnvelopeInternal.MaxX, 1))
        );
    }

    [Theory]
    [InlineData("site", "", "400 Elm St|day; night", "480 Elm St|day; night")]
    [InlineData("work", "", "1600 Elm St|day; night", "400 Elm St|day; night")]
    [InlineData("night-work", "", "1600 Elm St|night")]
    [InlineData(
        "site",
        ", notification: {from: night-work, radius: 1550 ft}",
        "400 Elm St|day",
        "1600 Elm St|night",
        "480 Elm St|day; night"
    )]
    public void Distances_are_from_the_site_the_work_or_the_night_work(
        string from,
        string own,
        params string[] expected
    )
    {
        using var box = Project(Points(400, 480, 1600) + $"notification: {{from: {from}}}", $"{Day}, {{{Night}{own}}}");

        Assert.Equal(expected, Listed(box, "address", "phases"));
    }

    [Fact]
    public void Those_beyond_the_radius_with_a_high_level_are_added()
    {
        // 90 dBA at 50 ft falls to 66 dBA at 792 ft from the pump, which is at x = 742.
        using var box = Project(Points(400, 730, 755) + "notification: {above: 66 dBA}");

        Assert.Equal(
            ["400 Elm St|within 500 ft of the site", "730 Elm St|noise of 66.1 dBA"],
            Listed(box, "address", "reason")
        );
        Assert.Contains(
            "but is notified",
            Sandbox.Command("lookup", box.Project, "730 elm").Succeeded().Out,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(
            "is notified",
            Sandbox.Command("lookup", box.Project, "755 elm").Succeeded().Out,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("notification: {from: night-work}", "nothing works at night")]
    [InlineData("notification: {radius: []}", "the list is empty")]
    [InlineData("notification: {deadlines: {mail: 10}}", "11, 9 and 10")]
    [InlineData("addresses: {wkt: POINT (1 1)}", "has no field \"address\"")]
    [InlineData("viewer: {tiles: true}", "needs a real CRS")]
    public void Mistakes_are_refused(string keys, string words)
    {
        using var box = Project(keys);

        box.Run("--only", "tables").Refused("project.yaml:6", words);
    }

    [Theory]
    [InlineData(
        "400 ELM STREET.",
        0,
        "400 Elm St is inside the notification area: it is 400 ft from the site, and the radius is 500 ft."
    )]
    [InlineData("400 elm st, Upton OH", 0, "about 71 dBA")]
    [InlineData("501 Elm St", 0, "501 Elm St is outside")]
    [InlineData("40 Elm St", 2, "not found")]
    [InlineData("--at=500.004,0", 0, "outside the notification area: it is 500.004 ft")]
    [InlineData("--at=-50,20", 0, "inside the notification area: it is 0 ft")]
    public void A_lookup_answers_in_a_sentence(string asked, int exit, string words)
    {
        using var box = Project(Points(400, 501));
        var outcome = Sandbox.Command("lookup", box.Project, asked);

        Assert.Equal(exit, outcome.Exit);
        Assert.Contains(words, outcome.Out, StringComparison.Ordinal);
        Assert.False(exit == 2 && outcome.Out.Contains("outside", StringComparison.Ordinal));
    }
}
