using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Readings;

/// <summary>Opens a meter's export, which is text or a workbook, and chooses the sheets that are read.</summary>
internal static class MeterExport
{
    public static List<MeterTable> Load(string path, MonitoringSettings settings, DiagnosticLog notes)
    {
        if (!File.Exists(path))
            throw new InputException($"{path}: there is no such file of readings. Check the path.");
        string name = Path.GetFileName(path);
        string fullPath = Path.GetFullPath(path);
        if (!Table.IsWorkbook(fullPath, name))
        {
            if (settings.Sheets.Count > 0)
                notes.Notice($"{name} is not a workbook, so the choice of sheet does not apply to it.");
            return [Parse(TextFile.Read(fullPath, name, InputLimits.MaxTableBytes, notes), name, settings)];
        }

        var sheets = WorkbookReader
            .LoadSheets(fullPath, name)
            .ConvertAll(each => new Sheet(each.Name, each.Rows, each.Notes));
        notes.Files.Add(fullPath);
        if (sheets.Count == 0)
            throw new InputException($"{name}: the workbook is empty. It needs a row of column names, then the data.");
        List<Sheet> chosen =
            settings.Sheets.Count > 0 ? [.. settings.Sheets.Select(wanted => Named(wanted, sheets, name)).Distinct()]
            : sheets.Count == 1 ? sheets
            : [Choose(sheets, name, settings, notes)];
        chosen.ForEach(sheet => notes.AddMessages(sheet.Notes));
        return chosen.ConvertAll(sheet =>
            FromRows(sheet.Rows, chosen.Count > 1 ? $"{name} [{sheet.Name}]" : name, settings)
        );
    }

    public static MeterTable Parse(string text, string name, MonitoringSettings settings) =>
        FromRows(DelimitedText.ReadRows(text, name), name, settings);

    /// <summary>Where no name is known, it is read as any table, so that a message can list its columns.</summary>
    private static MeterTable FromRows(List<Table.Row> rows, string name, MonitoringSettings settings)
    {
        if (new MeterTableFinder(name, settings).Find(rows) is { } found)
            return found;
        var plain = Table.FromRows(rows, name);
        var header = MeterHeader.Join([new Table.Row(plain.HeaderLine, plain.Columns)], settings);
        return new MeterTable(name, header, [.. plain.Rows], new MeterPreamble([]));
    }

    private static Sheet Named(string wanted, List<Sheet> sheets, string name)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        return sheets.Find(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"{name}: there is no sheet \"{wanted}\".{NameSuggester.Suggest(wanted, names)} "
                    + $"It has: {TextFormat.List(names)}."
            );
    }

    private static Sheet Choose(List<Sheet> sheets, string name, MonitoringSettings settings, DiagnosticLog notes)
    {
        var finder = new MeterTableFinder(name, settings);
        var tables = sheets.Select(sheet => (Sheet: sheet, Table: finder.Find(sheet.Rows))).ToList();
        var holding = tables.FindAll(each => each.Table is { HasReadings: true, Rows.Count: > 0 });
        if (holding.Count == 0)
            return tables.MaxBy(each => each.Table?.Rows.Count ?? 0).Sheet;

        // A sheet of one reading beside a history is the summary of that history.
        var histories = holding.FindAll(each => each.Table is { Rows.Count: > 1 });
        var choices = (histories.Count > 0 ? histories : holding).ConvertAll(each => each.Sheet);
        var first = choices[0];
        string others = TextFormat.List(sheets.Where(sheet => sheet != first).Select(sheet => sheet.Name));
        if (choices.Count == 1)
        {
            notes.Notice($"{name}: the readings are taken from the sheet {first.Name}, and none from: {others}.");
            return first;
        }

        string several = $"{name}: several sheets hold readings ({TextFormat.List(choices.Select(each => each.Name))})";
        string fix = $"Choose with --sheet \"{first.Name}\", which may be repeated.";
        if (first != sheets[0])
            throw new InputException($"{several}. {fix}");
        notes.Warn($"{several}, and only the first is read. {fix}");
        return first;
    }

    private sealed record Sheet(string Name, List<Table.Row> Rows, DiagnosticLog Notes);
}
