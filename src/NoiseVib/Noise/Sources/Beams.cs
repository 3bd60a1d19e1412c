using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>The wedge that a receiver sees in a wall, as in a mirror.</summary>
/// <param name="Image">The receiver's image.</param>
/// <param name="Axis">The unit vector from there through the wall's middle.</param>
/// <param name="Range">How far along that the wall is.</param>
/// <param name="Widening">Half the wedge's width for each metre from the image.</param>
/// <param name="Mirror">A point in front of the wall's middle.</param>
internal readonly record struct Beam(Xy Image, Xy Axis, double Range, double Widening, Endpoint Mirror)
{
    /// <summary>Where the beam passes a piece that it could slip through unheard; null if it misses, or is the wider.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xy? Threads(Piece piece)
    {
        var offset = piece.Centre - Image;
        double along = Axis.Dot(offset), half = Widening * along;
        return along > Range && piece.Size > 2 * half && Math.Abs(Axis.Cross(offset)) < half + 0.6 * piece.Size ? Image + Axis * along : null;
    }
}

/// <summary>
/// A receiver in a shadow may get most of its sound from one narrow wall that mirrors a small part of the site.
/// This finds such beams, so that a source point can be put in each. One thread reuses one of these.
/// </summary>
internal sealed class Beams(IndexedScene scene)
{
    private readonly FacadeIndex index = scene.Facades;
    private readonly List<int> numbers = [];
    private readonly List<Beam> found = [];

    /// <summary>The beams from a receiver that may reach into a disc, and that are not too small for the wavelength.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Beam> Find(in Endpoint receiver, Xy centre, double radius, double wavelength)
    {
        numbers.Clear();
        found.Clear();
        index.Find(receiver.At, centre, radius, wavelength, numbers);
        foreach (int number in CollectionsMarshal.AsSpan(numbers))
        {
            var facade = index.Facades[number];
            double outward = (receiver.At - facade.Start).Dot(facade.Normal);
            var (image, middle) = (receiver.At - facade.Normal * (2 * outward), facade.Start + facade.Direction * (facade.Length / 2));
            double range = (middle - image).Length, width = facade.Length * outward / range;
            // ISO 9613-2's test of size, loosened for a source that is near the wall.
            if (outward > 1 && width * width > wavelength * range / 2)
                found.Add(new Beam(image, (middle - image) * (1 / range), range, width / 2 / range, receiver with { At = middle + facade.Normal * Endpoint.FacadeGap }));
        }
        return CollectionsMarshal.AsSpan(found);
    }
}
