using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using NoiseVib.Benchmarks;
using NoiseVib.Projects.Loading;

var project = new Argument<string>("project")
{
    Description = "A project file, or \"city\" or \"corridor\" to make one",
};
var seed = new Option<int>("--seed")
{
    Description = "Of a made project and of the sample",
    DefaultValueFactory = _ => 1,
};
var sample = new Option<int>("--sample")
{
    Description = "How many cells to check; 0 for none",
    DefaultValueFactory = _ => 200,
};
var modes = new Option<string>("--modes")
{
    Description = "Any of top, lateral and reflection",
    DefaultValueFactory = _ => "top,lateral,reflection",
};
var threads = new Option<int>("--threads")
{
    Description = "For the grid and the reference",
    DefaultValueFactory = _ => 1,
};
var only = new Option<string>("--only") { Description = "The parts that the command writes; all unless given" };
var repeats = new Option<int>("--repeats")
{
    Description = "Runs for each thread count; the median is shown",
    DefaultValueFactory = _ => 3,
};
var filter = new Argument<string>("filter") { DefaultValueFactory = _ => "*" };
string PathOf(ParseResult given) => MadeProjects.Resolve(given.GetRequiredValue(project), given.GetValue(seed));

var pairs = new Command("pairs", "CPU for each source-receiver pair, tuned beside reference, and how well they agree")
{
    project,
    seed,
    sample,
    modes,
    threads,
};
pairs.SetAction(given =>
    new PairCost(ProjectReader.Load(PathOf(given)), given.GetValue(sample), given.GetValue(seed)).Print(
        given.GetRequiredValue(modes).Split(','),
        given.GetValue(threads)
    )
);

var points = new Command("points", "How well the points chosen on paths and areas stand for all of them")
{
    project,
    seed,
    sample,
};
points.SetAction(given =>
    SourcePoints.Print(ProjectReader.Load(PathOf(given)), given.GetValue(sample), given.GetValue(seed))
);

var process = new Command("process", "Wall time, CPU and peak memory of the whole command, on one thread and on two")
{
    project,
    seed,
    only,
    repeats,
};
process.SetAction(given => WholeProcess.Print(PathOf(given), given.GetValue(only), given.GetValue(repeats)));

var moments = new Option<int>("--moments") { Description = "How many to try", DefaultValueFactory = _ => 10 };
var cancel = new Command("cancel", "How soon a whole run stops when it is cancelled") { project, seed, moments };
cancel.SetAction(given => CancellationDelay.Print(PathOf(given), given.GetValue(moments)));

var scaling = new Command("scaling", "The whole command with ten times the cells, the buildings and the path")
{
    seed,
    only,
};
scaling.SetAction(given => WholeProcess.PrintScaling(given.GetValue(seed), given.GetValue(only)));

var make = new Command("make", "Write the city or the corridor, and print where it is") { project, seed };
make.SetAction(given => Console.WriteLine(PathOf(given)));

var kernels = new Command("kernels", "One pair: by the reference, alone, and in a batch") { filter };
kernels.SetAction(given =>
{
    var config = DefaultConfig
        .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        .WithArtifactsPath(Path.Join(MadeProjects.Folder, "kernels"));
    BenchmarkSwitcher.FromTypes([typeof(Kernels)]).Run(["--filter", given.GetRequiredValue(filter)], config);
});

return new RootCommand("NoiseVib's benchmarks") { pairs, points, process, cancel, scaling, kernels, make }
    .Parse(args)
    .Invoke();
