namespace NoiseVib.Tests.Commands;

public class DistanceCommandTests
{
    [Theory]
    [InlineData("impact-pile-driver", "76.6 ft|116.1 ft|94.0 dBA")]
    [InlineData("hoe-ram|--catalogue|wsdot|--limit|0.12 in/s|--limit|0.4 in/s", "151.7 ft|50.8 ft")]
    [InlineData("wsdot|--to|0.12in/s", "159.1 ft|115.0 ft|11.5 ft")]
    [InlineData("fta/impact-pile-driver|--limit|74 VdB", "250.0 ft")]
    [InlineData("impact-pile-driver|--energy|80000 ft-lb|--at|100", "0.211 in/s|strongly perceptible")]
    [InlineData("5.3 mm/s at 7.6 m|--soil|rock|--soil|soft|--at|30 m", "1.34 mm/s|0.775 mm/s")]
    [InlineData("90 dBA at 50 ft|--usage|10%|--limit|60 dBA", "500.0 ft|1581.1 ft")]
    [InlineData("90 dBA at 50 ft|--g|0.5|--rows|1|--at|500 ft|--limit|60 dBA", "60.0 dBA|500.0 ft")]
    [InlineData("80 dBA at 50 ft|80 dBA at 50 ft", "83.0 dBA")]
    [InlineData("--chance|89.4 dBA", "15.9%")]
    [InlineData("--chance|64.9 dBA", "84.1%")]
    public void It_gives_distances_levels_and_chances(string arguments, string figures)
    {
        string output = Sandbox.Command(["distance", .. arguments.Split('|')]).Succeeded().Out;
        Assert.All(figures.Split('|'), figure => Assert.Contains(figure, output, StringComparison.Ordinal));
    }

    [Fact]
    public void A_project_with_no_map_gives_each_phases_level_at_50_ft()
    {
        using var box = new Sandbox(
            "phases: [{name: dig, equipment: [{noise: {level: 84 dBA, at: 50 ft}, usage: 30%}, {noise: {level: 70 dBA, at: 50 ft}, count: 2}]}]"
        );
        Assert.Matches(@"dig: together +79\.8 dBA", Sandbox.Command("distance", box.Project).Succeeded().Out);
    }

    [Theory]
    [InlineData("dozr", "Did you mean \"dozer\"")]
    [InlineData("dozer|--limit|0.12", "needs its unit")]
    [InlineData("generator|--limit|0.1 in/s", "no vibration figure")]
    [InlineData("--at|100", "Name a machine")]
    public void A_mistake_is_refused(string arguments, string cause) =>
        Sandbox.Command(["distance", .. arguments.Split('|')]).Refused(cause);
}
