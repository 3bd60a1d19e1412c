using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Gdal;

/// <summary>Passes geometries between GDAL and NetTopologySuite.</summary>
internal static class Wkb
{
    /// <summary>Curves become chords of this many degrees.</summary>
    private const double ArcStep = 2;

    /// <summary>
    /// A feature's geometry, with curves made chords, rings closed and M dropped; null if it has none that can be read.
    /// </summary>
    public static Geometry? Read(FeatureHandle feature)
    {
        nint borrowed = Native.OGR_F_GetGeometryRef(feature);
        if (borrowed == 0 || Native.OGR_G_IsEmpty(borrowed) != 0)
            return null;
        nint linear = Native.OGR_G_GetLinearGeometry(borrowed, ArcStep, options: 0);
        if (linear == 0)
            return null;
        Native.OGR_G_SetMeasured(linear, 0);
        Native.OGR_G_CloseRings(linear);
        var bytes = new byte[Native.OGR_G_WkbSize(linear)];
        _ = Native.OGR_G_ExportToIsoWkb(linear, littleEndian: 1, bytes);
        Native.OGR_G_DestroyGeometry(linear);
        try
        {
            return new WKBReader(Planar.Services) { IsStrict = false }.Read(bytes);
        }
        catch (Exception fault) when (fault is ParseException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Sets a feature's geometry, converted to a type such as <see cref="Native.MultiPolygon"/>.</summary>
    public static void Write(FeatureHandle feature, Geometry geometry, int type)
    {
        byte[] bytes = new WKBWriter().Write(geometry);
        _ = Native.OGR_G_CreateFromWkb(bytes, 0, out nint native, bytes.Length);
        if (type != Native.AnyGeometry)
            native = Native.OGR_G_ForceTo(native, type, options: 0);
        _ = Native.OGR_F_SetGeometryDirectly(feature, native);
    }
}
