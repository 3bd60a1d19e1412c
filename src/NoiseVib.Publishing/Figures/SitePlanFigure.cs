using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using NoiseVib.Equipment;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Figures;

/// <summary>The site, the barriers, where machines work, and the receivers.</summary>
internal sealed class SitePlanFigure(MapContext mapContext)
{
    /// <summary>If the project has more buildings than this, none is named.</summary>
    private const int MaxNamedBuildings = 12;

    private readonly Study study = mapContext.Project.Study;

    public Figure Create()
    {
        var focus = FigureExtents.WithReceivers(mapContext, SiteBounds(), margin: 25, reach: 150);
        return new("Site plan", focus, _ => CreateMap())
        {
            Facts =
            [
                ("Phases", Wording.Names(study.Phases)),
                ("Buildings", $"{study.Scene.Buildings.Count:N0} in the model"),
            ],
        };
    }

    /// <summary>A third of the way along a route; inside anything else.</summary>
    private static Coordinate LabelPoint(Geometry location) =>
        Planar.Parts(location).MaxBy(part => part.Length) is LineString route
            ? new LengthIndexedLine(route).ExtractPoint(route.Length / 3)
            : location.InteriorPoint.Coordinate;

    /// <summary>The site and the work, without the routes that lead away from the site.</summary>
    private Envelope SiteBounds()
    {
        if (mapContext.Site is not { } site)
            return mapContext.Work.EnvelopeInternal;
        return Planar.Bounds(Planar.Parts(mapContext.Work).Where(part => part is not LineString).Append(site));
    }

    private Map CreateMap()
    {
        var map = new Map(mapContext);
        var buildings = study.Scene.Buildings;
        if (mapContext.Site is { Dimension: Dimension.Surface } site)
            map.Layers.Add(new("", [site], new() { Fill = mapContext.Theme.ColourOf("work").WithAlpha(26) }));
        map.AddBuildings(buildings);
        map.AddWork(study.Scene, study.Machines);
        map.AddReceivers("Receiver", study.Receivers.Select(receiver => (receiver, receiver.Id)));
        LabelMachines(map);
        if (buildings.Count <= MaxNamedBuildings)
        {
            foreach (var building in buildings)
                map.AddBuildingLabel(building, Wording.Capital(Wording.Name(building)));
        }
        return map;
    }

    /// <summary>Names the machines at each location, except those that range over most of the site.</summary>
    private void LabelMachines(Map map)
    {
        var style = new TextStyle(6.5f) { Colour = mapContext.Theme.ColourOf("work") };
        foreach (var machines in study.Machines.Where(HasOwnLocation).GroupBy(machine => machine.Location))
        {
            string[] names = [.. machines.Select(machine => machine.Name.Split(" (")[0]).Distinct()];
            string text = names.Length <= 2 ? string.Join(", ", names) : $"{names[0]} and {names.Length - 1} more";
            map.PointLabels.Add(new(Xy.Of(LabelPoint(mapContext.ToResult(machines.Key))), text, style));
        }
    }

    private bool HasOwnLocation(Machine machine) =>
        machine.Location.Dimension < Dimension.Surface
        || study.Site is null
        || machine.Location.Area < 0.5 * study.Site.Area;
}
