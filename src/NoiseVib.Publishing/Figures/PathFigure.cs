using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Spatial;
using NoiseVib.Units;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>The paths by which sound reaches one receiver, in plan, and the loudest of them in section.</summary>
internal sealed class PathFigure
{
    /// <summary>More than these would hide the map.</summary>
    private const int MaxPaths = 30;

    private const int MaxLabelledSources = 8;

    private readonly MapContext mapContext;
    private readonly string receiverId;
    private readonly Phase phase;
    private readonly NoiseExplanation noise;
    private readonly List<MachinePath> loudestFirst;

    private PathFigure(Project project, string receiverId, Phase phase, NoiseExplanation noise)
    {
        this.receiverId = receiverId;
        this.phase = phase;
        this.noise = noise;
        loudestFirst = [.. noise.Machines.SelectMany(PathsOf).OrderByDescending(path => path.Energy)];
        if (loudestFirst.Count == 0)
        {
            throw new InputException(
                $"--figure: no machine of phase {phase.Name} is heard at {receiverId}, so there is no path to draw. "
                    + "Choose another with --phase."
            );
        }
        mapContext = new MapContext(project);
    }

    private MachinePath Loudest => loudestFirst[0];

    private IEnumerable<MachinePath> Drawn => loudestFirst.Take(MaxPaths);

    public static Page Draw(Project project, string id, Phase phase, NoiseExplanation noise)
    {
        var paths = new PathFigure(project, id, phase, noise);
        var figure = paths.Create();
        var layout = new SheetLayout(paths.mapContext);
        return layout.Draw(layout.SheetsOf(figure)[0]);
    }

    private static IEnumerable<MachinePath> PathsOf(MachineShare source) =>
        source.Paths.Select(path => new MachinePath(source.Machine, path.Path, path.Bands.Sum()));

    private static bool IsLateral(TracedPath.Route route) => route.Name is "left" or "right";

    private static Geometry InPlan(TracedPath.Route route) =>
        Planar.Factory.CreateLineString([.. route.Points.Select(point => point.At.ToCoordinate())]);

    private static (Geometry, string) LabelledSource(MachineShare source)
    {
        var at = source.Paths[0].Source.At;
        return (Planar.Point(at.X, at.Y), $"{source.Machine.Name}: {source.Levels.Leq:0.0} dBA");
    }

    private Figure Create()
    {
        var layers = PathLayers();
        var bounds = Planar.Bounds(layers.SelectMany(layer => layer.Shapes));
        double marginMetres = 8 + 0.08 * bounds.Diameter * mapContext.MetresPerUnit;
        return new($"Sound paths to {receiverId}", mapContext.WithMargin(bounds, marginMetres), _ => CreateMap(layers))
        {
            Facts =
            [
                ("Phase", phase.Name),
                ("Leq", $"{noise.Levels.Leq:0.0} dBA"),
                ("Height", $"{mapContext.Units.Show(Length.FromMetres(noise.At.Height))} above the ground"),
                ("Method", Wording.Method(mapContext.Project.Study.Noise)),
                ("Section", $"{Loudest.Machine.Name}; this path gives {Decibels.FromEnergy(Loudest.Energy):0.0} dBA"),
            ],
            Notes = [.. Notes()],
            Below = DrawSection,
        };
    }

    private MapLayer[] PathLayers()
    {
        var theme = mapContext.Theme;
        MapLayer Layer(string name, IEnumerable<MachinePath> paths, bool isLateral, Symbol symbol)
        {
            var routes = paths.SelectMany(path => path.Traced.Routes).Where(route => IsLateral(route) == isLateral);
            return new(name, mapContext.ToResult(routes.Select(InPlan)), symbol) { Group = "Paths" };
        }

        var solid = new Symbol { Line = theme.ColourOf("over"), Width = 0.6f };
        var dotted = solid with { Line = theme.ColourOf("survey"), Dash = [1.2f, 1.2f] };
        var dashed = solid with { Line = theme.ColourOf("notification"), Dash = [4, 1.5f] };
        var heavy = Symbol.CasedLine(theme.ColourOf("over"), 1.8f);
        return
        [
            Layer("Reflected from a wall", Drawn.Where(path => path.IsReflected), isLateral: false, dotted),
            Layer("Round the side", Drawn, isLateral: true, dashed),
            Layer("Direct, or over the top", Drawn.Where(path => !path.IsReflected), isLateral: false, solid),
            Layer("The loudest path, shown in section", [Loudest], isLateral: false, heavy),
        ];
    }

    private Map CreateMap(MapLayer[] pathLayers)
    {
        var map = new Map(mapContext);
        map.AddBuildings(phase.Scene.Buildings);
        map.AddWork(phase.Scene, noise.Machines.Select(source => source.Machine));
        map.Layers.AddRange(pathLayers);

        Geometry receiver = Planar.Point(noise.At.At.X, noise.At.At.Y);
        map.AddReceivers("Receiver", [(receiver, $"{receiverId}: {noise.Levels.Leq:0.0} dBA")]);

        var sources = noise.Machines.Where(source => source.Paths.Count > 0).Take(MaxLabelledSources);
        var marker = Symbol.Marker(Mark.Square, mapContext.Theme.ColourOf("over"), 3);
        map.AddPoints("A machine's loudest source point", sources.Select(LabelledSource), marker);
        return map;
    }

    private IEnumerable<string> Notes()
    {
        int count = loudestFirst.Count;
        if (count > MaxPaths)
        {
            double share = Drawn.Sum(path => path.Energy) / loudestFirst.Sum(path => path.Energy);
            yield return $"The loudest {MaxPaths} of {count:N0} paths are drawn. They carry {share:0%} of the sound.";
        }
        yield return "The section is unfolded along the path. Its two axes have different scales.";
    }

    private void DrawSection(SKCanvas canvas, SKRect box) =>
        SectionChart.Draw(
            canvas,
            SKRect.Inflate(box, -4, -4),
            mapContext.Project,
            phase.Scene,
            Loudest.Traced.Routes[0]
        );

    /// <summary>One path from a machine, and the energy that it brings to the receiver.</summary>
    private sealed record MachinePath(Machine Machine, TracedPath Traced, double Energy)
    {
        public bool IsReflected => Traced.Reflector is not null;
    }
}
