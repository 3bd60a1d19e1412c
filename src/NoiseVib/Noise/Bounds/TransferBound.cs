using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;
using NoiseVib.Threading;

namespace NoiseVib.Noise.Bounds;

/// <summary>Receivers anywhere in a disc or, if there are <paramref name="FacadePoints"/>, above those.</summary>
internal sealed record ReceiverDisc(Xy Centre, double Radius, Xy[] FacadePoints);

/// <summary>
/// An upper bound on the share of one emitter's power that can reach some receivers, from any place of its location.
/// No path is traced. Each path is given the most favourable ground and no screening, and there is one path for
/// the direct sound and one for every façade that might reflect the source to a receiver. Threads may share it.
/// </summary>
internal sealed class TransferBound
{
    /// <summary>The façades are looked up for parts of the location of at most this radius, in metres.</summary>
    private const double FirstRadius = 60;

    /// <summary>The part with the highest bound is split at most this often. More is tighter, but slower.</summary>
    private const int MaxSplits = 40;

    // Margins for the rounding of 32-bit floats: in metres, and as a factor on the energy.
    private const float DistanceMargin = 0.02f;
    private const float EnergyMargin = 1.001f;

    private readonly IndexedScene scene;
    private readonly Emitter emitter;

    // By octave band.
    private readonly double[] maxGains;
    private readonly double[] airDecibelsPerMetre;
    private readonly double[] wavelengths;

    /// <summary>They cover the location; none if nothing reflects.</summary>
    private readonly SourceDisc[] discs;

    public TransferBound(NoiseModel model, Emitter emitter)
    {
        scene = model.Scene;
        this.emitter = emitter;
        var settings = model.Settings;
        var method = settings.Descriptor;
        double[] shares = Octaves.ToArray(emitter.Shape);
        maxGains = [.. model.MaxPathGains().Zip(shares, (gain, share) => EnergyMargin * gain * share)];
        airDecibelsPerMetre = method.HasBands
            ? Octaves.ToArray(AirAbsorption.PerMetre(settings))
            : new double[Octaves.Count];
        wavelengths = [.. Enumerable.Range(0, Octaves.Count).Select(method.ReflectionWavelength)];
        bool hasReflections = method.HasReflections && settings.Reflections > 0 && scene.Walls.Length > 0;
        discs = hasReflections ? [.. SourceDisc.Of(emitter).CutTo(FirstRadius)] : [];
    }

    private double ShortestWavelength => wavelengths[emitter.Bands.Highest];

    /// <summary>The bound on the direct sound, with its lateral paths, from a distance in plan.</summary>
    public double Direct(double metres) => Gain(metres, lowestBand: 0) / Math.Max(1, metres * metres);

    /// <summary>The bound on all reflections together. It is tighter, and slower, for façade points.</summary>
    public double Reflected(ReceiverDisc receivers)
    {
        // Branch and bound over the parts of the location. The queue gives its least first, so bounds are negated.
        var parts = new PriorityQueue<(SourceDisc Disc, List<int> Facades), double>();
        var (centre, radius, facadePoints) = receivers;
        foreach (var disc in discs)
        {
            Cancellation.ThrowIfRequested();
            var candidates = new List<int>();
            scene.Facades.Find(disc.Centre, disc.Radius, centre, radius, ShortestWavelength, candidates);
            var (energy, facades) = SumReflections(disc, receivers, candidates);
            parts.Enqueue((disc, facades), -energy);
        }

        int splitsLeft = facadePoints.Length > 0 ? MaxSplits : 0;
        while (parts.TryDequeue(out var highest, out double negatedBound))
        {
            double bound = -negatedBound;
            if (splitsLeft == 0 || bound == 0 || highest.Disc.Parts.Length == 0)
                return bound;
            splitsLeft--;
            foreach (var part in highest.Disc.Parts)
            {
                var (energy, facades) = SumReflections(part, receivers, highest.Facades);
                parts.Enqueue((part, facades), -Math.Min(bound, energy));
            }
        }

        return 0;
    }

    private static bool IsOwnWall(Facade facade, Xy point) =>
        (point - facade.Start).Dot(facade.Normal) < Endpoint.OwnWallDistance - DistanceMargin;

