using System.CommandLine;
using NoiseVib.Calculations;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Values;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Threading;
using NoiseVib.Workspaces.Running;

namespace NoiseVib.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Screen screen)
    {
        var path = CommonOptions.ProjectArgument();
        var output = new Option<string>("--out")
        {
            Description = "The results folder; out/ beside the project file unless given",
            HelpName = "DIR",
        };
        var phase = new Option<string[]>("--phase")
        {
            Description = "Only this phase; may be repeated",
            HelpName = "NAME",
        };
        var only = new Option<string[]>("--only")
        {
            Description = $"Only these parts: {string.Join(',', RunPipeline.Names)}",
            HelpName = "PARTS",
        };
        var threads = new Option<string>("--threads")
        {
            Description = "How many threads to use; all cores unless given",
            HelpName = "N",
        };
        var online = new Option<bool>("--online")
        {
            Description = "Let the basemap's tiles be fetched from their server",
        };
        var fail = new Option<bool>("--fail-on-exceedance")
        {
            Description = "Exit with 3 if any limit of the project's criteria is exceeded",
        };
        var draft = new Option<bool>("--draft") { Description = "A quick, coarse preview, marked as a draft" };
        var fresh = new Option<bool>("--fresh")
        {
            Description = "Compute everything again, even where its inputs are unchanged",
        };
        var command = new Command("run", "Compute a project and write its results")
        {
            path,
            output,
            phase,
            only,
            threads,
            online,
            fail,
            draft,
            fresh,
        };
        command.SetAction(given =>
        {
            var parts = RunPipeline.Parse(given.GetValue(only) ?? [], given.GetValue(draft));
            if (given.GetValue(draft) && given.GetValue(fail))
                throw new InputException("--fail-on-exceedance cannot be judged from a draft. Leave out --draft.");
            var workers = given.GetValue(threads) is { } count
                ? new Workers(OptionValue.Parse("--threads", count, text => Quantity.Whole(text, 1, 1024)))
                : Workers.All;
            var project = CommonOptions.Load(given.GetRequiredValue(path), screen);
            project = given.GetValue(draft) ? DraftProject.Of(project) : project;
            var phases = CommonOptions.Phases(project.Study, given.GetValue(phase) ?? []);
            using var folder = CommonOptions.OpenResults(project, given.GetValue(output), screen);
            var run = screen.WithProgress(announce =>
            {
                var cache = new DiskCache(folder, given.GetValue(fresh), project.Notes);
                var run = new OutputContext(
                    project,
                    new Calculation(
                        project.Study,
                        project.Grid,
                        phases,
                        new StepRunner(workers) { Progress = announce }
                    )
                    {
                        Cache = cache,
                    },
                    folder
                )
                {
                    IsOnline = given.GetValue(online),
                };
                var manifest = new OutputManifest(run, parts.Count < RunPipeline.Names.Count ? parts : null);
                RunPipeline.Write(run, parts, manifest);
                if (given.GetValue(fail))
                    AssessmentTables.WarnOfGaps(run, isVerdictWanted: true);
                RunRecord.Finish(run, parts, manifest);
                return run;
            });
            screen.Show(project.Notes);
            RunSummary.Print(run, parts, screen, given.GetValue(fail));
            return given.GetValue(fail) && run.Calculation.Exceedances.Count > 0 ? ExitCode.Exceeded : ExitCode.Done;
        });
        return command;
    }
}
