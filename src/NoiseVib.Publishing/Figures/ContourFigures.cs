using NetTopologySuite.Geometries;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Gis.Contours;
using NoiseVib.Grids;
using NoiseVib.Noise;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Figures;

/// <summary>The contour maps of noise and vibration, for one phase and for the worst of all.</summary>
internal sealed class ContourFigures(OutputContext run, MapContext mapContext)
{
    /// <summary>A PPV map shows all that is distinctly perceptible by Caltrans's table.</summary>
    private const double PerceptibleInchesPerSecond = 0.04;

    /// <summary>The same for a map of Lv, by the FTA's table.</summary>
    private const double PerceptibleVdB = 80;

    private readonly Study study = run.Study;
    private readonly UnitSystem units = run.Study.Units;

    public Figure ForPhase(Phase phase, Metric metric)
    {
        var set = run.Contours.First(set => set.Raster.Phase == phase.Name && set.Raster.Metric == metric);
        return Create(set, [phase], $"{Subject(metric)}: {phase.Name}", phase.Name, run.Calculation);
    }

    /// <summary>The highest level of any phase in each cell.</summary>
    public Figure ForWorst(IReadOnlyList<Phase> phases, Metric metric)
    {
        float[] values = run.Calculation.Grid.NewRaster();
        foreach (var raster in run.Calculation.Rasters.Where(raster => raster.Metric == metric))
        {
            Cancellation.ThrowIfRequested();
            for (int i = 0; i < values.Length; i++)
                values[i] = float.MaxNumber(values[i], raster.Values[i]);
        }
        var worst = new Raster("", metric, run.Calculation.Grid, values);
        var set = ContourSet.Trace(worst, ContourLevels.ForRaster(study, worst));
        string phaseName = "The highest of " + Wording.Names(phases);
        return Create(set, phases, $"{Subject(metric)}: worst of all phases", phaseName, run.Calculation);
    }

    /// <summary>A map of any contours, whose receivers take their levels from <paramref name="results"/>.</summary>
    public Figure Create(
        ContourSet set,
        IReadOnlyList<Phase> phases,
        string title,
        string phaseName,
        Calculation results
    )
    {
        var metric = set.Raster.Metric;
        var limits = LimitLines
            .Choose(run, phases, metric)
            .ConvertAll(limit => new MapLimit(limit.Level, limit.Name, RingsAt(set, limit.Level)));
        var machines = phases
            .SelectMany(phase => phase.Machines)
            .Where(machine => metric.IsNoise ? machine.Noise is not null : machine.Vibration is not null)
            .ToList();
        var scene = phases.All(phase => phase.Scene == phases[0].Scene) ? phases[0].Scene : study.Scene;
        var receivers = LabelledReceivers(results, phases, metric);

        Map CreateMap(MapView view)
        {
            var map = new Map(mapContext);
            ContourMarks.Add(map, set, limits, scene.Buildings, view);
            map.AddWork(scene, machines);
            map.AddReceivers(ReceiverKey(metric, results, phases), receivers);
            return map;
        }

        var grid = set.Raster.Grid.Extent;
        var wanted = metric.IsNoise ? NoiseFocus(grid) : VibrationFocus(set, limits, machines);
        var focus = wanted.Intersects(grid) ? wanted.Intersection(grid) : grid;
        return new Figure(title, focus, CreateMap)
        {
            Facts = Facts(set.Raster, phaseName),
            Notes = Notes(phases, metric, limits),
        };
    }

    public static double? NoiseLevel(NoiseLevels? noise, Metric metric) =>
        metric == Metric.Lmax ? noise?.Lmax
        : metric == Metric.LeqWorst ? noise?.LeqWorst
        : noise?.Leq;

    private static string Subject(Metric metric) => metric.IsNoise ? "Construction noise" : "Ground vibration";

    private static string ReceiverKey(Metric metric, Calculation results, IReadOnlyList<Phase> phases)
    {
        bool isAnyIndoors = results.ReceiverAssessments.Any(place =>
            phases.Any(phase => place.In(phase) is { IsOfBuilding: true })
        );
        string key = metric.IsNoise ? "Receiver, with the level at its own height" : "Receiver, with the level there";
        return isAnyIndoors ? $"{key}; one in a building has that building's highest" : key;
    }

    private static IReadOnlyList<LinearRing> RingsAt(ContourSet set, double level)
    {
        int traced = Array.FindIndex(set.Levels, other => Math.Abs(other - level) < ContourMarks.LevelTolerance);
        return traced >= 0 ? set.Rings[traced] : ContourSet.Trace(set.Raster, [level]).Rings[0];
    }

