using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Rasters;

/// <summary>
/// A raster of elevations whose CRS and unit are settled. It gives metres, with NaN for every kind of hole.
/// </summary>
internal sealed class ElevationTile(ElevationFile file, RasterLayout layout, double metresPerUnit, DiagnosticLog notes)
{
    /// <summary>In metres, just below the lowest land on Earth.</summary>
    public const double MinElevation = -500;

    /// <summary>In metres, just above the highest land on Earth.</summary>
    public const double MaxElevation = 9000;

    /// <summary>What was found to be fill near the work is fill further out too.</summary>
    private readonly HashSet<float> fills = [];
    private bool isSearched;
    private bool isAllZero;

    public ElevationFile File => file;

    public RasterLayout Layout => layout;

    /// <summary>The cells, if they were read from an XYZ file.</summary>
    public XyzGrid? Grid { get; init; }

    /// <summary>
    /// The stored values that the project says are holes. Null where it does not say, and they are sought.
    /// </summary>
    public float[]? StatedFill { get; init; }

    public float[] Read(RasterReader raster, (int X, int Y, int Width, int Height) window, int columns, int rows)
    {
        float[] values = raster.ReadUnmasked(window, columns, rows);
        foreach (ref float value in values.AsSpan())
            value = value * metresPerUnit is > MinElevation and < MaxElevation ? value : float.NaN;
        foreach (float fill in StatedFill?.Select(raster.Scaled) ?? fills)
            values.AsSpan().Replace(fill, float.NaN);
        if (StatedFill is null && !isSearched)
            FindFill(raster, values, columns, layout.CellSize * window.Width / columns);
        foreach (ref float value in values.AsSpan())
            value = (float)(value * metresPerUnit);
        return values;
    }

    /// <summary>A tile of nothing but zeros has no border of its own, so it is judged among its neighbours.</summary>
    public void JudgeAmongOthers(float[] metres, int columns, double cellSize)
    {
        if (!isAllZero)
            return;
        isAllZero = false;
        Apply(new UndeclaredFill(metres, columns, 1, cellSize).JudgeLevel(0), 0, 0, metres);
    }

    private void FindFill(RasterReader raster, float[] values, int columns, double cellSize)
    {
        isSearched = true;
        isAllZero = !values.AsSpan().ContainsAnyExcept(0);
        var search = new UndeclaredFill(values, columns, metresPerUnit, cellSize);
        foreach (float mark in UndeclaredFill.Marks)
            Apply(search.JudgeMark(raster.Scaled(mark)), mark, raster.Scaled(mark), values);
        Apply(search.JudgeLevel(raster.Scaled(0)), 0, raster.Scaled(0), values);
        // Any other whole number below all the ground, such as -1 or -500
        float lowest = values.Aggregate(float.NaN, float.MinNumber);
        if (lowest < 0 && float.IsInteger(lowest) && raster.Scaled(lowest) == lowest)
            Apply(search.JudgeLevel(lowest), lowest, lowest, values);
    }

    private void Apply(UndeclaredFill.Verdict verdict, float stored, float value, float[] values)
    {
        string found = $"{file.Source.Name} has cells of exactly {stored}, far above or below the ground beside them.";
        if (verdict == UndeclaredFill.Verdict.Doubtful)
            notes.Warn(
                $"{found} They were kept as ground. If they stand for no data, add \"nodata: {stored}\" "
                    + "to the terrain; if not, \"nodata: none\"."
            );
        if (verdict != UndeclaredFill.Verdict.Fill)
            return;
        notes.Warn(
            $"{found} They were taken as holes. If they are real ground or water, add \"nodata: none\" to the terrain."
        );
        fills.Add(value);
        values.AsSpan().Replace(value, float.NaN);
    }
}
