using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Layers;

/// <summary>Reads the geometries and CRSs that a user types.</summary>
internal static class CoordinateText
{
    /// <summary>WKT collections are parsed by recursion, so enough nested ones would overflow the stack.</summary>
    private const int MaxWktCollections = 100;

    private const int MaxQuotedWktLength = 60;

    /// <summary>Whether a <c>crs</c> is one of x and y, not of degrees.</summary>
    public static bool IsPlanar(Node crs) => crs.Text == Georeference.LocalName || ParseCrs(crs).IsProjected;

    public static Geometry ParseWkt(string text)
    {
        try
        {
            if (text.ToUpperInvariant().AsSpan().Count("COLLECTION") < MaxWktCollections)
                return new WKTReader(Planar.Services) { IsStrict = false, FixStructure = true }.Read(text.Trim());
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or OperationCanceledException))
        {
            // The reader throws many types of exception, and its messages speak of tokens, which would not help a user.
        }
        string quoted = text.Length > MaxQuotedWktLength ? text[..MaxQuotedWktLength] + "..." : text;
        throw new FormatException(
            $"\"{quoted}\" is not valid WKT. "
                + "Write x then y, with commas between points and all in quotes: \"LINESTRING (0 0, 50 20)\"."
        );
    }

    public static Crs ParseCrs(Node node) =>
        Crs.Parse(node.Text)
        ?? throw node.Mistake(
            $"\"{node.Text}\" is not a known CRS. "
                + "Write an EPSG code, such as EPSG:2263 or EPSG:4326; the layer's properties in a GIS show it."
        );
}
