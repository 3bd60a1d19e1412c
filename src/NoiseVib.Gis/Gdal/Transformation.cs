using NoiseVib.Spatial;

namespace NoiseVib.Gis.Gdal;

/// <summary>Carries points from one CRS to another. Threads may share it.</summary>
internal sealed class Transformation : GdalHandle
{
    private readonly Lock gate = new();

    public static Transformation Between(Crs from, Crs to)
    {
        using var source = from.NativeCopy();
        using var target = to.NativeCopy();
        var transformation = Native.OCTNewCoordinateTransformation(source, target);
        GdalLibrary.TakeMessages();
        return transformation;
    }

    /// <summary>A point that cannot be carried comes back as NaN.</summary>
    public Xy[] Apply(Xy[] points)
    {
        double[] x = [.. points.Select(point => point.X)],
            y = [.. points.Select(point => point.Y)];
        var succeeded = new int[points.Length];
        lock (gate)
        {
            if (!IsInvalid && points.Length > 0)
                _ = Native.OCTTransformEx(this, points.Length, x, y, 0, succeeded);
        }
        GdalLibrary.TakeMessages();
        var failed = new Xy(double.NaN, double.NaN);
        return [.. succeeded.Select((ok, i) => ok != 0 && double.IsFinite(x[i] + y[i]) ? new Xy(x[i], y[i]) : failed)];
    }

    protected override void Free() => Native.OCTDestroyCoordinateTransformation(handle);
}
