using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>A wall that mirrors the source into the receiver.</summary>
/// <param name="Facade">The wall.</param>
/// <param name="Number">Its position in the index.</param>
/// <param name="Via">A point just in front of where the ray strikes, so that the wall does not screen its own echo.</param>
/// <param name="Along">How far along it the ray strikes.</param>
/// <param name="PlanLength">The folded path's length in plan.</param>
/// <param name="LongestWave">The wavelength from which the wall is too small to reflect (ISO 9613-2, equation 19).</param>
internal readonly record struct Reflection(Facade Facade, int Number, Xy Via, double Along, double PlanLength, double LongestWave)
{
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
    private readonly List<int> numbers = [];
    private readonly List<Candidate> shared = [], single = [];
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
        foreach (ref readonly var candidate in Candidates(source.At, receiver.At))
        {
            var r = receiver.At - candidate.Start;
            double us = candidate.SourceAlong, vs = candidate.SourceOut, ur = r.Dot(candidate.Direction), vr = r.Cross(candidate.Direction);
            double strike = us * vr + ur * vs;
            // One test, as three would each be a branch that is hard to predict.
            if (double.MinNative(vr - nearest, double.MinNative(strike, candidate.Length * (vs + vr) - strike)) < 0 || vr == nearest)
                continue;
            var facade = index.Facades[candidate.Number];
            double run = ur - us, fraction = vs / (vs + vr), along = us + run * fraction, rise = receiver.Z - source.Z, z = source.Z + rise * fraction;
            if (z > facade.Top)
                continue;
            var at = facade.Start + facade.Direction * along;
            ref readonly var face = ref facade.FaceAt(along);
            double top = face.Line.TopA == face.Line.TopB ? face.Line.TopA : face.Line.TopAt(at), foot = double.MaxNative(face.Base, scene.Terrain.At(at));
            if (z > top || z < foot)
                continue;

            double plan = Math.Sqrt(run * run + (vs + vr) * (vs + vr)), slant = Math.Sqrt(plan * plan + rise * rise);
            double size = double.MinNative(facade.Length * (vs + vr) / plan, (top - foot) * plan / slant);
            double longestWave = size * size / (2 * slant * fraction * (1 - fraction));
            if (longestWave > wavelength)
                found.Add(new Reflection(facade, candidate.Number, at + facade.Normal * (facade.Unevenness + scene.Grid.Blur), along, plan, longestWave));
        }
        return CollectionsMarshal.AsSpan(found);
    }

    /// <summary>A tile's list costs more than one receiver's, so it is made only for a source point that comes a second time.</summary>
    private ReadOnlySpan<Candidate> Candidates(Xy source, Xy receiver)
    {
        if (radius > 0 && (receiver - centre).LengthSquared <= radius * radius)
        {
            ref var range = ref CollectionsMarshal.GetValueRefOrAddDefault(known, source, out bool seen);
            if (seen && range is null)
            {
                int start = shared.Count;
                Search(source, centre, radius, shared);
                range = start..shared.Count;
            }
            if (range is { } candidates)
                return CollectionsMarshal.AsSpan(shared)[candidates];
        }
        single.Clear();
        Search(source, receiver, 0, single);
        return CollectionsMarshal.AsSpan(single);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(Xy source, Xy around, double within, List<Candidate> into)
    {
        numbers.Clear();
        index.Find(source, around, within, wavelength, numbers);
        foreach (int number in CollectionsMarshal.AsSpan(numbers))
        {
            var facade = index.Facades[number];
            var s = source - facade.Start;
            if (s.Cross(facade.Direction) is var distance and > 0)
                into.Add(new Candidate(facade.Start, facade.Direction, facade.Length, s.Dot(facade.Direction), distance, number));
        }
    }

    /// <summary>A façade, with the source's place along it and out from it.</summary>
    private readonly record struct Candidate(Xy Start, Xy Direction, double Length, double SourceAlong, double SourceOut, int Number);
}
