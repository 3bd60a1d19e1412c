using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Gdal;

/// <summary>Passes geometries between GDAL and NetTopologySuite.</summary>
internal static class Wkb
{
    /// <summary>Curves become chords of this many degrees.</summary>
    private const double ArcStep = 2;

    /// <summary>A feature's geometry, with curves straightened, rings closed and M dropped; null where it has none that can be read.</summary>
    public static Geometry? Read(FeatureHandle row)
    {
        nint borrowed = Native.OGR_F_GetGeometryRef(row);
        nint linear =
            borrowed == 0 || Native.OGR_G_IsEmpty(borrowed) != 0
                ? 0
                : Native.OGR_G_GetLinearGeometry(borrowed, ArcStep, 0);
        if (linear == 0)
            return null;
        Native.OGR_G_SetMeasured(linear, 0);
        Native.OGR_G_CloseRings(linear);
        var bytes = new byte[Native.OGR_G_WkbSize(linear)];
        _ = Native.OGR_G_ExportToIsoWkb(linear, 1, bytes);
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

    public static void Write(FeatureHandle row, Geometry geometry, int type)
    {
        byte[] bytes = new WKBWriter().Write(geometry);
        _ = Native.OGR_G_CreateFromWkb(bytes, 0, out nint native, bytes.Length);
        _ = Native.OGR_F_SetGeometryDirectly(row, type == 0 ? native : Native.OGR_G_ForceTo(native, type, 0));
    }
}
