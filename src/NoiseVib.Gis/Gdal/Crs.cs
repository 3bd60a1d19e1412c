using System.Text.RegularExpressions;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Gdal;

/// <summary>A horizontal coordinate reference system, always with x (or longitude) first.</summary>
internal sealed partial class Crs : GdalHandle
{
    private const int TraditionalGisOrder = 0;

    public static Crs Wgs84 => Parse("EPSG:4326") ?? throw new MachineException("GDAL cannot find its CRS database, proj.db. Set PROJ_DATA to the folder that holds it.");

    public bool IsGeographic => Native.OSRIsGeographic(this) != 0;

    public bool IsProjected => Native.OSRIsProjected(this) != 0;

    public double MetresPerUnit => Native.OSRGetLinearUnits(this, 0);

    /// <summary>Such as <c>EPSG:2263</c>; empty where it has none.</summary>
    public string Code => Native.Text(Native.OSRGetAuthorityCode(this, 0)) is { Length: > 0 } code ? $"{Native.Text(Native.OSRGetAuthorityName(this, 0))}:{code}" : "";

    public string Name => Native.Text(Native.OSRGetName(this)) + (Code.Length > 0 ? $" ({Code})" : "");

    public string Wkt
    {
        get
        {
            _ = Native.OSRExportToWkt(this, out nint text);
            string wkt = Native.Text(text);
            Native.VSIFree(text);
            return wkt;
        }
    }

    /// <summary>From a code, WKT or a PROJ string; null if it is none. GDAL would also take an address or a file, which a project must not name here.</summary>
    public static Crs? Parse(string text)
    {
        GdalLibrary.Load();
        text = CodeOnly().Match(text) is { Success: true } code ? $"EPSG:{code.Groups[1].Value}" : text.Trim();
        var crs = Native.OSRNewSpatialReference(0);
        bool isKnown = Definition().IsMatch(text) && Native.OSRSetFromUserInput(crs, text) == 0;
        GdalLibrary.TakeMessages();
        return isKnown ? Horizontal(crs) : null;
    }

    /// <summary>A copy of a layer's or a raster's CRS; null where it has none that lies on the Earth.</summary>
    public static Crs? CopyOf(nint borrowed) => borrowed == 0 ? null : Horizontal(Native.OSRClone(borrowed));

    /// <summary>A transverse Mercator on this datum, with scale 1 at a point given in this CRS.</summary>
    public Crs CentredOn(Xy point)
    {
        var frame = Native.OSRCloneGeogCS(this);
        Native.OSRSetAxisMappingStrategy(frame, TraditionalGisOrder);
        using var toAngles = Transformation.Between(this, frame);
        var degrees = toAngles.Apply([point])[0] * double.RadiansToDegrees(Native.OSRGetAngularUnits(frame, 0));
        _ = Native.OSRSetTM(frame, degrees.Y, degrees.X, 1, 0, 0);
        _ = Native.OSRSetLinearUnits(frame, "metre", 1);
        Native.OSRSetAxisMappingStrategy(frame, TraditionalGisOrder);
        return frame;
    }

    /// <summary>How many degrees a longitude and latitude lie outside the area that this CRS was made for; zero where that is unknown.</summary>
    public double DegreesOutside(Xy lonLat)
    {
        if (Native.OSRGetAreaOfUse(this, out double west, out double south, out double east, out double north, 0) == 0 || west < -180)
            return 0;
        double width = east >= west ? east - west : east - west + 360;
        double across = Math.Abs(Math.IEEERemainder(lonLat.X - west - width / 2, 360)) - width / 2;
        return Math.Max(0, Math.Max(across * Math.Cos(double.DegreesToRadians((south + north) / 2)), Math.Max(south - lonLat.Y, lonLat.Y - north)));
    }

    protected override void Free() => Native.OSRRelease(handle);

    private static Crs? Horizontal(Crs crs)
    {
        _ = Native.OSRDemoteTo2D(crs, 0);
        Native.OSRSetAxisMappingStrategy(crs, TraditionalGisOrder);
        GdalLibrary.TakeMessages();
        // A GeoPackage with no CRS reports a placeholder in degrees.
        return (crs.IsGeographic || crs.IsProjected) && !crs.Name.StartsWith("Undefined", StringComparison.Ordinal) ? crs : null;
    }

    [GeneratedRegex(@"^\s*(?:epsg\s*:*\s*)?(\d+)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex CodeOnly();

    [GeneratedRegex(@"^(\w+:\w+(\+\d+)?$|urn:ogc:def:crs:[\w:.]+$|[A-Z_]+\s*\[|\+proj=|WGS84$|NAD83$|NAD27$)", RegexOptions.IgnoreCase)]
    private static partial Regex Definition();
}

/// <summary>Carries points from one CRS to another. Threads may share it.</summary>
internal sealed class Transformation : GdalHandle
{
    private readonly Lock gate = new();

    public static Transformation Between(Crs from, Crs to)
    {
        var transformation = Native.OCTNewCoordinateTransformation(from, to);
        GdalLibrary.TakeMessages();
        return transformation;
    }

    /// <summary>A point that cannot be carried comes back as NaN.</summary>
    public Xy[] Apply(Xy[] points)
    {
        double[] x = [.. points.Select(point => point.X)], y = [.. points.Select(point => point.Y)];
        var succeeded = new int[points.Length];
        lock (gate)
        {
            if (!IsInvalid && points.Length > 0)
                _ = Native.OCTTransformEx(this, points.Length, x, y, 0, succeeded);
        }
        GdalLibrary.TakeMessages();
        return [.. succeeded.Select((ok, i) => ok != 0 && double.IsFinite(x[i] + y[i]) ? new Xy(x[i], y[i]) : new Xy(double.NaN, double.NaN))];
    }

    protected override void Free() => Native.OCTDestroyCoordinateTransformation(handle);
}
