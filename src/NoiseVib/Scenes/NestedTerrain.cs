using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NoiseVib.Caching;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Scenes;

/// <summary>
/// One terrain within a box round the work, and another, which may be coarser, beyond it. The outer one is made only
/// when it is first needed, so a large file costs nothing to a study that stays near its site.
/// </summary>
internal sealed class NestedTerrain(Terrain inner, Envelope box, Func<Terrain> makeOuter) : Terrain
{
    private readonly Once<Terrain> outer = new(makeOuter);

    internal override double At(Xy point) => TerrainAt(point).At(point);

    internal override bool Covers(Xy point) => TerrainAt(point).Covers(point);

    /// <summary>Reading a project makes the outer terrain if any building, receiver or cell lies on it.</summary>
    internal override void AddTo(Fingerprint print)
    {
        inner.AddTo(print.Add(box.MinX, box.MinY, box.MaxX, box.MaxY));
        if (outer.IsValueCreated)
            outer.Value.AddTo(print);
    }

    internal override void Cross(Xy from, Xy to, double offset, Crossings into)
    {
        int first = into.Count;
        inner.Cross(from, to, offset, into);
        if (box.Contains(from.X, from.Y) && box.Contains(to.X, to.Y))
            return;

        int firstOuter = into.Count;
        outer.Value.Cross(from, to, offset, into);

        // Keep each terrain's crossings only where that terrain applies.
        double length = (to - from).Length;
        int kept = first;
        for (int i = first; i < into.Count; i++)
        {
            var point = from.Towards(to, (into.Along[i] - offset) / length);
            bool isFromInner = i < firstOuter;
            if (box.Contains(point.X, point.Y) != isFromInner)
                continue;
            into.Along[kept] = into.Along[i];
            into.Top[kept] = into.Top[i];
            into.Edge[kept] = into.Edge[i];
            kept++;
        }

        into.Count = kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Terrain TerrainAt(Xy point) => box.Contains(point.X, point.Y) ? inner : outer.Value;
}
