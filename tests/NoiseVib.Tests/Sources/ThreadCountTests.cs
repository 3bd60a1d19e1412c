using NoiseVib.Grids;
using NoiseVib.Noise;
using NoiseVib.Threading;
using NoiseVib.Workspaces;

namespace NoiseVib.Tests.Sources;

public class ThreadCountTests
{
    /// <summary>The example has areas among houses, where a thread remembers walls from one tile to the next.</summary>
    [Fact]
    public void A_towns_grid_is_the_same_whichever_thread_has_each_tile()
    {
        var project = Workspace.Open(Path.Join(Sandbox.Repository, "data/examples/tannery-yard")).Project;
        var study = project.Study;
        var model = new NoiseModel(study.Phases[0].Scene, study.Noise);
        (List<Raster> Rasters, long Pairs) Compute(int threads) =>
            NoiseGrid.Compute(model, [.. study.Phases], project.Grid, study.Grid.Height.Metres, new Workers(threads));

        var alone = Compute(1);
        var shared = Compute(7);

        Assert.Equal(alone.Pairs, shared.Pairs);
        Assert.Equal(alone.Rasters.Select(raster => raster.Values), shared.Rasters.Select(raster => raster.Values));
    }
}
