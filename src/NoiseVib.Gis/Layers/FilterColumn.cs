using System.Globalization;
using NoiseVib.Gis.Gdal;

namespace NoiseVib.Gis.Layers;

/// <summary>The values of a field, typed as one mention of it in a filter needs them.</summary>
internal sealed class FilterColumn(FilterOperand operand, string[] values)
{
    private readonly Func<string, string> asText = operand.TextReader(values);
    private readonly bool seesEmptyText = operand.SeesEmptyText;
    private readonly bool isMatch = operand.IsMatch;

    /// <summary>Among other codes, an N or an F is no 0.</summary>
    private readonly bool lettersAreBooleans = !operand.IsBesideNumber || FilterOperand.AreBooleans(values);

    private readonly bool holdsLongIds =
        operand.IsBesideLongId
        && values.All(value => value.Length == 0 || long.TryParse(value, CultureInfo.InvariantCulture, out _));

    public FilterOperand Operand => operand;

    public string[] Values => values;

    public bool IsNumeric { get; } = operand.StandsAlone() || operand.IsNumeric(values);

    public int FieldType =>
        !IsNumeric ? Native.FieldString
        : holdsLongIds ? Native.FieldInteger64
        : Native.FieldReal;

    /// <summary>A number, or a boolean as 1 or 0.</summary>
    public double? ToNumber(string text)
    {
        bool mayBeBoolean = lettersAreBooleans || FieldValue.IsTruthWord(text);
        return FieldValue.Number(text)
            ?? (mayBeBoolean && FieldValue.Truth(text) is { } truth ? Convert.ToDouble(truth) : null);
    }

    /// <summary>Sets a field of GDAL's feature from one row, or leaves it null.</summary>
    public void Fill(FeatureHandle feature, int field, int row)
    {
        string value = values[row];
        if (value.Length == 0 && (IsNumeric || !seesEmptyText))
            return;
        if (FieldType != Native.FieldReal)
            Native.OGR_F_SetFieldString(feature, field, asText(value));
        else if (ToNumber(value) is { } number)
            Native.OGR_F_SetFieldDouble(feature, field, number);
        // Text equals no number, and nor does NaN. A null would fail "is not equal to" as well.
        else if (isMatch)
            Native.OGR_F_SetFieldDouble(feature, field, double.NaN);
    }
}
