using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace NoiseVib.Spatial;

/// <summary>A point or a vector in plan, for code that must not allocate.</summary>
internal readonly record struct Xy(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    public double LengthSquared => X * X + Y * Y;

    /// <summary>This vector turned a right angle anticlockwise.</summary>
    public Xy Left => new(-Y, X);

    public static Xy Of(Coordinate coordinate) => new(coordinate.X, coordinate.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Xy operator +(Xy a, Xy b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Xy operator -(Xy a, Xy b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Xy operator *(Xy a, double factor) => new(a.X * factor, a.Y * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Xy other) => X * other.X + Y * other.Y;

    /// <summary>Positive when <paramref name="other"/> points to the left of this vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cross(Xy other) => X * other.Y - Y * other.X;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xy Towards(Xy other, double fraction) => this + (other - this) * fraction;

    /// <summary>The nearest point of the segment from <paramref name="a"/> to <paramref name="b"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xy NearestOn(Xy a, Xy b) => a.Towards(b, FractionAlong(a, b));

    /// <summary>How far along that segment its nearest point lies, from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FractionAlong(Xy a, Xy b)
    {
        var span = b - a;
        double squared = span.LengthSquared;
        return squared > 0 ? Math.Clamp((this - a).Dot(span) / squared, 0, 1) : 0;
    }

    /// <summary>Orders points by X and then by Y, to give an edge the same direction from either side.</summary>
    public bool IsBefore(Xy other) => (X, Y).CompareTo((other.X, other.Y)) < 0;

    // The generated method would go through a comparer, which costs a call in code that is not yet optimised.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(Xy other) => X == other.X && Y == other.Y;

    public override int GetHashCode() => X.GetHashCode() * -1521134295 + Y.GetHashCode();

    // The generated method would print Left, which is an Xy too, and so never end.
    public override string ToString() => $"({X}, {Y})";

    public Coordinate ToCoordinate() => new(X, Y);
}
