using System.Runtime.CompilerServices;
using NoiseVib.Spatial;

namespace NoiseVib.Obstacles;

/// <summary>Touching faces in one plane, which reflect as one wall. The open air is to the right.</summary>
internal sealed class Facade
{
    /// <summary>Faces that bend by less than this (the sine of 2°) may lie in one plane.</summary>
    private const double MostBend = 0.035;

    private readonly Wall[] faces;
    private readonly double[] ends;

    private Facade(Wall[] faces)
    {
        this.faces = faces;
        Start = faces[0].Line.A;
        var span = faces[^1].Line.B - Start;
        Length = span.Length;
        Direction = span * (1 / Length);
        (ends, Top) = (new double[faces.Length], double.NegativeInfinity);
        for (int i = 0; i < faces.Length; i++)
        {
            var (_, end, topA, topB) = faces[i].Line;
            (ends[i], Unevenness, Top) = (
                (end - Start).Dot(Direction),
                Math.Max(Unevenness, Math.Abs(Direction.Cross(end - Start))),
                Math.Max(Top, Math.Max(topA, topB))
            );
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
    /// Where along one face a reflected path may turn. It turns just in front of the wall, so at the very end of a face
    /// it could turn beyond the wall that joins there, and leak through the corner.
    /// </summary>
    /// <param name="face">The face's number.</param>
    /// <param name="gap">How far in front of the wall the path turns.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double First, double Last) TurningRange(int face, double gap)
    {
        double start = face == 0 ? 0 : ends[face - 1];
        double margin = double.MinNative(10 * gap + Unevenness, (ends[face] - start) / 2);
        return (start + margin, ends[face] - margin);
    }

    public static Facade[] Of(Wall[] walls)
    {
        Wall[] faces =
        [
            .. walls,
            .. walls.Where(wall => wall.IsBarrier).Select(wall => wall.Between(wall.Line.B, wall.Line.A)),
        ];
        // The faces that start at each corner, as linked lists.
        var (firstAt, alsoAt) = (new Dictionary<Xy, int>(faces.Length), new int[faces.Length]);
        for (int i = faces.Length - 1; i >= 0; i--)
            (alsoAt[i], firstAt[faces[i].Line.A]) = (firstAt.GetValueOrDefault(faces[i].Line.A, -1), i);
        var (next, follows) = (new int[faces.Length], new bool[faces.Length]);
        for (int i = 0; i < faces.Length; i++)
        {
            next[i] = firstAt.GetValueOrDefault(faces[i].Line.B, -1);
            while (next[i] >= 0 && (follows[next[i]] || !Continues(faces[i].Line, faces[next[i]].Line)))
                next[i] = alsoAt[next[i]];
            if (next[i] >= 0)
                follows[next[i]] = true;
        }

        var (facades, chain) = (new List<Facade>(faces.Length), new List<Wall>());
        var used = new bool[faces.Length];
        // Chains that have a first face come first; what is left is rings so smooth that every face follows another.
        foreach (
            int first in Enumerable
                .Range(0, faces.Length)
                .Where(i => !follows[i])
                .Concat(Enumerable.Range(0, faces.Length))
        )
        {
            chain.Clear();
            for (int i = first; i >= 0 && !used[i]; i = next[i])
            {
                used[i] = true;
                chain.Add(faces[i]);
            }
            if (chain.Count > 0)
                Split([.. chain], facades);
        }
        return [.. facades];
    }

    private static bool Continues(Segment first, Segment second)
    {
        var (a, b) = (first.B - first.A, second.B - second.A);
        return a.Dot(b) > 0 && Math.Abs(a.Cross(b)) < MostBend * a.Length * b.Length;
    }

    /// <summary>Cuts a gently curved chain at its widest until each part is flat.</summary>
    private static void Split(Wall[] chain, List<Facade> into)
    {
        var (start, end) = (chain[0].Line.A, chain[^1].Line.B);
        var (widest, width) = (0, 0.0);
        for (int i = 1; i < chain.Length; i++)
        {
            double gap = (chain[i].Line.A.NearestOn(start, end) - chain[i].Line.A).Length;
            if (gap > width)
                (widest, width) = (i, gap);
        }
        if (width <= FootprintOverlay.Tolerance)
        {
            into.Add(new Facade(chain));
            return;
        }
        Split(chain[..widest], into);
        Split(chain[widest..], into);
    }
}
