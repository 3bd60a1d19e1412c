using ClosedXML.Excel;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Text;

/// <summary>
/// The values of a sheet's formulas. Excel keeps each in the file. Other programs keep none, or keep 0 for all, and
/// then it is worked out here.
/// </summary>
internal sealed class FormulaValues
{
    /// <summary>The text of a cell that has an error in place of a value.</summary>
    public const string Error = "#ERROR";

    public const string ErrorAdvice = $"the cell's formula gives an error, or the file keeps no value for it. {Fix}";

    private const int MaxCellsListed = 5;
    private const string Fix = "Open the workbook in Excel or LibreOffice, recalculate and save it; or type the value.";

    private readonly Dictionary<(int Row, int Column), XLCellValue> values = [];

    public FormulaValues(IXLWorksheet sheet, string name, DiagnosticLog notes)
    {
        var formulas = sheet.CellsUsed(XLCellsUsedOptions.All, cell => cell.HasFormula).ToList();
        foreach (var cell in formulas)
            values[PlaceOf(cell)] = cell.CachedValue;
        bool IsZero(IXLCell cell) => Of(cell) is { IsNumber: true } kept && kept.GetNumber() == 0;
        bool keepsZeros = formulas.TrueForAll(cell => IsZero(cell) || Of(cell).IsBlank);

        // Excel keeps 0 for a circular formula too, which only an attempt to work it out shows.
        var unknown = formulas.FindAll(cell => IsZero(cell) || Of(cell).IsBlank);
        unknown.ForEach(cell => cell.InvalidateFormula());

        List<string> workedOut = [];
        List<string> failed = [];
        foreach (var cell in unknown)
        {
            Cancellation.ThrowIfRequested();
            // A zero may be a true one, so it stands where the formula is beyond us.
            var value = Evaluate(cell, name);
            if (IsZero(cell) && !(keepsZeros && value is { IsNumber: true } result && result.GetNumber() != 0))
                continue;
            values[PlaceOf(cell)] = value ?? XLError.NameNotRecognized;
            if (Of(cell).IsError)
                failed.Add($"{cell.Address}");
            else if (Of(cell) is not ({ IsBlank: true } or { IsText: true }) || $"{Of(cell)}".Length > 0)
                workedOut.Add($"{cell.Address}");
        }
        if (workedOut.Count > 0)
            notes.Notice(
                $"{name}: the file keeps no value for the formula in {TextFormat.List(workedOut, MaxCellsListed)}, "
                    + "so it is worked out."
            );
        if (failed.Count > 0)
            notes.Warn(
                $"{name}: the file keeps no value for the formula in {TextFormat.List(failed, MaxCellsListed)}, "
                    + $"and it cannot be worked out here. {Fix}"
            );
    }

    /// <summary>Any cell's value, with no formula evaluated.</summary>
    public XLCellValue Of(IXLCell cell) => values.TryGetValue(PlaceOf(cell), out var value) ? value : cell.CachedValue;

    private static (int, int) PlaceOf(IXLCell cell) => (cell.Address.RowNumber, cell.Address.ColumnNumber);

    private static XLCellValue? Evaluate(IXLCell cell, string name)
    {
        try
        {
            return cell.Value;
        }
        catch (InvalidOperationException fault) when (fault.Message.Contains("cycle", StringComparison.Ordinal))
        {
            throw new InputException(
                $"{name}: the formula in {cell.Address} (={cell.FormulaA1}) has no value, as it or another is "
                    + "circular: it depends on itself. Correct it, or type the value."
            );
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or OperationCanceledException))
        {
            // ClosedXML throws many types of exception for what it cannot parse or has not implemented.
            return default(XLCellValue?);
        }
    }
}
