using NoiseVib.Publishing.Maps;

namespace NoiseVib.Publishing.Figures;

/// <summary>One page of a figure, counted from 0, among all of its pages.</summary>
internal sealed record Sheet(Figure Figure, IReadOnlyList<MapView> Views, int Index)
{
    public MapView View => Views[Index];

    public string Name => Views.Count == 1 ? Figure.Name : $"{Figure.Name}-sheet-{Index + 1:00}";

    /// <summary>Such as <c>Figure 3, sheet 2 of 5</c>.</summary>
    public string Label =>
        Figure.Number == 0 ? ""
        : Views.Count == 1 ? $"Figure {Figure.Number}"
        : $"Figure {Figure.Number}, sheet {Index + 1} of {Views.Count}";

    public string Caption => Label.Length == 0 ? Figure.Title : $"{Label}. {Figure.Title}";
}
