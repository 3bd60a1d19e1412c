using NetTopologySuite.Geometries;

namespace NoiseVib.Publishing.Figures;

/// <summary>Picks the few places to name. The worst are often one terrace, and naming them all would say the same thing each time.</summary>
internal static class LabelSelector
{
    private const double LeastMetres = 40;

    /// <summary>The first of some things that are not near an earlier one, given their places in the frame.</summary>
    public static List<T> First<T>(IEnumerable<T> ranked, Func<T, Geometry> placeOf, int most)
    {
        var chosen = new List<T>();
        foreach (var each in ranked.TakeWhile(_ => chosen.Count < most))
        {
            if (!chosen.Exists(other => placeOf(other).IsWithinDistance(placeOf(each), LeastMetres)))
                chosen.Add(each);
        }
        return chosen;
    }
}
