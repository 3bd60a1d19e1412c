using NoiseVib.Gis.Export;
using NoiseVib.Projects.Settings;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Layers;

/// <summary>Writes every vector layer to <c>results.gpkg</c> with its QGIS style, and to <c>gis/</c> in the project's other <c>formats</c>.</summary>
internal static class VectorFiles
{
    public static void Write(OutputContext run, IReadOnlyList<ResultLayer> layers)
    {
        var (project, crs) = (run.Project, run.Project.Georeference.Result);
        var styled = layers
            .Select(layer => (Layer: layer, Style: ResultStyles.Of(layer, project.Theme, run.Study.Units)))
            .ToList();
        VectorWriter.GeoPackage(
            run.Folder.Stage("results.gpkg"),
            layers,
            crs,
            [.. styled.Select(each => (each.Layer.Name, QgisStyle.Of(each.Style, each.Layer.Kind)))]
        );
        if (project.Formats.Contains(VectorFormat.Shapefile))
        {
            foreach (var layer in layers)
                VectorWriter.Shapefile(run.Folder.Stage($"gis/{layer.Name}.shp"), layer, crs);
            foreach (var (layer, style) in styled)
                File.WriteAllText(
                    run.Folder.Stage($"gis/{layer.Name}.qml"),
                    QgisStyle.Of(style with { Field = style.Field[..Math.Min(10, style.Field.Length)] }, layer.Kind)
                );
        }
        if (project.Formats.Contains(VectorFormat.Kmz))
            KmzFile.Write(run.Folder.Stage("gis/results.kmz"), project, styled);
        if (project.Formats.Contains(VectorFormat.Dxf))
            DxfWriter.Write(run.Folder.Stage("gis/results.dxf"), styled, project.Georeference.MetresPerUnit);
    }
}
