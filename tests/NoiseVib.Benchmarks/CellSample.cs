using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Projects.Loading;

namespace NoiseVib.Benchmarks;

/// <summary>Outdoor cells of a project's grid, drawn evenly and without repeats.</summary>
internal sealed class CellSample
{
    public CellSample(Project project, NoiseModel model, int size, int seed)
    {
        var (grid, height) = (project.Grid, project.Study.Grid.Height.Metres);
        var cells = grid
            .Tiling.Tiles.SelectMany(tile =>
                Enumerable
                    .Range(0, tile.Width * tile.Height)
                    .Select(i => (Column: tile.Left + i % tile.Width, Row: tile.Top + i / tile.Width))
            )
            .ToArray();
        new Random(seed).Shuffle(cells);
        Cells =
        [
            .. cells
                .Where(cell =>
                    grid.CentreInFrame(cell.Column, cell.Row) is var place
                    && model.Enclosing(place.ToCoordinate(), model.Scene.Terrain.At(place) + height) is null
                )
                .Take(size),
        ];
        Places = Array.ConvertAll(Cells, cell => model.EndpointAt(grid.CentreInFrame(cell.Column, cell.Row), height));
    }

    public (int Column, int Row)[] Cells { get; }

    public Endpoint[] Places { get; }
}
