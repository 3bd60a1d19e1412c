namespace NoiseVib.Gis.Layers;

/// <summary>The kind of geometry that is wanted from a layer.</summary>
internal enum GeometryKind
{
    /// <summary>Polygons; a closed line is taken as one.</summary>
    Areas,

    /// <summary>Lines; a polygon is taken as its outline.</summary>
    Lines,

    Points,

    Any,

    /// <summary>Any kind, as the place of work, where a stray feature would take a share of the time.</summary>
    Work,
}
