using NoiseVib.Gis.Gdal;

namespace NoiseVib.Gis.Layers;

/// <summary>The values of a field, typed as one mention of it in a filter needs them.</summary>
internal sealed class FilterColumn(FilterOperand operand, string[] values)
{
    private readonly Func<string, string> asText = operand.TextReader(values);
    private readonly bool seesEmptyText = operand.SeesEmptyText;

    public FilterOperand Operand => operand;

    public string[] Values => values;

    public bool IsNumeric { get; } = operand.StandsAlone() || operand.IsNumeric(values);

    /// <summary>Sets a field of GDAL's feature from one row, or leaves it null.</summary>
    public void Fill(FeatureHandle feature, int field, int row)
    {
        string value = values[row];
        if (IsNumeric && FilterOperand.ToNumber(value) is { } number)
            Native.OGR_F_SetFieldDouble(feature, field, number);
        else if (!IsNumeric && (value.Length > 0 || seesEmptyText))
            Native.OGR_F_SetFieldString(feature, field, asText(value));
    }
}
