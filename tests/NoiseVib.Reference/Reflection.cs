using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Reference;

/// <summary>A reflection by ISO 9613-2, clause 7.5.</summary>
/// <param name="Via">Where the reflected path turns, just in front of the wall.</param>
/// <param name="PlanLength">From the image to the receiver, in plan.</param>
/// <param name="Dso">From the source to the wall.</param>
/// <param name="Dor">From the wall to the receiver.</param>
/// <param name="Size">lmin cos β.</param>
/// <param name="Absorption">What the face absorbs.</param>
internal sealed record Reflection(Xy Via, double PlanLength, double Dso, double Dor, double Size, Absorption Absorption)
{
    /// <summary>A wall whose plane is this near a façade receiver is its own, in metres.</summary>
    private const double OwnWall = 0.2;

    /// <summary>Null unless the straight ray from the image source to the receiver strikes the face.</summary>
    public static Reflection? Of(Facade wall, Terrain terrain, Endpoint source, Endpoint receiver)
    {
        double sourceOut = (source.At - wall.Start).Dot(wall.Normal),
            receiverOut = (receiver.At - wall.Start).Dot(wall.Normal);
        if (sourceOut <= 0 || receiverOut <= (receiver.OnFacade ? OwnWall : 0))
            return null;
        var image = source.At - wall.Normal * (2 * sourceOut);
        double fraction = sourceOut / (sourceOut + receiverOut);
        var strike = image.Towards(receiver.At, fraction);
        double along = (strike - wall.Start).Dot(wall.Direction),
            z = double.Lerp(source.Z, receiver.Z, fraction);
        if (along < 0 || along > wall.Length)
            return null;
        var face = wall.FaceAt(along);
        double top = face.Line.TopAt(strike),
            foot = Math.Max(face.Base, terrain.At(strike));
        if (z < foot || z > top)
            return null;

        double dp = (receiver.At - image).Length,
            d = double.Hypot(dp, receiver.Z - source.Z);
        double cosineInPlan = (sourceOut + receiverOut) / dp,
            cosineInSection = dp / d;
        double size = Math.Min(wall.Length * cosineInPlan, (top - foot) * cosineInSection);
        // The path turns 2 cm clear of the face's ends, so that it cannot slip through a joint there.
        double start = wall.Ends.ToArray().SkipLast(1).LastOrDefault(end => end < along),
            finish = wall.Ends.ToArray().FirstOrDefault(end => end >= along, wall.Length);
        double margin = Math.Min(0.02 + wall.Unevenness, (finish - start) / 2);
        var turn = wall.Start + wall.Direction * Math.Min(Math.Max(along, start + margin), finish - margin);
        return new Reflection(
            turn + wall.Normal * (wall.Unevenness + 0.002),
            dp,
            fraction * d,
            (1 - fraction) * d,
            size,
            face.Absorption
        );
    }

    /// <summary>Equation 19.</summary>
    public bool IsLargeEnough(double wavelength) => 1 / wavelength > 2 / (Size * Size) * Dso * Dor / (Dso + Dor);
}
