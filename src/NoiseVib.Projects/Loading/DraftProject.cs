using NoiseVib.Units;

namespace NoiseVib.Projects.Loading;

/// <summary>A quick look at a project: large cells, and sound over the top of obstacles only.</summary>
internal static class DraftProject
{
    private const int MaxCells = 10_000;

    public static Project Create(Project project)
    {
        var study = project.Study;
        var grid = project.Grid;
        int coarsening = (int)Math.Ceiling(Math.Sqrt((double)grid.CellCount / MaxCells));
        var cell = Length.FromMetres(coarsening * grid.Cell * project.Georeference.MetresPerUnit);
        bool dropsPaths = study.Noise is { Lateral: true } or { Reflections: > 0 };
        project.Notes.Warn(
            $"This is a draft, with cells of {study.Units.Show(cell)}"
                + (dropsPaths ? " and no paths round corners or off walls, so shadows are too quiet" : "")
                + ". Run without --draft for results to rely on."
        );
        if (study.Scenarios.Count > 0)
            project.Notes.Notice("A draft leaves out the scenarios.");
        return project with
        {
            Study = study with
            {
                Noise = study.Noise with { Lateral = false, Reflections = 0 },
                Grid = study.Grid with { Cell = cell, IsDraft = true },
                Scenarios = [],
            },
            Grid = grid.Coarsened(coarsening),
        };
    }
}
