using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// Finds first-order reflections, and turns a <see cref="PathBatch"/> at each in turn. The straight ray from the image
/// source to the receiver must strike the exposed face of a wall. One instance for each thread.
/// </summary>
internal sealed class ImageSourceFinder(IndexedScene scene, PathBatch paths)
{
    /// <summary>The wavelength from which the wall is too small to reflect (ISO 9613-2, equation 19).</summary>
    public Floats MaxWavelength;

    /// <summary>ρ of ISO 9613-2, equation 20: 1 − absorption.</summary>
    public BandLanes ReflectionCoefficient;

    private const float OwnWallDistance = (float)Endpoint.OwnWallDistance;

    /// <summary>The rounding error of a path, as a share of its length.</summary>
    private const float RelativeRounding = 1e-6f;

    private readonly FacadeIndex index = scene.Facades;
    private readonly Terrain? terrain = scene.Terrain == Terrain.Flat ? null : scene.Terrain;
    private readonly ReflectorCandidates candidateFinder = new(scene.Facades);
    private double minWavelength;

    /// <summary>How far along the façade each ray strikes it.</summary>
    private Floats strikeAlong;

    /// <summary>The façade last struck.</summary>
    public int FacadeNumber { get; private set; }

    /// <summary>The wall that one lane's ray last struck.</summary>
    public Wall WallOf(int lane) => index.Facades[FacadeNumber].FaceAt(strikeAlong.Lane(lane));

    /// <summary>Starts a tile of receivers. With a wavelength of zero, walls of every size reflect.</summary>
    public void StartTile(Xy centre, double radius, double shortestWavelength)
    {
        minWavelength = shortestWavelength;
        candidateFinder.StartTile(centre, radius);
    }

    /// <summary>The façades that may reflect any pair of the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> FindCandidates() => candidateFinder.Find(paths.Pairs, minWavelength);

    /// <summary>
    /// Reflects the paths at the next candidate that reflects in any lane, and drops the candidates up to and
    /// including it. False when none is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ReflectAtNext(ref ReadOnlySpan<int> candidates, BandRange bands)
    {
        var sourceX = paths.First.X;
        var sourceY = paths.First.Y;
        var dx = paths.Dx;
        var dy = paths.Dy;
        var minReceiverOffWall = Lanes.Of(OwnWallDistance) & Lanes.Mask(paths.OnFacade);
        int count = candidates.Length;
        var planes = index.Planes;
        uint allLanes = paths.All;
        for (int i = 0; i < count; i++)
        {
            ref readonly var plane = ref planes[candidates[i]];
            var fromWallX = sourceX - Lanes.Of(plane.X);
            var fromWallY = sourceY - Lanes.Of(plane.Y);
            var wallDx = Lanes.Of(plane.Dx);
            var wallDy = Lanes.Of(plane.Dy);
            var sourceAlongWall = fromWallX * wallDx + fromWallY * wallDy;
            var sourceOffWall = fromWallX * wallDy - fromWallY * wallDx;

            // The ray from the image source to the receiver goes "run" along the wall and "depth" across it.
            var run = dx * wallDx + dy * wallDy;
            var receiverOffWall = sourceOffWall + (dx * wallDy - dy * wallDx);
            var depth = sourceOffWall + receiverOffWall;
            var strikeTimesDepth = sourceAlongWall * depth + run * sourceOffWall;
            var strikes =
                Vector512.GreaterThan(sourceOffWall, Floats.Zero)
                & Vector512.GreaterThan(receiverOffWall, minReceiverOffWall)
                & Vector512.GreaterThanOrEqual(strikeTimesDepth, Floats.Zero)
                & Vector512.LessThanOrEqual(strikeTimesDepth, depth * plane.Length);
            uint lanes = allLanes & strikes.Bits();
            if (lanes != 0 && TryReflect(candidates[i], lanes, sourceAlongWall, sourceOffWall, run, depth, bands))
            {
                candidates = candidates[(i + 1)..];
                return true;
            }
        }
        return false;
    }

    /// <summary>
    /// Reflects the paths at one façade, where it is large enough for a wavelength. False if it reflects in no lane.
    /// <see cref="ReflectionCoefficient"/> is not set.
    /// </summary>
    public bool ReflectAt(int facade, double wavelength)
    {
        minWavelength = wavelength;
        ReadOnlySpan<int> candidates = new(in facade);
        return ReflectAtNext(ref candidates, BandRange.None);
    }

