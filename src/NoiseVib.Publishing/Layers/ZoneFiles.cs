using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Layers;

/// <summary>The survey and notification zones, and their lists.</summary>
internal static class ZoneFiles
{
    public static ResultTable SurveyTable(OutputContext run) =>
        new TableBuilder<SurveyEntry>(run.Study.Units)
            .Text("building", "Building", entry => entry.Building.Id)
            .Text("address", "Address", entry => entry.Building.Address)
            .Length("distance", "Distance", entry => entry.Distance)
            .Ppv("ppv", "PPV", entry => entry.Worst?.Levels.Ppv)
            .Text("reason", "Reason", entry => entry.Reason)
            .Text("machine", "Machine", entry => entry.Worst?.Levels.Strongest.Name)
            .Text("phase", "Phase", entry => entry.Worst?.Phase.Name)
            .Ppv("limit", "Limit", entry => entry.Limit)
            .Length("machine_distance", "From the machine", entry => entry.Worst?.Levels.Distance)
            .Length("site_distance", "From the site", entry => entry.FromSite)
            .Text("category", "Category", entry => entry.Building.Occupancy.Category)
            .Ppv("damage_limit", "Its own damage limit", entry => entry.DamageLimit)
            .Length("fta_distance", "Reach of the limit, by FTA", entry =>
                entry.Worst?.Levels.Strongest.Equivalents.Fta?.DistanceTo(entry.Limit ?? run.Study.Survey.Ppv)
            )
            .Length("caltrans_distance", "Reach of the limit, by Caltrans", entry =>
                entry.Worst?.Levels.Strongest.Equivalents.Caltrans?.DistanceTo(entry.Limit ?? run.Study.Survey.Ppv)
            )
            .PpvNote(entry => entry.Worst?.Levels.IsOutOfRange)
            .Of(run.Calculation.Survey.Entries);

    public static ResultTable NotificationTable(OutputContext run) => NotificationFiles.Table(run);

    /// <summary>Writes the zones as GeoJSON, and gives them and the listed buildings for the GeoPackage.</summary>
    public static IEnumerable<ResultLayer> Write(OutputContext run)
    {
        var (study, survey) = (run.Study, run.Calculation.Survey);
        ResultLayer Zone(string name, Geometry zone, TableBuilder<Geometry> table)
        {
            Geometry[] shapes = zone.IsEmpty ? [] : [zone];
            var layer = run.Layer($"{name}_zone", Dimension.Surface, table.Of(shapes), shapes);
            GeoJsonFile.Write(run, $"zones/{name}.geojson", layer);
            return layer;
        }

        return
        [
            Zone(
                "survey",
                survey.Zone.Value,
                new TableBuilder<Geometry>(study.Units)
                    .Ppv("ppv", "PPV", _ => study.Survey.Ppv)
                    .Length("distance", "Distance", _ => study.Survey.Distance)
            ),
            run.Layer(
                "survey_buildings",
                Dimension.Surface,
                SurveyTable(run),
                [.. survey.Entries.Select(entry => entry.Building.Footprint)]
            ),
            .. NotificationFiles.Write(run),
        ];
    }
}
