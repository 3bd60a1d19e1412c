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
    /// <summary>The keys of an entry, besides its set's own options.</summary>
    public static IReadOnlyList<string> Keys { get; } = ["name", "file", "position", "groups"];

    public static IReadOnlyList<string> MonitorKeys { get; } = ["count", "spacing", "alert"];

    public static IReadOnlyList<string> BuiltInNames =>
        [.. BuiltIn.Names("criteria").Where(name => name != Synonyms.Name)];

    /// <summary>The study with its criteria, which may depend on how long its phases last.</summary>
    public static Study Read(Node root, Study study, ReadContext context)
    {
        var sets = new List<CriteriaSet>();
        foreach (var entry in root["criteria"]?.Items ?? [])
        {
            if (context.Mistakes.Try(() => Set(entry, study, context), null) is not { } set)
                continue;
            if (sets.Exists(other => other.Id == set.Id))
                context.Mistakes.Add(
                    entry.Mistake($"there are two sets named \"{set.Id}\". Remove one, or rename its file.")
                );
            sets.Add(set);
        }
        var rooms = RoomReader.Read(root["rooms"], study, context);
        if (rooms.Count > 0 && !sets.Exists(set => set.Rules.Any(rule => rule.IsForRooms)))
            sets.Add(BuiltInSet("rooms", study));
        else if (root["rooms"] is null && sets.Find(set => set.Rules.Any(rule => rule.IsForRooms)) is { } idle)
            context.Notes.Warn($"{idle.Id} has limits for rooms, and the project describes none. Add \"rooms\".");
        var nights = sets.SelectMany(set => set.Rules)
            .Where(rule => rule.Period == "night")
            .SelectMany(rule => rule.Hours.Shifts);
        study = study with
        {
            Criteria = sets,
            Rooms = rooms,
            Night = new Hours([.. Hours.Night.Shifts.Union(nights)]),
            Monitors = Monitors(root["monitors"], context),
        };
        Doubt(study, context.Notes);
        return study;
    }

    /// <summary>A built-in set as it stands, with no project's options.</summary>
    public static CriteriaSet BuiltInSet(string name, Study study) =>
        Set(new Node(name, 1, "", name), study, new ReadContext("."));

    private static CriteriaSet Set(Node entry, Study study, ReadContext context)
    {
        var named = entry.IsMapping ? entry.Require(entry.OneOf("name", "file") ?? "name", "fta-detailed") : entry;
        if (entry["file"] is null && named.Text.IndexOfAny(['/', '\\', '.']) < 0)
        {
            string id = named.As(text => Keywords.Choice(text, [.. BuiltInNames.Select(name => (name, name))]));
            return new CriteriaFile(
                id,
                Yaml.Parse(BuiltIn.Text($"criteria/{id}.yaml"), $"{id}.yaml"),
                entry,
                study,
                context
            ).Read();
        }
        string path = context.Paths.Find(named);
        return new CriteriaFile(
            Path.GetFileNameWithoutExtension(path),
            Yaml.Load(path, named.Text, context.Notes),
            entry,
            study,
            context
        ).Read();
    }

    private static MonitorSettings Monitors(Node? node, ReadContext context)
    {
        var standard = new MonitorSettings();
        if (node is { IsText: true })
            return standard with { Count = context.Value(node, text => Quantity.Whole(text, 0, 1000), standard.Count) };
        context.Section(node, MonitorKeys);
        return new MonitorSettings
        {
            Count = context.Value(node?["count"], text => Quantity.Whole(text, 0, 1000), standard.Count),
            Spacing = context.Length(node?["spacing"], 0, 10_000) ?? standard.Spacing,
            Alert = context.Value(node?["alert"], Quantity.Share, standard.Alert),
        };
    }

    private static void Doubt(Study study, DiagnosticLog notes)
    {
        if (
            study.Rules.FirstOrDefault(rule => rule.Table.Uses("historic")) is { } byHistory
            && study.Scene.Buildings.Count > 0
            && study.Scene.Buildings.All(building => building.Occupancy.IsHistoric is null)
        )
            notes.Warn(
                $"{byHistory.Set} has lower limits for historic buildings, and no building is marked, so none is taken as historic. Add \"historic\" to the buildings."
            );
        if (
            study.Rules.FirstOrDefault(rule => rule.IsGeneral) is { } general
            && study.Site is { Area: > 0 } site
            && site.Length * site.Length / site.Area > 50
        )
            notes.Warn(
                $"{general.Set} puts all machines at the centre of the site, which is long or scattered, so levels near its ends are understated. Give its centreline as the site."
            );
        var kinds = study.Rules.SelectMany(rule => rule.Machines.Kinds.Keys).Distinct().ToList();
        foreach (
            var machine in study.Machines.Where(machine =>
                machine.Kind.Length > 0 && kinds.Count > 0 && !kinds.Contains(machine.Kind)
            )
        )
            notes.Warn(
                $"{machine.Name} is of the kind \"{machine.Kind}\", which the criteria do not know. They have: {TextFormat.List(kinds)}.{NameSuggester.Suggest(machine.Kind, kinds)}"
            );
        if (!study.Noise.Descriptor.HasShieldingAllowance && study.Receivers.Any(receiver => receiver.Allowance > 0))
            notes.Warn(
                "A receiver's \"rows\" and \"trees\" belong to the fta method, so they have no effect. Set \"noise: {method: fta}\", or give the buildings."
            );
        else if (
            study.Receivers.FirstOrDefault(receiver =>
                receiver.Allowance > 0 && AssessmentTarget.Of(receiver, study).Building is not null
            ) is
            { } inside
        )
            notes.Warn(
                $"Receiver {inside.Id} is inside a building and takes its levels, so its \"rows\" and \"trees\" have no effect."
            );
    }
}
