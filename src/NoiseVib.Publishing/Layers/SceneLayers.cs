using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using NoiseVib.Units;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Publishing.Layers;

/// <summary>The inputs as the calculation saw them, so that a reviewer can check them in a GIS.</summary>
internal static class SceneLayers
{
    public static IEnumerable<ResultLayer> Build(OutputContext run)
    {
        var study = run.Study;
        if (study.Site is { } site)
            yield return SiteLayer(run, site);
        if (study.Scene.Buildings.Count > 0)
            yield return BuildingLayer(run);
        if (study.Scene.Barriers.Count > 0)
            yield return BarrierLayer(run);
        foreach (var machines in EquipmentListTable.Rows(study).GroupBy(row => row.Machine.Location.Dimension))
        {
            var table = EquipmentListTable.Columns(study.Units).Build(machines);
            Geometry[] locations = [.. machines.Select(row => row.Machine.Location)];
            yield return run.Layer(EquipmentLayerName(machines.Key), machines.Key, table, locations);
        }
    }

    private static ResultLayer SiteLayer(OutputContext run, Geometry site)
    {
        var table = new TableBuilder<Study>(run.Study.Units)
            .Text("name", "Name", study => study.Name)
            .Build([run.Study]);
        return run.Layer("site", site.Dimension, table, [site]);
    }

    private static ResultLayer BuildingLayer(OutputContext run)
    {
        var scene = run.Study.Scene;
        var table = new TableBuilder<Building>(run.Study.Units)
            .Text("building", "Building", building => building.Id)
            .Text("address", "Address", building => building.Address)
            .Length("height", "Height", building => HeightAboveGround(building, scene.Terrain))
            .Text("use", "Use", building => building.Occupancy.Use)
            .Text("category", "Category", building => building.Occupancy.Category)
            .Flag("historic", "Historic", building => building.Occupancy.IsHistoric)
            .Flag("shields", "Shields", building => building.Solids.Any())
            .Build(scene.Buildings);
        Geometry[] footprints = [.. scene.Buildings.Select(building => building.Footprint)];
        return run.Layer("buildings", Dimension.Surface, table, footprints);
    }

    private static ResultLayer BarrierLayer(OutputContext run)
    {
        var barriers = run.Study.Scene.Barriers;
        var table = new TableBuilder<Barrier>(run.Study.Units)
            .Length("height", "Height", barrier => barrier.Height)
            .Build(barriers);
        return run.Layer("barriers", Dimension.Curve, table, [.. barriers.Select(barrier => barrier.Line)]);
    }

    private static Length? HeightAboveGround(Building building, Terrain terrain) =>
        building.Top is { } top
            ? Length.FromMetres(top.Metres - terrain.MeanAlong(building.Footprint))
            : building.Height;

    private static string EquipmentLayerName(Dimension dimension) =>
        dimension switch
        {
            Dimension.Point => "equipment_points",
            Dimension.Curve => "equipment_paths",
            _ => "equipment_areas",
        };
}
