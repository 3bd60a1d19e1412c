using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Obstacles;

/// <summary>A stretch of wall open to the air. A building lies to the left of its walls.</summary>
/// <param name="Line">Where it runs, and the elevation of its top.</param>
/// <param name="Base">The elevation of the lower roof that it rises from; negative infinity on the ground.</param>
/// <param name="Absorption">What its face absorbs.</param>
/// <param name="Building">The building that it belongs to; null for a barrier.</param>
internal readonly record struct Wall(Segment Line, double Base, Absorption Absorption, Building? Building)
{
    public bool IsBarrier => Building is null;

    /// <summary>The same wall between two other points of its line.</summary>
    public Wall Between(Xy a, Xy b) => this with { Line = new Segment(a, b, Line.TopAt(a), Line.TopAt(b)) };
}
