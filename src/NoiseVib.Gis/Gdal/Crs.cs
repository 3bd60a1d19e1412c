using System.Text.RegularExpressions;
using NoiseVib.Frames;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Gdal;

/// <summary>
/// A horizontal coordinate reference system, always with x (or longitude) first. It is immutable, and threads may
/// share it: its facts are read once, and every other use of GDAL is on a copy that the caller owns.
/// </summary>
internal sealed partial class Crs
{
    /// <summary>GDAL's OAMS_TRADITIONAL_GIS_ORDER: x first, whatever order the CRS defines.</summary>
    private const int TraditionalGisOrder = 0;

    private const string Wgs84Code = "EPSG:4326";

    /// <summary>Of both WGS84 and GRS80, in metres.</summary>
    private const double ModernSemiMajorAxis = 6_378_137;

    /// <summary>After the constructor this is only ever copied, under the lock.</summary>
    private readonly SpatialReference original;
    private readonly Lock gate = new();
    private readonly AreaOfUse? areaOfUse;

    private Crs(SpatialReference owned)
    {
        original = owned;
        Native.OSRSetAxisMappingStrategy(owned, TraditionalGisOrder);
        IsGeographic = Native.OSRIsGeographic(owned) != 0;
        IsProjected = Native.OSRIsProjected(owned) != 0;
        MetresPerUnit = Native.OSRGetLinearUnits(owned, 0);
        // Files give the unit in radians to about 15 digits. Unrounded, that could put a pole past 90°.
        DegreesPerAngularUnit = Math.Round(double.RadiansToDegrees(Native.OSRGetAngularUnits(owned, 0)), 12);
        Ellipsoid = new Ellipsoid(Native.OSRGetSemiMajor(owned, 0), Native.OSRGetSemiMinor(owned, 0));
        IsOnModernEllipsoid = Native.OSRGetSemiMajor(owned, 0) == ModernSemiMajorAxis;
        ListsNorthFirst =
            Native.OSREPSGTreatsAsLatLong(owned) != 0 || Native.OSREPSGTreatsAsNorthingEasting(owned) != 0;
        string number = Native.Text(Native.OSRGetAuthorityCode(owned, 0));
        Code = number.Length > 0 ? $"{Native.Text(Native.OSRGetAuthorityName(owned, 0))}:{number}" : "";
        Name = Native.Text(Native.OSRGetName(owned)) + (Code.Length > 0 ? $" ({Code})" : "");
        areaOfUse = ReadAreaOfUse(owned);
        GdalLibrary.TakeMessages();
    }

    public static Crs Wgs84 => Parse(Wgs84Code) ?? throw MissingDatabase();

    public bool IsGeographic { get; }

    public bool IsProjected { get; }

    /// <summary>Datums on such an ellipsoid nearly all agree within 2 m.</summary>
    public bool IsOnModernEllipsoid { get; }

    /// <summary>Whether its definition has latitude or northing first, which some formats follow.</summary>
    public bool ListsNorthFirst { get; }

    public double MetresPerUnit { get; }

    /// <summary>The unit of elevations, if this was the horizontal part of a compound CRS.</summary>
    public double? MetresPerZ { get; private init; }

    /// <summary>1 for degrees, and 0.9 for grads.</summary>
    public double DegreesPerAngularUnit { get; }

    public Ellipsoid Ellipsoid { get; }

    /// <summary>Such as <c>EPSG:2263</c>; empty where it has none.</summary>
    public string Code { get; }

    public string Name { get; }

    public string Wkt
    {
        get
        {
            using var copy = NativeCopy();
            _ = Native.OSRExportToWkt(copy, out nint text);
            string wkt = Native.Text(text);
            Native.VSIFree(text);
            return wkt;
        }
    }

    /// <summary>
    /// From a code, WKT or a PROJ string; null for anything else. GDAL would also take a URL or a path, which a project
    /// must not name here.
    /// </summary>
    public static Crs? Parse(string text)
    {
        GdalLibrary.Load();
        text = CodeOnly().Match(text) is { Success: true } code ? $"EPSG:{code.Groups[1].Value}" : text.Trim();
        var crs = Native.OSRNewSpatialReference(0);
        bool isKnown = Definition().IsMatch(text) && Native.OSRSetFromUserInput(crs, text) == 0;
        GdalLibrary.TakeMessages();
        if (isKnown)
            return ToHorizontal(crs);
        // Without its database PROJ knows no code at all, and the user's is not to blame.
        return text != Wgs84Code && Parse(Wgs84Code) is not null ? null : throw MissingDatabase();
    }

