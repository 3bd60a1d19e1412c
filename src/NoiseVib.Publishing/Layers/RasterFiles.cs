using System.Globalization;
using NoiseVib.Gis.Contours;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Rasters;
using NoiseVib.Grids;
using NoiseVib.Publishing.Output;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Layers;

/// <summary>Writes each phase's GeoTIFFs: the values, and the contour bands with a colour table, each with its QGIS style.</summary>
internal static class RasterFiles
{
    public static void Write(OutputContext run)
    {
        var rasters = run.Calculation.Rasters;
        run.Calculation.Step("rasters", stepWorkers => stepWorkers.Map(rasters, raster =>
            {
                Write(run, raster);
                return raster;
            }));
    }

    /// <summary>A band's range in words; band 0 is under the lowest level.</summary>
    public static string BandName(double[] levels, int band) =>
        band == 0 ? $"under {levels[0]:0.####}"
        : band == levels.Length ? $"{levels[^1]:0.####} and over"
        : $"{levels[band - 1]:0.####} to {levels[band]:0.####}";

    private static void Write(OutputContext run, Raster raster)
    {
        var (study, metric, crs) = (run.Study, raster.Metric, run.Project.Georeference.Result);
        string stem = $"{run.Names[raster.Phase]}/{metric.Name}",
            unit = metric.Unit(study.Units);
        string description =
            (study.Grid.IsDraft ? "DRAFT: " : "")
            + $"{metric.Symbol} ({unit}), phase {raster.Phase}: {metric.Meaning}"
            + (
                metric.IsNoise
                    ? $", {study.Units.Show(study.Grid.Height)} above the ground, by {study.Noise.Descriptor.Name}"
                    : $" ({LawRange.Note(study.Units)})"
            );
        (string, string)[] metadata =
        [
            ("PROJECT", study.Name),
            ("PHASE", raster.Phase),
            ("METRIC", metric.Name),
            ("UNIT", unit),
        ];
        RasterWriter.Values(
            run.Folder.Stage($"{stem}.tif"),
            raster.Grid,
            crs,
            raster.Values,
            description,
            unit,
            metadata
        );

        double[] levels = ContourLevels.Of(study, raster);
        File.WriteAllText(
            run.Folder.Stage($"{stem}.qml"),
            QgisStyle.OfValues(metric, levels, run.Project.Theme, study.Units)
        );
        File.WriteAllText(
            run.Folder.Stage($"{stem}.bands.qml"),
            QgisStyle.OfBands(metric, levels, run.Project.Theme, study.Units)
        );
        RasterWriter.Bands(
            run.Folder.Stage($"{stem}.bands.tif"),
            raster.Grid,
            crs,
            ContourSet.BandNumbers(raster, levels),
            [new Colour(255, 255, 255), .. levels.Select(level => run.Project.Theme.Of(metric, level, study.Units))],
            $"Bands of {description}",
            [
                .. metadata,
                .. Enumerable
                    .Range(0, levels.Length + 1)
                    .Select(band =>
                        (
                            string.Create(CultureInfo.InvariantCulture, $"BAND_{band:00}"),
                            $"{BandName(levels, band)} {unit}"
                        )
                    ),
            ]
        );
    }
}
