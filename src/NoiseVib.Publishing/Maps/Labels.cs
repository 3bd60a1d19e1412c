using NetTopologySuite.Geometries;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Maps;

/// <summary>Text beside a point of the result CRS.</summary>
internal sealed record PointLabel(Xy At, string Text, TextStyle Style)
{
    /// <summary>Whether it may be left out with no note in the legend.</summary>
    public bool IsOptional { get; init; }
}

/// <summary>Text along some lines of the result CRS, wherever one is straight enough.</summary>
internal sealed record LineLabel(IReadOnlyList<Geometry> Lines, string Text, TextStyle Style)
{
    /// <summary>How many times it may be drawn on one map.</summary>
    public int MaxRepeats { get; init; } = 3;

    /// <summary>Whether buildings cover the lines, so that a label must keep off buildings.</summary>
    public bool IsHiddenByBuildings { get; init; }

    /// <summary>The area that it must stay inside.</summary>
    public Geometry? Clip { get; init; }
}
