using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Scaffolding;
using static NoiseVib.Tests.External;

namespace NoiseVib.Tests.Commands;

public sealed class InitAndCheckTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void Init_tells_the_examples_files_apart()
    {
        Sandbox.Command("init", box.Folder, "--example", "tannery-yard").Succeeded();
        var original = ProjectReader.Load(box.Project).Study;
        Sandbox.Command("init", box.Folder).Refused("exists already");
        File.Delete(box.Project);

        string said = Sandbox.Command("init", box.Folder).Succeeded().Out;
        var guessed = ProjectReader.Load(box.Project).Study;

        Assert.Matches(@"streets\.geojson +streets", said);
        Assert.Equal(original.Site.Area, guessed.Site.Area, 0.01);
        Assert.Equal(
            original.Scene.Buildings.Select(building => (building.Id, building.Height, building.Address)),
            guessed.Scene.Buildings.Select(building => (building.Id, building.Height, building.Address))
        );
        Assert.Equal(original.Scene.Barriers.Single().Height, guessed.Scene.Barriers.Single().Height);
        Assert.Equal(
            original.Receivers.Select(receiver => (receiver.Id, receiver.Height)),
            guessed.Receivers.Select(receiver => (receiver.Id, receiver.Height))
        );
        Assert.Equal(6, guessed.Phases[0].Machines[0].Location.NumPoints);
        Assert.True(
            Docs.SchemaTests.Fits(File.ReadAllText(box.Project)) && File.Exists(box.PathOf(ProjectScaffold.SchemaName))
        );
    }

    [Fact]
    public void Init_goes_by_shapes_where_names_say_nothing_and_takes_the_phases_from_a_list()
    {
        box.Write(
            "it's a.csv",
            "BLDG_HEIGHT,floors,wkt\n"
                + string.Concat(Enumerable.Range(1, 5).Select(i => $"30,3,\"{Box(100 * i, 0, 100 * i + 40, 40)}\"\n"))
        );
        box.Write("gis/b.csv", $"n,wkt\n1,\"{Box(0, 0, 50, 50)}\"\n");
        box.Write("list.csv", "Phase,Type\nDig: east,excavator\nLift,crane\n");
        box.Write("broken.geojson", "{");

        Assert.Contains(
            "broken.geojson is left out",
            Sandbox.Command("init", box.Folder).Succeeded().Error,
            StringComparison.Ordinal
        );
        var study = ProjectReader.Load(box.Project).Study;
        Assert.Equal(
            [30, 30, 30, 30, 30],
            study.Scene.Buildings.Select(building => Math.Round(building.Height.Feet, 6))
        );
        Assert.Equal(
            ["Dig: east/Excavator", "Lift/Crane"],
            study.Phases.Select(phase => $"{phase.Name}/{phase.Machines.Single().Name}")
        );
    }

    [Fact]
    public void Init_in_an_empty_folder_still_gives_a_project_that_runs()
    {
        Sandbox.Command("init", box.Folder).Succeeded();
        box.Run("--only", "tables").Succeeded();
        Assert.Single(box.Csv("equipment.csv"));
    }

    [Fact]
    public void Every_example_is_built_in_and_has_no_mistakes()
    {
        Assert.Equal(
            Directory.GetDirectories(Path.Join(Sandbox.Repository, "data/examples")).Select(Path.GetFileName).Order(),
            Examples.Names
        );
        Assert.All(Examples.Names, name =>
        {
            Sandbox.Command("init", box.PathOf(name), "--example", name).Succeeded();
            Assert.NotEmpty(ProjectReader.Load(box.PathOf(name)).Study.Machines);
        });
        Sandbox
            .Command("init", box.PathOf("other"), "--example", "tanery-yard")
            .Refused("Did you mean \"tannery-yard\"");
    }

    [Fact]
    public void Check_shows_what_was_read_and_assumed_and_writes_nothing()
    {
        box.Write(
            "b.csv",
            $"name,wkt\na,\"{Box(50, 0, 90, 40)}\"\nb,\"POLYGON ((0 50, 40 50, 0 99, 40 99, 0 50))\"\nc,\n"
        );
        box.Write(
            "project.yaml",
            "crs: local\nbuildings: b.csv\ngrid: {cell: 10, extent: [0, 0, 200, 100]}\nphases: [{equipment: [{type: crane, location: {wkt: POINT (0 0)}}]}]"
        );
        var outcome = Sandbox.Command("check", box.Project).Succeeded();

        Assert.Matches(@"b\.csv +3 +2 +1 +1 +local", outcome.Out);
        Assert.Matches(@"Crane +1 +16% .* 81 ", outcome.Out);
        Assert.Matches(@"20 by 10 cells of 10 ft(.|\n)*Time +roughly \d(.|\n)*Memory +roughly \d", outcome.Out);
        Assert.Contains("2 buildings have no height", outcome.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(box.PathOf("out")));
    }

    public void Dispose() => box.Dispose();
}
