using NoiseVib.Gis.Export;
using NoiseVib.Projects.Settings;
using NoiseVib.Publishing.Output;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Layers;

/// <summary>
/// Writes every vector layer to <c>results.gpkg</c> with its QGIS style, and to <c>gis/</c> in the project's other
/// <c>formats</c>.
/// </summary>
internal static class VectorFiles
{
    private const int MaxShapefileFieldLength = 10;

    public static void Write(OutputContext run, IReadOnlyList<ResultLayer> layers)
    {
        var project = run.Project;
        var styled = layers
            .Select(layer => (Layer: layer, Style: ResultStyles.For(layer, project.Theme, run.Study.Units)))
            .ToList();
        VectorWriter.WriteGeoPackage(
            run.Folder.Stage("results.gpkg"),
            layers,
            project.Georeference.ResultCrs,
            [.. styled.Select(each => (each.Layer.Name, QgisStyle.ForLayer(each.Style, each.Layer.Kind)))]
        );
        if (project.Formats.Contains(VectorFormat.Shapefile))
        {
            foreach (var (layer, style) in styled)
                WriteShapefile(run, layer, style);
        }
        if (project.Formats.Contains(VectorFormat.Kmz))
            KmzFile.Write(run.Folder.Stage("gis/results.kmz"), project, styled);
        if (project.Formats.Contains(VectorFormat.Dxf))
            DxfWriter.Write(run.Folder.Stage("gis/results.dxf"), styled, project.Georeference.MetresPerUnit);
    }

    private static void WriteShapefile(OutputContext run, ResultLayer layer, LayerStyle style)
    {
        Cancellation.ThrowIfRequested();
        VectorWriter.WriteShapefile(
            run.Folder.Stage($"gis/{layer.Name}.shp"),
            layer,
            run.Project.Georeference.ResultCrs
        );
        string shortField = style.Field[..Math.Min(MaxShapefileFieldLength, style.Field.Length)];
        string qml = QgisStyle.ForLayer(style with { Field = shortField }, layer.Kind);
        File.WriteAllText(run.Folder.Stage($"gis/{layer.Name}.qml"), qml);
    }
}
