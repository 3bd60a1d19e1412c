using NoiseVib.Spatial;

namespace NoiseVib.Reference;

/// <summary>
/// The path round one side (1 is the left, -1 the right), in the plane that tilts with the ray. It starts as the
/// straight line. While a leg meets an obstacle, the farthest corner of that obstacle's outer part is added, and the
/// path is made convex again.
/// </summary>
internal sealed class PlainLateral(Profile path, ILookup<Xy, int> wallsAt, int side)
{
    /// <summary>A corner must be this far outside a leg to bend it, in metres.</summary>
    private const double GrazingDistance = 0.003;

    /// <summary>A point this near a line is on it, in metres.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>A path that is not clear after this many bends is circling an obstacle without end.</summary>
    private const int MaxBends = 1000;

    private readonly Xy start = path.Source.At,
        end = path.Receiver.At;

    public DiffractedPath? Find()
    {
        double maxOffset = 8 * path.Edges.Max(path.Above);
        List<Xy> vertices = [start, end];
        HashSet<(Xy, Xy)> clear = [];
        for (int bends = 0; bends < MaxBends; bends++)
        {
            int leg = 0;
            List<Xy>? corners = [];
            for (; leg < vertices.Count - 1; leg++)
            {
                if (
                    !clear.Contains((vertices[leg], vertices[leg + 1]))
                    && (corners = OuterCorners(vertices, leg)) is not []
                )
                    break;
                clear.Add((vertices[leg], vertices[leg + 1]));
            }
            if (corners is null || (corners is [] && vertices.Count == 2))
                return null;
            if (corners is [])
                return DiffractedPath.Of([.. vertices.Zip(vertices.Skip(1), SlantLength)], path.D);

            var farthest = corners.MaxBy(corner => Outside(vertices[leg], vertices[leg + 1], corner));
            if (Math.Abs(Outside(start, end, farthest)) > maxOffset)
                return null;
            vertices.Insert(leg + 1, farthest);
            while (FirstConcave(vertices) is > 0 and int concave)
                vertices.RemoveAt(concave);
        }
        return null;
    }

    /// <summary>Zero if the path is convex.</summary>
    private int FirstConcave(List<Xy> vertices) =>
        Enumerable
            .Range(1, vertices.Count - 2)
            .FirstOrDefault(i => IsConcaveOrStraight(vertices[i - 1], vertices[i], vertices[i + 1]));

    private double SlantLength(Xy a, Xy b) => double.Hypot((b - a).Length, PlaneAt(b) - PlaneAt(a));

    private double PlaneAt(Xy point) =>
        double.Lerp(path.S.Z, path.R.Z, (point - start).Dot(end - start) / (end - start).LengthSquared);

    private double Outside(Xy a, Xy b, Xy point) => side * (b - a).Cross(point - a) / (b - a).Length;

    /// <summary>A corner diffracts the path only if the path turns inward there.</summary>
    private bool IsConcaveOrStraight(Xy before, Xy corner, Xy after) =>
        Outside(before, corner, after) is var turn
        && (turn > Tolerance || (turn > -Tolerance && (corner - before).Dot(after - corner) > 0));

    /// <summary>The part of a wall that rises above the plane.</summary>
    private (Xy A, Xy B)? PartAbovePlane(int wall)
    {
        var line = path.Scene.Walls[wall].Line;
        double a = line.TopA - PlaneAt(line.A),
            b = line.TopB - PlaneAt(line.B);
        var cut = line.A.Towards(line.B, a / (a - b));
        return a <= 0 && b <= 0 ? null : (a > 0 ? line.A : cut, b > 0 ? line.B : cut);
    }

    /// <summary>
    /// The corners outside a leg that are joined to a wall which it meets; null where an end of the path is enclosed.
    /// </summary>
    private List<Xy>? OuterCorners(List<Xy> vertices, int leg)
    {
        var (from, to) = (vertices[leg], vertices[leg + 1]);
        HashSet<int> met = [];
        HashSet<Xy> reached = [],
            inner = [];
        for (int wall = 0; wall < path.Scene.Walls.Length; wall++)
        {
            var line = path.Scene.Walls[wall].Line;
            double sideA = (to - from).Cross(line.A - from),
                sideB = (to - from).Cross(line.B - from);
            if (sideA * sideB > 0.01 || PartAbovePlane(wall) is not var (a, b))
                continue;
            var (near, far) = Outside(from, to, a) < Outside(from, to, b) ? (a, b) : (b, a);
            // A wall that only touches the leg, as at one of its own corners, is met if it leads outward.
            bool touches = (near.NearestOn(from, to) - near).Length <= Tolerance;
            if (Outside(from, to, far) <= Tolerance || !(touches || Profile.Meet(from, to, a, b) is not null))
                continue;
            met.Add(wall);
            reached.Add(far);
            if (!touches)
                inner.Add(near);
        }

        var pending = new Stack<Xy>(reached);
        while (pending.TryPop(out var corner))
        {
            if (from == start && to == end && inner.Contains(corner))
                return null;
            foreach (int wall in wallsAt[corner].Where(wall => !met.Contains(wall)))
            {
                if (PartAbovePlane(wall) is not var (a, b) || (a != corner && b != corner))
                    continue;
                // The search stays outside the path.
                var next = a == corner ? b : a;
                if (
                    !vertices.Contains(next)
                    && !vertices
                        .Zip(vertices.Skip(1))
                        .Any(other => Profile.Meet(other.First, other.Second, a, b) is not null)
                    && reached.Add(next)
                )
                    pending.Push(next);
            }
        }
        return [.. reached.Where(corner => Outside(from, to, corner) > (vertices.Count > 2 ? GrazingDistance : 0))];
    }
}
