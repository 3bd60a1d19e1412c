using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;
using NoiseVib.Threading;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// A location, a height and the shape of a spectrum. Machines that have these in common share their paths.
/// </summary>
internal sealed class Emitter
{
    /// <summary>In m/s.</summary>
    private const double SpeedOfSound = 340;

    /// <summary>A corner of barriers matters if the source comes this near it, in metres.</summary>
    private const double MaxCornerDistance = 3;

    /// <summary>Barriers that meet at a smaller angle, in about radians, run straight on.</summary>
    private const double MinCornerTurn = 0.1;

    private const int MaxCorners = 16;

    public Emitter(Geometry location, double height, Vector256<float> shape, IndexedScene scene)
    {
        Location = location;
        Height = height;
        Shape = shape;
        double[] shares = Octaves.ToArray(shape);
        int lowestBand = Array.FindIndex(shares, share => share > 0);
        int highestBand = Array.FindLastIndex(shares, share => share > 0);
        int loudestBand = Array.IndexOf(shares, shares.Max());
        Bands = new BandRange(lowestBand, highestBand);
        Wavelength = (float)(SpeedOfSound / Octaves.Frequencies[loudestBand]);
        Outline = new Outline(location);
        if (location.Dimension == Dimension.Point)
        {
            var places = Outline.Edges.Select(edge => scene.NudgeOutsideWalls(edge.A));
            Points = [.. places.Select(at => new Endpoint(at, scene.Terrain.At(at), height))];
        }
        else
        {
            Root = SourceElement.CreateRoot(location, Outline, scene);
            BarrierCorners = FindBarrierCorners(Outline, scene);
        }
    }

    public Geometry Location { get; }

    public double Height { get; }

    /// <summary>Each band's share of the A-weighted power.</summary>
    public Vector256<float> Shape { get; }

    public BandRange Bands { get; }

    /// <summary>That of its loudest band.</summary>
    public float Wavelength { get; }

    public Outline Outline { get; }

    /// <summary>The fixed places; none for a line or an area.</summary>
    public Endpoint[] Points { get; } = [];

    /// <summary>The whole line or area; null for fixed places.</summary>
    public SourceElement? Root { get; }

    /// <summary>
    /// The places of a line or an area that lie in the corners of barriers. Both faces reflect from there,
    /// so one may be the loudest place, though it is too small for any element to show.
    /// </summary>
    public Xy[] BarrierCorners { get; } = [];

    private static Xy[] FindBarrierCorners(Outline outline, IndexedScene scene)
    {
        var barriers = scene.Walls.Where(wall => wall.IsBarrier).Select(wall => wall.Line);
        var ends = barriers.SelectMany(line => new[] { (At: line.A, Other: line.B), (At: line.B, Other: line.A) });
        var corners = new List<(Xy Place, double Turn)>();
        foreach (var wallsAtVertex in ends.GroupBy(end => end.At, end => end.Other - end.At))
        {
            Cancellation.ThrowIfRequested();
            // Unit vectors along the walls cancel where they run straight on.
            Xy sum = default;
            foreach (var along in wallsAtVertex)
                sum += along * (1 / along.Length);
            double turn = sum.Length;
            bool isCorner = wallsAtVertex.Count() > 1 && turn > MinCornerTurn;
            if (!isCorner)
                continue;
            var nearest = outline.Nearest(wallsAtVertex.Key);
            if ((nearest - wallsAtVertex.Key).Length <= MaxCornerDistance)
                corners.Add((nearest, turn));
        }

        return [.. corners.OrderByDescending(corner => corner.Turn).Take(MaxCorners).Select(corner => corner.Place)];
    }
}
