namespace NoiseVib.Gis.Export;

/// <summary>The look of the features with one value of a field.</summary>
internal sealed record StyleClass(string Value, string Label, Colour? Fill, Colour? Line, double Millimetres = 0.2);

/// <summary>How a layer of results looks in other programs: by the value of a field or, where that is empty, all alike.</summary>
internal sealed record LayerStyle(string Field, IReadOnlyList<StyleClass> Classes)
{
    public double Opacity { get; init; } = 1;

    public bool IsBands => Field == "lower";

    public bool IsOfMetric => Field is "lower" or "level";

    /// <summary>The position among <see cref="Classes"/> of a row's own.</summary>
    public int ClassOf(ResultTable table, string[] row)
    {
        string value = table.Cell(row, Field);
        return Classes.SkipLast(1).TakeWhile(look => look.Value != value).Count();
    }
}
