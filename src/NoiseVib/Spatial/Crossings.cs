using System.Runtime.CompilerServices;

namespace NoiseVib.Spatial;

/// <summary>
/// Where a ray meets edges, in no order; an edge may appear twice. One thread reuses one list, and the arrays
/// always have a vector's room past <see cref="Count"/>.
/// </summary>
internal sealed class Crossings
{
    private const int Slack = 16;

    public float[] Along = new float[256];
    public float[] Top = new float[256];
    public int[] Edge = new int[256];
    public int Count;

    /// <summary>Working space: where the vectors of edges under a ray start, and which lanes of each are wanted.</summary>
    public int[] Runs = new int[256],
        Masks = new int[256];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void GrowRuns(int needed)
    {
        Array.Resize(ref Runs, 2 * needed);
        Masks = new int[Runs.Length];
    }

    public void Reserve(int more)
    {
        if (Count + more + Slack > Along.Length)
            Grow(Count + more + Slack);
    }

    public void Add(double along, double top)
    {
        Reserve(1);
        Along[Count] = (float)along;
        Top[Count] = (float)top;
        Edge[Count++] = -1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int needed)
    {
        Array.Resize(ref Along, 2 * needed);
        Array.Resize(ref Top, 2 * needed);
        Array.Resize(ref Edge, 2 * needed);
    }
}
