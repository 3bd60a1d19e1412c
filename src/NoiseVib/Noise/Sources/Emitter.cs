using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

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
            Points = Array.ConvertAll(Outline.Edges, edge => scene.Clear(edge.A) is var at ? new Endpoint(at, scene.Terrain.At(at), height) : default);
        else
            Root = Piece.Of(location, Outline, scene);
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
    public Piece? Root { get; }
}

/// <summary>The share of an emitter's A-weighted power that arrives: on average over its location, and from its loudest place.</summary>
internal readonly record struct Exposure(double Mean, double Peak);
