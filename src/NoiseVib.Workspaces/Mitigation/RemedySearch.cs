using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Scenarios;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Workspaces.Calls;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>The remedies that were found.</summary>
/// <param name="Lines">YAML to paste into the project, with the findings as comments.</param>
/// <param name="Folder">Where it and its chart were written.</param>
internal sealed record RemedyReport(IReadOnlyList<string> Lines, string Folder);

/// <summary>Seeks each kind of remedy for the limits that are exceeded, and writes <c>mitigation/</c>.</summary>
internal sealed class RemedySearch
{
    private const string ChartFile = "mitigation/wall-height";
    private const string SitingFile = "mitigation/siting.geojson";

    private readonly OutputContext run;
    private readonly RemedyRequest request;
    private readonly List<TargetAssessment> places;
    private readonly List<Finding> exceedances;
    private readonly MachineRemedies machines;
    private readonly List<Remedy> remedies = [];

    private RemedySearch(OutputContext run, RemedyRequest request)
    {
        this.run = run;
        this.request = request;
        var all = run.Calculation.ReceiverAssessments.Concat(run.Calculation.BuildingAssessments);
        places = [.. all.Where(place => request.IsFor(place.Target))];
        exceedances = [.. run.Calculation.Exceedances.Where(finding => request.IsFor(finding.Target))];
        machines = new MachineRemedies(run, places, request.IsFor);
    }

    public static RemedyReport Run(Project project, RemedyRequest request, StepRunner steps)
    {
        var study = project.Study;
        CheckTargets(project, request.Targets);
        var phases = PhaseSelection.Select(study, request.Phases);
        var wall = request.Seeks("wall") ? request.Wall.Resolve(project) : null;
        var toSite = MachinesToSite(study, phases, request.Machines);

        using var folder = ResultFolder.For(project, request.Folder);
        var calculation = new Calculation(study, project.Grid, phases, steps) { CachesTransfers = true };
        var run = new OutputContext(project, calculation, folder);
        AssessmentTables.WarnOfGaps(run);
        var search = new RemedySearch(run, request);
        search.SeekWall(wall);
        search.SeekAtSource();
        search.SeekSiting(toSite);

        var lines = search.ToYaml();
        File.WriteAllText(folder.Stage("mitigation/remedies.yaml"), string.Concat(lines.Select(line => line + "\n")));
        SideJob.Mitigate.Finish(folder);
        return new RemedyReport(lines, Path.Join(folder.Path, "mitigation"));
    }

    private static void CheckTargets(Project project, IReadOnlyList<string> ids)
    {
        var study = project.Study;
        if (study.Criteria.Count == 0)
        {
            throw new InputException(
                $"{Path.GetFileName(project.Path)}: the project has no limits to meet. "
                    + "Add \"criteria\", as in \"criteria: [fta-detailed]\"."
            );
        }
        if (ids.FirstOrDefault(id => AssessmentTarget.Find(id, study) is null) is { } unknown)
        {
            string suggestion = NameSuggester.Suggest(unknown, study.Receivers.Select(receiver => receiver.Id));
            throw new BadArgumentException(
                "receiver",
                $"there is no receiver or building \"{unknown}\".{suggestion} "
                    + "receivers.csv and buildings.csv list them."
            );
        }
    }

    private static List<(Phase, Machine)> MachinesToSite(
        Study study,
        IReadOnlyList<Phase> phases,
        IReadOnlyList<string> names
    )
    {
        var all = phases
            .SelectMany(phase => phase.Machines.Select(machine => (Phase: phase, Machine: machine)))
            .ToList();
        if (names.Count == 0)
            return all.FindAll(each => each.Machine.Location.NumPoints == 1);

        if (names.FirstOrDefault(name => !all.Exists(each => PhaseEditor.IsCalled(each.Machine, name))) is { } unknown)
        {
            string known = TextFormat.List(all.Select(each => each.Machine.Name).Distinct());
            throw new BadArgumentException(
                "machine",
                $"no machine has the name or type \"{unknown}\". There is: {known}."
            );
        }
        var named = all.FindAll(each => names.Any(name => PhaseEditor.IsCalled(each.Machine, name)));
        if (study.Site is not { Area: > 0 } || named.Exists(each => each.Machine.IsTraffic))
        {
            throw new BadArgumentException(
                "machine",
                "a place can be found only on a site that is an area, and not for traffic on a route."
            );
        }
        return named;
    }

    private bool IsNeeded(string kind, Func<Rule, bool> isAimedAt) =>
        request.Seeks(kind) && exceedances.Exists(finding => isAimedAt(finding.Rule));

    private void AddUnavailable(string title, string why) => remedies.Add(new Remedy(run, "", $"{title}: {why}"));

    private void SeekWall(WallOptions? wall)
    {
        if (!IsNeeded("wall", WallRemedy.IsAimedAt))
        {
            if (IsNeeded("wall", MachineRemedies.IsNoise))
            {
                AddUnavailable(
                    WallRemedy.Title,
                    "none is sought for limits on a machine's emission, in a described room, "
                        + "or by the FTA's general assessment."
                );
            }
            return;
        }
        if (wall is null)
        {
            AddUnavailable(WallRemedy.Title, "the site has no boundary to put one on. Give a line with --line.");
            return;
        }

        var found = WallRemedy.Find(run, places, request.IsFor, wall);
        var chart = WallChart.Draw(run.Study, found.Line, found.Design);
        chart.Save(run.Folder.Stage($"{ChartFile}.png"));
        chart.Save(run.Folder.Stage($"{ChartFile}.pdf"));
        found.Remedy.Say($"{ChartFile}.png shows the benefit of each height.");
        remedies.Add(found.Remedy);
    }

    private void SeekAtSource()
    {
        if (IsNeeded("quiet", MachineRemedies.IsNoise))
            remedies.Add(machines.FindQuieterMachines(request.MaxReduction));
        if (IsNeeded("minutes", MachineRemedies.IsNoise))
            remedies.Add(machines.FindMinutes());
        if (IsNeeded("setback", MachineRemedies.IsVibration))
            remedies.Add(machines.FindSetbacks());
        if (IsNeeded("energy", MachineRemedies.IsVibration))
            remedies.Add(machines.FindHammerEnergy());
    }

    private void SeekSiting(List<(Phase, Machine)> toSite)
    {
        var area = run.Study.Site is { Area: > 0 } site ? site : null;
        if (request.Seeks("siting") && toSite.Count > 0 && area is not null)
        {
            var (remedy, layer) = machines.FindSiting(area, toSite, SitingFile);
            GeoJsonFile.Write(run, SitingFile, layer);
            remedies.Add(remedy);
        }
        else if (request.Kinds.Contains("siting"))
        {
            AddUnavailable(
                "SITING",
                area is null ? "the site is not an area." : "no machine stands at one point. Name one with --machine."
            );
        }
    }

    private List<string> ToYaml()
    {
        var counts = exceedances
            .GroupBy(finding => finding.Target.Kind, finding => finding.Target.Id)
            .Select(ids => TextFormat.Count(ids.Distinct().Count(), ids.Key));
        List<string> lines =
        [
            exceedances.Count > 0
                ? $"# Over a limit: {TextFormat.List(counts)}. Each remedy stands alone."
                : "# No limit is exceeded, so no remedy is needed.",
        ];
        if (remedies.Exists(remedy => remedy.IsFound))
            lines.Add("scenarios:");
        lines.AddRange(remedies.SelectMany(remedy => remedy.Lines.Prepend("")));
        return lines;
    }
}
