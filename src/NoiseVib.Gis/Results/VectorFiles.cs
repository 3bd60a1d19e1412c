using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Input;
using NoiseVib.Gis.Projects;
using NoiseVib.Gis.Styles;

namespace NoiseVib.Gis.Results;

internal enum VectorFormat
{
    Shapefile,
    Kmz,
    Dxf,
}

/// <summary>Writes every vector layer to <c>results.gpkg</c> with its QGIS style, and to <c>gis/</c> in the project's other <c>formats</c>.</summary>
internal static class VectorFiles
{
    public static IReadOnlyList<VectorFormat> ReadFormats(Node? node, ReadContext context) => [.. (node?.Items ?? []).Select(item => context.Value(item, text =>
    {
        var format = Keywords.Choice(NameSuggester.Bare(text) == "shp" ? "shapefile" : text, ("shapefile", VectorFormat.Shapefile), ("kmz", VectorFormat.Kmz), ("dxf", VectorFormat.Dxf));
        return format == VectorFormat.Kmz && context.Georeference is { LonLat: null }
            ? throw new FormatException("a KMZ is in latitude and longitude, and the project's CRS is local. Give the project a real CRS, or remove kmz.") : format;
    }, VectorFormat.Shapefile)).Distinct()];

    public static void Write(OutputContext run, IReadOnlyList<ResultLayer> layers)
    {
        var (project, crs) = (run.Project, run.Project.Georeference.Result);
        var styled = layers.Select(layer => (Layer: layer, Style: LayerStyle.Of(layer, project.Theme, run.Study.Units))).ToList();
        VectorWriter.GeoPackage(run.Folder.Stage("results.gpkg"), layers, crs, [.. styled.Select(each => (each.Layer.Name, QgisStyle.Of(each.Style, each.Layer.Kind)))]);
        if (project.Formats.Contains(VectorFormat.Shapefile))
        {
            foreach (var layer in layers)
                VectorWriter.Shapefile(run.Folder.Stage($"gis/{layer.Name}.shp"), layer, crs);
            foreach (var (layer, style) in styled)
                File.WriteAllText(run.Folder.Stage($"gis/{layer.Name}.qml"), QgisStyle.Of(style with { Field = style.Field[..Math.Min(10, style.Field.Length)] }, layer.Kind));
        }
        if (project.Formats.Contains(VectorFormat.Kmz))
            KmzFile.Write(run.Folder.Stage("gis/results.kmz"), project, styled);
        if (project.Formats.Contains(VectorFormat.Dxf))
            DxfWriter.Write(run.Folder.Stage("gis/results.dxf"), styled, project.Georeference.MetresPerUnit);
    }
}
