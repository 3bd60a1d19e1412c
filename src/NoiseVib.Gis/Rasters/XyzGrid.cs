using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Rasters;

/// <summary>The points of an XYZ file as a raster, in whatever order they came. Missing ones are holes.</summary>
internal sealed class XyzGrid
{
    /// <summary>Coordinates are rounded in print, so a point may be this share of a cell off its node.</summary>
    private const double MaxOffNode = 0.05;

    /// <summary>Points that fill less than this share of the nodes are spot heights, rounded to whole metres.</summary>
    private const double MinFilledShare = 0.05;

    private readonly Axis east;
    private readonly Axis north;
    private readonly float[] elevations;

    private XyzGrid(List<XyzFile.Spot> spots, Axis east, Axis north)
    {
        (this.east, this.north) = (east, north);
        elevations = new float[east.Count * north.Count];
        Array.Fill(elevations, float.NaN);
        foreach (var spot in spots)
            elevations[(north.Count - 1 - north.NodeOf(spot.Y)) * east.Count + east.NodeOf(spot.X)] = spot.Z;
    }

    /// <summary>Null if the points are scattered.</summary>
    public static XyzGrid? From(List<XyzFile.Spot> spots)
    {
        if (
            Axis.Of(spots.Select(spot => spot.X)) is not { } east
            || Axis.Of(spots.Select(spot => spot.Y)) is not { } north
        )
            return null;
        double nodes = (double)east.Count * north.Count;
        if (spots.Count < MinFilledShare * nodes || nodes > InputLimits.MaxTerrainNodes)
            return null;
        var grid = new XyzGrid(spots, east, north);
        return grid.HasNeighbours() ? grid : null;
    }

    public Dataset ToDataset()
    {
        var dataset = Native.GDALCreate(
            GdalLibrary.Driver("MEM"),
            "",
            east.Count,
            north.Count,
            1,
            Native.Float32,
            [null]
        );
        double west = east.First - east.Step / 2;
        double top = north.First + (north.Count - 0.5) * north.Step;
        _ = Native.GDALSetGeoTransform(dataset, [west, east.Step, 0, top, 0, -north.Step]);
        var whole = new CellWindow(0, 0, east.Count, north.Count);
        _ = RasterBand.TryWrite(Native.GDALGetRasterBand(dataset, 1), whole, elevations, Native.Float32);
        return dataset;
    }

    /// <summary>In a grid, even a part of one, most points have another beside them and another below.</summary>
    private bool HasNeighbours()
    {
        int points = 0;
        int surrounded = 0;
        for (int row = 0; row + 1 < north.Count; row++)
        {
            Cancellation.ThrowIfRequested();
            for (int i = row * east.Count; i + 1 < (row + 1) * east.Count; i++)
            {
                points += float.IsNaN(elevations[i]) ? 0 : 1;
                surrounded += float.IsNaN(elevations[i] + elevations[i + 1] + elevations[i + east.Count]) ? 0 : 1;
            }
        }
        return 2 * surrounded > points;
    }

    private sealed record Axis(double First, double Step, int Count)
    {
        /// <summary>Null unless the values are evenly spaced, gaps aside.</summary>
        public static Axis? Of(IEnumerable<double> coordinates)
        {
            Cancellation.ThrowIfRequested();
            double[] values = [.. coordinates.Distinct().Order()];
            if (values.Length < 2)
                return null;
            double[] gaps = [.. values.Zip(values.Skip(1), (a, b) => b - a)];
            double least = gaps.Min();
            double steps = gaps.Sum(gap => Math.Round(gap / least));
            if (!(steps < InputLimits.MaxTerrainNodes))
                return null;
            var axis = new Axis(values[0], (values[^1] - values[0]) / steps, (int)steps + 1);
            bool IsOnNode(double value) =>
                Math.Abs((value - axis.First) / axis.Step - axis.NodeOf(value)) <= MaxOffNode;
            return values.All(IsOnNode) ? axis : null;
        }

        public int NodeOf(double value) => (int)Math.Round((value - First) / Step);
    }
}
