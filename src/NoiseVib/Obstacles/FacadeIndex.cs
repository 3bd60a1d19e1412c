using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Obstacles;

/// <summary>
/// Finds the façades that might mirror a source into a disc of receivers. It errs only by finding too many,
/// so it changes no result.
/// </summary>
internal sealed class FacadeIndex
{
    private const int BlockLength = 64;
    private const float Slack = 0.02f;

    private readonly Xy origin;
    private readonly float[] startX, startY, directionX, directionY, length, sizeSquared;
    private readonly (Xy Centre, double Radius, double SizeSquared)[] blocks;

    public FacadeIndex(Wall[] walls, Terrain terrain)
    {
        var facades = Facade.Of(walls);
        var bounds = new Envelope();
        foreach (var facade in facades)
            bounds.ExpandToInclude(facade.Start.X, facade.Start.Y);
        origin = facades.Length > 0 ? Xy.Of(bounds.Centre) : default;
        var curve = new HilbertEncoder(12, Planar.Grown(bounds, 1));
        Facades = [.. facades.OrderBy(facade => curve.Encode(new Envelope(facade.Start.ToCoordinate())))];

        float[] Column(Func<Facade, double> value) => [.. Array.ConvertAll(Facades, facade => (float)value(facade)), .. new float[BlockLength]];
        (startX, startY) = (Column(facade => facade.Start.X - origin.X), Column(facade => facade.Start.Y - origin.Y));
        (directionX, directionY) = (Column(facade => facade.Direction.X), Column(facade => facade.Direction.Y));
        length = Column(facade => facade.Length);
        sizeSquared = Column(facade => 1.01 * Math.Pow(Math.Min(facade.Length, facade.Top - LowestGround(facade, terrain)), 2));
        blocks = [.. Facades.Chunk(BlockLength).Select((block, i) =>
        {
            var centre = block[block.Length / 2].Start;
            return (centre, block.Max(facade => (facade.Start - centre).Length + facade.Length), (double)sizeSquared[(i * BlockLength)..((i + 1) * BlockLength)].Max());
        })];
    }

    public Facade[] Facades { get; }

    /// <summary>Appends the candidates' numbers, in order.</summary>
    /// <param name="source">The source.</param>
    /// <param name="centre">The middle of the receivers.</param>
    /// <param name="radius">How far the receivers lie from it.</param>
    /// <param name="wavelength">The shortest that matters, for ISO 9613-2's test of size; zero for no such test.</param>
    /// <param name="into">The list to add to.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Xy source, Xy centre, double radius, double wavelength, List<int> into)
    {
        var (sx, sy) = (Vector256.Create((float)(source.X - origin.X)), Vector256.Create((float)(source.Y - origin.Y)));
        var (cx, cy) = (Vector256.Create((float)(centre.X - origin.X)), Vector256.Create((float)(centre.Y - origin.Y)));
        var (reach, twice, zero) = (Vector256.Create((float)radius + Slack), Vector256.Create((float)(2 * wavelength)), Vector256<float>.Zero);
        for (int block = 0; block < blocks.Length; block++)
        {
            var (middle, extent, largest) = blocks[block];
            double near = double.MaxNative(0, (middle - source).Length - extent), far = double.MaxNative(0, (middle - centre).Length - extent - radius);
            if (2 * wavelength * near * far > largest * (near + far))
                continue;
            for (int i = block * BlockLength; i < (block + 1) * BlockLength; i += 8)
            {
                // In each façade's own axes: u along it, v out from it.
                var (x, y, dx, dy, span) = (Load(startX, i), Load(startY, i), Load(directionX, i), Load(directionY, i), Load(length, i));
                var (us, vs) = ((sx - x) * dx + (sy - y) * dy, (sx - x) * dy - (sy - y) * dx);
                var (uc, vc) = ((cx - x) * dx + (cy - y) * dy, (cx - x) * dy - (cy - y) * dx);
                var (toStart, toEnd) = (Vector256.Sqrt(us * us + vs * vs), Vector256.Sqrt((span - us) * (span - us) + vs * vs));
                // Lower bounds on the two legs of the path.
                var first = Vector256.MaxNative(vs, Vector256.MaxNative(toStart, toEnd) - span);
                var second = Vector256.MaxNative(zero, Vector256.MaxNative(vc, Vector256.MaxNative(-uc, uc - span)) - reach);
                var slack = Vector256.Create(Slack) * (Vector256.Abs(uc) + Vector256.Abs(vc) + span);
                uint found = (Vector256.GreaterThan(span, zero) & Vector256.GreaterThan(vs, Vector256.Create(-Slack)) & Vector256.GreaterThan(vc, -reach)
                    & Vector256.GreaterThan(us * vc + uc * vs + reach * toStart + slack, zero)
                    & Vector256.GreaterThan((span - us) * vc + (span - uc) * vs + reach * toEnd + slack, zero)
                    & Vector256.LessThanOrEqual(twice * first * second, Load(sizeSquared, i) * (Vector256.Abs(first) + second))).ExtractMostSignificantBits();
                for (; found != 0; found &= found - 1)
                    into.Add(i + BitOperations.TrailingZeroCount(found));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Load(float[] array, int at) => Vector256.Create(array, at);

    private static double LowestGround(Facade facade, Terrain terrain)
    {
        if (terrain == Terrain.Flat)
            return 0;
        var end = facade.Start + facade.Direction * facade.Length;
        var profile = new Crossings();
        terrain.Cross(facade.Start, end, 0, profile);
        // A metre lower still, for the curve of a raster between its samples.
        return profile.Top.Take(profile.Count).Aggregate(Math.Min(terrain.At(facade.Start), terrain.At(end)), (low, z) => Math.Min(low, z)) - 1;
    }
}
