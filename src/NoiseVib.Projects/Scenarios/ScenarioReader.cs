using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Criteria;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Sites;
using NoiseVib.Projects.Values;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Scenarios;

/// <summary>
/// Reads <c>scenarios</c>. Each edits the project's own tree, which the ordinary readers then read,
/// so that it gives what the same edit by hand would.
/// </summary>
internal sealed class ScenarioReader(Node root, Study study, ReadContext context)
{
    private readonly PriceReader prices = new(root, context);

    public static IReadOnlyList<string> Keys { get; } =
    ["name", "description", "barriers", "equipment", "phases", "reduction", "hours", "cost"];

    /// <summary>The keys of an entry in a scenario's <c>phases</c>.</summary>
    public static IReadOnlyList<string> PhaseKeys { get; } = ["name", "equipment", "reduction", .. ScheduleReader.Keys];

    /// <summary>The project with its scenarios and prices.</summary>
    public Study Read()
    {
        var scenarios = new List<Scenario>();
        foreach (var (i, node) in (root["scenarios"]?.Items ?? []).Index())
        {
            if (context.Mistakes.Try(() => Read(node, $"scenario-{i + 1}"), null) is not { } scenario)
                continue;
            if (scenarios.Exists(other => other.Name.Equals(scenario.Name, StringComparison.OrdinalIgnoreCase)))
                context.Mistakes.Add(node.Mistake($"there are two scenarios named \"{scenario.Name}\". Rename one."));
            scenarios.Add(scenario);
        }
        return study with { Scenarios = scenarios, Prices = prices.Prices };
    }

    /// <summary>A scenario from its text, as if it had been pasted into the project.</summary>
    public Scenario Parse(string yaml)
    {
        var scenario = Read(Yaml.Parse(yaml, "the remedy").Items[0], "");
        context.Mistakes.ThrowIfAny();
        return scenario;
    }

    /// <summary>The lines of a layer that the command line names, in the frame.</summary>
    public List<Geometry> ReadLines(Node layer) => [.. context.ReadGeometries(layer, GeometryKind.Lines)];

    private Scenario Read(Node node, string defaultName)
    {
        if (!node.IsMapping)
            throw node.Mistake("a scenario is keys and values, as in {name: wall, barriers: [...]}.");
        context.Section(node, Keys);
        string name = node["name"]?.Text is { Length: > 0 } given ? given : defaultName;
        var walls = SceneReader.ReadBarriers(node["barriers"], context);
        var editor = EditPhases(node);
        double? lumpSum = node["cost"] is { } cost
            ? context.Mistakes.Try<double?>(() => prices.Cost(cost), null)
            : null;

        var changed = study;
        if (editor.Treatments.Count > 0)
            changed = ReadEditedStudy(editor.EditedRoot(node));
        else if (walls.Count == 0 && !context.Mistakes.Any)
            context.Notes.Warn(
                node.Describe($"scenario {name} changes nothing. Give it \"barriers\", \"equipment\" or \"hours\".")
            );
        return new Scenario(name, changed, walls, editor.Treatments)
        {
            Description = node["description"]?.Text ?? "",
            Quoted = lumpSum is null ? editor.Cost : lumpSum + (editor.Cost ?? 0),
            HasUnpriced = lumpSum is null && editor.HasUnpriced,
            IsRescheduled = editor.IsRescheduled,
        };
    }

    private PhaseEditor EditPhases(Node scenario)
    {
        var editor = new PhaseEditor(root, study, prices, context);
        editor.Apply(scenario, null);
        string exampleName = study.Phases.Count > 0 ? study.Phases[0].Name : "piling";
        foreach (var phase in scenario["phases"]?.Items ?? [])
            context.Mistakes.Try(() => editor.Apply(phase.Allow(PhaseKeys), phase.Require("name", exampleName)));
        return editor;
    }

    /// <summary>The criteria are read again, because their limits may depend on how long the work lasts.</summary>
    private Study ReadEditedStudy(Node editedRoot)
    {
        var phases = new PhaseReader(editedRoot, study.Site, study.Scene, context).Read();
        return CriteriaReader.Read(editedRoot, study with { Phases = phases }, context);
    }
}
