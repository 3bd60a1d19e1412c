using NoiseVib.Rasters;
using NoiseVib.Studies;

namespace NoiseVib.Grids;

/// <summary>
/// One metric of one phase over the grid, laid out by its <see cref="Tiling"/>, in the project's units. NaN is no data.
/// </summary>
internal sealed record Raster(string Phase, Metric Metric, CellGrid Grid, float[] Values);
