using NetTopologySuite.Geometries;
using NoiseVib.Noise.Paths;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Publishing.Charts;

/// <summary>A route unfolded into one vertical plane, with what lies under it. All values are metres.</summary>
internal sealed class RouteSection
{
    /// <summary>A leg shorter than this in plan is vertical.</summary>
    private const double MinLegLength = 1e-6;

    /// <summary>A route bends on the very top of a barrier, so rounding can leave a leg just short of it.</summary>
    private const double TouchTolerance = 0.01;

    /// <summary>The ground is sampled about once a metre, up to this many times a leg.</summary>
    private const int MaxGroundSamples = 300;

    private readonly Scene scene;

    public RouteSection(Scene scene, TracedPath.Route route)
    {
        this.scene = scene;
        Path = [(0, route.Points[0].Z)];
        Ground = [(0, scene.Terrain.At(route.Points[0].At))];
        var footprints = Footprints.OfSolids(scene.Buildings);
        foreach (var (from, to) in route.Points.Zip(route.Points.Skip(1)))
        {
            var leg = new Leg(from.At, to.At, Path[^1].Along);
            Path.Add((leg.Start + leg.Length, to.Z));
            if (leg.Length < MinLegLength)
                continue;
            AddGround(leg);
            AddBuildings(leg, footprints);
            foreach (var barrier in scene.Barriers)
                AddBarrier(leg, barrier);
        }
    }

    public List<(double Along, double Z)> Path { get; }

    public List<(double Along, double Z)> Ground { get; }

    public List<(double Along, double Z)> BarrierTops { get; } = [];

    public List<BuildingCut> Buildings { get; } = [];

    private void AddGround(Leg leg)
    {
        int samples = Math.Clamp((int)leg.Length, 1, MaxGroundSamples);
        for (int i = 1; i <= samples; i++)
        {
            double z = scene.Terrain.At(leg.From.Towards(leg.To, (double)i / samples));
            Ground.Add((leg.Start + leg.Length * i / samples, z));
        }
    }

    private void AddBuildings(Leg leg, Footprints footprints)
    {
        var line = Planar.Factory.CreateLineString([leg.From.ToCoordinate(), leg.To.ToCoordinate()]);
        foreach (var building in footprints.Near(line.EnvelopeInternal))
        {
            var crossings = Planar.Parts(Planar.Intersection(line, building.Footprint));
            foreach (var ends in crossings.Where(part => part.Length > TouchTolerance).Select(part => part.Coordinates))
                Buildings.Add(new(ends.Min(leg.Along), ends.Max(leg.Along), scene.RoofOf(building)));
        }
    }

    private void AddBarrier(Leg leg, Barrier barrier)
    {
        var legSegment = new LineSegment(leg.From.ToCoordinate(), leg.To.ToCoordinate());
        var vertices = barrier.Line.Coordinates;
        foreach (var (start, end) in vertices.Zip(vertices.Skip(1)))
        {
            var closest = new LineSegment(start, end).ClosestPoints(legSegment);
            if (closest is not [var onBarrier, var onLeg] || onBarrier.Distance(onLeg) >= TouchTolerance)
                continue;
            var at = Xy.Of(onBarrier);
            double top = barrier.Height is { } height
                ? scene.Terrain.At(at) + height.Metres
                : double.Lerp(start.Z, end.Z, at.FractionAlong(Xy.Of(start), Xy.Of(end)));
            BarrierTops.Add((leg.Along(onLeg), top));
        }
    }

    /// <summary>Where the route crosses a building, and the elevation of its roof.</summary>
    public sealed record BuildingCut(double From, double To, double Roof);

    /// <summary>A straight part of the route in plan, which begins at a distance along the whole.</summary>
    private sealed record Leg(Xy From, Xy To, double Start)
    {
        public double Length => (To - From).Length;

        public double Along(Coordinate point) => Start + (Xy.Of(point) - From).Length;
    }
}
