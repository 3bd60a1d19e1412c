using NetTopologySuite.Geometries;
using NoiseVib.Publishing.Maps;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>What one figure says, before it is laid out on sheets.</summary>
/// <param name="Title">Its title.</param>
/// <param name="Focus">The box of the result CRS that it must show.</param>
/// <param name="MapOf">Makes its map for a sheet.</param>
internal sealed record Figure(string Title, Envelope Focus, Func<MapView, Map> MapOf)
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

/// <summary>One page of a figure, counted from 0, among all of its pages.</summary>
internal sealed record Sheet(Figure Figure, IReadOnlyList<MapView> Views, int Index)
{
    public MapView View => Views[Index];

    public string Name => Views.Count == 1 ? Figure.Name : $"{Figure.Name}-sheet-{Index + 1:00}";

    /// <summary>Such as <c>Figure 3, sheet 2 of 5</c>.</summary>
    public string Label =>
        Figure.Number == 0
            ? ""
            : $"Figure {Figure.Number}" + (Views.Count == 1 ? "" : $", sheet {Index + 1} of {Views.Count}");

    public string Caption => Label.Length == 0 ? Figure.Title : $"{Label}. {Figure.Title}";
}
