using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Scaffolding;

internal enum LayerRole
{
    Unknown,
    Streets,
    Addresses,
    Parcels,
    Site,
    Buildings,
    Demolished,
    Barriers,
    Receivers,
    Ground,
    Terrain,
    Piles,
    Paths,
    Equipment,
}

/// <summary>A file, or one layer of it, and what it seems to be.</summary>
internal sealed record DetectedLayer(string File, string? Part, LayerRole Role)
{
    /// <summary>Null for a raster or an equipment list.</summary>
    public Layer? Layer { get; init; }

    public Table? Table { get; init; }

    /// <summary>That of most of its features; a closed line counts as an area.</summary>
    public Dimension Dimension { get; init; } = Dimension.False;

    /// <summary>The layers that are picked from a drawing; none where it is read whole.</summary>
    public IReadOnlyList<string> CadLayers { get; init; } = [];

    public string Name =>
        CadLayers.Count > 0 ? $"{File} ({TextFormat.List(CadLayers)})"
        : Part is null ? File
        : $"{File} ({Part})";
}
