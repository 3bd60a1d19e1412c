using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Gis.Contours;
using NoiseVib.Grids;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Workspaces.Calls;
using NoiseVib.Workspaces.Results;
using NoiseVib.Workspaces.Running;

namespace NoiseVib.Workspaces;

// Turns the calculation into typed values and files. All of this runs inside a call, so one thread at a time.
public sealed partial class Workspace
{
    private static Metric MetricOf(GridMetric metric) =>
        metric switch
        {
            GridMetric.Leq => Metric.Leq,
            GridMetric.LeqWorst => Metric.LeqWorst,
            GridMetric.Lmax => Metric.Lmax,
            GridMetric.Ppv => Metric.Ppv,
            GridMetric.Lv => Metric.Lv,
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        };

    private static string NameOf(ResultPart part) => Require.Defined(part).ToString().ToLowerInvariant();

    private Phase PhaseNamed(string name) => PhaseSelection.Select(Project.Study, [name])[0];

    private List<PlaceLevels> LevelsOf(IReadOnlyList<TargetAssessment> assessments)
    {
        var georeference = Project.Georeference;
        var geometries = georeference.FromFrame(
            [.. assessments.Select(each => each.Target.Geometry)],
            georeference.ResultCrs
        );
        var rows = new List<PlaceLevels>();
        foreach (var phase in Project.Study.Phases)
        {
            foreach (var (assessment, geometry) in assessments.Zip(geometries))
            {
                if (assessment.In(phase) is { } levels)
                    rows.Add(new PlaceLevels(assessment.Target, geometry, levels));
            }
        }
        return rows;
    }

    private Raster RasterOf(Phase phase, GridMetric wanted)
    {
        var metric = MetricOf(wanted);
        if (!(metric.IsNoise ? phase.HasNoise : phase.HasVibration))
        {
            string kind = metric.IsNoise ? "noise" : "vibration";
            throw new BadArgumentException(
                "metric",
                $"no machine of phase {phase.Name} makes {kind}, so it has no such map."
            );
        }
        return Calculation.Rasters.First(raster => raster.Phase == phase.Name && raster.Metric == metric);
    }

    private List<Contour> ContoursOf(Phase phase, GridMetric metric)
    {
        var raster = RasterOf(phase, metric);
        double[] levels = ContourLevels.ForRaster(Project.Study, raster);
        string unit = raster.Metric.Unit(Project.Study.Units);
        var shapes = steps.Run("contours", _ =>
            ClippedContours.Compute(Project, raster.Grid, phase.Scene, ContourSet.Trace(raster, levels))
        );
        double? LevelAbove(int i) => i + 1 < levels.Length ? levels[i + 1] : null;
        return [.. shapes.Select((shape, i) => new Contour(levels[i], LevelAbove(i), unit, shape.Line, shape.Band))];
    }

    private WrittenResults WriteResults(Project own, WriteOptions options)
    {
        var usualParts = own.Study.Grid.IsDraft ? RunPipeline.DraftParts : RunPipeline.AllParts;
        IReadOnlyList<string> parts =
            options.Parts.Count == 0 ? usualParts : [.. options.Parts.Select(NameOf).Distinct()];
        var phases = PhaseSelection.Select(own.Study, options.Phases);
        bool usesKept = !options.Fresh && phases.Count == own.Study.Phases.Count;

        using var folder = ResultFolder.For(own, options.Folder);
        var run = new OutputContext(own, usesKept ? Calculation : NewCalculation(phases), folder)
        {
            IsOnline = options.Online,
        };
        cache.Attached = new DiskCache(folder, options.Fresh, own.Notes);
        try
        {
            RunPipeline.Run(run, parts, options.IsVerdictWanted);
        }
        finally
        {
            cache.Attached = null;
        }
        return new WrittenResults(run, parts, [.. folder.Committed.Except(OwnFiles.HiddenRecords)]);
    }
}
