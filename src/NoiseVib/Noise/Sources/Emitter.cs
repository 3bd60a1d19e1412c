using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Sources;

/// <summary>A place, a height and the shape of a spectrum. Machines that have these in common share their paths.</summary>
internal sealed class Emitter
{
    public Emitter(Geometry location, double height, Vector256<float> shape, IndexedScene scene)
    {
        (Location, Height, Shape) = (location, height, shape);
        double[] shares = Octaves.ToArray(shape);
        Bands = new(Array.FindIndex(shares, share => share > 0), Array.FindLastIndex(shares, share => share > 0));
        Wavelength = (float)(340 / Octaves.Frequencies[Array.IndexOf(shares, shares.Max())]);
        Outline = new Outline(location);
        if (location.Dimension == Dimension.Point)
            Points = Array.ConvertAll(Outline.Edges, edge =>
                scene.NudgeOutsideWalls(edge.A) is var at ? new Endpoint(at, scene.Terrain.At(at), height) : default
            );
        else
            (Root, BarrierCorners) = (SourceElement.Of(location, Outline, scene), CornersOf(Outline, scene));
    }

    public Geometry Location { get; }

    public double Height { get; }

    /// <summary>Each band's share of the A-weighted power.</summary>
    public Vector256<float> Shape { get; }

    public BandRange Bands { get; }

    /// <summary>That of its loudest band.</summary>
    public float Wavelength { get; }

    public Outline Outline { get; }

    /// <summary>The fixed places; none for a path or an area.</summary>
    public Endpoint[] Points { get; } = [];

    /// <summary>The whole path or area; null for fixed places.</summary>
    public SourceElement? Root { get; }

    /// <summary>
    /// The places of a path or an area that lie in the corners of barriers. Both faces reflect from there,
    /// so one may be the loudest place, though it is too small for any piece to show.
    /// </summary>
    public Xy[] BarrierCorners { get; } = [];

    private static Xy[] CornersOf(Outline outline, IndexedScene scene)
    {
        const double Reach = 3,
            LeastTurn = 0.1;
        const int MostCorners = 16;
        var corners = new List<(Xy Place, double Turn)>();
        var barriers = scene.Walls.Where(wall => wall.IsBarrier).Select(wall => wall.Line);
        foreach (
            var ends in barriers
                .SelectMany(line => new[] { (At: line.A, Other: line.B), (At: line.B, Other: line.A) })
                .GroupBy(end => end.At)
        )
        {
            // Unit vectors along the walls cancel where they run straight on.
            double turn = ends.Select(end => end.Other - end.At)
                .Aggregate(default(Xy), (sum, way) => sum + way * (1 / way.Length))
                .Length;
            if (
                ends.Count() > 1
                && turn > LeastTurn
                && outline.Nearest(ends.Key) is var place
                && (place - ends.Key).Length <= Reach
            )
                corners.Add((place, turn));
        }

        return [.. corners.OrderByDescending(corner => corner.Turn).Take(MostCorners).Select(corner => corner.Place)];
    }
}

/// <summary>The share of an emitter's A-weighted power that arrives: on average over its location, and from its loudest place.</summary>
internal readonly record struct SourceTransfer(double Mean, double Peak);