    /// <summary>Each receiver with its highest level in the phases, highest first.</summary>
    private List<(Receiver, string)> LabelledReceivers(
        Calculation results,
        IReadOnlyList<Phase> phases,
        Metric metric
    ) =>
        [
            .. results
                .Receivers.Where(row => phases.Contains(row.Phase))
                .GroupBy(row => row.Receiver)
                .Select(rows => rows.OrderByDescending(row => LevelOf(row, metric)).First())
                .OrderByDescending(row => LevelOf(row, metric))
                .Select(row => (row.Receiver, Label(row, metric))),
        ];

    private string Label(ReceiverLevels row, Metric metric)
    {
        if (LevelOf(row, metric) is not { } level || !double.IsFinite(level))
            return row.Receiver.Id;
        string number = metric == Metric.Ppv ? UnitSystem.Significant(level, 2) : $"{level:0}";
        bool isOutOfRange = !metric.IsNoise && row.Vibration is { IsOutOfRange: true };
        return LawRange.Marked($"{row.Receiver.Id}: {number} {metric.Unit(units)}", isOutOfRange);
    }

    private double? LevelOf(ReceiverLevels row, Metric metric)
    {
        if (metric.IsNoise)
            return NoiseLevel(row.Noise, metric);
        if (row.Vibration is not { } vibration)
            return null;
        return metric == Metric.Ppv ? units.Of(vibration.Ppv) : vibration.Level;
    }

    /// <summary>All noise maps show the same ground, so that phases can be compared.</summary>
    private Envelope NoiseFocus(Envelope grid)
    {
        if (run.Project.Figures.Margin is { } margin)
            return mapContext.WithMargin(mapContext.Work.EnvelopeInternal, margin.Metres);
        return study.Grid.Extent is not null ? grid : FigureExtents.Neighbourhood(mapContext);
    }

    /// <summary>Vibration dies out sooner, so its maps show only the work, the limits and what can be felt.</summary>
    private Envelope VibrationFocus(ContourSet set, List<MapLimit> limits, List<Machine> machines)
    {
        var work = machines.Select(machine => machine.Location).Append(study.Site).OfType<Geometry>().Distinct();
        var focus = mapContext.WithMargin(Planar.Bounds(mapContext.ToResult(work)), 25);

        double perceptible =
            set.Raster.Metric == Metric.Ppv
                ? units.Of(Velocity.FromInchesPerSecond(PerceptibleInchesPerSecond)) - ContourMarks.LevelTolerance
                : PerceptibleVdB;
        var rings = set
            .Rings.Where((_, i) => set.Levels[i] >= perceptible)
            .Concat(limits.Select(limit => limit.Rings))
            .SelectMany(ofLevel => ofLevel);
        focus.ExpandToInclude(mapContext.WithMargin(Planar.Bounds(rings), 5));
        return focus;
    }

    private List<(string, string)> Facts(Raster raster, string phaseName)
    {
        var metric = raster.Metric;
        string meaning = char.ToLowerInvariant(metric.Meaning[0]) + metric.Meaning[1..];
        var shown = study.Phases.Where(phase => phase.Name == phaseName).ToList() is [_] one ? one : study.Phases;
        var cell = Length.FromMetres(raster.Grid.Cell * run.Project.Georeference.MetresPerUnit);
        return
        [
            ("Phase", phaseName),
            ("Metric", $"{metric.Symbol} in {metric.Unit(units)}: {meaning}"),
            (
                "Height",
                metric.IsNoise ? $"{units.Show(study.Grid.Height)} above the ground" : "At the ground's surface"
            ),
            ("Method", metric.IsNoise ? Wording.Method(study.Noise) : Wording.Method(shown, study.Combination)),
            ("Grid", $"{units.Show(cell)} cells"),
        ];
    }

    private List<string> Notes(IReadOnlyList<Phase> phases, Metric metric, List<MapLimit> limits)
    {
        List<string> notes = [.. Wording.Concurrency(phases, metric.IsNoise, study.Combination)];
        if (!metric.IsNoise)
        {
            string nearest = units.Show(Length.FromMetres(LawRange.MinDistance));
            notes.Add($"Under {nearest} from a machine, values are {LawRange.Mark}.");
        }
        foreach (var limit in limits.Where(limit => limit.Rings.Count == 0))
            notes.Add($"No cell reaches {ContourMarks.Show(limit.Level)} {metric.Unit(units)} ({limit.Name}).");
        if (metric.IsNoise && limits.Count > 0 && study.Criteria.Count > 0)
        {
            notes.Add(
                "A limit's line is a guide. Each building is judged at its loudest façade point, "
                    + "against its own limit, over that limit's period."
            );
        }
        return notes;
    }
}
