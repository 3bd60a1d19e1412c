using NetTopologySuite.Geometries;
using NoiseVib.Grids;
using NoiseVib.Units;

namespace NoiseVib.Workspaces.Results;

/// <summary>One metric of one phase over the grid: the values of its GeoTIFF.</summary>
public sealed class LevelGrid
{
    private readonly Raster raster;

    internal LevelGrid(Raster raster, UnitSystem units)
    {
        this.raster = raster;
        Unit = raster.Metric.Unit(units);
        Columns = raster.Grid.Columns;
        Rows = raster.Grid.Rows;
        CellSize = raster.Grid.Cell;
    }

    /// <summary>dBA, VdB, in/s or mm/s.</summary>
    public string Unit { get; }

    /// <summary>The cells from west to east.</summary>
    public int Columns { get; }

    /// <summary>The cells from north to south.</summary>
    public int Rows { get; }

    /// <summary>The side of a cell, in the unit of the results' CRS.</summary>
    public double CellSize { get; }

    /// <summary>The box of the cells, in the results' CRS.</summary>
    public Envelope Extent => raster.Grid.Extent;

    /// <summary>
    /// A cell's value, counted from the north-west. It is NaN where there is none: for noise inside a building, far
    /// from a long corridor, and off the grid.
    /// </summary>
    public double this[int column, int row]
    {
        get
        {
            int position = raster.Grid.Tiling.PositionOf(column, row);
            return position < 0 ? double.NaN : raster.Values[position];
        }
    }

    /// <summary>A cell's centre, in the results' CRS.</summary>
    public Coordinate CentreOf(int column, int row) => raster.Grid.CentreInCrs(column, row).ToCoordinate();
}
