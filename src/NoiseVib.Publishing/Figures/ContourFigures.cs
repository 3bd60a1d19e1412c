using NetTopologySuite.Geometries;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Gis.Contours;
using NoiseVib.Grids;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Figures;

/// <summary>The maps of noise and vibration, for one phase and for the worst of all.</summary>
internal sealed class ContourFigures(OutputContext run, MapContext mapContext)
{
    /// <summary>A vibration map holds all that is distinctly felt, by Caltrans's and the FTA's tables.</summary>
    private const double FeltPpvInches = 0.04,
        FeltVdB = 80;

    private readonly Study study = run.Study;

    public Figure Of(Phase phase, Metric metric) =>
        Of(
            run.Contours.First(set => set.Raster.Phase == phase.Name && set.Raster.Metric == metric),
            [phase],
            $"{Subject(metric)}: {phase.Name}",
            phase.Name
        );

    /// <summary>The highest level of any phase in each cell.</summary>
    public Figure Worst(IReadOnlyList<Phase> phases, Metric metric)
    {
        float[] values = run.Calculation.Grid.NewRaster();
        foreach (var raster in run.Calculation.Rasters.Where(raster => raster.Metric == metric))
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = float.MaxNumber(values[i], raster.Values[i]);
        }
        var worst = new Raster("", metric, run.Calculation.Grid, values);
        return Of(
            ContourSet.Trace(worst, ContourLevels.Of(study, worst)),
            phases,
            $"{Subject(metric)}: worst of all phases",
            "The highest of " + Wording.And(phases.Select(phase => phase.Name))
        );
    }

    private static string Subject(Metric metric) => metric.IsNoise ? "Construction noise" : "Ground vibration";

    public Figure Of(
        ContourSet set,
        IReadOnlyList<Phase> phases,
        string title,
        string phaseName,
        Calculation? results = null
    )
    {
        var (metric, units) = (set.Raster.Metric, study.Units);
        MapLimit[] limits =
        [
            .. LimitLines
                .Of(run, phases, metric)
                .Select(limit => new MapLimit(limit.Level, limit.Name, RingsAt(set, limit.Level))),
        ];
        var machines = phases
            .SelectMany(phase => phase.Machines)
            .Where(machine => metric.IsNoise ? machine.Noise is not null : machine.Vibration is not null)
            .ToList();
        var scene = phases.All(phase => phase.Scene == phases[0].Scene) ? phases[0].Scene : study.Scene;
        var receivers = (results ?? run.Calculation)
            .Receivers.Where(row => phases.Contains(row.Phase))
            .GroupBy(row => row.Receiver)
            .Select(rows =>
                (
                    Receiver: rows.Key,
                    Level: rows.Max(row => LevelOf(row, metric)),
                    IsOutOfRange: !metric.IsNoise
                        && rows.MaxBy(row => LevelOf(row, metric))?.Vibration is { IsOutOfRange: true }
                )
            )
            .OrderByDescending(each => each.Level)
            .ToList();
        return new Figure(title, Focus(set, limits, machines), view =>
        {
            var map = new Map(mapContext);
            map.AddContours(set, limits, scene.Buildings, view);
            map.AddWork(scene, machines);
            map.AddReceivers(
                ReceiverKey(metric, results ?? run.Calculation, phases),
                receivers.Select(each =>
                    (
                        each.Receiver,
                        each.Level is { } level && double.IsFinite(level)
                            ? LawRange.Marked(
                                $"{each.Receiver.Id}: {(metric == Metric.Ppv ? UnitSystem.Significant(level, 2) : $"{level:0}")} {metric.Unit(units)}",
                                each.IsOutOfRange
                            )
                            : each.Receiver.Id
                    )
                )
            );
            return map;
        }) { Facts = [("Phase", phaseName), ("Metric", $"{metric.Symbol} in {metric.Unit(units)}: {char.ToLowerInvariant(metric.Meaning[0])}{metric.Meaning[1..]}"), ("Height", metric.IsNoise ? $"{units.Show(study.Grid.Height)} above the ground" : "At the ground's surface"), ("Method", metric.IsNoise ? Wording.Method(study.Noise) : Wording.Method(study.Combination)), ("Grid", $"{units.Show(Length.FromMetres(set.Raster.Grid.Cell * run.Project.Georeference.MetresPerUnit))} cells")], Notes = [.. Wording.Concurrency(phases, metric.IsNoise, study.Combination), .. metric.IsNoise ? [] : (string[])[$"Under {units.Show(Length.FromMetres(LawRange.MinDistance))} from a machine, values are {LawRange.Mark}."], .. limits.Where(limit => limit.Rings.Count == 0).Select(limit => $"No cell reaches {ContourMarks.Show(limit.Level)} {metric.Unit(units)} ({limit.Name})."), .. metric.IsNoise && limits.Length > 0 && study.Criteria.Count > 0 ? ["A limit's line is a guide. Each building is judged at its loudest façade point, against its own limit, over that limit's period."] : Array.Empty<string>()] };
    }

    private static string ReceiverKey(Metric metric, Calculation results, IReadOnlyList<Phase> phases)
    {
        bool isAnyIndoors = results.ReceiverAssessments.Any(place =>
            phases.Any(phase => place.In(phase) is { IsOfBuilding: true })
        );
        string key = metric.IsNoise ? "Receiver, with the level at its own height" : "Receiver, with the level there";
        return isAnyIndoors ? $"{key}; one in a building has that building's highest" : key;
    }

    private static IReadOnlyList<LinearRing> RingsAt(ContourSet set, double level) =>
        Array.FindIndex(set.Levels, other => Math.Abs(other - level) < 1e-6) is var found and >= 0
            ? set.Rings[found]
            : ContourSet.Trace(set.Raster, [level]).Rings[0];

    private double? LevelOf(ReceiverLevels row, Metric metric) =>
        metric == Metric.Ppv
            ? row.Vibration is { } vibration
                ? study.Units.Of(vibration.Ppv)
                : null
            : metric == Metric.Lv
                ? row.Vibration?.Level
                : metric == Metric.Lmax
                    ? row.Noise?.Lmax
                    : metric == Metric.LeqWorst
                        ? row.Noise?.LeqWorst
                        : row.Noise?.Leq;

    /// <summary>Noise maps all show the same ground, so that phases can be compared. Vibration dies out sooner, and its maps come closer.</summary>
    private Envelope Focus(ContourSet set, MapLimit[] limits, IEnumerable<Machine> machines)
    {
        var (work, grid, metric) = (mapContext.Work.EnvelopeInternal, set.Raster.Grid.Extent, set.Raster.Metric);
        Envelope focus;
        if (metric.IsNoise)
        {
            focus =
                run.Project.Figures.Margin is { } margin ? mapContext.Round(work, margin.Metres)
                : study.Grid.Extent is not null ? grid
                : ZoneFigures.Neighbourhood(mapContext);
        }
        else
        {
            double felt =
                metric == Metric.Ppv ? study.Units.Of(Velocity.FromInchesPerSecond(FeltPpvInches)) - 1e-6 : FeltVdB;
            focus = mapContext.Round(
                Planar.Bounds(
                    mapContext.Carry(
                        machines.Select(machine => machine.Location).Append(study.Site).OfType<Geometry>().Distinct()
                    )
                ),
                25
            );
            focus.ExpandToInclude(
                mapContext.Round(
                    Planar.Bounds(
                        set.Rings.Where((_, i) => set.Levels[i] >= felt)
                            .Concat(limits.Select(limit => limit.Rings))
                            .SelectMany(rings => rings)
                    ),
                    5
                )
            );
        }
        return focus.Intersects(grid) ? focus.Intersection(grid) : grid;
    }
}
