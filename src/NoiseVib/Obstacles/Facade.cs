using System.Runtime.CompilerServices;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Obstacles;

/// <summary>Touching faces in one plane, which reflect as one wall. The open air is to the right.</summary>
internal sealed class Facade
{
    /// <summary>Faces that bend by less than this (the sine of 2°) may lie in one plane.</summary>
    private const double MaxBend = 0.035;

    /// <summary>A reflection point keeps this many times its gap from the wall away from the ends of a face.</summary>
    private const double GapsFromEnd = 10;

    private const int NoFace = -1;

    private readonly Wall[] faces;
    private readonly double[] ends;

    private Facade(Wall[] faces)
    {
        this.faces = faces;
        Start = faces[0].Line.A;
        var span = faces[^1].Line.B - Start;
        Length = span.Length;
        Direction = span * (1 / Length);
        ends = new double[faces.Length];
        Top = double.NegativeInfinity;
        for (int i = 0; i < faces.Length; i++)
        {
            var line = faces[i].Line;
            ends[i] = (line.B - Start).Dot(Direction);
            Unevenness = Math.Max(Unevenness, Math.Abs(Direction.Cross(line.B - Start)));
            Top = Math.Max(Top, Math.Max(line.TopA, line.TopB));
        }
    }

    public Xy Start { get; }

    public Xy Direction { get; }

    public double Length { get; }

    /// <summary>The elevation of its highest point.</summary>
    public double Top { get; }

    /// <summary>How far its faces stray from its plane.</summary>
    public double Unevenness { get; }

    public ReadOnlySpan<Wall> Faces => faces;

    /// <summary>How far along it each face ends.</summary>
    public ReadOnlySpan<double> Ends => ends;

    public Xy Normal => new(Direction.Y, -Direction.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Wall FaceAt(double along)
    {
        int i = 0;
        while (i < ends.Length - 1 && along > ends[i])
            i++;
        return ref faces[i];
    }

    /// <summary>
    /// Where along one face a reflection point may lie. The path turns just in front of the wall, so at the very end
    /// of a face it could turn beyond the wall that joins there, and leak through the corner.
    /// </summary>
    /// <param name="face">The face's number.</param>
    /// <param name="gap">How far in front of the wall the path turns.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double First, double Last) ReflectionRange(int face, double gap)
    {
        double start = face == 0 ? 0 : ends[face - 1];
        double margin = double.MinNative(GapsFromEnd * gap + Unevenness, (ends[face] - start) / 2);
        return (start + margin, ends[face] - margin);
    }

    /// <summary>Joins walls into façades. A barrier has a face on each side.</summary>
    public static Facade[] FromWalls(Wall[] walls)
    {
        var backFaces = walls.Where(wall => wall.IsBarrier).Select(wall => wall.Between(wall.Line.B, wall.Line.A));
        Wall[] faces = [.. walls, .. backFaces];
        var (next, hasPrevious) = LinkFaces(faces);

        // Chains that have a first face come first. What is left is rings so smooth that every face follows another.
        var allFaces = Enumerable.Range(0, faces.Length);
        var chainStarts = allFaces.Where(face => !hasPrevious[face]).Concat(allFaces);
        var facades = new List<Facade>(faces.Length);
        var chain = new List<Wall>();
        var isUsed = new bool[faces.Length];
        var cancellation = Cancellation.Token;
        foreach (int first in chainStarts)
        {
            cancellation.ThrowIfCancellationRequested();
            chain.Clear();
            for (int face = first; face != NoFace && !isUsed[face]; face = next[face])
            {
                isUsed[face] = true;
                chain.Add(faces[face]);
            }
            if (chain.Count > 0)
                SplitIntoPlanes([.. chain], facades);
        }
        return [.. facades];
    }

    /// <summary>For each face, the one that continues it almost straight on, and whether it continues one.</summary>
    private static (int[] Next, bool[] HasPrevious) LinkFaces(Wall[] faces)
    {
        var cancellation = Cancellation.Token;

        // The faces that start at each corner, as linked lists.
        var firstAtCorner = new Dictionary<Xy, int>(faces.Length);
        var nextAtCorner = new int[faces.Length];
        for (int face = faces.Length - 1; face >= 0; face--)
        {
            cancellation.ThrowIfCancellationRequested();
            var corner = faces[face].Line.A;
            nextAtCorner[face] = firstAtCorner.GetValueOrDefault(corner, NoFace);
            firstAtCorner[corner] = face;
        }

        var next = new int[faces.Length];
        var hasPrevious = new bool[faces.Length];
        for (int face = 0; face < faces.Length; face++)
        {
            cancellation.ThrowIfCancellationRequested();
            var line = faces[face].Line;
            int candidate = firstAtCorner.GetValueOrDefault(line.B, NoFace);
            while (candidate != NoFace && (hasPrevious[candidate] || !Continues(line, faces[candidate].Line)))
                candidate = nextAtCorner[candidate];
            next[face] = candidate;
            if (candidate != NoFace)
                hasPrevious[candidate] = true;
        }
        return (next, hasPrevious);
    }

    private static bool Continues(Segment first, Segment second)
    {
        var before = first.B - first.A;
        var after = second.B - second.A;
        return before.Dot(after) > 0 && Math.Abs(before.Cross(after)) < MaxBend * before.Length * after.Length;
    }

    /// <summary>Cuts a gently curved chain at the corner furthest from its chord, until each part is flat.</summary>
    private static void SplitIntoPlanes(Wall[] chain, List<Facade> into)
    {
        var start = chain[0].Line.A;
        var end = chain[^1].Line.B;
        int furthest = 0;
        double maxOffset = 0;
        for (int i = 1; i < chain.Length; i++)
        {
            var corner = chain[i].Line.A;
            double offset = (corner.NearestOn(start, end) - corner).Length;
            if (offset > maxOffset)
            {
                furthest = i;
                maxOffset = offset;
            }
        }
        if (maxOffset <= FootprintOverlay.Tolerance)
        {
            into.Add(new Facade(chain));
            return;
        }
        SplitIntoPlanes(chain[..furthest], into);
        SplitIntoPlanes(chain[furthest..], into);
    }
}
