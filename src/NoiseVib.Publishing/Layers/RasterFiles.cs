using System.Globalization;
using NoiseVib.Gis.Contours;
using NoiseVib.Gis.Rasters;
using NoiseVib.Grids;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Layers;

/// <summary>
/// Writes each phase's GeoTIFFs, each with its QGIS style: the values, and the contour bands with a colour table.
/// </summary>
internal static class RasterFiles
{
    public static void Write(OutputContext run)
    {
        var rasters = run.Calculation.Rasters;
        run.Calculation.Step("rasters", workers => workers.Map(rasters, raster => Write(run, raster)));
    }

    /// <summary>Returns the files' path, without an extension.</summary>
    private static string Write(OutputContext run, Raster raster)
    {
        var units = run.Study.Units;
        var theme = run.Project.Theme;
        var crs = run.Project.Georeference.ResultCrs;
        var metric = raster.Metric;
        string unit = metric.Unit(units);
        string stem = $"{run.Names[raster.Phase]}/{metric.Name}";
        string description = Describe(raster, run.Study);
        (string, string)[] metadata =
        [
            ("PROJECT", run.Study.Name),
            ("PHASE", raster.Phase),
            ("METRIC", metric.Name),
            ("UNIT", unit),
        ];
        string Stage(string extension) => run.Folder.Stage(stem + extension);

        RasterWriter.WriteValues(Stage(".tif"), raster.Grid, crs, raster.Values, description, unit, metadata);

        double[] levels = ContourLevels.ForRaster(run.Study, raster);
        var bands = LegendBand.Between(levels, metric, theme, units);
        File.WriteAllText(Stage(".qml"), QgisStyle.ForValues(levels, bands));
        File.WriteAllText(Stage(".bands.qml"), QgisStyle.ForBandNumbers(bands));
        RasterWriter.WriteBands(
            Stage(".bands.tif"),
            raster.Grid,
            crs,
            ContourSet.BandNumbers(raster, levels),
            [.. bands.Select(band => band.Colour)],
            $"Bands of {description}",
            [.. metadata, .. bands.Select(band => (MetadataKey(band), band.Label))]
        );
        return stem;
    }

    private static string MetadataKey(LegendBand band) =>
        string.Create(CultureInfo.InvariantCulture, $"BAND_{band.Number:00}");

    private static string Describe(Raster raster, Study study)
    {
        var metric = raster.Metric;
        string draft = study.Grid.IsDraft ? "DRAFT: " : "";
        string basis = metric.IsNoise
            ? $", {study.Units.Show(study.Grid.Height)} above the ground, by {study.Noise.Descriptor.Name}"
            : $" ({LawRange.Note(study.Units)})";
        return $"{draft}{metric.Symbol} ({metric.Unit(study.Units)}), phase {raster.Phase}: {metric.Meaning}{basis}";
    }
}
