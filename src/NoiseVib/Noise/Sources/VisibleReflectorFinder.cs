using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// Finds the façades that may reflect an emitter to any of up to sixteen receivers with little screening on the way.
/// It serves the <see cref="SourceSubdivider"/>'s estimate alone. Each thread needs its own.
/// </summary>
internal sealed class VisibleReflectorFinder
{
    /// <summary>A façade is tested along about this many sight lines for each radian that it subtends.</summary>
    private const float SightLinesPerRadian = 96;

    private const float MaxSightLines = 64;

    /// <summary>A point behind a path difference of more wavelengths than this counts as hidden.</summary>
    private const float MaxPathDifferenceInWavelengths = 2;

    /// <summary>A receiver must be this far in front of a façade, in metres, so that it is not on it.</summary>
    private const float MinDistanceOffFacade = 0.3f;

    /// <summary>In place of the 2 in ISO 9613-2's test of size, which a source near the wall passes sooner.</summary>
    private const float LoosenedSizeFactor = 0.2f;

    // Reflections of the far parts of a long route are too weak to be worth the search. It reaches this many times
    // the distance of the nearest part, and this many metres more.
    private const double ReachFactor = 3;
    private const double ExtraReach = 100;

    // In metres, so that rounding cannot hide a sight line that tracing it would show.
    private const float CrossingMargin = 0.02f;
    private const float PathDifferenceMargin = 0.01f;

    private readonly IndexedScene scene;
    private readonly PairBatch batch = new();
    private readonly PathBatch paths;
    private readonly TopDiffraction topDiffraction;

    /// <summary>The receiver's lane for each sight line in the batch.</summary>
    private readonly int[] owners = new int[Lanes.Count];

    private readonly List<int> candidates = [];
    private readonly List<(int Facade, uint Lanes)> found = [];

    /// <summary>By façade. They only save work and change no result, so they are kept from tile to tile.</summary>
    private readonly RecentScreens[] recentScreens;

    private Floats receiverX;
    private Floats receiverY;
    private Floats receiverZ;

    // For each receiver, a disc round the part of the source whose reflections matter.
    private Floats sourceX;
    private Floats sourceY;
    private Floats sourceRadius;

    public VisibleReflectorFinder(IndexedScene scene)
    {
        this.scene = scene;
        paths = new PathBatch(scene);
        topDiffraction = new TopDiffraction(scene, paths);
        recentScreens = new RecentScreens[scene.Facades.Facades.Length];
    }

