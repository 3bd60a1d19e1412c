using NetTopologySuite.Geometries;

namespace NoiseVib.Gis.Cad;

/// <summary>
/// A house in its lot is drawn just as a courtyard in its block is, and the one reading is the other inside out.
/// </summary>
internal static class LotLines
{
    /// <summary>In metres. A wing round a courtyard is deeper than this, and a side yard often is not.</summary>
    private const double MinWing = 4;

    /// <summary>Few blocks have more courtyards, but a site's boundary or a sheet's frame holds many houses.</summary>
    private const int MaxCourtyards = 2;

    /// <summary>Whether the outlines that were given courtyards look more like lots.</summary>
    public static bool AreLikely(Outlines outlines, double metresPerUnit)
    {
        Polygon[] areas =
        [
            .. outlines.Shapes.Where(shape => !shape.IsFill).Select(shape => shape.Geometry).OfType<Polygon>(),
        ];
        var hollow = Array.FindAll(areas, area => area.NumInteriorRings > 0);
        bool IsLikeLot(Polygon area) =>
            area.NumInteriorRings > MaxCourtyards
            || area.Holes.Any(hole => hole.IsWithinDistance(area.Shell, MinWing / metresPerUnit));
        bool areMostHollow = hollow.Length > 1 && hollow.Length > areas.Length / 2.0;
        return outlines.HasFilledCourtyard || areMostHollow || hollow.Any(IsLikeLot);
    }
}
