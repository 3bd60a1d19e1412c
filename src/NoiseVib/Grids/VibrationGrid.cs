using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Grids;

/// <summary>PPV and Lv at every cell. The ground shakes under buildings too, so no cell lacks data.</summary>
internal static class VibrationGrid
{
    public static Raster[] Compute(string phase, VibrationModel model, CellGrid grid, UnitSystem units, Workers workers)
    {
        float[] ppv = grid.NewRaster();
        float[] lv = grid.NewRaster();
        void ComputeTile(TileBuffers buffers, int tile)
        {
            grid.CellsOf(tile, buffers.Cells);
            foreach (var (position, place) in buffers.Cells)
            {
                var levels = model.At(place, buffers.Distances);
                ppv[position] = (float)units.Of(levels.Ppv);
                lv[position] = (float)levels.Level;
            }
        }

        workers.Run(grid.TileCount, () => new TileBuffers([], new double[model.Sources.Length]), ComputeTile);
        return [new(phase, Metric.Ppv, grid, ppv), new(phase, Metric.Lv, grid, lv)];
    }

    /// <summary>One thread's working space.</summary>
    private sealed record TileBuffers(List<(int Position, Xy Place)> Cells, double[] Distances);
}
