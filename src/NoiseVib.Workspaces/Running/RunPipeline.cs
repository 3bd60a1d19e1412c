using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Notices;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Report;
using NoiseVib.Publishing.Tables;
using NoiseVib.Publishing.Viewer;

namespace NoiseVib.Workspaces.Running;

/// <summary>
/// Writes the chosen parts of the results. Each asks for what it needs, and nothing else is computed.
/// </summary>
internal sealed class RunPipeline
{
    public const string Grids = "grids";
    public const string Contours = "contours";
    public const string Zones = "zones";
    public const string Tables = "tables";
    public const string Figures = "figures";
    public const string Report = "report";
    public const string Viewer = "viewer";
    public const string Notices = "notices";

    private readonly OutputContext run;
    private readonly IReadOnlyList<string> parts;
    private readonly OutputManifest manifest;

    /// <summary>The layers for the GeoPackage.</summary>
    private readonly List<ResultLayer> layers = [];

    /// <summary>
    /// These only write what has been worked out, so they can run side by side. The long ones go first.
    /// </summary>
    private readonly List<Action> jobs = [];

    private RunPipeline(OutputContext run, IReadOnlyList<string> parts)
    {
        this.run = run;
        this.parts = parts;
        manifest = new OutputManifest(run, parts.Count < AllParts.Count ? parts : null);
    }

    public static IReadOnlyList<string> AllParts { get; } =
    [Grids, Contours, Zones, Tables, Figures, Report, Viewer, Notices];

    /// <summary>What a draft writes unless other parts are chosen.</summary>
    public static IReadOnlyList<string> DraftParts { get; } = [Grids, Zones, Figures];

    /// <summary>Writes the parts and the record of the run, and moves them all into place.</summary>
    /// <param name="run">The project, its calculation and the folder.</param>
    /// <param name="parts">Some of <see cref="AllParts"/>.</param>
    /// <param name="isVerdictWanted">Whether the limits are judged even if no part needs them.</param>
    public static void Run(OutputContext run, IReadOnlyList<string> parts, bool isVerdictWanted)
    {
        var pipeline = new RunPipeline(run, parts);
        pipeline.WriteData();
        pipeline.WriteDocuments();
        if (isVerdictWanted)
            AssessmentTables.WarnOfGaps(run, isVerdictWanted: true);
        RunRecord.Finish(run, parts, pipeline.manifest);
    }

    private void WriteData()
    {
        // First, so that a mistake in a template shows before the long steps.
        if (parts.Contains(Notices))
            NoticeFiles.Write(run);
        if (parts.Contains(Grids))
        {
            RasterFiles.Write(run);
            DifferenceFiles.Write(run);
        }
        if (parts.Contains(Contours))
            layers.AddRange(ContourFiles.Write(run));
        if (parts.Contains(Zones))
            layers.AddRange(ZoneFiles.Write(run));
        if (parts.Contains(Tables))
            WriteTables();
    }

    private void WriteTables()
    {
        var tables = ResultTables
            .BuildAll(manifest.AllPhases)
            .Select(each => each with { Table = run.MarkIfDraft(each.Table) })
            .ToList();
        foreach (var (name, table) in tables)
            table.WriteCsv(run.Folder.Stage($"{name}.csv"));
        AssessmentTables.WarnOfGaps(run);
        jobs.Add(TablesWorkbook.Job(run, tables));
        if (layers.Count > 0)
            layers.AddRange(AssessmentTables.Layers(manifest.AllPhases));
    }

    private void WriteDocuments()
    {
        var figureJobs = parts.Contains(Figures) ? FigureSet.Of(run).Jobs() : [];
        if (parts.Contains(Viewer))
            jobs.Add(ViewerPage.Job(manifest.AllPhases));
        var reportJobs = parts.Contains(Report) ? ReportFiles.Jobs(manifest.AllPhases) : [];
        if (layers.Count > 0)
        {
            layers.AddRange(SceneLayers.Build(run));
            jobs.Add(WriteLayers);
        }
        jobs.AddRange([.. reportJobs, .. figureJobs]);

        if (jobs.Count > 0)
            run.Calculation.Step("files", workers => workers.Run(jobs.Count, () => 0, (_, i) => jobs[i]()));
        if (layers.Count > 0)
            manifest.CopyEarlierLayers(layers);
    }

    private void WriteLayers() =>
        VectorFiles.Write(run, layers.ConvertAll(layer => layer with { Table = run.MarkIfDraft(layer.Table) }));
}
