using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// Makes one building of an outline and its parts, as blocks with flat roofs.
/// <list type="bullet">
/// <item>A part with no height has the outline's.</item>
/// <item>A part that starts above the ground is solid if it rests on something, and is otherwise open beneath.</item>
/// <item>What the parts leave of the outline has the outline's height. But that is often the height of the tallest
/// part, and then the rest is as high as the lowest.</item>
/// </list>
/// </summary>
internal static class Massing
{
    /// <summary>A gap under a block that is lower than this, in metres, is a plinth or a rounding.</summary>
    private const double MinGap = 2;

    /// <summary>Roofs that differ by less than this, in metres, are taken to be the same one.</summary>
    private const double SameRoof = 1;

    /// <summary>Parts that cover this share of an outline describe the whole building.</summary>
    private const double FullShare = 0.9;

    /// <summary>A part rests on those that lie under more than this share of it.</summary>
    private const double MinSupportedShare = 0.5;

    /// <summary>A strip between parts and outline that is narrower than this, in metres, is loose drawing.</summary>
    private const double MinWidth = 0.5;

    private static readonly BufferParameters Mitred = new() { JoinStyle = JoinStyle.Mitre };

    public static Building Assemble(Piece outline, List<Piece> parts)
    {
        Cancellation.ThrowIfRequested();
        if (outline.Form == Form.Underground)
            parts = parts.FindAll(part => part.HasHeight);
        // The parts of a canopy are its roof and posts.
        var walled = outline.Form == Form.Canopy ? [] : parts.FindAll(part => part.Form is Form.Walled or Form.Porous);
        if (walled.Count == 0)
            return Alone(outline);

        if (outline is { IsPart: true, HasHeight: true, Form: Form.Walled })
            walled.Add(outline);
        walled = walled.ConvertAll(part => part.HasHeight ? part : part.AsHighAs(outline).OrDefaultHeight());
        var tallest = walled.OrderByDescending(part => part.Roof).First();
        var covered = Planar.Union(walled.Concat(parts).Select(part => part.Footprint));
        var rest = Planar.Difference(outline.Footprint, covered);
        bool isAllParts = rest.Area < (1 - FullShare) * outline.Footprint.Area;
        bool hasBody = outline.Form == Form.Walled && !IsRaised(outline);
        // Where the parts are only a dome or a spire, the outline is what they stand on.
        bool restsOnOutline = hasBody && (!isAllParts || walled.TrueForAll(IsRaised));
        if (!isAllParts && outline.Form != Form.Underground)
            outline = outline.OrDefaultHeight();

        var (solid, raised) = Stack(walled, restsOnOutline);
        var footprint = Planar.Union([outline.Footprint, .. walled.Select(part => part.Footprint)]);
        var whole = (
            outline.HasHeight && outline.Roof >= tallest.Roof ? outline : outline.AsHighAs(tallest)
        ).Building with
        {
            Footprint = footprint,
        };
        List<Building> blocks =
        [
            .. solid.Select(part => BlockOf(whole, part, part.Footprint)),
            .. raised.Select(part => BlockOf(whole, part, part.Footprint) with { Underside = GapUnder(part) }),
        ];
        if (hasBody && solid.Count > 0)
        {
            var open = restsOnOutline ? [] : raised.Concat(parts.Where(part => part.Form == Form.Canopy));
            var grounded = Planar.Difference(outline.Footprint, Planar.Union(open.Select(part => part.Footprint)));
            blocks.AddRange(Infill(whole, outline, solid, grounded, rest));
        }
        else if (outline.Form != Form.Underground && !isAllParts)
        {
            blocks.Add(BlockOf(whole, outline, rest) with { Underside = GapUnder(outline) });
        }
        return whole with { Blocks = blocks };
    }

    public static bool IsRaised(Piece piece) => piece.Underside.Metres >= MinGap;

    /// <summary>Whether a raised piece has, under most of it, others that reach up to it.</summary>
    public static bool RestsOn(Piece piece, IEnumerable<Piece> others)
    {
        var under = others
            .Where(other => other.Roof > piece.Underside.Metres - MinGap)
            .Select(other => other.Footprint)
            .Where(other => other.EnvelopeInternal.Intersects(piece.Footprint.EnvelopeInternal));
        double overAir = Planar.Difference(piece.Footprint, Planar.Union(under)).Area;
        return overAir < (1 - MinSupportedShare) * piece.Footprint.Area;
    }

    private static Length GapUnder(Piece piece) => IsRaised(piece) ? piece.Underside : default;

    private static Building Alone(Piece outline)
    {
        if (outline.Form is Form.Canopy or Form.Underground)
            return outline.Building with { Blocks = [] };
        var building = outline.OrDefaultHeight().Building;
        return outline.Form == Form.Porous || IsRaised(outline)
            ? building with
            {
                Blocks = [building with { Underside = GapUnder(outline) }],
            }
            : building;
    }

    private static Building BlockOf(Building whole, Piece piece, Geometry footprint) =>
        whole with
        {
            Footprint = footprint,
            Height = piece.Building.Height,
            Top = piece.Building.Top,
            StandsOn = whole.Footprint,
        };

    /// <summary>Sorts parts, from the ground up, into those that are solid and those that sound passes under.</summary>
    private static (List<Piece> Solid, List<Piece> Raised) Stack(List<Piece> parts, bool restsOnOutline)
    {
        List<Piece> solid = [];
        List<Piece> raised = [];
        foreach (var part in parts.OrderBy(part => part.Underside.Metres))
        {
            Cancellation.ThrowIfRequested();
            bool isSolid = part.Form == Form.Walled && (!IsRaised(part) || restsOnOutline || RestsOn(part, solid));
            (isSolid ? solid : raised).Add(part);
        }
        return (solid, raised);
    }

    /// <summary>A low block under all the parts, which leaves no slit between them, and any higher rest.</summary>
    private static IEnumerable<Building> Infill(
        Building whole,
        Piece outline,
        List<Piece> solid,
        Geometry grounded,
        Geometry rest
    )
    {
        var lowest = solid.OrderBy(part => part.Roof).First();
        var within = solid.Where(part => outline.Footprint.Intersects(part.Footprint.InteriorPoint));
        double? tallest = within.Max(part => (double?)part.Roof);
        bool isOverallHeight = tallest is { } roof && Math.Abs(outline.Roof - roof) < SameRoof;
        bool isOwnHeight = outline.HasHeight && !isOverallHeight;
        bool isHigher = isOwnHeight && outline.Roof > lowest.Roof;
        var plinth = ReferenceEquals(grounded, outline.Footprint) ? grounded : WithoutSlivers(grounded);
        if (!plinth.IsEmpty)
            yield return BlockOf(whole, isOwnHeight && !isHigher ? outline : lowest, plinth);
        if (isHigher && WithoutSlivers(rest) is { IsEmpty: false } wide)
            yield return BlockOf(whole, outline, wide);
    }

    private static Geometry WithoutSlivers(Geometry area) =>
        area.Buffer(-MinWidth / 2, Mitred).Buffer(MinWidth / 2, Mitred);
}
