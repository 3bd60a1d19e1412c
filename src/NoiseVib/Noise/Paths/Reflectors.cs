using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>A wall that mirrors the source into the receiver.</summary>
/// <param name="Facade">The wall.</param>
/// <param name="Along">How far along it the ray strikes.</param>
/// <param name="PlanLength">The folded path's length in plan.</param>
/// <param name="LongestWave">The wavelength from which the wall is too small to reflect (ISO 9613-2, equation 19).</param>
internal readonly record struct Reflection(Facade Facade, double Along, double PlanLength, double LongestWave)
{
    /// <summary>A point just in front of where the ray strikes, so that the wall does not screen its own echo.</summary>
    public Xy Via => Facade.Start + Facade.Direction * Along + Facade.Normal * Facade.Clearance;

    /// <summary>The share of the energy that comes back.</summary>
    public Vector256<float> Kept => Vector256<float>.One - Facade.FaceAt(Along).Absorption.Bands;
}

/// <summary>
/// Finds first-order reflections. The straight ray from the image must strike the open face of a wall.
/// The walls worth trying are found once for each source point and tile of receivers. One thread reuses one of these.
/// </summary>
internal sealed class Reflectors(IndexedScene scene)
{
    /// <summary>A façade receiver's own wall is any whose plane is this near, in metres.</summary>
    private const double OwnWall = Endpoint.FacadeGap + 2 * Mosaic.Tolerance;

    private readonly FacadeIndex index = scene.Facades;
    private readonly Dictionary<Xy, Range?> known = [];
    private readonly List<int> shared = [], single = [];
    private readonly List<Reflection> found = [];
    private Xy centre;
    private double radius, wavelength;

    /// <summary>Starts a tile. With a wavelength of zero, walls of every size reflect.</summary>
    public void Focus(Xy tileCentre, double tileRadius, double shortestWave)
    {
        (centre, radius, wavelength) = (tileCentre, tileRadius, shortestWave);
        known.Clear();
        shared.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Reflection> Find(in Endpoint source, in Endpoint receiver)
    {
        found.Clear();
        double nearest = receiver.OnFacade ? OwnWall : 0;
        foreach (int number in Candidates(source.At, receiver.At))
        {
            var facade = index.Facades[number];
            var (s, r) = (source.At - facade.Start, receiver.At - facade.Start);
            double vs = s.Cross(facade.Direction), vr = r.Cross(facade.Direction);
            if (vs <= 0 || vr <= nearest)
                continue;
            double us = s.Dot(facade.Direction), run = r.Dot(facade.Direction) - us, fraction = vs / (vs + vr);
            double along = us + run * fraction, rise = receiver.Z - source.Z, z = source.Z + rise * fraction;
            if (along < 0 || along > facade.Length || z > facade.Top)
                continue;
            var at = facade.Start + facade.Direction * along;
            ref readonly var face = ref facade.FaceAt(along);
            double top = face.Line.TopAt(at), foot = Math.Max(face.Base, scene.Terrain.At(at));
            if (z > top || z < foot)
                continue;

            double plan = Math.Sqrt(run * run + (vs + vr) * (vs + vr)), slant = Math.Sqrt(plan * plan + rise * rise);
            double size = Math.Min(facade.Length * (vs + vr) / plan, (top - foot) * plan / slant);
            double longestWave = size * size / (2 * slant * fraction * (1 - fraction));
            if (longestWave > wavelength)
                found.Add(new Reflection(facade, along, plan, longestWave));
        }
        return CollectionsMarshal.AsSpan(found);
    }

    /// <summary>A tile's list costs more than one receiver's, so it is made only for a source point that comes a second time.</summary>
    private ReadOnlySpan<int> Candidates(Xy source, Xy receiver)
    {
        if (radius > 0 && (receiver - centre).LengthSquared <= radius * radius)
        {
            ref var range = ref CollectionsMarshal.GetValueRefOrAddDefault(known, source, out bool seen);
            if (seen && range is null)
            {
                int start = shared.Count;
                index.Find(source, centre, radius, wavelength, shared);
                range = start..shared.Count;
            }
            if (range is { } candidates)
                return CollectionsMarshal.AsSpan(shared)[candidates];
        }
        single.Clear();
        index.Find(source, receiver, 0, wavelength, single);
        return CollectionsMarshal.AsSpan(single);
    }
}
