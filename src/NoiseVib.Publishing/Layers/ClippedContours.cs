using System.Collections.Concurrent;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Contours;
using NoiseVib.Projects.Loading;
using NoiseVib.Rasters;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Layers;

/// <summary>
/// Clips contours to the grid's computed cells, and noise contours also at the walls of buildings.
/// An instance builds each scene's mask once, and threads may share it.
/// </summary>
internal sealed class ClippedContours(Project project, CellGrid grid)
{
    private readonly Once<ContourMask> vibrationMask = new(() => new ContourMask(grid, []));
    private readonly ConcurrentDictionary<Scene, Once<ContourMask>> noiseMasks = [];

    /// <summary>The filled band and the line of each level, in the result CRS, as the result files have them.</summary>
    internal static (Geometry Band, Geometry Line)[] Compute(
        Project project,
        CellGrid grid,
        Scene scene,
        ContourSet set
    ) => new ClippedContours(project, grid).Clip(scene, set);

    /// <inheritdoc cref="Compute"/>
    public (Geometry Band, Geometry Line)[] Clip(Scene scene, ContourSet set)
    {
        var mask = set.Raster.Metric.IsNoise
            ? noiseMasks.GetOrAdd(scene, _ => new(() => BuildNoiseMask(scene)))
            : vibrationMask;
        return ContourClipper.Clip(set, mask.Value);
    }

    /// <summary>Masks the buildings in or beside the grid whose roofs are at least as high as the grid.</summary>
    private ContourMask BuildNoiseMask(Scene scene)
    {
        var georeference = project.Georeference;
        double gridHeight = project.Study.Grid.Height.Metres;
        var bounds = Planar.Grown(grid.Bounds, grid.Cell * georeference.MetresPerUnit + 1);
        var footprints = new List<Geometry>();
        foreach (var building in scene.Buildings.SelectMany(whole => whole.Solids))
        {
            if (!building.Footprint.EnvelopeInternal.Intersects(bounds))
                continue;
            Cancellation.ThrowIfRequested();
            if (scene.RoofOf(building) >= scene.Terrain.MeanAlong(building.Footprint) + gridHeight)
                footprints.Add(building.Footprint);
        }
        return new ContourMask(grid, georeference.FromFrame(footprints, georeference.ResultCrs));
    }
}
