using NoiseVib.Spatial;

namespace NoiseVib.Gis.Gdal;

/// <summary>Transforms points from one CRS to another. Threads may share it.</summary>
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

    /// <summary>One that fails where PROJ would guess the datum shift, or has none within some metres.</summary>
    public static Transformation WithKnownShift(Crs from, Crs to, double? accuracy)
    {
        using var source = from.NativeCopy();
        using var target = to.NativeCopy();
        nint options = Native.OCTNewCoordinateTransformationOptions();
        _ = Native.OCTCoordinateTransformationOptionsSetBallparkAllowed(options, 0);
        if (accuracy is { } metres)
            _ = Native.OCTCoordinateTransformationOptionsSetDesiredAccuracy(options, metres);
        var transformation = Native.OCTNewCoordinateTransformationEx(source, target, options);
        Native.OCTDestroyCoordinateTransformationOptions(options);
        GdalLibrary.TakeMessages();
        return transformation;
    }

    /// <summary>A point that cannot be transformed comes back as NaN.</summary>
    public Xy[] Apply(Xy[] points)
    {
        double[] x = [.. points.Select(point => point.X)];
        double[] y = [.. points.Select(point => point.Y)];
        var succeeded = new int[points.Length];
        lock (gate)
        {
            if (!IsInvalid && points.Length > 0)
                _ = Native.OCTTransformEx(this, points.Length, x, y, 0, succeeded);
        }
        GdalLibrary.TakeMessages();
        var results = new Xy[points.Length];
        for (int i = 0; i < results.Length; i++)
        {
            bool isValid = succeeded[i] != 0 && double.IsFinite(x[i] + y[i]);
            results[i] = isValid ? new Xy(x[i], y[i]) : new Xy(double.NaN, double.NaN);
        }
        return results;
    }

    protected override void Free() => Native.OCTDestroyCoordinateTransformation(handle);
}
