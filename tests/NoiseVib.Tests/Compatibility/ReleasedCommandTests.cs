using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NoiseVib.Tests.Compatibility;

/// <summary>What a user of 0.1.0 types, and what a script gets back.</summary>
public class ReleasedCommandTests
{
    [Fact]
    public void Every_command_flag_and_alias_is_still_there() => Assert.All(Release.Groups("commands"), command =>
        {
            bool isRoot = command.Owner == "noisevib";
            string help = Sandbox.Command(isRoot ? ["--help"] : [command.Owner, "--help"]).Succeeded().Out;
            // Only where they are declared, since a description may name a flag that is gone.
            var declared = Regex
                .Matches(help, @"^  (-[^\s,]+)(?:, (-[^\s,]+))*", RegexOptions.Multiline)
                .SelectMany(line => line.Value.Trim().Split(", "));

            Assert.Contains(
                isRoot ? "noisevib [command]" : $"noisevib {command.Owner} ",
                help,
                StringComparison.Ordinal
            );
            Assert.Empty(command.Names.Except(declared));
        });

    /// <summary>The schema stands for the readers, as <c>SchemaTests</c> holds it to their keys.</summary>
    [Fact]
    public void Every_key_of_the_project_file_is_still_there()
    {
        var schema = JsonNode.Parse(File.ReadAllText(Path.Join(Sandbox.Repository, "data/project.schema.json")));
        Assert.All(Release.Groups("project-keys"), section =>
        {
            var definition = section.Owner == "project" ? schema : schema["definitions"][section.Owner];
            Assert.Empty(section.Names.Except(definition["properties"].AsObject().Select(key => key.Key)));
        });
    }

    [Fact]
    public void The_exit_codes_mean_the_same()
    {
        using var box = Release.Project();
        string readings = box.PathOf("readings.csv");

        Assert.Equal(0, box.Run("--only", "tables").Exit);
        Assert.Equal(3, box.Run("--only", "tables", "--fail-on-exceedance").Exit);
        Assert.Equal(3, Sandbox.Command("monitor", box.Project, readings, "--fail-on-exceedance").Exit);
        Assert.Equal(2, box.Run("--no-such-flag").Exit);
        Assert.Equal(2, Sandbox.Command("check", box.PathOf("missing.yaml")).Exit);

        Directory.CreateDirectory(box.PathOf("blocked/receivers.csv"));
        Assert.Equal(1, box.Run("--only", "tables", "--out", box.PathOf("blocked")).Exit);
    }
}
