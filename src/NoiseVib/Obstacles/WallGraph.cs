using NoiseVib.Spatial;

namespace NoiseVib.Obstacles;

/// <summary>Which walls meet at which corners, for following an obstacle round.</summary>
internal sealed class WallGraph
{
    private readonly int[] starts;
    private readonly Link[] links;

    public WallGraph(Wall[] walls)
    {
        var numbers = new Dictionary<Xy, int>(walls.Length);
        int Number(Xy corner) => numbers.TryAdd(corner, numbers.Count) ? numbers.Count - 1 : numbers[corner];
        Ends = [.. walls.Select(wall => (Number(wall.Line.A), Number(wall.Line.B)))];
        Corners = new Xy[numbers.Count];
        foreach (var (corner, number) in numbers)
            Corners[number] = corner;

        starts = new int[Corners.Length + 1];
        foreach (var (a, b) in Ends)
        {
            starts[a + 1]++;
            starts[b + 1]++;
        }
        for (int i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        links = new Link[2 * walls.Length];
        int[] next = [.. starts];
        for (int wall = 0; wall < walls.Length; wall++)
        {
            var ((a, b), line) = (Ends[wall], walls[wall].Line);
            links[next[a]++] = new Link(wall, b, (float)line.TopA, (float)line.TopB);
            links[next[b]++] = new Link(wall, a, (float)line.TopB, (float)line.TopA);
        }
    }

    public Xy[] Corners { get; }

    /// <summary>The corners of each wall.</summary>
    public (int A, int B)[] Ends { get; }

    public ReadOnlySpan<Link> From(int corner) => links.AsSpan(starts[corner], starts[corner + 1] - starts[corner]);

    /// <summary>A wall as seen from one of its corners.</summary>
    public readonly record struct Link(int Wall, int To, float TopHere, float TopThere);
}
