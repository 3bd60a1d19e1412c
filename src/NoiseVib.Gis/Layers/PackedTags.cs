using System.Text.Json;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Layers;

/// <summary>
/// Makes ordinary fields of the tags that are packed into one: as <c>"key"=>"value"</c> pairs, which GDAL and
/// PostgreSQL write, or as a JSON object.
/// </summary>
internal static partial class PackedTags
{
    private static readonly string[] PackedNames = ["othertags", "alltags", "tags", "hstoretags"];

    /// <summary>The names in a filter that are no fields of a layer, but may be among its packed tags.</summary>
    public static string[] NamedInFilter(Layer layer)
    {
        if (layer.Source.Where is not { } where || layer.FindUsualField(PackedNames) is null)
            return [];
        return [.. WhereFilter.NamesIn(where).Where(name => layer.Find(name) < 0)];
    }

    /// <summary>
    /// The layer with a field for each packed tag that is known or that its entry names. A city has thousands
    /// of other keys, and a field for each would fill the memory.
    /// </summary>
    public static Layer Unpack(Layer layer, IEnumerable<string> known, DiagnosticLog notes)
    {
        int[] packed = [.. PackedNames.Select(name => layer.FindUsualField(name)).OfType<string>().Select(layer.Find)];
        if (packed.Length == 0)
            return layer;

        var wanted = known.Concat(NamedFields(layer.Source.Node)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        List<string> fields = [.. layer.Fields];
        Dictionary<string, int> columns = [];
        int ColumnOf(string key)
        {
            if (columns.TryGetValue(key, out int known))
                return known;
            int column = fields.FindIndex(field => TextFormat.NormaliseName(field) == TextFormat.NormaliseName(key));
            if (column < 0)
            {
                column = fields.Count;
                fields.Add(key);
            }
            return columns[key] = column;
        }

        List<(int Column, string Value)[]> found = [];
        List<string> cutShort = [];
        foreach (var feature in layer.Features)
        {
            Cancellation.ThrowIfRequested();
            var parsed = Array.ConvertAll(packed, column => Parse(feature.Values[column]));
            if (parsed.Any(each => each.IsCutShort))
                cutShort.Add(feature.Number);
            var tags = parsed.SelectMany(each => each.Tags).Where(tag => wanted.Contains(tag.Key));
            found.Add([.. tags.Select(tag => (ColumnOf(tag.Key), tag.Value))]);
        }
        if (cutShort.Count > 0)
            notes.Warn(
                $"{layer.Source.Name}: the tags of {TextFormat.Count(cutShort.Count, "feature")} are cut short "
                    + $"(feature {TextFormat.List(cutShort, 5)}), so a height or an address may be lost. "
                    + "A shapefile holds only 254 letters in a field; export a GeoPackage instead."
            );
        var features = layer.Features.Zip(found, (feature, tags) => WithTags(feature, tags, fields.Count));
        return layer with { Fields = [.. fields], Features = [.. features] };
    }

    /// <summary>The tags in a field's text, as far as it goes. Text of any other kind has none.</summary>
    public static (List<(string Key, string Value)> Tags, bool IsCutShort) Parse(string text)
    {
        bool isJson = text.StartsWith('{');
        if (isJson && ParseJson(text) is { } whole)
            return (whole, false);
        var pairs = Pair().Matches(text);
        if (pairs.Count == 0)
            return ([], false);
        var tags = pairs.Select(pair => (Unescape(pair.Groups[1].Value), Unescape(pair.Groups[2].Value)));
        string rest = text[(pairs[^1].Index + pairs[^1].Length)..];
        bool endsWell = rest.Length == 0 ? !isJson : rest.EndsWith("NULL", StringComparison.Ordinal);
        return ([.. tags], !endsWell);
    }

    private static List<(string Key, string Value)>? ParseJson(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return [.. document.RootElement.EnumerateObject().Select(tag => (tag.Name, tag.Value.ToString()))];
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static string Unescape(string text) => Escape().Replace(text, "$1");

    /// <summary>A feature's own column comes before a packed tag of the same name.</summary>
    private static Feature WithTags(Feature feature, (int Column, string Value)[] tags, int fieldCount)
    {
        string[] values = [.. feature.Values, .. Enumerable.Repeat("", fieldCount - feature.Values.Length)];
        foreach (var (column, value) in tags)
        {
            if (values[column].Length == 0)
                values[column] = value.Trim();
        }
        return feature with { Values = values };
    }

    private static IEnumerable<string> NamedFields(Node entry)
    {
        if (!entry.IsMapping)
            return [];
        var inTemplate = entry["template"]?.As(FieldTemplate.Parse).Fields ?? [];
        var named = entry["field"]?.Value is string field ? inTemplate.Append(field) : inTemplate;
        return named.Concat(entry.Entries.Values.SelectMany(NamedFields));
    }

    [GeneratedRegex(
        """
            "((?:[^"\\]|\\.)*)"\s*(?:=>|:)\s*"((?:[^"\\]|\\.)*)"
            """,
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Pair();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
