using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace NoiseVib.Spatial;

/// <summary>A bounding box in plan, for code that must not allocate an <see cref="Envelope"/>.</summary>
internal readonly record struct Box(Xy Low, Xy High)
{
    /// <summary>Holds no point, so that it can be the start of a series of <see cref="Including"/>.</summary>
    public static Box Empty =>
        new(
            new Xy(double.PositiveInfinity, double.PositiveInfinity),
            new Xy(double.NegativeInfinity, double.NegativeInfinity)
        );

    public double Width => High.X - Low.X;

    public double Height => High.Y - Low.Y;

    public Xy Centre => Low.Towards(High, 0.5);

    public double Diagonal => (High - Low).Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Box Of(Xy point) => new(point, point);

    public static Box Of(Coordinate a, Coordinate b) => Of(Xy.Of(a)).Including(Xy.Of(b));

    public static Box Of(Envelope envelope) =>
        new(new Xy(envelope.MinX, envelope.MinY), new Xy(envelope.MaxX, envelope.MaxY));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box Including(Xy point)
    {
        var low = new Xy(Math.Min(Low.X, point.X), Math.Min(Low.Y, point.Y));
        var high = new Xy(Math.Max(High.X, point.X), Math.Max(High.Y, point.Y));
        return new Box(low, high);
    }

    /// <summary>Whether a point is inside it or on its border.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Covers(Xy point) => point.X >= Low.X && point.X <= High.X && point.Y >= Low.Y && point.Y <= High.Y;

    /// <summary>Zero where the boxes meet.</summary>
    public double DistanceSquaredTo(Box other)
    {
        double gapX = Math.Max(0, Math.Max(Low.X - other.High.X, other.Low.X - High.X));
        double gapY = Math.Max(0, Math.Max(Low.Y - other.High.Y, other.Low.Y - High.Y));
        return gapX * gapX + gapY * gapY;
    }
}
