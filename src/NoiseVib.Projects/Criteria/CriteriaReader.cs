using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Schedules;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Criteria;

/// <summary>Reads a project's <c>criteria</c>, <c>rooms</c> and <c>monitors</c>.</summary>
internal static class CriteriaReader
{
    /// <summary>
    /// A site is long or scattered if its perimeter squared is over this many times its area. A square gives 16.
    /// </summary>
    private const double MaxSiteElongation = 50;

    /// <summary>The keys of an entry, besides its set's own options.</summary>
    public static IReadOnlyList<string> Keys { get; } = ["name", "file", "position", "groups"];

    public static IReadOnlyList<string> MonitorKeys { get; } = ["count", "spacing", "alert"];

    public static IReadOnlyList<string> BuiltInNames =>
        [.. BuiltIn.Names("criteria").Where(name => name != Synonyms.Name)];

    /// <summary>The study with its criteria, which may depend on how long its phases last.</summary>
    public static Study Read(Node root, Study study, ReadContext context)
    {
        var sets = ReadSets(root["criteria"], study, context);
        var rooms = RoomReader.Read(root["rooms"], study, context);
        var roomSet = sets.Find(set => set.Rules.Any(rule => rule.IsForRooms));
        if (rooms.Count > 0 && roomSet is null)
            sets.Add(BuiltInSet("rooms", study));
        else if (root["rooms"] is null && roomSet is not null)
            context.Notes.Warn($"{roomSet.Id} has limits for rooms, and the project describes none. Add \"rooms\".");
        var nights = sets.SelectMany(set => set.Rules)
            .Where(rule => rule.Period == "night")
            .SelectMany(rule => rule.Hours.Shifts);
        study = study with
        {
            Criteria = sets,
            Rooms = rooms,
            Night = new Hours([.. Hours.Night.Shifts.Union(nights)]),
            Monitors = ReadMonitors(root["monitors"], context),
        };
        CheckHistoricIsMarked(study, context.Notes);
        CheckSiteIsCompact(study, context.Notes);
        CheckMachineKinds(study, context.Notes);
        CheckShieldingAllowances(study, context.Notes);
        return study;
    }

    /// <summary>A built-in set as it stands, with no project's options.</summary>
    public static CriteriaSet BuiltInSet(string name, Study study) =>
        ReadSet(new Node(name, 1, "", name), study, new ReadContext("."));

    private static List<CriteriaSet> ReadSets(Node? criteria, Study study, ReadContext context)
    {
        var sets = new List<CriteriaSet>();
        foreach (var entry in criteria?.Items ?? [])
        {
            if (context.Mistakes.Try(() => ReadSet(entry, study, context), null) is not { } set)
                continue;
            if (sets.Exists(other => other.Id == set.Id))
                context.Mistakes.Add(
                    entry.Mistake($"there are two sets named \"{set.Id}\". Remove one, or rename its file.")
                );
            sets.Add(set);
        }
        return sets;
    }

    private static CriteriaSet ReadSet(Node entry, Study study, ReadContext context)
    {
        var name = entry.IsMapping ? entry.Require(entry.OneOf("name", "file") ?? "name", "fta-detailed") : entry;
        bool isBuiltIn = entry["file"] is null && name.Text.IndexOfAny(['/', '\\', '.']) < 0;
        if (isBuiltIn)
        {
            string id = name.ChooseName(BuiltInNames);
            var builtIn = Yaml.Parse(BuiltIn.Text($"criteria/{id}.yaml"), $"{id}.yaml");
            return new CriteriaFile(id, builtIn, entry, study, context).Read();
        }
        string path = context.Paths.Find(name);
        var root = Yaml.Load(path, name.Text, context.Notes);
        return new CriteriaFile(Path.GetFileNameWithoutExtension(path), root, entry, study, context).Read();
    }

    private static MonitorSettings ReadMonitors(Node? node, ReadContext context)
    {
        static int ParseCount(string text) => Quantity.Integer(text, 0, 1000);

        var defaults = new MonitorSettings();
        if (node is { IsText: true })
            return defaults with { Count = context.Value(node, ParseCount, defaults.Count) };
        context.Section(node, MonitorKeys);
        return new MonitorSettings
        {
            Count = context.Value(node?["count"], ParseCount, defaults.Count),
            Spacing = context.Length(node?["spacing"], minMetres: 0, maxMetres: 10_000) ?? defaults.Spacing,
            Alert = context.Value(node?["alert"], Quantity.Fraction, defaults.Alert),
        };
    }

    private static void CheckHistoricIsMarked(Study study, DiagnosticLog notes)
    {
        if (study.Rules.FirstOrDefault(rule => rule.Table.Uses("historic")) is not { } historic)
            return;
        var buildings = study.Scene.Buildings;
        if (buildings.Count > 0 && buildings.All(building => building.Occupancy.IsHistoric is null))
            notes.Warn(
                $"{historic.Set} has lower limits for historic buildings, and no building is marked, "
                    + "so none is taken as historic. Add \"historic\" to the buildings."
            );
    }

    private static void CheckSiteIsCompact(Study study, DiagnosticLog notes)
    {
        if (study.Rules.FirstOrDefault(rule => rule.IsGeneral) is not { } general)
            return;
        if (study.Site is { Area: > 0 } site && site.Length * site.Length / site.Area > MaxSiteElongation)
            notes.Warn(
                $"{general.Set} puts all machines at the centre of the site, which is long or scattered, "
                    + "so levels near its ends are understated. Give its centreline as the site."
            );
    }

    private static void CheckMachineKinds(Study study, DiagnosticLog notes)
    {
        var kinds = study.Rules.SelectMany(rule => rule.Machines.Kinds.Keys).Distinct().ToList();
        if (kinds.Count == 0)
            return;
        foreach (
            var machine in study.Machines.Where(machine => machine.Kind.Length > 0 && !kinds.Contains(machine.Kind))
        )
        {
            notes.Warn(
                $"{machine.Name} is of the kind \"{machine.Kind}\", which the criteria do not know. "
                    + $"They have: {TextFormat.List(kinds)}.{NameSuggester.Suggest(machine.Kind, kinds)}"
            );
        }
    }

    private static void CheckShieldingAllowances(Study study, DiagnosticLog notes)
    {
        var shielded = study.Receivers.Where(receiver => receiver.Allowance > 0).ToList();
        if (shielded.Count > 0 && !study.Noise.Descriptor.HasShieldingAllowance)
            notes.Warn(
                "A receiver's \"rows\" and \"trees\" belong to the fta method, so they have no effect. "
                    + "Set \"noise: {method: fta}\", or give the buildings."
            );
        else if (shielded.Find(receiver => AssessmentTarget.Of(receiver, study).Building is not null) is { } inside)
            notes.Warn(
                $"Receiver {inside.Id} is inside a building and takes its levels, "
                    + "so its \"rows\" and \"trees\" have no effect."
            );
    }
}
