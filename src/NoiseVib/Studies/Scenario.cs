using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Studies;

/// <summary>One change to a machine or to a phase's hours, in words.</summary>
internal sealed record Treatment(string Phase, string Text);

/// <summary>The project with changes.</summary>
/// <param name="Name">What tables call it.</param>
/// <param name="Study">The whole study as changed. A phase with no machine left is not in it.</param>
/// <param name="Walls">The barriers that it adds.</param>
/// <param name="Treatments">Its other changes.</param>
internal sealed record Scenario(
    string Name,
    Study Study,
    IReadOnlyList<Barrier> Walls,
    IReadOnlyList<Treatment> Treatments
)
{
    public string Description { get; init; } = "";

    /// <summary>
    /// The sum of the costs that the project gives for it, apart from its walls; null where it gives none.
    /// </summary>
    public double? Quoted { get; init; }

    /// <summary>Whether it has a change, other than a wall, that no cost covers.</summary>
    public bool HasUnpriced { get; init; }

    public bool IsRescheduled { get; init; }

    /// <summary>In metres.</summary>
    public double WallLength => Walls.Sum(wall => wall.Line.Length);

    /// <summary>One face, in square metres.</summary>
    public double WallArea => Walls.Sum(FaceArea);

    /// <summary>A study with more barriers. Phases that shared a scene still do.</summary>
    public static Study WithWalls(Study study, IReadOnlyList<Barrier> walls)
    {
        var scenes = study
            .Phases.Select(phase => phase.Scene)
            .Append(study.Scene)
            .Distinct()
            .ToDictionary(
                scene => scene,
                Scene (scene) => walls.Count == 0 ? scene : scene with { Barriers = [.. scene.Barriers, .. walls] }
            );
        return study with
        {
            Scene = scenes[study.Scene],
            Phases = [.. study.Phases.Select(phase => phase with { Scene = scenes[phase.Scene] })],
        };
    }

    /// <summary>Its own version of one of the project's phases.</summary>
    public Phase? VersionOf(Phase phase) => Study.Phases.FirstOrDefault(own => own.Name == phase.Name);

    /// <summary>
    /// The scenario on a project's own scenes and settings, so that the two share whatever is not changed.
    /// </summary>
    public Scenario Within(Study project)
    {
        Scene SceneOf(Phase phase) => project.Phases.First(original => original.Name == phase.Name).Scene;
        var shared = Study with
        {
            Scene = project.Scene,
            Noise = project.Noise,
            Grid = project.Grid,
            Phases = [.. Study.Phases.Select(phase => phase with { Scene = SceneOf(phase) })],
        };
        return this with { Study = WithWalls(shared, Walls) };
    }

    /// <summary>A wall with no height has the elevations of its top in its line.</summary>
    private double FaceArea(Barrier wall)
    {
        if (wall.Height is { } height)
            return height.Metres * wall.Line.Length;

        double SegmentArea(Coordinate from, Coordinate to)
        {
            double ground = Study.Scene.Terrain.At(Xy.Of(from).Towards(Xy.Of(to), 0.5));
            return from.Distance(to) * Math.Max(0, (from.Z + to.Z) / 2 - ground);
        }

        var points = wall.Line.Coordinates;
        return points.Zip(points.Skip(1), SegmentArea).Sum();
    }
}
