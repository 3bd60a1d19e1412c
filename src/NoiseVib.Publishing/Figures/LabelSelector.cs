using NetTopologySuite.Geometries;

namespace NoiseVib.Publishing.Figures;

/// <summary>
/// Picks a few places to name, well apart. The worst are often neighbours, whose levels are much the same.
/// </summary>
internal static class LabelSelector
{
    /// <summary>How many of the worst buildings a map names.</summary>
    public const int MaxNamedBuildings = 4;

    private const double MinSpacingMetres = 40;

    /// <summary>The first items that are not near one already chosen. Places are in the local frame.</summary>
    public static List<T> First<T>(IEnumerable<T> ranked, Func<T, Geometry> placeOf, int maxCount)
    {
        var chosen = new List<T>();
        foreach (var item in ranked)
        {
            if (chosen.Count >= maxCount)
                break;
            if (!chosen.Exists(other => placeOf(other).IsWithinDistance(placeOf(item), MinSpacingMetres)))
                chosen.Add(item);
        }
        return chosen;
    }
}
