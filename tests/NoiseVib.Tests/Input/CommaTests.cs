namespace NoiseVib.Tests.Input;

public class CommaTests
{
    private const string Start =
        "crs: local\nunits: us\nphases: [{equipment: [{type: excavator, location: {wkt: POINT (0 0)}}]}]\n";

    [Theory]
    [InlineData("notification: {radius: [300 ft, 1,500 ft]}", "1,500 ft")]
    [InlineData("notification: {radius: [300, 1,050]}", "1,050")]
    [InlineData("survey: {distance: 10,5 m}", "10,5 m")]
    public void A_number_that_a_comma_splits_is_refused(string line, string number)
    {
        using var box = new Sandbox(Start + line);
        box.Run("--only", "tables").Refused("project.yaml:4", $"\"{number}\" splits");
    }

    [Fact]
    public void Outside_brackets_a_comma_splits_nothing()
    {
        using var box = new Sandbox($"notification:\n  radius: 1,500 ft\n{Start}");
        Assert.Matches("within 1,?500 ft", box.Run("--only", "tables").Succeeded().Out);
    }

    [Theory]
    [InlineData("[100,300,500]")]
    [InlineData("[300 ft,500 ft]")]
    [InlineData("[300, 500 ft]")]
    public void A_list_needs_no_spaces(string radii)
    {
        using var box = new Sandbox($"{Start}notification: {{radius: {radii}}}");
        Assert.Contains("within 500 ft", box.Run("--only", "tables").Succeeded().Out, StringComparison.Ordinal);
    }
}
