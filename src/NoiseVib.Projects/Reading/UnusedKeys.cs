using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Reading;

/// <summary>Reports what a layer's entry or its columns give, but what has no effect on that layer.</summary>
internal static class UnusedKeys
{
    /// <summary>The attributes that are lengths, and so may have a <c>unit</c>.</summary>
    private static readonly string[] Lengths = ["height", "top", "trees", "elevation"];

    /// <summary>Keys that are never columns, or whose readers look for columns and say what they took.</summary>
    private static readonly string[] NotReportedAsFields = ["id", "height", "levels", "address", "unit", "tags"];

    /// <summary>Keys that even a table's column does not stand for.</summary>
    private static readonly string[] OnlyWhenNamed = ["top", "storey_height", "demolished"];

    public static void Report(Layer layer, IReadOnlyList<string> attributes, DiagnosticLog notes)
    {
        var entry = layer.Source.Node;
        foreach (string key in attributes.Where(key => key != "demolished"))
        {
            if (entry[key] is { IsMapping: true } attribute)
                ReportAttribute(layer, key, attribute, notes);
        }
        string[] unnamed = [.. attributes.Where(key => entry[key] is null && layer.Source.File is not null)];
        ReportUnreadFields(layer, unnamed, notes);
        if (layer.IsTable)
            ReportMisspeltColumns(layer, unnamed, notes);
    }

    private static void ReportAttribute(Layer layer, string key, Node attribute, DiagnosticLog notes)
    {
        if (attribute["unit"] is { } unit && !Lengths.Contains(key))
            notes.Warn(unit.Describe($"\"{key}\" is not a length, so this \"unit\" is not used. Remove it."));
        if (attribute["field"] is null && attribute["template"] is null)
        {
            // An ambient level has an attribute for each period.
            foreach (var period in attribute.Entries.Values.Where(value => value.IsMapping))
                ReportAttribute(layer, key, period, notes);
        }
        if (attribute["map"] is not { IsMapping: true } map)
            return;

        var anyCase = StringComparer.OrdinalIgnoreCase;
        foreach (var same in map.Entries.Keys.GroupBy(value => value, anyCase).Where(same => same.Count() > 1))
            notes.Warn(map.Describe($"case is ignored, so of {TextFormat.List(same)} only the first is used."));
        if (attribute["field"]?.Value is not string name || layer.Find(name) is not (>= 0 and var field))
            return;
        var values = layer.Features.Select(feature => feature.Values[field]).Distinct(anyCase).ToList();
        if (!values.Intersect(map.Entries.Keys, anyCase).Any())
            notes.Notice(
                map.Describe($"none of these is a value of \"{name}\", which has: {TextFormat.List(values, 8)}.")
            );
    }

    /// <summary>A city's own "use" or "category" may mean something else, so it is read only when named.</summary>
    private static void ReportUnreadFields(Layer layer, string[] unnamed, DiagnosticLog notes)
    {
        var unread = unnamed
            .Except(NotReportedAsFields)
            .Where(key => (!layer.IsTable || OnlyWhenNamed.Contains(key)) && layer.Find(key) >= 0)
            .ToList();
        if (unread.Count == 0)
            return;
        string example = unread[0] switch
        {
            "storey_height" => "storey_height: 3 m",
            "demolished" => $"demolished: {{file: {layer.Source.Name}, where: \"demolished = 'yes'\"}}",
            var key => $"{key}: {{field: {key}}}",
        };
        notes.Notice(
            $"{layer.Source.Name} has fields that are not read unless the project names them: "
                + $"{TextFormat.List(unread)}. To use one, write {example}."
        );
    }

    private static void ReportMisspeltColumns(Layer layer, string[] unnamed, DiagnosticLog notes)
    {
        var entry = layer.Source.Node;
        var named = entry.IsMapping ? entry.Entries.Values.Select(value => value["field"]?.Value as string) : [];
        foreach (string key in unnamed.Where(key => layer.FindUsualField(TextFormat.NormaliseName(key)) is null))
        {
            var misspelt = layer
                .Fields.Except(named.OfType<string>(), StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(field => NameSuggester.IsTypo(ColumnHeading.Parse(field).Name, key));
            // The address has other spellings that are read.
            if (misspelt is not null && TextFormat.NormaliseName(misspelt) is not ("addres" or "address1"))
                notes.Warn($"{layer.Source.Name}: the column \"{misspelt}\" is not read. Did you mean \"{key}\"?");
        }
    }
}