    /// <summary>Of the lanes that strike a façade in plan, reflects those that meet a large, exposed face.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReflect(
        int facadeNumber,
        uint lanes,
        Floats sourceAlongWall,
        Floats sourceOffWall,
        Floats run,
        Floats depth,
        BandRange bands
    )
    {
        ref readonly var plane = ref index.Planes[facadeNumber];
        // The other lanes get values that are safe to divide by.
        var strikes = Lanes.Mask(lanes);
        depth = Vector512.ConditionalSelect(strikes, depth, Floats.One);
        var fractionBeforeWall = (sourceOffWall / depth) & strikes;
        var rise = paths.ReceiverZ - paths.SourceZ;
        var strikeZ = paths.SourceZ + rise * fractionBeforeWall;
        var dp = Lanes.Hypot(run, depth);
        var d = Lanes.Hypot(dp, rise);

        // Equation 19 is λ < (lmin cos β)² / fresnelLength, where fresnelLength = 2·dso·dor/(dso + dor).
        var projectedWidth = depth * plane.Length / dp;
        var fresnelLength = d * 2 * fractionBeforeWall * (Floats.One - fractionBeforeWall);
        var mayReflect =
            Vector512.LessThanOrEqual(strikeZ, Lanes.Of(plane.Top))
            & Vector512.GreaterThan(projectedWidth * projectedWidth, fresnelLength * (float)minWavelength);
        lanes &= mayReflect.Bits();
        if (lanes == 0)
            return false;

        var facade = index.Facades[facadeNumber];
        strikeAlong = sourceAlongWall + run * fractionBeforeWall;
        ReadStruckFaces(facade, lanes, bands, out var top, out var foot, out var turnAlong);
        foot = Vector512.MaxNative(foot, terrain is null ? Floats.Zero : GroundAtStrike(terrain, facade, lanes));
        var projectedSize = Vector512.MinNative(projectedWidth, (top - foot) * dp / d);
        MaxWavelength = projectedSize * projectedSize / fresnelLength;
        var reflects =
            Vector512.LessThanOrEqual(strikeZ, top)
            & Vector512.GreaterThanOrEqual(strikeZ, foot)
            & Vector512.GreaterThan(MaxWavelength, Lanes.Of((float)minWavelength));
        lanes &= reflects.Bits();
        if (lanes == 0)
            return false;

        // The paths turn just in front of the wall, so that it does not screen its own reflection.
        var clearance = Vector512.MaxNative(Lanes.Of((float)scene.Grid.RoundingError), dp * RelativeRounding);
        var stepAlong = run * fractionBeforeWall + (turnAlong - strikeAlong);
        var stepOut = Lanes.Of((float)facade.Unevenness) + clearance - sourceOffWall;
        var stepX = stepAlong * plane.Dx + stepOut * plane.Dy;
        var stepY = stepAlong * plane.Dy - stepOut * plane.Dx;
        paths.ReflectAt(lanes, stepX, stepY, dp);
        FacadeNumber = facadeNumber;
        return true;
    }

    /// <summary>
    /// Sets <see cref="ReflectionCoefficient"/> from the face that each lane strikes. Gives the elevations of its top
    /// and foot there, and where along the façade the path turns, which is clear of the face's ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadStruckFaces(
        Facade facade,
        uint lanes,
        BandRange bands,
        out Floats top,
        out Floats foot,
        out Floats turnAlong
    )
    {
        top = Floats.Zero;
        foot = Floats.Zero;
        turnAlong = strikeAlong;
        for (int i = 0; lanes != 0; i++)
        {
            uint lanesOnFace = lanes;
            if (i != facade.Ends.Length - 1)
                lanesOnFace &= Vector512.LessThanOrEqual(strikeAlong, Lanes.Of((float)facade.Ends[i])).Bits();
            if (lanesOnFace == 0)
                continue;
            lanes &= ~lanesOnFace;
            var isOnFace = Lanes.Mask(lanesOnFace);

            ref readonly var face = ref facade.Faces[i];
            double start = i == 0 ? 0 : facade.Ends[i - 1];
            double topRise = face.Line.TopB - face.Line.TopA;
            double slope = topRise == 0 ? 0 : topRise / (facade.Ends[i] - start);
            var faceTop = Lanes.Of((float)face.Line.TopA) + (strikeAlong - Lanes.Of((float)start)) * (float)slope;
            top = Vector512.ConditionalSelect(isOnFace, faceTop, top);
            foot = Vector512.ConditionalSelect(isOnFace, Lanes.Of((float)face.Base), foot);

            var (minTurn, maxTurn) = facade.ReflectionRange(i, scene.Grid.RoundingError);
            var clamped = Vector512.MaxNative(strikeAlong, Lanes.Of((float)minTurn));
            clamped = Vector512.MinNative(clamped, Lanes.Of((float)maxTurn));
            turnAlong = Vector512.ConditionalSelect(isOnFace, clamped, turnAlong);

            var absorption = face.Absorption.Bands;
            for (int band = bands.Lowest; band <= bands.Highest; band++)
            {
                var rho = Lanes.Of(1 - absorption[band]);
                ReflectionCoefficient[band] = Vector512.ConditionalSelect(isOnFace, rho, ReflectionCoefficient[band]);
            }
        }
    }

    private Floats GroundAtStrike(Terrain surface, Facade facade, uint lanes)
    {
        var ground = Floats.Zero;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = Lanes.First(lanes);
            ground.Lane(lane) = (float)surface.At(facade.Start + facade.Direction * strikeAlong.Lane(lane));
        }
        return ground;
    }
}
