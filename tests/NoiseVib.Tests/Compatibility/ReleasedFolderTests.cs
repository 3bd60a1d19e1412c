using NoiseVib.Tests.Results;

namespace NoiseVib.Tests.Compatibility;

/// <summary>Running again into a results folder that 0.1.0 wrote.</summary>
public sealed class ReleasedFolderTests : IDisposable
{
    private readonly Sandbox box = Release.ProjectWithResults();

    [Fact]
    public void Its_files_are_known_as_our_own_and_the_stale_ones_go()
    {
        Assert.Contains("pumping/leq.bands.geojson", box.Results());
        // Other levels, so that no table passes for ours by being the same bytes.
        box.EditProject("name: pumping", "name: draining");
        box.EditProject("factor: 0.5", "factor: 0");

        string warnings = box.Run("--only", "contours,tables").Succeeded().Error;

        Assert.Empty(box.KeptAside());
        Assert.DoesNotContain("no longer a result", warnings, StringComparison.Ordinal);
        Assert.False(Directory.Exists(box.PathOf("out/pumping")));
        Assert.Contains("draining/leq.bands.geojson", box.Results());
    }

    [Fact]
    public void A_partial_run_keeps_the_rest_and_records_the_same_inputs()
    {
        string inputs = box.Json("run.json")["inputs"].ToJsonString();
        string[] before = box.Results();

        box.Run("--only", "zones").Succeeded();

        Assert.Empty(before.Except(box.Results()));
        Assert.Empty(box.KeptAside());
        Assert.NotEmpty(box.Features("out/results.gpkg", "pumping_leq_bands"));
        Assert.Equal(inputs, box.Json("run.json")["inputs"].ToJsonString());
    }

    [Fact]
    public void A_file_that_was_edited_there_is_kept()
    {
        box.Write("out/receivers.csv", "mine");
        box.Run("--only", "tables").Succeeded();
        Assert.Equal("mine", box.ReadResult(Assert.Single(box.KeptAside())));
    }

    public void Dispose() => box.Dispose();
}
