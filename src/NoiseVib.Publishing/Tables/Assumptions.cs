using System.Text.Json.Nodes;
using NoiseVib.Assessment;
using NoiseVib.Gis.Export;
using NoiseVib.Projects.Settings;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Output;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Tables;

/// <summary>Everything that the results rest on, as one table.</summary>
internal static class Assumptions
{
    public static ResultTable Of(OutputContext run) =>
        new TableBuilder<(string Topic, string Item, string Value)>(run.Study.Units)
            .Text("topic", "Topic", row => row.Topic)
            .Text("item", "Item", row => row.Item)
            .Text("value", "Assumption", row => row.Value)
            .Of(Rows(run));

    private static IEnumerable<(string, string, string)> Rows(OutputContext run)
    {
        var (study, units, notes) = (run.Study, run.Study.Units, run.Project.Notes);
        string Metres(double metres) => units.Show(Length.FromMetres(metres));
        return
        [
            ("Project", "Name", study.Name),
            ("Project", "NoiseVib", RunRecord.Version),
            .. notes.Warnings.Select(warning => ("Warning", "", warning)),
            .. notes.Notices.Select(notice => ("Note", "", notice)),
            .. Leaves("", RunRecord.Settings(run.Project))
                .Where(leaf => !SettingsReader.IdleKeys(study.Noise).Any(key => leaf.Key == $"noise.{key}"))
                .Select(leaf => ($"Setting ({units.LengthUnit}, {units.PpvUnit})", leaf.Key, leaf.Value)),
            (
                "Buildings",
                "Noise",
                $"The loudest point of the open façades, {Metres(Floors.EarHeight)} above each floor, with points at most {Metres(FacadeLattice.Spacing)} apart. "
                    + $"Storeys follow \"levels\" and \"storey_height\", and are {Metres(Floors.UsualStoreyHeight)} where neither is given. Levels are free-field, with no reflection from the building's own wall."
            ),
            (
                "Buildings",
                "Vibration",
                "That of the ground at the nearest point of the footprint, with each machine at the nearest place that it can reach. "
                    + LawRange.Explanation(units)
            ),
            .. study.Phases.Select(phase =>
                ("Schedule", phase.Name, phase.Schedule + (phase.Schedule.IsAssumed ? " (hours assumed)" : ""))
            ),
            (
                "Schedule",
                "Holidays",
                study.Holidays.Dates.Count == 0
                    ? "None."
                    : string.Join(", ", study.Holidays.Dates.Select(day => $"{day:yyyy-MM-dd}"))
                        + ". Each counts as a Sunday."
            ),
            (
                "Schedule",
                "Overlaps",
                "Machines add up only where their dates and hours let them work at once. Phases with dates add up while they work at the same time. A shift belongs to the day on which it starts."
            ),
            .. study.Criteria.SelectMany(set =>
                set.Options.Select(option => ("Criteria", $"{set.Id}: {option.Name}", option.Value))
                    .Prepend(("Criteria", set.Id, $"{set.Name}. {set.Edition}. {set.Notes}"))
            ),
            .. SceneLayers
                .Machines(study)
                .Select(row =>
                    (
                        "Equipment",
                        $"{row.Phase.Name}: {row.Machine.Name}",
                        $"Count {row.Machine.Count:0.###}, usage {row.Machine.Usage:0.#%}, height {units.Show(row.Machine.Height)}. "
                            + $"Noise: {(row.Machine.Noise is null ? "none" : row.Machine.NoiseSource)}. Vibration: {(row.Machine.Vibration is null ? "none" : row.Machine.VibrationSource)}."
                    )
                ),
            .. RunRecord.Inputs(run.Project).Select(input => ("Input, SHA-256", input.File, input.Hash)),
        ];
    }

    private static IEnumerable<(string Key, string Value)> Leaves(string key, JsonNode? node) =>
        node switch
        {
            null => [],
            JsonObject entries => entries.SelectMany(entry =>
                Leaves(key.Length > 0 ? $"{key}.{entry.Key}" : entry.Key, entry.Value)
            ),
            JsonArray items => items.Count == 0
                ? []
                :
                [
                    (
                        key,
                        string.Join(
                            ", ",
                            items.Select(item => item is JsonValue ? item.ToString() : item?.ToJsonString())
                        )
                    ),
                ],
            _ => [(key, node.ToString())],
        };
}
