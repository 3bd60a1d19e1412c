using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Tables;

/// <summary>The columns <c>x</c> and <c>y</c>, in the result CRS.</summary>
internal static class PositionColumns
{
    public static TableBuilder<T> Position<T>(
        this TableBuilder<T> table,
        OutputContext run,
        string heading,
        Func<T, Xy?> pointInFrame
    )
    {
        Xy? InResultCrs(T row) => pointInFrame(row) is { } point ? run.Project.Georeference.ToResult(point) : null;

        return table
            .Number("x", $"{heading}, x", row => InResultCrs(row)?.X, "0.00")
            .Number("y", $"{heading}, y", row => InResultCrs(row)?.Y, "0.00");
    }
}
