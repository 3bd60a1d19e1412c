using System.Runtime.CompilerServices;

namespace NoiseVib.Spatial;

/// <summary>How two outlines meet. Most neighbours in a city do so neatly or not at all, and then need no joining.</summary>
internal enum OutlineContact
{
    None,

    /// <summary>They share vertices exactly, or one lies within the other.</summary>
    Neat,

    /// <summary>They cross, or come close without sharing a vertex there.</summary>
    Rough,
}

internal static class OutlineContacts
{
    /// <summary>With more pairs of edges than this, joining is quicker than asking.</summary>
    private const int MostPairs = 5000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static OutlineContact Between(List<FootprintOverlay.Step> first, List<FootprintOverlay.Step> second)
    {
        const double Near = FootprintOverlay.Tolerance * FootprintOverlay.Tolerance;
        if ((long)first.Count * second.Count > MostPairs)
            return OutlineContact.Rough;
        bool meet = false;
        foreach (var (a, b, _) in first)
        {
            bool isInside = false;
            foreach (var (p, q, _) in second)
            {
                meet |= a == p;
                isInside ^= Outline.PassesEastOf(a, p, q);
                if (
                    (a != p && a != q && (a.NearestOn(p, q) - a).LengthSquared <= Near)
                    || (p != a && p != b && (p.NearestOn(a, b) - p).LengthSquared <= Near)
                    || (
                        (b - a).Cross(p - a) * (b - a).Cross(q - a) < 0
                        && (q - p).Cross(a - p) * (q - p).Cross(b - p) < 0
                    )
                )
                {
                    return OutlineContact.Rough;
                }
            }
            meet |= isInside;
        }
        return meet ? OutlineContact.Neat : OutlineContact.None;
    }
}
