using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>An edge of a <see cref="SourceElement"/>, and where it starts and ends in the order of a line.</summary>
internal readonly record struct SourceEdge(Xy A, Xy B, double Start, double End)
{
    /// <summary>The edges on one side of a line, where the dot product with its normal is under a limit.</summary>
    /// <param name="edges">The edges of a line or an area.</param>
    /// <param name="normal">Points away from the side that is kept.</param>
    /// <param name="limit">Where the line lies along the normal.</param>
    /// <param name="keepsLine">Whether what lies on the line itself is kept.</param>
    /// <param name="isArea">Whether to close the cut outline along the line.</param>
    public static SourceEdge[] Clip(SourceEdge[] edges, Xy normal, double limit, bool keepsLine, bool isArea)
    {
        List<SourceEdge> kept = [];
        List<Xy> exits = [];
        List<Xy> entries = [];
        foreach (var edge in edges)
        {
            double beyondA = normal.Dot(edge.A) - limit;
            double beyondB = normal.Dot(edge.B) - limit;
            bool keepsA = beyondA < 0 || (beyondA == 0 && keepsLine);
            bool keepsB = beyondB < 0 || (beyondB == 0 && keepsLine);
            if (keepsA == keepsB)
            {
                if (keepsA)
                    kept.Add(edge);
                continue;
            }
            double fraction = beyondA / (beyondA - beyondB);
            var cut = edge.A.Towards(edge.B, fraction);
            double position = double.Lerp(edge.Start, edge.End, fraction);
            if (keepsA)
            {
                kept.Add(edge with { B = cut, End = position });
                exits.Add(cut);
            }
            else
            {
                kept.Add(edge with { A = cut, Start = position });
                entries.Add(cut);
            }
        }
        if (isArea)
        {
            // In order along the line, each exit pairs with an entry.
            foreach (var (exit, entry) in exits.OrderBy(normal.Cross).Zip(entries.OrderBy(normal.Cross)))
                kept.Add(new SourceEdge(exit, entry, 0, 0));
        }
        return [.. kept];
    }
}
