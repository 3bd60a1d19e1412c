using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>survey.csv</c>: the buildings to survey before work starts, and why each is listed.</summary>
internal static class SurveyTable
{
    public static ResultTable Build(OutputContext run)
    {
        Velocity LimitOf(SurveyEntry entry) => entry.Limit ?? run.Study.Survey.Ppv;

        return new TableBuilder<SurveyEntry>(run.Study.Units)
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
                entry.Worst?.Levels.Strongest.Equivalents.Fta?.DistanceTo(LimitOf(entry))
            )
            .Length("caltrans_distance", "Reach of the limit, by Caltrans", entry =>
                entry.Worst?.Levels.Strongest.Equivalents.Caltrans?.DistanceTo(LimitOf(entry))
            )
            .PpvNote(entry => entry.Worst?.Levels.IsOutOfRange)
            .Build(run.Calculation.Survey.Entries);
    }
}