    /// <summary>Each façade with the receivers that it may serve. The result holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<(int Facade, uint Lanes)> Find(
        ReadOnlySpan<AdaptiveSourceSampler> samplers,
        SourceElement root,
        float wavelength
    )
    {
        FindCandidates(samplers, root, wavelength);
        found.Clear();
        uint allLanes = (1u << samplers.Length) - 1;
        foreach (int facade in CollectionsMarshal.AsSpan(candidates))
        {
            ref readonly var plane = ref scene.Facades.Planes[facade];
            uint lanes = allLanes & LanesFacingLargeEnough(plane, wavelength);
            if (lanes == 0)
                continue;
            // The test is reciprocal, so each receiver takes the place of a point source.
            lanes &= FacadeIndex.MayReflect(
                new(plane),
                receiverX,
                receiverY,
                Floats.Zero,
                sourceX,
                sourceY,
                sourceRadius,
                wavelength
            );
            if (lanes == 0)
                continue;
            lanes = LanesThatSee(samplers, facade, lanes, MaxPathDifferenceInWavelengths * wavelength);
            if (lanes != 0)
                found.Add((facade, lanes));
        }
        return CollectionsMarshal.AsSpan(found);
    }

    /// <summary>Puts the receivers in their lanes, and lists the façades that might serve any of them.</summary>
    private void FindCandidates(ReadOnlySpan<AdaptiveSourceSampler> samplers, SourceElement root, float wavelength)
    {
        var origin = scene.Grid.Origin;
        var receiversCentre = samplers[0].Receiver.At.Towards(samplers[^1].Receiver.At, 0.5);
        double receiversRadius = 0;
        Xy sourcesCentre = default;
        double sourcesRadius = 0;
        for (int lane = 0; lane < samplers.Length; lane++)
        {
            var receiver = samplers[lane].Receiver;
            receiverX.Lane(lane) = (float)(receiver.At.X - origin.X);
            receiverY.Lane(lane) = (float)(receiver.At.Y - origin.Y);
            receiverZ.Lane(lane) = (float)receiver.Z;
            receiversRadius = Math.Max(receiversRadius, (receiver.At - receiversCentre).Length);

            double reach = ReachFactor * (samplers[lane].Nearest - receiver.At).Length + ExtraReach;
            var (centre, radius) = root.Size < reach ? (root.Centre, root.Radius) : (receiver.At, reach);
            sourceX.Lane(lane) = (float)(centre.X - origin.X);
            sourceY.Lane(lane) = (float)(centre.Y - origin.Y);
            sourceRadius.Lane(lane) = (float)radius;
            if (lane == 0)
                sourcesCentre = centre;
            sourcesRadius = Math.Max(sourcesRadius, (centre - sourcesCentre).Length + radius);
        }
        candidates.Clear();
        scene.Facades.Find(receiversCentre, receiversRadius, sourcesCentre, sourcesRadius, wavelength, candidates);
    }

    /// <summary>The receivers in front of a façade, from which it looks wide enough to reflect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint LanesFacingLargeEnough(in FacadeIndex.Plane plane, float wavelength)
    {
        var toMiddleX = Lanes.Of(plane.X + plane.Dx * plane.Length / 2) - receiverX;
        var toMiddleY = Lanes.Of(plane.Y + plane.Dy * plane.Length / 2) - receiverY;
        var offFacade = toMiddleY * plane.Dx - toMiddleX * plane.Dy;
        var range = Lanes.Hypot(toMiddleX, toMiddleY);
        var apparentWidth = offFacade * plane.Length / range;
        var isInFront = Vector512.GreaterThan(offFacade, Lanes.Of(MinDistanceOffFacade));
        var isLarge = Vector512.GreaterThan(apparentWidth * apparentWidth, range * (wavelength * LoosenedSizeFactor));
        return (isInFront & isLarge).Bits();
    }

    /// <summary>The receivers that see, or nearly see, any point along a façade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint LanesThatSee(
        ReadOnlySpan<AdaptiveSourceSampler> samplers,
        int facade,
        uint lanes,
        float maxPathDifference
    )
    {
        ref readonly var plane = ref scene.Facades.Planes[facade];
        ref var screens = ref recentScreens[facade];
        var startX = Lanes.Of(plane.X) - receiverX;
        var startY = Lanes.Of(plane.Y) - receiverY;
        var endX = startX + Lanes.Of(plane.Dx * plane.Length);
        var endY = startY + Lanes.Of(plane.Dy * plane.Length);
        var toStart = Lanes.Hypot(startX, startY);
        var toEnd = Lanes.Hypot(endX, endY);
        // The chord between the two unit vectors stands in for the angle.
        var angle = Lanes.Hypot(startX / toStart - endX / toEnd, startY / toStart - endY / toEnd);
        var lineCount = Vector512.MinNative(Vector512.Ceiling(angle * SightLinesPerRadian), Lanes.Of(MaxSightLines));

        uint seen = 0;
        for (float line = 0.5f; ; line++)
        {
            lanes &= ~seen & Vector512.GreaterThan(lineCount, Lanes.Of(line)).Bits();
            if (lanes == 0)
                break;

            // The sight lines are about evenly spaced in angle, and end just in front of the façade.
            var along = toStart * (line * plane.Length) / (toStart * line + toEnd * (lineCount - Lanes.Of(line)));
            var dx = startX + along * plane.Dx + Lanes.Of(plane.Dy * (float)Endpoint.FacadeGap);
            var dy = startY + along * plane.Dy - Lanes.Of(plane.Dx * (float)Endpoint.FacadeGap);
            uint toTrace = lanes;
            if (screens.Latest > 0)
                toTrace &= ~LanesHiddenBy(scene.Grid.FloatSegments[screens.Latest - 1], dx, dy, maxPathDifference);
            if (screens.Previous > 0 && toTrace != 0)
                toTrace &= ~LanesHiddenBy(scene.Grid.FloatSegments[screens.Previous - 1], dx, dy, maxPathDifference);
            for (; toTrace != 0; toTrace &= toTrace - 1)
            {
                int lane = Lanes.First(toTrace);
                ref readonly var receiver = ref samplers[lane].Receiver;
                var onFacade = receiver with { At = receiver.At + new Xy(dx.Lane(lane), dy.Lane(lane)) };
                owners[batch.Count] = lane;
                batch.Add(receiver, onFacade);
                if (batch.Count == Lanes.Count)
                    seen |= TraceSightLines(ref screens, maxPathDifference);
            }
        }
        return batch.Count > 0 ? seen | TraceSightLines(ref screens, maxPathDifference) : seen;
    }

    /// <summary>Empties the batch, and returns the receivers that have a sight line in it that is not hidden.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint TraceSightLines(ref RecentScreens screens, float maxPathDifference)
    {
        paths.SetDirect(batch);
        batch.Count = 0;
        topDiffraction.FindOuterEdges(paths.All);
        uint HiddenLanes() => paths.All & Vector512.GreaterThan(topDiffraction.Z, Lanes.Of(maxPathDifference)).Bits();

        // A remembered wall may be an inner edge. Without those, the answer would depend on what is remembered.
        if ((topDiffraction.WithSeveralEdges & ~HiddenLanes()) != 0)
            topDiffraction.FindInnerEdges();
        uint hidden = HiddenLanes();
        if (hidden != 0)
        {
            int lastHidden = BitOperations.Log2(hidden);
            int wall = topDiffraction.Rows.Edge[topDiffraction.FirstRow(lastHidden)];
            screens = new RecentScreens(wall + 1, screens.Latest);
        }
        uint seen = 0;
        for (uint visible = paths.All & ~hidden; visible != 0; visible &= visible - 1)
            seen |= 1u << owners[Lanes.First(visible)];
        return seen;
    }

    /// <summary>The receivers whose level sight line one wall surely lengthens by more than a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint LanesHiddenBy(in FloatSegment wall, Floats dx, Floats dy, float maxPathDifference)
    {
        var ax = Lanes.Of(wall.Ax) - receiverX;
        var ay = Lanes.Of(wall.Ay) - receiverY;
        var bx = Lanes.Of(wall.Bx) - receiverX;
        var by = Lanes.Of(wall.By) - receiverY;
        var length = Lanes.Hypot(dx, dy);
        var sideMargin = length * CrossingMargin;
        var sideA = dx * ay - dy * ax;
        var sideB = dx * by - dy * bx;
        var along = (ax * (by - ay) - ay * (bx - ax)) / (sideB - sideA) * length;
        var lowestTop = Lanes.Of(wall.Top + float.MinNative(0, wall.Rise));
        var height = Vector512.MaxNative(Floats.Zero, lowestTop - receiverZ);
        var lengthOverTop = Lanes.Hypot(along, height) + Lanes.Hypot(length - along, height);
        var isHidden =
            Vector512.LessThan(Vector512.MinNative(sideA, sideB), -sideMargin)
            & Vector512.GreaterThan(Vector512.MaxNative(sideA, sideB), sideMargin)
            & Vector512.GreaterThan(Vector512.MinNative(along, length - along), Lanes.Of(CrossingMargin))
            & Vector512.GreaterThan(lengthOverTop, length + Lanes.Of(maxPathDifference + PathDifferenceMargin));
        return isHidden.Bits();
    }

    /// <summary>The two walls that last hid a façade, each as its number plus one, so that zero is none.</summary>
    private readonly record struct RecentScreens(int Latest, int Previous);
}