    public static EnvironmentException MissingDatabase()
    {
        string[] variables = ["PROJ_DATA", "PROJ_LIB"];
        string cause = Array.Find(variables, name => Environment.GetEnvironmentVariable(name) is not null) is { } set
            ? $" {set} is \"{Environment.GetEnvironmentVariable(set)}\", which has none, or that of another program."
            : "";
        return new(
            $"GDAL cannot find its CRS database, proj.db.{cause} Set PROJ_DATA to the folder that holds GDAL's own."
        );
    }

    /// <summary>A copy of a layer's or a raster's CRS; null where it has none that lies on the Earth.</summary>
    public static Crs? CopyOf(nint borrowed) => borrowed == 0 ? null : ToHorizontal(Native.OSRClone(borrowed));

    /// <summary>GDAL's object for this CRS, for the caller alone.</summary>
    public SpatialReference NativeCopy()
    {
        lock (gate)
        {
            var copy = Native.OSRClone(original.DangerousGetHandle());
            GC.KeepAlive(original);
            return copy;
        }
    }

    /// <summary>Longitude and latitude on this CRS's datum, with its prime meridian and its unit of angle.</summary>
    public Crs ToGeographic()
    {
        using var copy = NativeCopy();
        return new Crs(Native.OSRCloneGeogCS(copy));
    }

    public bool HasDatumOf(Crs other)
    {
        using var own = NativeCopy();
        using var others = other.NativeCopy();
        bool isSame = Native.OSRIsSameGeogCS(own, others) != 0;
        GdalLibrary.TakeMessages();
        return isSame;
    }

    /// <summary>How many degrees a point lies outside this CRS's area of use; zero if that area is unknown.</summary>
    public double DegreesOutside(Xy lonLat)
    {
        if (areaOfUse is not var (west, south, east, north))
            return 0;
        double width = east >= west ? east - west : east - west + 360;
        double longitudeOutside = Math.Abs(Math.IEEERemainder(lonLat.X - west - width / 2, 360)) - width / 2;
        double eastOrWest = longitudeOutside * Math.Cos(double.DegreesToRadians((south + north) / 2));
        double northOrSouth = Math.Max(south - lonLat.Y, lonLat.Y - north);
        return Math.Max(0, Math.Max(eastOrWest, northOrSouth));
    }

    private static AreaOfUse? ReadAreaOfUse(SpatialReference crs)
    {
        int found = Native.OSRGetAreaOfUse(
            crs,
            out double west,
            out double south,
            out double east,
            out double north,
            0
        );
        // GDAL gives -1000 for bounds that it does not know.
        return found != 0 && west >= -180 ? new AreaOfUse(west, south, east, north) : null;
    }

    private static Crs? ToHorizontal(SpatialReference owned)
    {
        bool isCompound = Native.OSRIsCompound(owned) != 0;
        double? metresPerZ = isCompound ? Native.OSRGetTargetLinearUnits(owned, "VERT_CS", 0) : null;
        _ = Native.OSRDemoteTo2D(owned, 0);
        var crs = new Crs(owned) { MetresPerZ = metresPerZ };
        // A GeoPackage with no CRS reports a placeholder in degrees.
        bool isPlaceholder = crs.Name.StartsWith("Undefined", StringComparison.Ordinal);
        return (crs.IsGeographic || crs.IsProjected) && !isPlaceholder ? crs : null;
    }

    [GeneratedRegex(@"^\s*(?:epsg\s*:*\s*)?(\d+)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex CodeOnly();

    /// <summary>A code, a URN, WKT, a PROJ string or a well-known name: anything but a path or a URL.</summary>
    [GeneratedRegex(
        @"^(\w+:\w+(\+\d+)?$|urn:ogc:def:crs:[\w:.]+$|[A-Z_]+\s*\[|\+proj=|WGS84$|NAD83$|NAD27$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Definition();

    /// <summary>In degrees. East is less than west where it crosses the 180th meridian.</summary>
    private sealed record AreaOfUse(double West, double South, double East, double North);
}
