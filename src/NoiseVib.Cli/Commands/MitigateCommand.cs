using System.CommandLine;
using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Cli.Terminal;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Scenarios;
using NoiseVib.Projects.Values;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Workspaces.Mitigation;

namespace NoiseVib.Cli.Commands;

/// <summary>Finds remedies. All that it prints is YAML, to paste into the project.</summary>
internal sealed class MitigateCommand
{
    private const int MostSections = 1000,
        MostSteps = 200;
    private const string Chart = "mitigation/wall-height",
        SitingFile = "mitigation/siting.geojson";

    private static readonly string[] Kinds = ["wall", "quiet", "minutes", "setback", "energy", "siting"];

    private readonly Argument<string> path = CommonOptions.ProjectArgument();
    private readonly Option<string[]> phase = new("--phase")
    {
        Description = "Only the limits exceeded in this phase; may be repeated",
        HelpName = "NAME",
    };
    private readonly Option<string[]> receiver = new("--receiver")
    {
        Description = "Only this receiver or building; may be repeated",
        HelpName = "ID",
    };
    private readonly Option<string[]> only = new("--only")
    {
        Description = $"Only these remedies: {string.Join(',', Kinds)}",
        HelpName = "KINDS",
    };
    private readonly Option<string> line = new("--line", "--along")
    {
        Description = "Where a wall may stand, as a GIS file or WKT; the site's boundary unless given",
        HelpName = "LINE",
    };
    private readonly Option<string> section = new("--section")
    {
        Description = "The length of a wall's sections; 20 ft unless given",
        HelpName = "LENGTH",
    };
    private readonly Option<string> step = new("--step")
    {
        Description = "The step in a wall's height; 1 ft unless given",
        HelpName = "LENGTH",
    };
    private readonly Option<string> highest = new("--max-height")
    {
        Description = "The tallest wall; 24 ft unless given",
        HelpName = "LENGTH",
    };
    private readonly Option<string> absorption = new("--absorption")
    {
        Description = "The share of sound that the wall absorbs; 0.1 unless given",
        HelpName = "SHARE",
    };
    private readonly Option<string> quietest = new("--max-reduction")
    {
        Description = "The most to take off one machine; 30 dB unless given",
        HelpName = "DB",
    };
    private readonly Option<string[]> machine = new("--machine")
    {
        Description = "The machine to find a place for; each that stands at one point unless given",
        HelpName = "NAME",
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "The results folder; out/ beside the project file unless given",
        HelpName = "DIR",
    };
    private readonly Option<string> threads = new("--threads")
    {
        Description = "How many threads to use; all cores unless given",
        HelpName = "N",
    };

    public static Command Create(Screen screen)
    {
        var own = new MitigateCommand();
        var command = new Command("mitigate", "Find remedies for the limits that are exceeded, as scenarios to paste")
        {
            own.path,
            own.phase,
            own.receiver,
            own.only,
            own.line,
            own.section,
            own.step,
            own.highest,
            own.absorption,
            own.quietest,
            own.machine,
            own.output,
            own.threads,
        };
        command.SetAction(given => own.Run(given, screen));
        return command;
    }

    private static T Value<T>(ParseResult given, Option<string> option, Func<string, T> parse, T standard) =>
        given.GetValue(option) is { } text ? OptionValue.Parse(option.Name, text, parse) : standard;

