using NetTopologySuite.Geometries;
using NoiseVib.Publishing.Maps;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>One figure's content, before it is laid out on sheets.</summary>
/// <param name="Title">Its title.</param>
/// <param name="Focus">The box of the result CRS that it must show.</param>
/// <param name="CreateMap">Makes its map for a sheet.</param>
internal sealed record Figure(string Title, Envelope Focus, Func<MapView, Map> CreateMap)
{
    /// <summary>Its file's name, with no extension.</summary>
    public string Name { get; init; } = "";

    /// <summary>Zero for a figure that stands alone.</summary>
    public int Number { get; init; }

    /// <summary>The rows of its title block.</summary>
    public IReadOnlyList<(string Name, string Value)> Facts { get; init; } = [];

    /// <summary>What a reader must know, under the legend.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Draws a section or chart under the map. Such a figure has one sheet.</summary>
    public Action<SKCanvas, SKRect>? Below { get; init; }
}
