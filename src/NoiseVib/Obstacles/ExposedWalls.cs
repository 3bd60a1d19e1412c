using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Obstacles;

/// <summary>
/// The walls of a scene that sound can meet. Obstacles that touch become one: their walls share vertices,
/// a party wall keeps only what rises above the lower roof, and the line between equal roofs goes.
/// </summary>
internal static class ExposedWalls
{
    /// <summary>On terrain, a barrier's top follows the ground in steps of this many metres.</summary>
    private const double BarrierStep = 2;

    public static Wall[] Of(Scene scene)
    {
        var buildings = scene.Buildings;
        // To the millimetre, so that roofs meant to be equal are.
        double[] roofs = [.. buildings.Select(building => Math.Round(scene.RoofOf(building), 3))];
        Wall ToWall(FootprintOverlay.Edge edge) =>
            new(
                new Segment(edge.A, edge.B, roofs[edge.Left], roofs[edge.Left]),
                edge.Right < 0 ? double.NegativeInfinity : roofs[edge.Right],
                buildings[edge.Left].Absorption,
                buildings[edge.Left]
            );

        var barriers = Planar.Index(scene.Barriers.Select(barrier => barrier.Line));
        bool NearBarrier(FootprintOverlay.Edge edge) =>
            barriers
                .Query(Planar.Grown(new Envelope(edge.A.X, edge.B.X, edge.A.Y, edge.B.Y), FootprintOverlay.Tolerance))
                .Count > 0;

        List<Wall> apart = new(8 * buildings.Count),
            joined = [];
        foreach (var group in FootprintOverlay.Build([.. buildings.Select(building => building.Footprint)], roofs))
            (scene.Barriers.Count > 0 && group.Any(NearBarrier) ? joined : apart).AddRange(group.ConvertAll(ToWall));
        if (scene.Barriers.Count == 0)
            return apart.ToArray();
        joined.AddRange(scene.Barriers.SelectMany(barrier => WallsOf(barrier, scene.Terrain)));
        return [.. apart, .. Join(joined)];
    }

    public static IEnumerable<Wall> WallsOf(Barrier barrier, Terrain terrain)
    {
        var points = barrier.Line.Coordinates;
        if (barrier.Height is null && points.Any(point => !double.IsFinite(point.Z)))
            throw new ArgumentException("A barrier with no height needs a Z at every vertex.", nameof(barrier));
        if (barrier.Height is not null && terrain != Terrain.Flat)
            points = Planar.Densify(points, BarrierStep);
        double Top(Coordinate point) =>
            barrier.Height is { } height ? terrain.At(Xy.Of(point)) + height.Metres : point.Z;
        return points.Zip(points.Skip(1), (a, b) =>
            new Wall(new Segment(Xy.Of(a), Xy.Of(b), Top(a), Top(b)), double.NegativeInfinity, barrier.Absorption, null)
        );
    }

    /// <summary>Of walls on the very same line, only the tallest stays, or both would reflect.</summary>
    private static IEnumerable<Wall> Join(List<Wall> walls) =>
        walls.Count == 0
            ? []
            : FootprintOverlay
                .Join(
                    walls
                        .Select(
                            (wall, i) =>
                                new NodedSegmentString([wall.Line.A.ToCoordinate(), wall.Line.B.ToCoordinate()], i)
                        )
                        .Where(line => !line.IsClosed)
                )
                .GroupBy(piece =>
                    (piece.A.X, piece.A.Y).CompareTo((piece.B.X, piece.B.Y)) < 0
                        ? (piece.A, piece.B)
                        : (piece.B, piece.A)
                )
                .Select(same =>
                    same.Select(piece => walls[piece.Owner].Between(piece.A, piece.B))
                        .MaxBy(wall => wall.Line.TopA + wall.Line.TopB)
                );
}
