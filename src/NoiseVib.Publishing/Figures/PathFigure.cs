using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Spatial;
using NoiseVib.Units;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>The paths by which sound reaches one receiver, in plan, and the loudest of them in section.</summary>
internal static class PathFigure
{
    /// <summary>More than these would hide the map.</summary>
    private const int MostPaths = 30;

    public static Page Draw(Project project, string id, Phase phase, NoiseExplanation noise)
    {
        var all = noise
            .Machines.SelectMany(share =>
                share.Paths.Select(path => (share.Machine, Path: path, Energy: path.Bands.Sum()))
            )
            .OrderByDescending(each => each.Energy)
            .ToList();
        if (all.Count == 0)
            throw new InputException(
                $"--figure: no machine of phase {phase.Name} is heard at {id}, so there is no path to draw. Choose another with --phase."
            );
        var (mapContext, theme, drawn, loudest) = (
            new MapContext(project),
            project.Theme,
            all[..Math.Min(MostPaths, all.Count)],
            all[0]
        );
        Geometry[] Lines(IEnumerable<PathShare> paths, bool areLateral) =>
            mapContext.Carry(
                paths
                    .SelectMany(path => path.Path.Routes.Where(route => route.Name is "left" or "right" == areLateral))
                    .Select(route =>
                        Planar.Factory.CreateLineString([.. route.Points.Select(point => point.At.ToCoordinate())])
                    )
            );
        var paths = drawn.Select(each => each.Path).ToLookup(path => path.Path.Reflector is not null);
        MapLayer[] layers =
        [
            new(
                "Reflected from a wall",
                Lines(paths[true], false),
                new()
                {
                    Line = theme.InkOf("survey"),
                    Width = 0.6f,
                    Dash = [1.2f, 1.2f],
                }
            ),
            new(
                "Round the side",
                Lines(drawn.Select(each => each.Path), true),
                new()
                {
                    Line = theme.InkOf("notification"),
                    Width = 0.6f,
                    Dash = [4, 1.5f],
                }
            ),
            new(
                "Direct, or over the top",
                Lines(paths[false], false),
                new() { Line = theme.InkOf("over"), Width = 0.6f }
            ),
            new(
                "The loudest path, shown in section",
                Lines([loudest.Path], false),
                new()
                {
                    Line = theme.InkOf("over"),
                    Width = 1.8f,
                    IsCased = true,
                }
            ),
        ];
        var focus = Planar.Bounds(layers.SelectMany(layer => layer.Shapes));
        var figure = new Figure(
            $"Sound paths to {id}",
            mapContext.Round(focus, 8 + 0.08 * focus.Diameter * mapContext.MetresPerUnit),
            _ =>
            {
                var map = new Map(mapContext);
                map.AddBuildings(phase.Scene.Buildings);
                map.AddWork(phase.Scene, noise.Machines.Select(share => share.Machine));
                map.Layers.AddRange(layers.Select(layer => layer with { Group = "Paths" }));
                map.AddReceivers(
                    "Receiver",
                    [
                        (
                            new Receiver(id, Planar.Point(noise.At.At.X, noise.At.At.Y)),
                            $"{id}: {noise.Levels.Leq:0.0} dBA"
                        ),
                    ]
                );
                map.AddPoints(
                    "A machine's loudest source point",
                    noise
                        .Machines.Where(share => share.Paths.Count > 0)
                        .Take(8)
                        .Select(share =>
                            (
                                (Geometry)Planar.Point(share.Paths[0].Source.At.X, share.Paths[0].Source.At.Y),
                                $"{share.Machine.Name}: {share.Levels.Leq:0.0} dBA"
                            )
                        ),
                    new()
                    {
                        Fill = theme.InkOf("over"),
                        Line = SKColors.White,
                        Mark = Mark.Square,
                        Radius = 3,
                    }
                );
                return map;
            }
        )
        {
            Facts =
            [
                ("Phase", phase.Name),
                ("Leq", $"{noise.Levels.Leq:0.0} dBA"),
                ("Height", $"{mapContext.Units.Show(Length.FromMetres(noise.At.Height))} above the ground"),
                ("Method", Wording.Method(project.Study.Noise)),
                ("Section", $"{loudest.Machine.Name}; this path gives {Decibels.FromEnergy(loudest.Energy):0.0} dBA"),
            ],
            Notes =
            [
                .. all.Count > drawn.Count
                    ?
                    [
                        $"The loudest {drawn.Count} of {all.Count:N0} paths are drawn. They carry {drawn.Sum(each => each.Energy) / all.Sum(each => each.Energy):0%} of the sound.",
                    ]
                    : Array.Empty<string>(),
                "The section is unfolded along the path. Its two axes have different scales.",
            ],
            Below = (canvas, box) =>
                SectionChart.Draw(
                    canvas,
                    SKRect.Inflate(box, -4, -4),
                    project,
                    phase.Scene,
                    loudest.Path.Path.Routes[0]
                ),
        };
        var layout = new SheetLayout(mapContext);
        return layout.Draw(layout.SheetsOf(figure).First());
    }
}
