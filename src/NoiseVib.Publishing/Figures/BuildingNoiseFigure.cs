using NoiseVib.Equipment;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>Buildings coloured by their Leq in one phase, for a project with no criteria.</summary>
internal sealed class BuildingNoiseFigure(OutputContext run, MapContext mapContext, Phase phase)
{
    private const double ClassWidthDb = 5;

    /// <summary>The lowest class starts here, and also takes all that is quieter.</summary>
    private const double LowestClassDb = 40;

    private readonly Study study = run.Study;

    public Figure Create()
    {
        var loudestFirst = Levels().OrderByDescending(each => each.Leq).ToList();
        var focus = FigureExtents.Neighbourhood(mapContext);
        return new Figure($"Noise at buildings: {phase.Name}", focus, _ => CreateMap(loudestFirst))
        {
            Facts =
            [
                ("Phase", phase.Name),
                ("Metric", "Leq in dBA: average noise level while working"),
                ("Height", Wording.FacadeHeight),
                ("Method", Wording.Method(study.Noise)),
            ],
            Notes =
            [
                "The project names no criteria, so no building is held against a limit.",
                .. Wording.Concurrency([phase], isNoise: true, study.Combination),
            ],
        };
    }

    private static double ClassOf(double leq) => Math.Max(LowestClassDb, ClassWidthDb * Math.Floor(leq / ClassWidthDb));

    private IEnumerable<(Building Building, double Leq)> Levels()
    {
        foreach (var assessed in run.Calculation.BuildingAssessments)
        {
            if (assessed.Target.Building is not { } building)
                continue;
            if (assessed.In(phase)?.Noise?.Leq is { } leq && double.IsFinite(leq))
                yield return (building, leq);
        }
    }

    private Map CreateMap(List<(Building Building, double Leq)> loudestFirst)
    {
        var map = new Map(mapContext);
        map.AddBuildings(phase.Scene.Buildings, "Other building: too far off, or nobody in it");
        foreach (var buildings in loudestFirst.GroupBy(each => ClassOf(each.Leq), each => each.Building).Reverse())
        {
            double from = buildings.Key;
            double to = from + ClassWidthDb;
            bool isLowest = from == LowestClassDb;
            string name = isLowest ? $"Under {to}" : $"{from} to {to}";
            var fill = isLowest ? SKColors.White : mapContext.Theme.ColourOf(Metric.Leq, from, study.Units).ToSkia();
            map.AddBuildings(buildings, $"{name} ({buildings.Count():N0})", fill, "Leq (dBA), and how many");
        }
        map.AddWork(phase.Scene, phase.Machines.Where(machine => machine.Noise is not null));

        var named = LabelSelector.First(loudestFirst, each => each.Building.Footprint, LabelSelector.MaxNamedBuildings);
        foreach (var (building, leq) in named)
            map.AddBuildingLabel(building, Wording.Capital($"{Wording.Name(building)}: {leq:0} dBA"));
        return map;
    }
}