    private int Run(ParseResult given, Screen screen)
    {
        string[] kinds = given.GetValue(only) is [_, ..] lists
            ?
            [
                .. lists
                    .SelectMany(list => list.Split(','))
                    .Select(kind =>
                        OptionValue.Parse("--only", kind, text =>
                            Keywords.Choice(text, [.. Kinds.Select(name => (name, name))])
                        )
                    ),
            ]
            : Kinds;
        var workers = Value(given, threads, text => new Workers(Quantity.Whole(text, 1, 1024)), Workers.All);
        double most = Value(given, quietest, text => Quantity.Decibels(text, 0.1, 100), 30);
        var project = CommonOptions.Load(given.GetRequiredValue(path), screen);
        var (study, ids) = (project.Study, given.GetValue(receiver) ?? []);
        if (study.Criteria.Count == 0)
            throw new InputException(
                $"{Path.GetFileName(project.Path)}: the project has no limits to meet. Add \"criteria\", as in \"criteria: [fta-detailed]\"."
            );
        if (Array.Find(ids, id => AssessmentTarget.Find(id, study) is null) is { } unknown)
            throw new InputException(
                $"--receiver: there is no receiver or building \"{unknown}\".{NameSuggester.Suggest(unknown, study.Receivers.Select(each => each.Id))} receivers.csv and buildings.csv list them."
            );
        var phases = CommonOptions.Phases(study, given.GetValue(phase) ?? []);
        var (wall, fixedMachines) = (
            kinds.Contains("wall") ? WallOf(given, project) : null,
            Fixed(given, phases, study)
        );

        using var folder = CommonOptions.OpenResults(project, given.GetValue(output), screen);
        List<string> lines = screen.WithProgress(announce =>
        {
            var run = new OutputContext(
                project,
                new Calculation(study, project.Grid, phases, new StepRunner(workers) { Progress = announce })
                {
                    CachesTransfers = true,
                },
                folder
            );
            AssessmentTables.WarnOfGaps(run);
            return Find(run, kinds, target => ids.Length == 0 || ids.Contains(target.Id), wall, most, fixedMachines);
        });
        File.WriteAllText(folder.Stage("mitigation/remedies.yaml"), string.Concat(lines.Select(text => text + "\n")));
        SideJob.Mitigate.Finish(folder);
        screen.Show(project.Notes);
        lines.ForEach(screen.Out.WriteLine);
        screen.Error.WriteLine($"written: {Path.Join(folder.Path, "mitigation")}");
        return ExitCode.Done;
    }

    private static List<string> Find(
        OutputContext run,
        string[] kinds,
        Func<AssessmentTarget, bool> isWanted,
        WallOptions? wall,
        double most,
        List<(Phase, Machine)> fixedMachines
    )
    {
        var calculation = run.Calculation;
        List<TargetAssessment> places =
        [
            .. calculation
                .ReceiverAssessments.Concat(calculation.BuildingAssessments)
                .Where(place => isWanted(place.Target)),
        ];
        var over = calculation.Exceedances.Where(finding => isWanted(finding.Target)).ToList();
        bool Asks(string kind, Func<Rule, bool> aim) =>
            kinds.Contains(kind) && over.Exists(finding => aim(finding.Rule));
        var (machines, remedies) = (new MachineRemedies(run, places, isWanted), new List<Remedy>());
        Remedy Unavailable(string title, string why) => new(run, "", $"{title}: {why}");

        if (Asks("wall", WallRemedy.IsAimedAt) && wall is not null)
        {
            var found = WallRemedy.Find(run, places, isWanted, wall);
            var chart = WallChart.Draw(run.Study, found.Line, found.Design);
            Array.ForEach([".png", ".pdf"], extension => chart.Save(run.Folder.Stage(Chart + extension)));
            found.Remedy.Say($"{Chart}.png shows the benefit of each height.");
            remedies.Add(found.Remedy);
        }
        else if (Asks("wall", MachineRemedies.IsNoise))
        {
            remedies.Add(
                Unavailable(
                    WallRemedy.Title,
                    Asks("wall", WallRemedy.IsAimedAt)
                        ? "the site has no boundary to put one on. Give a line with --line."
                        : "none is sought for limits on a machine's emission, in a described room, or by the FTA's general assessment."
                )
            );
        }
        (string Kind, Func<Rule, bool> Aim, Func<Remedy> Find)[] others =
        [
            ("quiet", MachineRemedies.IsNoise, () => machines.Quiet(most)),
            ("minutes", MachineRemedies.IsNoise, machines.Minutes),
            ("setback", MachineRemedies.IsVibration, machines.Setbacks),
            ("energy", MachineRemedies.IsVibration, machines.Energy),
        ];
        remedies.AddRange(others.Where(other => Asks(other.Kind, other.Aim)).Select(other => other.Find()));
        if (kinds.Contains("siting") && fixedMachines.Count > 0 && run.Study.Site is { Area: > 0 } site)
        {
            var (remedy, layer) = machines.Siting(site, fixedMachines, SitingFile);
            GeoJsonFile.Write(run, SitingFile, layer);
            remedies.Add(remedy);
        }
        else if (kinds.Contains("siting") && kinds != Kinds)
        {
            remedies.Add(
                Unavailable(
                    "SITING",
                    run.Study.Site is { Area: > 0 }
                        ? "no machine stands at one point. Name one with --machine."
                        : "the site is not an area."
                )
            );
        }

        string counts = TextFormat.List(
            over.GroupBy(
                finding => finding.Target.Kind,
                (kind, alike) => TextFormat.Count(alike.DistinctBy(finding => finding.Target.Id).Count(), kind)
            )
        );
        return
        [
            over.Count > 0
                ? $"# Over a limit: {counts}. Each remedy stands alone."
                : "# No limit is exceeded, so no remedy is needed.",
            .. remedies.Exists(remedy => remedy.IsFound) ? ["scenarios:"] : Array.Empty<string>(),
            .. remedies.SelectMany(remedy => remedy.Lines.Prepend("")),
        ];
    }

