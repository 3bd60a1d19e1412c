using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Tables;

/// <summary>What goes with the assessment's tables: their map layers, and warnings of what is not assessed.</summary>
internal static class AssessmentTables
{
    /// <summary>The tables that have a geometry for each row, as layers. Empty ones are left out.</summary>
    public static IEnumerable<ResultLayer> Layers(OutputContext run)
    {
        Geometry[] receivers = [.. ReceiverTable.Rows(run).Select(row => row.Target.Geometry)];
        Geometry[] buildings = [.. BuildingTable.Rows(run).Select(row => row.Target.Geometry)];
        Geometry[] boundary = [.. run.Calculation.Boundary.Select(row => row.Place)];
        Geometry[] monitors = [.. run.Calculation.Monitors.Select(row => row.Place)];
        ResultLayer[] layers =
        [
            run.Layer("receivers", Dimension.Point, ReceiverTable.Build(run), receivers),
            run.Layer("building_levels", Dimension.Surface, BuildingTable.Build(run), buildings),
            run.Layer("boundary", Dimension.Point, BoundaryTable.Build(run), boundary),
            run.Layer("monitors", Dimension.Point, MonitorTable.Build(run), monitors),
        ];
        return layers.Where(layer => layer.Geometries.Count > 0);
    }

    /// <summary>Warns of all that could not be compared with a limit.</summary>
    public static void WarnOfGaps(OutputContext run, bool isVerdictWanted = false)
    {
        if (isVerdictWanted && run.Calculation.Findings.Count == 0)
        {
            run.Project.Notes.Warn(
                "Nothing was held against a limit, so --fail-on-exceedance cannot fail. "
                    + "The project needs \"criteria\", and buildings or receivers that they apply to."
            );
        }
        WarnOfMissingTerrain(run);
        WarnOfUnassessedTargets(run);
    }

    private static void WarnOfMissingTerrain(OutputContext run)
    {
        var terrain = run.Study.Scene.Terrain;
        if (terrain == Terrain.Flat)
            return;
        int uncovered = run.Calculation.BuildingAssessments.Count(building =>
            !terrain.Covers(Xy.Of(building.Target.Geometry.Centroid.Coordinate))
        );
        if (uncovered == 0)
            return;
        run.Project.Notes.Warn(
            $"The terrain has no data under {TextFormat.Count(uncovered, "assessed building")}, "
                + "so the nearest value is used there. If the ground differs, give terrain that covers them."
        );
    }

    private static void WarnOfUnassessedTargets(OutputContext run)
    {
        var groups = run
            .Calculation.Findings.Where(finding => finding.Verdict == Verdict.NotAssessed)
            .GroupBy(finding => (finding.Rule.Set, finding.Target.Kind));
        foreach (var findings in groups)
        {
            var (criteria, kind) = findings.Key;
            List<string> ids = [.. findings.Select(finding => finding.Target.Id).Distinct()];
            string subject = TextFormat.Count(ids.Count, $"{kind} is", $"{kind}s are");
            string reasons = TextFormat.List(findings.Select(finding => finding.Why).Distinct(), 4);
            run.Project.Notes.Warn(
                $"{subject} not assessed against {criteria} ({TextFormat.List(ids, 5)}): "
                    + $"{reasons}. compliance.csv lists them."
            );
        }
    }
}
