using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Bounds;

/// <summary>Receivers anywhere in a disc or, where there are <paramref name="FacadePoints"/>, only above those.</summary>
internal sealed record ReceiverDisc(Xy Centre, double Radius, Xy[] FacadePoints);

/// <summary>
/// An upper bound on the share of one emitter's power that can reach some receivers, from any place of its location.
/// No path is traced. Each path is given the most favourable ground and no screening, and there is one path for
/// the direct sound and one for every façade that might mirror the source to a receiver. Threads may share it.
/// </summary>
internal sealed class TransferBound
{
    /// <summary>The façades are looked up for parts of the location of at most this radius, in metres.</summary>
    private const double FirstRadius = 60;

    /// <summary>The part with the highest bound is split at most this many times. More would tighten it, and cost more.</summary>
    private const int MaxSplits = 40;

    /// <summary>Covers the rounding of 32-bit floats: in metres, and as a share of the energy.</summary>
    private const float Slack = 0.02f,
        Spare = 1.001f;

    private readonly IndexedScene scene;
    private readonly Emitter emitter;
    private readonly double[] gains,
        air,
        wavelengths;
    private readonly SourceDisc[] discs;

    public TransferBound(NoiseModel model, Emitter emitter)
    {
        (scene, this.emitter) = (model.Scene, emitter);
        var settings = model.Settings;
        var method = settings.Descriptor;
        gains = [.. model.MaxPathGain().Zip(Octaves.ToArray(emitter.Shape), (gain, share) => Spare * gain * share)];
        air = method.HasBands ? Octaves.ToArray(AirAbsorption.PerMetre(settings)) : new double[Octaves.Count];
        wavelengths = [.. Enumerable.Range(0, Octaves.Count).Select(method.ReflectionWavelength)];
        discs =
            method.HasReflections && settings.Reflections > 0 && scene.Walls.Length > 0
                ? [.. SourceDisc.Of(emitter).CutTo(FirstRadius)]
                : [];
    }

    /// <summary>The bound on the direct sound, with its paths round the sides, from a distance in plan.</summary>
    public double Direct(double metres) => Gain(metres, lowestBand: 0) / Math.Max(1, metres * metres);

    /// <summary>The bound on all reflections together. It is tighter, and slower, for façade points.</summary>
    public double Reflected(ReceiverDisc receivers)
    {
        var open = new PriorityQueue<(SourceDisc Disc, List<int> Facades), double>();
        foreach (var disc in discs)
        {
            var candidates = new List<int>();
            scene.Facades.Find(
                disc.Centre,
                disc.Radius,
                receivers.Centre,
                receivers.Radius,
                wavelengths[emitter.Bands.Highest],
                candidates
            );
            var (energy, facades) = Sum(disc, receivers, candidates);
            open.Enqueue((disc, facades), -energy);
        }

        for (
            int splits = receivers.FacadePoints.Length > 0 ? MaxSplits : 0;
            open.TryDequeue(out var highest, out double priority);
            splits--
        )
        {
            if (splits == 0 || priority == 0 || highest.Disc.Parts.Length == 0)
                return -priority;
            foreach (var part in highest.Disc.Parts)
            {
                var (energy, facades) = Sum(part, receivers, highest.Facades);
                open.Enqueue((part, facades), Math.Max(priority, -energy));
            }
        }

        return 0;
    }

    /// <summary>What is left of the bands from one upwards, after the air of a path of some length.</summary>
    private double Gain(double metres, int lowestBand)
    {
        double sum = 0;
        for (int band = Math.Max(lowestBand, emitter.Bands.Lowest); band <= emitter.Bands.Highest; band++)
            sum += gains[band] * Math.Exp(-Octaves.NepersPerDecibel * air[band] * Math.Max(0, metres));
        return sum;
    }

    /// <summary>The highest sum of reflections at any one receiver, and the façades that give any.</summary>
    private (double Energy, List<int> Facades) Sum(SourceDisc source, ReceiverDisc receivers, List<int> candidates)
    {
        bool isAtPoints = receivers.FacadePoints.Length > 0;
        Xy[] points = isAtPoints ? receivers.FacadePoints : [receivers.Centre];
        var sums = new double[points.Length];
        var mirrors = new List<int>();
        foreach (int number in candidates)
        {
            double energy = double.NaN;
            for (int first = 0; first < points.Length; first += Lanes.Count)
            {
                var some = points.AsSpan(first, Math.Min(Lanes.Count, points.Length - first));
                for (
                    uint lanes = Mirrored(number, source, some, isAtPoints ? 0 : receivers.Radius);
                    lanes != 0;
                    lanes &= lanes - 1
                )
                {
                    int point = first + Lanes.First(lanes);
                    if (isAtPoints && IsOwnWall(scene.Facades.Facades[number], points[point]))
                        continue;
                    energy = double.IsNaN(energy) ? Reflection(number, source, receivers) : energy;
                    sums[point] += energy;
                }
            }

            if (energy > 0)
                mirrors.Add(number);
        }

        return (sums.Max(), mirrors);
    }

    private static bool IsOwnWall(Facade facade, Xy point) =>
        (point - facade.Start).Dot(facade.Normal) < Endpoint.OwnWallDistance - Slack;

    /// <summary>The lanes of the receivers into which a façade might mirror the source.</summary>
    private uint Mirrored(int facade, SourceDisc source, ReadOnlySpan<Xy> receivers, double radius)
    {
        var origin = scene.Grid.Origin;
        Floats x = Floats.Zero,
            y = Floats.Zero;
        for (int lane = 0; lane < receivers.Length; lane++)
            (x.Lane(lane), y.Lane(lane)) = (
                (float)(receivers[lane].X - origin.X),
                (float)(receivers[lane].Y - origin.Y)
            );
        var from = source.Centre - origin;
        uint lanes = FacadeIndex.MayMirror(
            new FacadeIndex.PlaneLanes(scene.Facades.Planes[facade]),
            Lanes.Of((float)from.X),
            Lanes.Of((float)from.Y),
            Lanes.Of((float)source.Radius + Slack),
            x,
            y,
            Lanes.Of((float)radius + Slack),
            (float)wavelengths[emitter.Bands.Highest]
        );
        return lanes & ((1u << receivers.Length) - 1);
    }

    /// <summary>The most that one façade can bring: by the shortest path, in the bands that it is large enough for.</summary>
    private double Reflection(int number, SourceDisc source, ReceiverDisc receivers)
    {
        var facade = scene.Facades.Facades[number];
        var end = facade.Start + facade.Direction * facade.Length;
        double Leg(Xy centre, double radius) =>
            Math.Max(0, (centre.NearestOn(facade.Start, end) - centre).Length - radius - Slack);
        double toWall = Leg(source.Centre, source.Radius);
        double fromWall = Leg(receivers.Centre, receivers.Radius);
        var image = source.Centre - facade.Normal * (2 * (source.Centre - facade.Start).Dot(facade.Normal));
        double length = Math.Max(
            toWall + fromWall,
            (image - receivers.Centre).Length - source.Radius - receivers.Radius - Slack
        );

        // ISO 9613-2, equation 19, with the wall seen square on.
        double sizeSquared = scene.Facades.Planes[number].SizeSquared;
        int lowestBand = emitter.Bands.Lowest;
        while (
            lowestBand < Octaves.Count
            && 2 * wavelengths[lowestBand] * toWall * fromWall > sizeSquared * (toWall + fromWall)
        )
            lowestBand++;
        return Gain(length, lowestBand) / Math.Max(1, length * length);
    }
}
