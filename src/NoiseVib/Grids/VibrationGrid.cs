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
        var (ppv, lv) = (grid.NewRaster(), grid.NewRaster());
        workers.Run(
            grid.TileCount,
            () => (Cells: new List<(int, Xy)>(), Scratch: new double[model.Sources.Length]),
            (bench, tile) =>
            {
                grid.CellsOf(tile, bench.Cells);
                foreach (var (position, place) in bench.Cells)
                {
                    var levels = model.At(place, bench.Scratch);
                    (ppv[position], lv[position]) = ((float)units.Of(levels.Ppv), (float)levels.Level);
                }
            }
        );
        return [new(phase, Metric.Ppv, grid, ppv), new(phase, Metric.Lv, grid, lv)];
    }
}
