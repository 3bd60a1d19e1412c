using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Notices;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Report;
using NoiseVib.Publishing.Tables;
using NoiseVib.Publishing.Viewer;

namespace NoiseVib.Workspaces.Running;

/// <summary>The parts of the results that <c>--only</c> chooses among. Each asks for what it needs, and nothing else is computed.</summary>
internal static class RunPipeline
{
    public const string Grids = "grids",
        Contours = "contours",
        Zones = "zones",
        Tables = "tables",
        Figures = "figures",
        Report = "report",
        Viewer = "viewer",
        Notices = "notices";

    public static IReadOnlyList<string> Names { get; } =
    [Grids, Contours, Zones, Tables, Figures, Report, Viewer, Notices];

    public static IReadOnlyList<string> Parse(string[] lists, bool isDraft) =>
        lists.Length == 0
            ? isDraft
                ? [Grids, Zones, Figures]
                : Names
            :
            [
                .. lists
                    .SelectMany(list => list.Split(','))
                    .Select(part =>
                        OptionValue.Parse("--only", part, text =>
                            Keywords.Choice(text, [.. Names.Select(name => (name, name))])
                        )
                    )
                    .Distinct(),
            ];

    public static void Write(OutputContext run, IReadOnlyList<string> parts, OutputManifest manifest)
    {
        var layers = new List<ResultLayer>();
        // These only write what has been worked out, so they can run side by side. The long ones go first.
        var jobs = new List<Action>();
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
        {
            var tables = ResultTables
                .Of(manifest.Whole)
                .Select(each => each with { Table = run.Marked(each.Table) })
                .ToList();
            foreach (var (name, table) in tables)
                table.WriteCsv(run.Folder.Stage($"{name}.csv"));
            AssessmentTables.WarnOfGaps(run);
            jobs.Add(TablesWorkbook.Job(run, tables));
            if (layers.Count > 0)
                layers.AddRange(AssessmentTables.Layers(manifest.Whole));
        }
        var figures = parts.Contains(Figures) ? FigureSet.Of(run).Jobs() : [];
        if (parts.Contains(Viewer))
            jobs.Add(ViewerPage.Job(manifest.Whole));
        var report = parts.Contains(Report) ? ReportFiles.Jobs(manifest.Whole) : [];
        if (layers.Count > 0)
        {
            layers.AddRange(SceneLayers.Of(run));
            jobs.Add(() =>
                VectorFiles.Write(run, layers.ConvertAll(layer => layer with { Table = run.Marked(layer.Table) }))
            );
        }
        jobs.AddRange([.. report, .. figures]);
        if (jobs.Count > 0)
            run.Calculation.Step("files", stepWorkers => stepWorkers.Run(jobs.Count, () => 0, (_, i) => jobs[i]()));
        if (layers.Count > 0)
            manifest.CarryLayers(layers);
    }
}
