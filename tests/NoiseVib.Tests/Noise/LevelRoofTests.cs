using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Tests.Noise;

public class LevelRoofTests
{
    /// <summary>Only the first edge bends the path, however many more lie on the line from it to the receiver.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Roofs_level_with_the_receiver_add_no_edges(int direction)
    {
        Building Block(int from) =>
            new("", Town.Wkt(External.Box(direction * from, -30, direction * (from + 10), 30)), Length.FromMetres(7.5));
        var scene = new IndexedScene(new Scene { Buildings = [Block(20), Block(50), Block(80)] });
        var paths = new PathBatch(scene);
        var top = new TopDiffraction(scene, paths);
        var batch = new PairBatch();
        for (int lane = 0; lane < Lanes.Count; lane++)
            batch.Add(new Endpoint(new Xy(0, 0), 0, 2.5), new Endpoint(new Xy(direction * 120, 1.7 * lane), 0, 7.5));

        paths.SetDirect(batch);
        top.FindOuterEdges(paths.All);
        top.FindInnerEdges();

        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            var profile = new CutProfile(scene);
            paths.StartProfile(profile, lane);
            profile.Cut();
            double planLength = double.Hypot(120, 1.7 * lane);

            Assert.Equal(0, top.E[lane], 0.001);
            Assert.Equal(planLength * 100 / 120, top.Dsr[lane], 0.001);
            Assert.Equal(1, profile.FindDiffraction().Edges);
        }
    }
}
