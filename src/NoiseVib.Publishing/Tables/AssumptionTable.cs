using System.Text.Json.Nodes;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Gis.Export;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Settings;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Tables;

/// <summary>Everything that the results rest on. It has no CSV file: it is in the workbook and the report.</summary>
internal static class AssumptionTable
{
    private const string OverlapRule =
        "Machines add up only where their dates and hours let them work at once. "
        + "Phases with dates add up while they work at the same time. "
        + "A shift belongs to the day on which it starts.";

    public static ResultTable Build(OutputContext run) =>
        new TableBuilder<Row>(run.Study.Units)
            .Text("topic", "Topic", row => row.Topic)
            .Text("item", "Item", row => row.Item)
            .Text("value", "Assumption", row => row.Value)
            .Build(Rows(run.Project));

    private static IEnumerable<Row> Rows(Project project) =>
        [
            new("Project", "Name", project.Study.Name),
            new("Project", "NoiseVib", RunRecord.Version),
            .. project.Notes.Warnings.Select(warning => new Row("Warning", "", warning)),
            .. project.Notes.Notices.Select(notice => new Row("Note", "", notice)),
            .. SettingRows(project),
            .. BuildingRows(project.Study.Units),
            .. ScheduleRows(project.Study),
            .. project.Study.Criteria.SelectMany(CriteriaRows),
            .. EquipmentRows(project.Study),
            .. RunRecord.Inputs(project).Select(input => new Row("Input, SHA-256", input.File, input.Hash)),
        ];

    /// <summary>The settings of <c>run.json</c>, less those that the noise method does not use.</summary>
    private static IEnumerable<Row> SettingRows(Project project)
    {
        var units = project.Study.Units;
        string topic = $"Setting ({units.LengthUnit}, {units.PpvUnit})";
        var unusedKeys = SettingsReader.UnusedKeys(project.Study.Noise).Select(key => $"noise.{key}").ToHashSet();
        return Flatten("", RunRecord.Settings(project))
            .Where(setting => !unusedKeys.Contains(setting.Key))
            .Select(setting => new Row(topic, setting.Key, setting.Value));
    }

    /// <summary>Each value under its dotted key. A list becomes one value.</summary>
    private static IEnumerable<(string Key, string Value)> Flatten(string key, JsonNode? node)
    {
        static string? ItemText(JsonNode? item) => item is JsonValue ? item.ToString() : item?.ToJsonString();
        string KeyOf(string child) => key.Length > 0 ? $"{key}.{child}" : child;

        return node switch
        {
            null or JsonArray { Count: 0 } => [],
            JsonObject entries => entries.SelectMany(entry => Flatten(KeyOf(entry.Key), entry.Value)),
            JsonArray items => [(key, string.Join(", ", items.Select(ItemText)))],
            _ => [(key, node.ToString())],
        };
    }

    private static IEnumerable<Row> BuildingRows(UnitSystem units)
    {
        string earHeight = units.Show(Length.FromMetres(Floors.EarHeight));
        string spacing = units.Show(Length.FromMetres(FacadeLattice.Spacing));
        string storeyHeight = units.Show(Length.FromMetres(Floors.DefaultStoreyHeight));
        string noise =
            $"The loudest point of the open façades, {earHeight} above each floor, "
            + $"with points at most {spacing} apart. "
            + $"Storeys follow \"levels\" and \"storey_height\", and are {storeyHeight} where neither is given. "
            + "Levels are free-field, with no reflection from the building's own wall.";
        string vibration =
            "That of the ground at the nearest point of the footprint, "
            + "with each machine at the nearest place that it can reach. "
            + LawRange.Explanation(units);
        return [new("Buildings", "Noise", noise), new("Buildings", "Vibration", vibration)];
    }

    private static IEnumerable<Row> ScheduleRows(Study study)
    {
        foreach (var phase in study.Phases)
        {
            string caveat = phase.Schedule.IsAssumed ? " (hours assumed)" : "";
            yield return new("Schedule", phase.Name, phase.Schedule + caveat);
        }
        string holidays = string.Join(", ", study.Holidays.Dates.Select(day => $"{day:yyyy-MM-dd}"));
        yield return new("Schedule", "Holidays", holidays == "" ? "None." : $"{holidays}. Each counts as a Sunday.");
        yield return new("Schedule", "Overlaps", OverlapRule);
    }

    private static IEnumerable<Row> CriteriaRows(CriteriaSet set) =>
        [
            new("Criteria", set.Id, $"{set.Name}. {set.Edition}. {set.Notes}"),
            .. set.Options.Select(option => new Row("Criteria", $"{set.Id}: {option.Name}", option.Value)),
        ];

    private static IEnumerable<Row> EquipmentRows(Study study)
    {
        foreach (var (phase, machine) in EquipmentListTable.Rows(study))
        {
            string height = study.Units.Show(machine.Height);
            string noiseSource = machine.Noise is null ? "none" : machine.NoiseSource;
            string vibrationSource = machine.Vibration is null ? "none" : machine.VibrationSource;
            string hours = machine.HoursPerDay is { } most ? $", {most:0.##} h a day" : "";
            string figures =
                $"Count {machine.Count:0.###}, usage {machine.Usage:0.#%}{hours}, height {height}. "
                + $"Noise: {noiseSource}. Vibration: {vibrationSource}.";
            yield return new("Equipment", $"{phase.Name}: {machine.Name}", figures);
        }
    }

    private sealed record Row(string Topic, string Item, string Value);
}
