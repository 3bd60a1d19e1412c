using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using NoiseVib.Units;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Publishing.Layers;

/// <summary>The inputs as the calculation saw them, so that a reviewer can check them in a GIS.</summary>
internal static class SceneLayers
{
    public static TableBuilder<(Phase Phase, Machine Machine)> Equipment(UnitSystem units) =>
        new TableBuilder<(Phase Phase, Machine Machine)>(units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("machine", "Machine", row => row.Machine.Name)
            .Number("count", "Count", row => row.Machine.Count, "0.###")
            .Number("usage_percent", "Usage (%)", row => 100 * row.Machine.Usage, "0.#")
            .Length("height", "Height", row => row.Machine.Height)
            .Level("power", "Sound power", row => row.Machine.Noise?.Power)
            .Level("level_50ft", "Level at 50 ft", row => row.Machine.Noise?.LevelAt(Length.FromFeet(50)))
            .Text("noise_source", "Source of the noise figure", row => row.Machine.NoiseSource)
            .Ppv("ppv_25ft", "PPV at 25 ft", row => row.Machine.Vibration?.PpvAt(Length.FromFeet(25)))
            .Number("exponent", "Exponent", row => row.Machine.Vibration?.Exponent)
            .Text("vibration_source", "Source of the vibration figure", row => row.Machine.VibrationSource)
            .Text("schedule", "Schedule", row => row.Machine.Schedule.ToString());

    public static IEnumerable<(Phase Phase, Machine Machine)> Machines(Study study) =>
        study.Phases.SelectMany(phase => phase.Machines.Select(machine => (phase, machine)));

    public static IEnumerable<ResultLayer> Of(OutputContext run)
    {
        var (study, units) = (run.Study, run.Study.Units);
        if (study.Site is { } site)
            yield return run.Layer(
                "site",
                site.Dimension,
                new TableBuilder<Study>(units).Text("name", "Name", row => row.Name).Of([study]),
                [site]
            );
        if (study.Scene.Buildings is [_, ..] buildings)
            yield return run.Layer(
                "buildings",
                Dimension.Surface,
                Buildings(study).Of(buildings),
                [.. buildings.Select(building => building.Footprint)]
            );
        if (study.Scene.Barriers is [_, ..] barriers)
            yield return run.Layer(
                "barriers",
                Dimension.Curve,
                new TableBuilder<Barrier>(units).Length("height", "Height", barrier => barrier.Height).Of(barriers),
                [.. barriers.Select(barrier => barrier.Line)]
            );
        foreach (var alike in Machines(study).GroupBy(row => row.Machine.Location.Dimension))
        {
            string kind = alike.Key switch
            {
                Dimension.Point => "points",
                Dimension.Curve => "paths",
                _ => "areas",
            };
            yield return run.Layer(
                $"equipment_{kind}",
                alike.Key,
                Equipment(units).Of(alike),
                [.. alike.Select(row => row.Machine.Location)]
            );
        }
    }

    private static TableBuilder<Building> Buildings(Study study) =>
        new TableBuilder<Building>(study.Units)
            .Text("building", "Building", building => building.Id)
            .Text("address", "Address", building => building.Address)
            .Length("height", "Height", building =>
                building.Top is { } top
                    ? Length.FromMetres(top.Metres - study.Scene.Terrain.MeanAlong(building.Footprint))
                    : building.Height
            )
            .Text("use", "Use", building => building.Occupancy.Use)
            .Text("category", "Category", building => building.Occupancy.Category)
            .Flag("historic", "Historic", building => building.Occupancy.IsHistoric);
}
