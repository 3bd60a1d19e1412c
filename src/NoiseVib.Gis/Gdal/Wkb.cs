using System.Buffers.Binary;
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
    public static Geometry? Read(FeatureHandle feature) => Read(Native.OGR_F_GetGeometryRef(feature));

    /// <summary>The same for a geometry that GDAL keeps. A solid, a TIN or a multipatch becomes its faces.</summary>
    public static Geometry? Read(nint borrowed)
    {
        if (borrowed == 0 || Native.OGR_G_IsEmpty(borrowed) != 0)
            return null;
        if (TypeOf(borrowed) is not (Native.GeometryCollection or Native.PolyhedralSurface or Native.Tin))
            return ReadSimple(borrowed);
        var members = Enumerable
            .Range(0, Native.OGR_G_GetGeometryCount(borrowed))
            .Select(i => Read(Native.OGR_G_GetGeometryRef(borrowed, i)));
        return Planar.Collect(members.OfType<Geometry>());
    }

    private static int TypeOf(nint geometry) => Native.OGR_GT_Flatten(Native.OGR_G_GetGeometryType(geometry));

    private static Geometry? ReadSimple(nint borrowed)
    {
        nint linear = Native.OGR_G_GetLinearGeometry(borrowed, ArcStep, options: 0);
        if (linear == 0)
            return null;
        Native.OGR_G_SetMeasured(linear, 0);
        Native.OGR_G_CloseRings(linear);
        var bytes = new byte[Native.OGR_G_WkbSize(linear)];
        _ = Native.OGR_G_ExportToIsoWkb(linear, littleEndian: 1, bytes);
        // A triangle is laid out as a polygon is, but NetTopologySuite does not know its code.
        if (TypeOf(linear) == Native.Triangle)
        {
            var code = bytes.AsSpan(1);
            int asPolygon = BinaryPrimitives.ReadInt32LittleEndian(code) - Native.Triangle + Native.Polygon;
            BinaryPrimitives.WriteInt32LittleEndian(code, asPolygon);
        }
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
