using NoiseVib.Projects.Loading;

namespace NoiseVib.Tests.Input;

public class HeightTests
{
    [Theory]
    [InlineData("\"12.5\"", 12.5)]
    [InlineData("\"12.13 m\"", 12.13)]
    [InlineData("\"35'\"", 10.668)]
    [InlineData("\"12,5\"", 12.5)]
    [InlineData("null", 6)]
    [InlineData("0", 6)]
    [InlineData("-9999", 6)]
    [InlineData("\"tall\"", 6)]
    public void A_height_is_read_as_written_or_comes_from_the_storeys(string value, double metres)
    {
        var project = Load(
            "height: {field: Height, unit: m, default: 50}, levels: {field: 'building:levels'}",
            $"\"height\": {value}, \"building:levels\": \"2\""
        );
        Assert.Equal(metres, project.Study.Scene.Buildings[0].Height.Metres, 1e-9);
    }

    [Fact]
    public void With_no_height_given_an_evident_column_is_used_and_z_is_not()
    {
        var project = Load("", "\"HEIGHT_FT\": 30", "\"HEIGHT_FT\": null");
        Assert.Equal(
            [9.144, 6],
            project.Study.Scene.Buildings.Select(building => Math.Round(building.Height.Metres, 6))
        );
        Assert.Contains(project.Notes.Warnings, warning =>
            warning.Contains("1 building took theirs from the field \"HEIGHT_FT\", in ft", StringComparison.Ordinal)
        );
        Assert.Contains(project.Notes.Warnings, warning =>
            warning.Contains("1 building has no height", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("ft", 6, "metres read as feet")]
    [InlineData("m", 9, "feet read as metres")]
    [InlineData("m", 210, "elevations")]
    public void Heights_in_a_doubtful_unit_bring_a_warning(string unit, int height, string says) =>
        Assert.Contains(
            Load(
                $"height: {{field: h, unit: {unit}}}",
                [.. Enumerable.Range(0, 12).Select(i => $"\"h\": {height + i / 4}")]
            ).Notes.Warnings,
            warning => warning.Contains(says, StringComparison.Ordinal)
        );

    private static Project Load(string keys, params string[] properties)
    {
        using var box = new Sandbox(
            $"crs: local\nunits: metric\nbuildings: {{file: b.geojson, {keys}}}\n"
                + "phases: [{equipment: [{type: crane, location: {wkt: POINT (0 0)}}]}]"
        );
        var features = properties.Select(text =>
            $$$"""{"type": "Feature", "properties": { {{{text}}} }, "geometry": {"type": "Polygon", "coordinates": [[[10, 0, 99], [20, 0, 99], [20, 9, 99], [10, 0, 99]]]}}"""
        );
        box.Write("b.geojson", $$"""{"type": "FeatureCollection", "features": [{{string.Join(',', features)}}]}""");
        return ProjectReader.Load(box.Project);
    }
}
