using NetTopologySuite.Geometries;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Layers;

/// <summary>
/// Finds a feature or a vertex that lies far from the rest of its layer, as one that was left at (0, 0) does. In a
/// machine's location it would take its share of the working time with it.
/// </summary>
internal static class StrayFeatures
{
    /// <summary>In metres. A part of the work is stray beyond this, if the rest are also much nearer.</summary>
    private const double MinGapInWork = 1000;

    private const double MinDistanceRatio = 10;

    /// <summary>A polygon whose area is under this share of its length squared is a spike.</summary>
    private const double MaxSpikeFullness = 1e-3;

    private const int MaxListed = 5;

    private const string Advice = "Correct its coordinates, or leave it out with \"where\".";

    /// <summary><paramref name="workRadius"/> is null for the layer that the frame is centred on.</summary>
    public static void Check(
        LayerSource source,
        List<PlacedFeature> placed,
        bool isWork,
        double? workRadius,
        DiagnosticLog notes
    )
    {
        var parts = placed
            .SelectMany(each => Planar.Parts(each.Geometry).Select(part => each with { Geometry = part }))
            .ToList();
        var centre = workRadius is null ? Median(parts) : new Envelope(0, 0, 0, 0);
        var byDistance = parts
            .Select(part =>
                (
                    part.Feature,
                    Distance: Math.Max(0, part.Geometry.EnvelopeInternal.Distance(centre) - (workRadius ?? 0))
                )
            )
            .OrderBy(part => part.Distance)
            .ToList();
        double minGap = isWork ? MinGapInWork : InputLimits.MaxWorkSpan;
        bool StartsStrays(int i) =>
            byDistance[i].Distance - byDistance[i - 1].Distance > minGap
            && byDistance[i].Distance > MinDistanceRatio * byDistance[i - 1].Distance
            // With no site to go by, only the greater number shows where the work is.
            && (workRadius is not null || 2 * i > byDistance.Count);

        int first = Enumerable.Range(1, byDistance.Count - 1).FirstOrDefault(StartsStrays);
        if (first > 0)
        {
            double farthest = byDistance[^1].Distance;
            string ids = TextFormat.List(
                byDistance.Skip(first).Select(part => part.Feature.Number).Distinct(),
                MaxListed
            );
            string text =
                $"{source.Name} has a stray feature {farthest / 1000:#,0.#} km from the rest (feature {ids}). {Advice}";
            Report(text, source, isMistake: isWork && farthest > InputLimits.MaxDistanceFromWork, notes);
        }
        if (parts.Find(part => HasStrayVertex(part.Geometry, isWork)) is { } stretched)
        {
            double length = stretched.Geometry.EnvelopeInternal.Diameter;
            string text =
                $"feature {stretched.Feature.Number} of {source.Name} is {length / 1000:N0} km long, "
                + $"so it seems to have a stray vertex. {Advice}";
            Report(text, source, isMistake: isWork, notes);
        }
    }

    private static bool HasStrayVertex(Geometry part, bool isWork)
    {
        double length = part.EnvelopeInternal.Diameter;
        return length > InputLimits.MaxWorkSpan
            && (isWork || (part is Polygon && part.Area < MaxSpikeFullness * length * length));
    }

    private static Envelope Median(List<PlacedFeature> parts)
    {
        double Middle(Func<Coordinate, double> ordinate) =>
            parts.Select(part => ordinate(part.Geometry.EnvelopeInternal.Centre)).Order().ElementAt(parts.Count / 2);
        return new Envelope(new Coordinate(Middle(at => at.X), Middle(at => at.Y)));
    }

    private static void Report(string text, LayerSource source, bool isMistake, DiagnosticLog notes)
    {
        if (isMistake)
            throw source.Node.Mistake(text);
        notes.Warn(text);
    }
}
