using System.Collections;
using System.Runtime.CompilerServices;
using NoiseVib.Caching;
using NoiseVib.Spatial;

namespace NoiseVib.Scenes;

/// <summary>Elevations on a square lattice, row by row from the south-west node, with no holes; bilinear between nodes.</summary>
internal sealed class RasterTerrain(Xy southWest, double spacing, int columns, int rows, float[] elevations) : Terrain
{
    private readonly double perNode = 1 / spacing;

    /// <summary>Which nodes were filled from their neighbours; null if none was.</summary>
    public BitArray? Filled { get; init; }

    internal override bool Covers(Xy point)
    {
        double column = Math.Round((point.X - southWest.X) * perNode);
        double row = Math.Round((point.Y - southWest.Y) * perNode);
        return column >= 0
            && column < columns
            && row >= 0
            && row < rows
            && Filled?[(int)row * columns + (int)column] != true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal override double At(Xy point)
    {
        double x = double.MinNative(double.MaxNative((point.X - southWest.X) * perNode, 0), columns - 1.000001);
        double y = double.MinNative(double.MaxNative((point.Y - southWest.Y) * perNode, 0), rows - 1.000001);
        var (column, row) = (double.ConvertToIntegerNative<int>(x), double.ConvertToIntegerNative<int>(y));
        int at = row * columns + column;
        double south = elevations[at] + (elevations[at + 1] - elevations[at]) * (x - column);
        double north =
            elevations[at + columns] + (elevations[at + columns + 1] - elevations[at + columns]) * (x - column);
        return south + (north - south) * (y - row);
    }

    internal override void AddTo(Fingerprint print) =>
        print.Add(southWest.X, southWest.Y, spacing, columns).AddAll<float>(elevations);

    /// <summary>Samples where the ray crosses lines of the lattice: the only places where the profile has a kink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Cross(Xy from, Xy to, double offset, Crossings into)
    {
        Sample(from, to, (from.X - southWest.X) * perNode, (to.X - southWest.X) * perNode, columns, offset, into);
        Sample(from, to, (from.Y - southWest.Y) * perNode, (to.Y - southWest.Y) * perNode, rows, offset, into);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(Xy from, Xy to, double start, double end, int lines, double offset, Crossings into)
    {
        double length = (to - from).Length,
            perLine = 1 / (end - start);
        int last = (int)Math.Min(lines - 1, Math.Ceiling(Math.Max(start, end)) - 1);
        for (int line = (int)Math.Max(0, Math.Floor(Math.Min(start, end)) + 1); line <= last; line++)
        {
            double fraction = (line - start) * perLine;
            into.Add(offset + fraction * length, At(from.Towards(to, fraction)));
        }
    }
}
