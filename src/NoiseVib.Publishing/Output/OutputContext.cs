using NetTopologySuite.Geometries;
using NoiseVib.Calculations;
using NoiseVib.Gis.Contours;
using NoiseVib.Gis.Export;
using NoiseVib.Grids;
using NoiseVib.Projects.Loading;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Output;

/// <summary>What every writer of results is given: the project, its results on demand, and the folder.</summary>
internal sealed class OutputContext(Project project, Calculation calculation, ResultFolder folder)
{
    private readonly Memo memo = new();

    public Project Project => project;

    public Study Study => project.Study;

    public Calculation Calculation => calculation;

    public ResultFolder Folder => folder;

    /// <summary>Whether the user has allowed the network, for a basemap's tiles.</summary>
    public bool IsOnline { get; init; }

    /// <summary>Each phase's name as it appears in the names of files.</summary>
    public FileNames Names { get; } =
        new(project.Study.Phases.Select(phase => phase.Name), SideJob.All.Select(job => job.Folder));

    /// <summary>The contours of each raster, in the same order.</summary>
    public IReadOnlyList<ContourSet> Contours => memo.Get<IReadOnlyList<ContourSet>>(() => Trace(calculation.Rasters));

    /// <summary>A layer in the result CRS, from geometries in the local frame.</summary>
    public ResultLayer Layer(string name, Dimension kind, ResultTable table, IReadOnlyList<Geometry> inFrame) =>
        new(name, kind, table, project.Georeference.FromFrame(inFrame, project.Georeference.ResultCrs));

    /// <summary>In a draft, a table gets a last column that says so.</summary>
    public ResultTable MarkIfDraft(ResultTable table)
    {
        if (!Study.Grid.IsDraft)
            return table;
        return table with
        {
            Columns = [.. table.Columns, new Column("draft", "Draft", IsNumber: false)],
            Rows = [.. table.Rows.Select(string[] (row) => [.. row, "yes"])],
        };
    }

    private ContourSet[] Trace(IReadOnlyList<Raster> rasters) =>
        calculation.Step("contours", workers =>
            workers.Map(rasters, raster => ContourSet.Trace(raster, ContourLevels.ForRaster(Study, raster)))
        );
}
