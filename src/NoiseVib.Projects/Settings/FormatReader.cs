using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;

namespace NoiseVib.Projects.Settings;

/// <summary>Reads <c>formats</c>.</summary>
internal static class FormatReader
{
    public static IReadOnlyList<VectorFormat> Read(Node? node, ReadContext context)
    {
        VectorFormat ReadItem(Node item) => context.Value(item, text => Parse(text, context), VectorFormat.Shapefile);
        return [.. (node?.Items ?? []).Select(ReadItem).Distinct()];
    }

    private static VectorFormat Parse(string text, ReadContext context)
    {
        var format = Keywords.Choice(
            TextFormat.NormaliseName(text) == "shp" ? "shapefile" : text,
            ("shapefile", VectorFormat.Shapefile),
            ("kmz", VectorFormat.Kmz),
            ("dxf", VectorFormat.Dxf)
        );
        if (format == VectorFormat.Kmz && context.Georeference is { LonLatCrs: null })
            throw new FormatException(
                "a KMZ is in latitude and longitude, and the project's CRS is local. "
                    + "Give the project a real CRS, or remove kmz."
            );
        return format;
    }
}
