using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Readings;

/// <summary>
/// Reads readings that are written down the page as names and values: an Instantel event above its waveform, a Cirrus
/// summary, or the blocks of a Rion analyser. A new reading begins where the name of a key comes again.
/// </summary>
internal static class MeterLists
{
    /// <summary>No meter lists more. It keeps a table that only looks like a list from growing without end.</summary>
    private const int MaxNames = 500;

    /// <summary>Null if the rows give no time, or nothing to judge.</summary>
    public static MeterTable? Read(string file, List<Table.Row> rows, MonitoringSettings settings)
    {
        List<string> names = [];
        List<(int Line, Dictionary<string, string> Values)> lists = [];
        foreach (var (line, name, value) in Entries(rows))
        {
            if (!names.Contains(name))
                names.Add(name);
            if (names.Count > MaxNames)
                return null;
            if (lists.Count == 0 || (lists[^1].Values.ContainsKey(name) && KeyOf(name, settings) is not null))
                lists.Add((line, []));
            lists[^1].Values.TryAdd(name, value);
        }

        // A serial number or a place here describes the file, and must not overrule --monitor.
        names.RemoveAll(name => KeyOf(name, settings) == "monitor" && !settings.Columns.ContainsKey("monitor"));
        if (names.Count == 0)
            return null;
        var header = MeterHeader.Join([new Table.Row(lists[0].Line, [.. names])], settings);
        var readings = lists.ConvertAll(list => new Table.Row(
            list.Line,
            [.. names.Select(name => list.Values.GetValueOrDefault(name, ""))]
        ));
        bool isTimed = header.Keys.Any(key => key is "time" or "date" or "end") && readings[0].HasStamp();
        return isTimed && header.MeasureColumns.Any()
            ? new MeterTable(file, header, readings, new MeterPreamble(rows)) { IsFromLists = true }
            : null;
    }

    private static string? KeyOf(string name, MonitoringSettings settings) =>
        MeterNames.KeyOf(MeterHeading.Parse(name), settings);

    /// <summary>Where a row has a value for each band, the one for all bands is under "Main".</summary>
    private static IEnumerable<(int Line, string Name, string Value)> Entries(List<Table.Row> rows)
    {
        int main = -1;
        bool isUnderBands = false;
        foreach (var row in rows)
        {
            Cancellation.ThrowIfRequested();
            var (name, value) = MeterPreamble.Split(row);
            if (row.Cells.Count(MeterCells.IsBand) > 1 || row.Cells.Skip(1).Contains("Main"))
            {
                main = Array.IndexOf(row.Cells, "Main");
                isUnderBands = true;
                continue;
            }
            if (isUnderBands && row.Cells.Count(MeterCells.IsAmount) > 1)
                value = main > 0 ? row.At(main) : "";
            bool isHeader = row.Filled().Count() > 2 && !row.Cells.Any(cell => cell.Any(char.IsDigit));
            if (value.Length > 0 && !isHeader && char.IsLetter(name.FirstOrDefault()))
                yield return (row.Line, name, value);
        }
    }
}
