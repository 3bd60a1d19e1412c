using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Phases;

/// <summary>
/// Turns the rows of an equipment list into the items that YAML would give. Its columns are a machine's keys, with
/// those of <c>noise</c> and <c>vibration</c> laid flat. Keys beside <c>file</c> in the project stand for empty cells.
/// </summary>
internal static class EquipmentTable
{
    private static readonly string[] FileKeys = ["file", "layer", "sheet", "where", "encoding", "crs"];

    /// <summary>A list has at least one of these columns.</summary>
    private static readonly string[] MachineColumns = ["type", "name", "noise", "vibration", .. PlantRow.FigureColumns];

    /// <summary>The keys of a list's entry in the project.</summary>
    public static IReadOnlyList<string> Keys { get; } = [.. FileKeys, .. PhaseReader.ItemKeys];

    public static bool IsNamedBy(Node item) =>
        item["file"] is not null || (item.IsText && Path.HasExtension(item.Text));

    /// <summary>The rows for one phase: all of them, unless the list has a column that says which.</summary>
    public static List<Node> Read(Node entry, Node phase, Node root, ReadContext context)
    {
        var source = new LayerSource(entry.IsMapping ? entry.Allow(Keys) : entry);
        InputException NoList() =>
            entry.Mistake(
                $"{source.Name} is not a CSV or xlsx list with a column \"type\" or \"name\". "
                    + $"If it is where a machine works, write {{type: excavator, location: {source.Name}}}."
            );
        var table = Table.IsTable(source.Name) ? context.Files.OpenTable(source) : throw NoList();
        if (table.Rows.Count == 0)
            throw source.Where is null
                ? entry.Mistake($"{source.Name} lists no machines. Add a row under its header.")
                : LayerPlacer.EmptyLayerMistake(source);
        table = PlantSheet.Tidy(table, context.Notes);
        var phaseNames = (root["phases"]?.Items ?? []).Select(each => each["name"]?.Value).OfType<string>().ToList();
        var columns = new PlantColumns(table, text => phaseNames.Exists(name => IsSame(name, text)), context.Notes);
        if (!Array.Exists(MachineColumns, key => columns[key] is not null))
            throw NoList();

        var rows = table.Rows;
        if (source.Where is null && columns["phase"] is { } phaseColumn)
        {
            var phased = PlantPhases.OfRows(table, phaseColumn, context.Notes);
            bool IsInPhase(Table.Row row, string name) =>
                name.Length == 0
                    ? throw new Node(table.File, row.Line, "", null).Mistake("this row has no phase. Fill it in.")
                    : new Node(table.File, row.Line, phaseColumn.Title, name)
                        .ChooseName(phaseNames)
                        .Equals(phase["name"]?.Value);
            rows =
            [
                .. from each in phased
                where context.Mistakes.Try(() => IsInPhase(each.Row, each.Phase), false)
                select each.Row,
            ];
            if (rows.Count == 0)
                throw entry.Mistake(
                    $"{source.Name} has no row for phase \"{phase["name"]?.Value}\". "
                        + "Add one, or pick its rows with \"where\"."
                );
            WarnOfUnusedRows(source, table, phaseColumn.Position, root, context.Notes);
        }
        return ToItems(entry, rows.Select(row => new PlantRow(table, row, columns, context)), context);
    }

    private static bool IsSame(string name, string other) =>
        TextFormat.NormaliseName(name) == TextFormat.NormaliseName(other);

    private static List<Node> ToItems(Node entry, IEnumerable<PlantRow> rows, ReadContext context)
    {
        var defaults = (entry.IsMapping ? entry.Entries : [])
            .Where(pair => !FileKeys.Contains(pair.Key))
            .ToDictionary();
        List<Node> items = [];
        foreach (var row in rows)
        {
            Cancellation.ThrowIfRequested();
            if (context.Mistakes.Try(() => row.ToItem(entry["crs"], defaults), null) is { } item)
                items.Add(item);
        }
        if (items.Count == 0 && !context.Mistakes.Any)
            throw entry.Mistake("no machine in the list is at work in this phase. Give one a count, or remove it.");
        foreach (var (key, value) in defaults)
        {
            if (!items.Exists(item => ReferenceEquals(item[key], value)))
                context.Notes.Notice(value.MarkRead().Describe("this is not used, as every row has its own."));
        }
        return items;
    }

    /// <summary>Rows for a phase that does not name this list would otherwise be dropped silently.</summary>
    private static void WarnOfUnusedRows(LayerSource source, Table table, int column, Node root, DiagnosticLog notes)
    {
        bool NamesThisList(Node item) =>
            item.IsList ? item.Items.Any(NamesThisList) : (item["file"] ?? item).Value as string == source.Name;

        foreach (var phase in root["phases"]?.Items ?? [])
        {
            if (phase["equipment"] is not { } equipment || NamesThisList(equipment))
                continue;
            if (phase["name"]?.Value is string name && table.Rows.Any(row => IsSame(row.Cells[column], name)))
                notes.Warn(
                    $"{source.Name} has rows for phase {name}, which are not used, "
                        + "as that phase's \"equipment\" does not name the file."
                );
        }
    }
}
