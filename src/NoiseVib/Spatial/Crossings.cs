using System.Runtime.CompilerServices;

namespace NoiseVib.Spatial;

/// <summary>
/// Where a ray meets edges, in no order; an edge may appear twice. One thread reuses one list, and the arrays
/// always have a vector's room past <see cref="Count"/>.
/// </summary>
internal sealed class Crossings
{
    private const int InitialCapacity = 256;

    /// <summary>The distance along the path, in plan.</summary>
    public float[] Along = new float[InitialCapacity];

    /// <summary>The elevation of the edge where the ray crosses it.</summary>
    public float[] Top = new float[InitialCapacity];

    /// <summary>The edge's number in its grid; -1 if it has none.</summary>
    public int[] Edge = new int[InitialCapacity];

    public int Count;

    /// <summary>Working space of a search: where each vector of candidate edges starts.</summary>
    public int[] VectorStarts = new int[InitialCapacity];

    /// <summary>Working space of a search: which lanes of each of those vectors are wanted.</summary>
    public int[] VectorMasks = new int[InitialCapacity];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void GrowVectors(int needed)
    {
        Array.Resize(ref VectorStarts, 2 * needed);
        VectorMasks = new int[VectorStarts.Length];
    }

    public void Reserve(int more)
    {
        if (Count + more + Lanes.Count > Along.Length)
            Grow(Count + more + Lanes.Count);
    }

    public void Add(double along, double top)
    {
        Reserve(1);
        Along[Count] = (float)along;
        Top[Count] = (float)top;
        Edge[Count] = -1;
        Count++;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int needed)
    {
        Array.Resize(ref Along, 2 * needed);
        Array.Resize(ref Top, 2 * needed);
        Array.Resize(ref Edge, 2 * needed);
    }
}
