using System.Runtime.CompilerServices;

namespace NoiseVib.Spatial;

/// <summary>An edge of one polygon's outline, with the inside on its left.</summary>
internal readonly record struct OutlineEdge(Xy A, Xy B, int Owner);

/// <summary>How two outlines meet.</summary>
internal enum OutlineContact
{
    None,

    /// <summary>They share vertices exactly, or one lies within the other.</summary>
    Exact,

    /// <summary>They cross, or come close without sharing a vertex there.</summary>
    NeedsNoding,
}

/// <summary>Finds which outlines need noding. Most neighbours in a city meet exactly or not at all.</summary>
internal static class OutlineContacts
{
    /// <summary>With more pairs of edges than this, noding is quicker than testing whether it is needed.</summary>
    private const int MaxEdgePairs = 5000;

    private const double ToleranceSquared = FootprintOverlay.Tolerance * FootprintOverlay.Tolerance;

    /// <summary>Containment is found only where <paramref name="first"/> is the inner outline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static OutlineContact Between(List<OutlineEdge> first, List<OutlineEdge> second)
    {
        if ((long)first.Count * second.Count > MaxEdgePairs)
            return OutlineContact.NeedsNoding;
        bool meet = false;
        foreach (var (a, b, _) in first)
        {
            bool isInside = false;
            foreach (var (p, q, _) in second)
            {
                meet |= a == p;
                isInside ^= Outline.PassesEastOf(a, p, q);
                bool isNearMiss =
                    (a != p && a != q && (a.NearestOn(p, q) - a).LengthSquared <= ToleranceSquared)
                    || (p != a && p != b && (p.NearestOn(a, b) - p).LengthSquared <= ToleranceSquared);
                if (isNearMiss || (Separates(a, b, p, q) && Separates(p, q, a, b)))
                    return OutlineContact.NeedsNoding;
            }
            meet |= isInside;
        }
        return meet ? OutlineContact.Exact : OutlineContact.None;
    }

    /// <summary>Whether two points lie strictly on opposite sides of a line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Separates(Xy from, Xy to, Xy first, Xy second) =>
        (to - from).Cross(first - from) * (to - from).Cross(second - from) < 0;
}
