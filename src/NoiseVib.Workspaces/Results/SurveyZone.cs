using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Zones;

namespace NoiseVib.Workspaces.Results;

/// <summary>The buildings to survey before work starts.</summary>
public sealed class SurveyZone
{
    internal SurveyZone(Survey survey, Georeference georeference)
    {
        var footprints = georeference.FromFrame(
            [.. survey.Entries.Select(entry => entry.Building.Footprint)],
            georeference.ResultCrs
        );
        Area = georeference.ToResult(survey.Zone.Value);
        Buildings = [.. survey.Entries.Zip(footprints, (entry, footprint) => new SurveyedBuilding(entry, footprint))];
    }

    /// <summary>The zone, in the results' CRS. The list comes from exact distances, not from this.</summary>
    public Geometry Area { get; }

    /// <summary>The rows of <c>survey.csv</c>, highest PPV first.</summary>
    public IReadOnlyList<SurveyedBuilding> Buildings { get; }
}