    /// <summary>Null where there is no line.</summary>
    private WallOptions? WallOf(ParseResult given, Project project)
    {
        Length Size(Option<string> option, double feet, double least) =>
            Value(
                given,
                option,
                text => EmissionValues.Ranged(text, project.Study.Units, least, 10_000),
                Length.FromFeet(feet)
            );
        var (length, rise, top) = (Size(section, 20, 0.3), Size(step, 1, 0.01), Size(highest, 24, 0.1));
        double? share = Value<double?>(given, absorption, text => Quantity.Share(text), null);
        if (top.Metres / rise.Metres is < 1 - 1e-6 or > MostSteps || top.Metres > 100)
            throw new InputException(
                $"--max-height must be from 1 to {MostSteps} times --step, and at most 100 m. Change one of them."
            );
        Geometry? along = project.Study.Site is { Area: > 0 } site
            ? Planar.Collect(
                Planar
                    .Parts(site)
                    .OfType<Polygon>()
                    .Select(part => Planar.Factory.CreateLineString(part.Shell.Coordinates))
            )
            : null;
        if (given.GetValue(line) is { } text)
        {
            var node = new Node("--line", 1, "", File.Exists(text) ? Path.GetFullPath(text) : text);
            along = Planar.Collect(
                project.Scenarios.Lines(
                    text.TrimEnd().EndsWith(')')
                        ? node with
                        {
                            Value = new OrderedDictionary<string, Node> { ["wkt"] = node },
                        }
                        : node
                )
            );
        }
        return along is null ? null
            : along.Length / length.Metres <= MostSections ? new WallOptions(along, length, rise, top, share)
            : throw new InputException(
                $"The wall's line makes over {MostSections:N0} sections. Raise --section, or give a shorter line with --line."
            );
    }

    private List<(Phase, Machine)> Fixed(ParseResult given, IReadOnlyList<Phase> phases, Study study)
    {
        var (all, names) = (
            phases.SelectMany(each => each.Machines.Select(one => (Phase: each, Machine: one))).ToList(),
            given.GetValue(machine) ?? []
        );
        if (Array.Find(names, name => !all.Exists(each => PhaseEditor.IsCalled(each.Machine, name))) is { } unknown)
            throw new InputException(
                $"--machine: no machine has the name or type \"{unknown}\". There is: {TextFormat.List(all.Select(each => each.Machine.Name).Distinct())}."
            );
        if (
            names.Length > 0
            && (
                study.Site is not { Area: > 0 }
                || all.Exists(each =>
                    each.Machine.IsTraffic && names.Any(name => PhaseEditor.IsCalled(each.Machine, name))
                )
            )
        )
            throw new InputException(
                "--machine: a place can be found only on a site that is an area, and not for traffic on a route."
            );
        return all.FindAll(each =>
            names.Length > 0
                ? names.Any(name => PhaseEditor.IsCalled(each.Machine, name))
                : each.Machine.Location.NumPoints == 1
        );
    }
}
