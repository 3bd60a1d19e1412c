using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;

namespace NoiseVib.Projects.Settings;

/// <summary>Reads <c>formats</c>.</summary>
internal static class FormatReader
{
    public static IReadOnlyList<VectorFormat> Read(Node? node, ReadContext context) =>
        [
            .. (node?.Items ?? [])
                .Select(item =>
                    context.Value(
                        item,
                        text =>
                        {
                            var format = Keywords.Choice(
                                TextFormat.Bare(text) == "shp" ? "shapefile" : text,
                                ("shapefile", VectorFormat.Shapefile),
                                ("kmz", VectorFormat.Kmz),
                                ("dxf", VectorFormat.Dxf)
                            );
                            return format == VectorFormat.Kmz && context.Georeference is { LonLat: null }
                                ? throw new FormatException(
                                    "a KMZ is in latitude and longitude, and the project's CRS is local. Give the project a real CRS, or remove kmz."
                                )
                                : format;
                        },
                        VectorFormat.Shapefile
                    )
                )
                .Distinct(),
        ];
}
