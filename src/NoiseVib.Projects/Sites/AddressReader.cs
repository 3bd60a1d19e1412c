using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;
using NoiseVib.Zones;

namespace NoiseVib.Projects.Sites;

/// <summary>An address to write to, or else the text that stood in its place. Both may be empty.</summary>
internal readonly record struct ReadAddress(string Usable, string Unusable);

/// <summary>
/// Reads the addresses of a layer: as the project says, or else from the likeliest columns or the tags. Text that no
/// letter would arrive by is set aside, so that its place is delivered to by hand and is merged with no other.
/// </summary>
internal sealed class AddressReader
{
    /// <summary>Places further apart than this, in metres, are not one named house and its outbuildings.</summary>
    private const double MaxNamedHouseSpread = 10;

    private readonly Layer layer;
    private readonly DiagnosticLog notes;
    private readonly AttributeReader? attribute;
    private readonly Tags? tags;
    private readonly int streetColumn;

    /// <summary>A shapefile cuts the names of both the number and the house's name to "addr_house".</summary>
    private readonly int secondHouseColumn;

    public AddressReader(Layer layer, Tags tags, DiagnosticLog notes)
    {
        this.layer = layer;
        this.notes = notes;
        streetColumn = AddressColumns.StreetField(layer) is { } street ? layer.Find(street) : -1;
        secondHouseColumn = layer.Find("addr_hou_1");
        if (layer.Source.Node["address"] is { } given)
        {
            attribute = new AttributeReader(given, layer);
            return;
        }
        bool hasTags = tags.Has("addr:housenumber") || tags.Has("addr:housename") || tags.Has("addr:full");
        this.tags = hasTags ? tags : null;
        var columns = AddressColumns.Find(layer);
        if (columns.Fields.Length == 1 || (columns.Fields.Length > 1 && !hasTags))
            attribute = Guessed(columns);
        ReportChoice(columns);
    }

    /// <summary>Whether the layer has anything to read addresses from.</summary>
    public bool HasSource => attribute is not null || tags is not null;

    /// <summary>The address of each feature, in order.</summary>
    public ReadAddress[] Read(IReadOnlyList<PlacedFeature> features)
    {
        string[] texts = [.. features.Select(placed => TextOf(placed.Feature))];
        var kinds = new AddressKind[texts.Length];
        for (int i = 0; i < texts.Length; i++)
        {
            Cancellation.ThrowIfRequested();
            kinds[i] = texts[i].Length == 0 ? AddressKind.Unusable : AddressText.Classify(texts[i]);
        }
        if (attribute is not { IsColumn: false } && kinds.Contains(AddressKind.Named))
            SetAsideFalseNames(features, texts, kinds);

        ReadAddress[] addresses =
        [
            .. texts.Zip(kinds, (text, kind) =>
                kind == AddressKind.Unusable ? new ReadAddress("", text) : new(text, "")
            ),
        ];
        ReportUnusable([.. addresses.Select(address => address.Unusable).Where(text => text.Length > 0)]);
        return addresses;
    }

    /// <summary>In any language, a name is no house's if it is a street here, or is given to several.</summary>
    private void SetAsideFalseNames(IReadOnlyList<PlacedFeature> features, string[] texts, AddressKind[] kinds)
    {
        var streets = texts.Where((_, i) => kinds[i] == AddressKind.Numbered).Select(AddressText.StreetOf).ToHashSet();
        if (streetColumn >= 0 && attribute?.Node["field"] is null)
            streets.UnionWith(features.Select(placed => AddressKey.Of(placed.Feature.Values[streetColumn])));
        var named = Enumerable.Range(0, texts.Length).Where(i => kinds[i] == AddressKind.Named);
        foreach (var same in named.GroupBy(i => AddressKey.Of(texts[i])).ToList())
        {
            Cancellation.ThrowIfRequested();
            var first = features[same.First()].Geometry;
            bool isOneHouse = same.Skip(1).All(i => features[i].Geometry.IsWithinDistance(first, MaxNamedHouseSpread));
            if (isOneHouse && !streets.Contains(same.Key))
                continue;
            foreach (int i in same)
                kinds[i] = AddressKind.Unusable;
        }
    }

    private string TextOf(Feature feature)
    {
        string text = attribute?.Text(feature).Trim() ?? "";
        return text.Length > 0 || tags is null ? text : FromTags(feature, tags);
    }

    private string FromTags(Feature feature, Tags found)
    {
        string number = found.Text(feature, "addr:housenumber");
        string name = found.Text(feature, "addr:housename");
        if (secondHouseColumn >= 0 || number == name)
        {
            string[] both = [number, secondHouseColumn >= 0 ? feature.Values[secondHouseColumn] : ""];
            number = both.FirstOrDefault(text => text.Any(char.IsDigit), "");
            name = both.FirstOrDefault(text => text.Length > 0 && text != number, "");
        }
        string street = found.Text(feature, "addr:street") is { Length: > 0 } own
            ? own
            : found.Text(feature, "addr:place");
        if (number.Length > 0 && street.Length > 0)
            return $"{number} {street}";
        if (found.Text(feature, "addr:full") is { Length: > 0 } full)
            return full;
        return string.Join(", ", new[] { name, number, street }.Where(text => text.Length > 0));
    }

    /// <summary>As if the entry had named the columns.</summary>
    private AttributeReader Guessed(AddressColumns columns)
    {
        var entry = layer.Source.Node;
        var (key, text) = columns.Fields is [var whole] ? ("field", whole) : ("template", columns.Template);
        var value = entry with { Key = $"{entry.Key}.address", Value = text };
        return new AttributeReader(value with { Value = new OrderedDictionary<string, Node> { [key] = value } }, layer);
    }

    private void ReportChoice(AddressColumns columns)
    {
        static string Quoted(IEnumerable<string> fields) => TextFormat.List(fields.Select(field => $"\"{field}\""));

        string name = layer.Source.Name;
        string source = attribute is null ? "OpenStreetMap's tags" : Quoted(columns.Fields);
        if (columns.PassedOver is [var other, ..])
        {
            string fix = $"To use that, write address: {{field: {other}}}.";
            if (HasSource)
                notes.Notice(
                    $"{name}: addresses are taken from {source}, and not from {Quoted(columns.PassedOver)}. {fix}"
                );
            else
                notes.Warn(
                    $"{name}: \"{other}\" looks like the owner's address, not the place's, so it is not used. {fix}"
                );
        }
        else if (HasSource && TextFormat.NormaliseName(source) != "address")
        {
            notes.Notice($"{name}: addresses are taken from {source}.");
        }
    }

    private void ReportUnusable(List<string> texts)
    {
        if (texts.Count == 0)
            return;
        string name = layer.Source.File is null ? layer.Source.Node.Location : layer.Source.Name;
        string addressesAre = TextFormat.Count(
            texts.Count,
            "address is a placeholder or lacks",
            "addresses are placeholders or lack"
        );
        string examples = TextFormat.List(texts.Distinct().Select(text => $"\"{text}\""), 5);
        notes.Notice(
            $"{name}: {addressesAre} a house number or a street ({examples}). "
                + "Each such place counts as having no address, so its notice goes by hand."
        );
    }
}
