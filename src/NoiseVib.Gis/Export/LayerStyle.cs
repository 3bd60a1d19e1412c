namespace NoiseVib.Gis.Export;

/// <summary>The look of the features with one value of a field.</summary>
internal sealed record StyleClass(string Value, string Label, Colour? Fill, Colour? Line, double Millimetres = 0.2);

/// <summary>
/// How a layer of results looks in other programs. Features are styled by their value of a field, or all alike if no
/// field is named.
/// </summary>
internal sealed record LayerStyle(string Field, IReadOnlyList<StyleClass> Classes)
{
    public double Opacity { get; init; } = 1;

    public bool IsBands => Field == "lower";

    public bool IsOfMetric => Field is "lower" or "level";

    /// <summary>The index of a row's class. The last class takes any value that no other has.</summary>
    public int ClassOf(ResultTable table, string[] row)
    {
        string value = table.Cell(row, Field);
        return Classes.SkipLast(1).TakeWhile(styleClass => styleClass.Value != value).Count();
    }
}
