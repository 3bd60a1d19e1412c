using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// Gives each part to its building, which may be in another layer: to the outline that it names, or else to the one
/// that covers most of it. Parts that have no outline make one building where they touch.
/// </summary>
internal static class PartJoiner
{
    /// <summary>A part that does not name its building belongs to one that covers more than this share.</summary>
    private const double MinCoveredShare = 0.5;

    public static List<Building> Join(List<Piece> pieces, Identifiers ids, DiagnosticLog notes)
    {
        var outlines = pieces.FindAll(piece => piece.IsOutline);
        var parts = pieces.FindAll(piece => !piece.IsOutline);
        if (parts.Count == 0 && !outlines.Exists(Massing.IsRaised))
            return outlines.ConvertAll(outline => Massing.Assemble(outline, []));

        var index = Planar.Index(outlines.Select(outline => outline.Footprint));
        outlines = outlines.ConvertAll(outline => Grounded(outline, outlines, index));
        var partsOf = parts.ToLookup(part =>
            FindOutline(
                part,
                outlines,
                index.Query(Planar.Grown(part.Footprint.EnvelopeInternal, FootprintOverlay.Tolerance))
            )
        );
        List<Building> buildings = [.. outlines.Select((outline, i) => Massing.Assemble(outline, [.. partsOf[i]]))];
        ReportRaised(outlines.Zip(buildings), notes);
        List<Piece> strays = [.. partsOf[null]];
        if (strays.Count < parts.Count)
        {
            string joined = TextFormat.Count(parts.Count - strays.Count, "building part is", "building parts are");
            string owners = TextFormat.Count(partsOf.Count(group => group.Key is not null), "building");
            notes.Notice(
                $"{joined} joined to {owners}. Each part shields at its own height, and has no row of its own."
            );
        }
        if (strays.Count > 0)
        {
            var made = GroupStrays(strays).ConvertAll(group => Massing.Assemble(OutlineOf(group, ids), group));
            string partsLie = TextFormat.Count(strays.Count, "building part lies", "building parts lie");
            notes.Notice(
                $"{partsLie} in no building's outline, and so made {TextFormat.Count(made.Count, "building")} "
                    + $"({TextFormat.List(made.Select(building => building.Id), 5)})."
            );
            buildings.AddRange(made);
        }
        return buildings;
    }

    /// <summary>A tower that is drawn as a building of its own, on another, is as solid as one on the ground.</summary>
    private static Piece Grounded(Piece outline, List<Piece> outlines, STRtree<int> index)
    {
        if (!Massing.IsRaised(outline))
            return outline;
        var under = index
            .Query(outline.Footprint.EnvelopeInternal)
            .Select(i => outlines[i])
            .Where(other => other.Form == Form.Walled && !Massing.IsRaised(other));
        return Massing.RestsOn(outline, under) ? outline with { Underside = default } : outline;
    }

    private static void ReportRaised(IEnumerable<(Piece Outline, Building Building)> buildings, DiagnosticLog notes)
    {
        var ids = buildings
            .Where(each => each.Outline.Form == Form.Walled && !each.Building.Solids.Any())
            .Select(each => each.Building.Id)
            .ToList();
        if (ids.Count == 0)
            return;
        notes.Notice(
            $"By the tags, {TextFormat.Count(ids.Count, "building starts", "buildings start")} above the ground "
                + $"({TextFormat.List(ids, 5)}). Sound passes beneath, so such a building does not shield. "
                + "To overrule the tags, give \"shields\"."
        );
    }

    private static int? FindOutline(Piece part, List<Piece> outlines, IList<int> near)
    {
        Cancellation.ThrowIfRequested();
        bool IsNamed(int i) => part.Family.Length > 0 && outlines[i].Family == part.Family;
        // To a hundredth, so that of two outlines that both cover it the smaller is taken.
        double Share(int i) =>
            Math.Round(Planar.Intersection(part.Footprint, outlines[i].Footprint).Area / part.Footprint.Area, 2);

        List<int> named = [.. near.Where(IsNamed)];
        if (named is [var only])
            return only;
        // A tower over a station is no part of the station.
        var candidates =
            named.Count > 0
                ? named
                : near.Where(i => outlines[i].Form != Form.Underground || part.Form == Form.Underground);
        return candidates
            .Select(i => (Index: i, Share: Share(i)))
            .Where(each => named.Count > 0 || each.Share > MinCoveredShare)
            .OrderByDescending(each => each.Share)
            .ThenBy(each => outlines[each.Index].Footprint.Area)
            .ThenBy(each => each.Index)
            .Select(each => (int?)each.Index)
            .FirstOrDefault();
    }

    private static List<List<Piece>> GroupStrays(List<Piece> strays)
    {
        Geometry[] footprints = [.. strays.Select(part => part.Footprint)];
        bool AreOfOneBuilding(int a, int b) =>
            strays[a].Family == strays[b].Family
            && strays[a].Building.Address == strays[b].Building.Address
            && footprints[a].IsWithinDistance(footprints[b], FootprintOverlay.Tolerance);
        return Planar
            .Groups(footprints, FootprintOverlay.Tolerance, AreOfOneBuilding, out _)
            .ConvertAll(group => group.ConvertAll(i => strays[i]));
    }

    private static Piece OutlineOf(List<Piece> parts, Identifiers ids)
    {
        var main = parts.OrderBy(part => part.Form).ThenByDescending(part => part.Footprint.Area).First();
        var building = main.Building with
        {
            Id = ids.Next(main.Family.Length > 0 ? main.Family : main.Building.Id),
            Footprint = Planar.Union(parts.Select(part => part.Footprint)),
        };
        var underside = parts.Select(part => part.Underside).MinBy(height => height.Metres);
        return main with { Building = building, IsPart = false, HasHeight = false, Underside = underside };
    }
}
