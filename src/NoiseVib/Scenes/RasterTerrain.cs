using System.Collections;
using System.Runtime.CompilerServices;
using NoiseVib.Caching;
using NoiseVib.Spatial;

namespace NoiseVib.Scenes;

/// <summary>
/// Elevations on a square lattice, row by row from the south-west node, with no holes. It is bilinear between nodes.
/// </summary>
internal sealed class RasterTerrain(Xy southWest, double spacing, int columns, int rows, float[] elevations) : Terrain
{
    /// <summary>A little over one node, so that a point on the far edge still has a node on each side.</summary>
    private const double FarEdgeInset = 1.000001;

    private readonly double nodesPerMetre = 1 / spacing;

    /// <summary>Which nodes were filled from their neighbours; null if none was.</summary>
    public BitArray? Filled { get; init; }

    internal override bool Covers(Xy point)
    {
        double column = Math.Round((point.X - southWest.X) * nodesPerMetre);
        double row = Math.Round((point.Y - southWest.Y) * nodesPerMetre);
        bool isOnLattice = column >= 0 && column < columns && row >= 0 && row < rows;
        return isOnLattice && Filled?[(int)row * columns + (int)column] != true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal override double At(Xy point)
    {
        var inNodes = (point - southWest) * nodesPerMetre;
        double x = double.MinNative(double.MaxNative(inNodes.X, 0), columns - FarEdgeInset);
        double y = double.MinNative(double.MaxNative(inNodes.Y, 0), rows - FarEdgeInset);
        int column = double.ConvertToIntegerNative<int>(x);
        int row = double.ConvertToIntegerNative<int>(y);
        int southNode = row * columns + column;
        int northNode = southNode + columns;
        double south = elevations[southNode] + (elevations[southNode + 1] - elevations[southNode]) * (x - column);
        double north = elevations[northNode] + (elevations[northNode + 1] - elevations[northNode]) * (x - column);
        return south + (north - south) * (y - row);
    }

    internal override void AddTo(Fingerprint print) =>
        print.Add(southWest.X, southWest.Y, spacing, columns).AddAll<float>(elevations);

    /// <summary>Samples where the ray crosses lines of the lattice: the profile has a kink nowhere else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Cross(Xy from, Xy to, double offset, Crossings into)
    {
        var start = (from - southWest) * nodesPerMetre;
        var end = (to - southWest) * nodesPerMetre;
        Sample(from, to, start.X, end.X, columns, offset, into);
        Sample(from, to, start.Y, end.Y, rows, offset, into);
    }

    /// <summary>Samples at the lines of one axis, on which the ray's ends are given in nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(Xy from, Xy to, double start, double end, int lines, double offset, Crossings into)
    {
        double length = (to - from).Length;
        double fractionPerLine = 1 / (end - start);
        int firstLine = (int)Math.Max(0, Math.Floor(Math.Min(start, end)) + 1);
        int lastLine = (int)Math.Min(lines - 1, Math.Ceiling(Math.Max(start, end)) - 1);
        for (int line = firstLine; line <= lastLine; line++)
        {
            double fraction = (line - start) * fractionPerLine;
            into.Add(offset + fraction * length, At(from.Towards(to, fraction)));
        }
    }
}