    /// <summary>The sum over the bands from one upwards, after the air absorption of a path of some length.</summary>
    private double Gain(double metres, int lowestBand)
    {
        double sum = 0;
        for (int band = Math.Max(lowestBand, emitter.Bands.Lowest); band <= emitter.Bands.Highest; band++)
        {
            double nepers = Octaves.NepersPerDecibel * airDecibelsPerMetre[band] * Math.Max(0, metres);
            sum += maxGains[band] * Math.Exp(-nepers);
        }
        return sum;
    }

    /// <summary>The highest sum of reflections at any one receiver, and the façades that give any.</summary>
    private (double Energy, List<int> Facades) SumReflections(
        SourceDisc source,
        ReceiverDisc receivers,
        List<int> candidates
    )
    {
        bool isAtPoints = receivers.FacadePoints.Length > 0;
        Xy[] points = isAtPoints ? receivers.FacadePoints : [receivers.Centre];
        double pointRadius = isAtPoints ? 0 : receivers.Radius;
        var sums = new double[points.Length];
        var reflectors = new List<int>();
        foreach (int facade in candidates)
        {
            // The same for every point, and computed only if the façade serves one.
            double? energy = null;
            for (int first = 0; first < points.Length; first += Lanes.Count)
            {
                var batch = points.AsSpan(first, Math.Min(Lanes.Count, points.Length - first));
                for (uint lanes = LanesServed(facade, source, batch, pointRadius); lanes != 0; lanes &= lanes - 1)
                {
                    int point = first + Lanes.First(lanes);
                    if (isAtPoints && IsOwnWall(scene.Facades.Facades[facade], points[point]))
                        continue;
                    energy ??= MaxReflection(facade, source, receivers);
                    sums[point] += energy.Value;
                }
            }

            if (energy > 0)
                reflectors.Add(facade);
        }

        return (sums.Max(), reflectors);
    }

    /// <summary>The lanes of the receivers to which a façade might reflect the source.</summary>
    private uint LanesServed(int facade, SourceDisc source, ReadOnlySpan<Xy> receivers, double radius)
    {
        var origin = scene.Grid.Origin;
        var receiverX = Floats.Zero;
        var receiverY = Floats.Zero;
        for (int lane = 0; lane < receivers.Length; lane++)
        {
            receiverX.Lane(lane) = (float)(receivers[lane].X - origin.X);
            receiverY.Lane(lane) = (float)(receivers[lane].Y - origin.Y);
        }
        var sourceCentre = source.Centre - origin;
        uint lanes = FacadeIndex.MayReflect(
            new FacadeIndex.PlaneLanes(scene.Facades.Planes[facade]),
            Lanes.Of((float)sourceCentre.X),
            Lanes.Of((float)sourceCentre.Y),
            Lanes.Of((float)source.Radius + DistanceMargin),
            receiverX,
            receiverY,
            Lanes.Of((float)radius + DistanceMargin),
            (float)ShortestWavelength
        );
        return lanes & ((1u << receivers.Length) - 1);
    }

    /// <summary>The most that a façade can bring: by the shortest path, in the bands it is large enough for.</summary>
    private double MaxReflection(int number, SourceDisc source, ReceiverDisc receivers)
    {
        var facade = scene.Facades.Facades[number];
        var end = facade.Start + facade.Direction * facade.Length;
        double MinDistanceToFacade(Xy centre, double radius) =>
            Math.Max(0, (centre.NearestOn(facade.Start, end) - centre).Length - radius - DistanceMargin);

        double dso = MinDistanceToFacade(source.Centre, source.Radius);
        double dor = MinDistanceToFacade(receivers.Centre, receivers.Radius);
        var imageSource = source.Centre - facade.Normal * (2 * (source.Centre - facade.Start).Dot(facade.Normal));
        double fromImage = (imageSource - receivers.Centre).Length - source.Radius - receivers.Radius - DistanceMargin;
        double length = Math.Max(dso + dor, fromImage);

        // ISO 9613-2, equation 19, with the wall seen square on.
        double sizeSquared = scene.Facades.Planes[number].SizeSquared;
        int lowestBand = emitter.Bands.Lowest;
        while (lowestBand < Octaves.Count && 2 * wavelengths[lowestBand] * dso * dor > sizeSquared * (dso + dor))
            lowestBand++;
        return Gain(length, lowestBand) / Math.Max(1, length * length);
    }
}
