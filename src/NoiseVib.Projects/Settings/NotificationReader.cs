using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Sites;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Projects.Settings;

/// <summary>
/// Reads who is notified: <c>notification</c>, for the project and its phases, <c>addresses</c> and <c>parcels</c>.
/// </summary>
internal static class NotificationReader
{
    private static readonly string[] UnitNames = ["unit", "apt", "apartment", "suite", "flat", "addrunit"];

    public static (string Name, RadiusOrigin Origin)[] Origins { get; } =
    [("site", RadiusOrigin.Site), ("work", RadiusOrigin.Work), ("night-work", RadiusOrigin.NightWork)];

    public static IReadOnlyList<string> Keys { get; } = ["radius", "from", "above", .. OutreachReader.Keys];

    public static IReadOnlyList<string> PhaseKeys { get; } = ["radius", "from", .. OutreachReader.PhaseKeys];

    public static IReadOnlyList<string> PlotKeys { get; } = ["id", "address", "unit", "locality", "recipient"];

    public static NotificationSettings Read(Node root, ReadContext context)
    {
        var node = context.Section(root["notification"], Keys);
        var rule = ReadRule(node, new NotificationSettings().Rule, context);
        Dictionary<string, NotificationRule> phaseRules = [];
        foreach (var (name, own) in OfPhases(root))
            phaseRules.Add(name, ReadRule(context.Section(own, PhaseKeys), rule, context));
        return new NotificationSettings
        {
            Rule = rule,
            PhaseRules = phaseRules,
            Above = context.Value<double?>(node?["above"], text => Quantity.Decibels(text, 30, 140), null),
            Features =
            [
                .. ReadAddresses(root["addresses"], AddressFeature.OfAddress, context),
                .. ReadAddresses(root["parcels"], AddressFeature.OfParcel, context),
            ],
        };
    }

    /// <summary>The <c>notification</c> of each phase that has one.</summary>
    public static IEnumerable<(string Name, Node Node)> OfPhases(Node root)
    {
        HashSet<string> seen = [];
        foreach (var (i, phase) in (root["phases"]?.Items ?? []).Index())
        {
            string name = phase["name"]?.Value is string { Length: > 0 } given ? given : $"phase-{i + 1}";
            if (phase["notification"] is { } own && seen.Add(name))
                yield return (name, own);
        }
    }

    /// <summary>
    /// Checks <c>from: night-work</c>, which can be done only once the criteria have defined the night.
    /// </summary>
    public static void Check(Node root, Study study, ReadContext context)
    {
        var withOwnOrigin = OfPhases(root).Where(phase => phase.Node["from"] is not null).ToList();
        if (NotificationBuffer.Of(study).Count == 0)
            throw (withOwnOrigin.FirstOrDefault().Node ?? root["notification"] ?? root).Mistake(
                $"nothing works at night ({study.Night}), so nobody would be notified. "
                    + "Give the night work its \"hours\", or use \"from: site\"."
            );
        foreach (var (name, node) in withOwnOrigin)
        {
            if (study.Notification.PhaseRules[name].From != RadiusOrigin.NightWork)
                continue;
            if (study.Phases.All(phase => phase.Name != name || NightWork.Find(study, phase) is null))
                context.Notes.Warn(
                    node.Describe($"phase {name} has no night work, so nobody is notified of it. Check its \"hours\".")
                );
        }
    }

    private static NotificationRule ReadRule(Node? node, NotificationRule defaults, ReadContext context)
    {
        if (node?["radius"] is { Items: [] } empty)
            context.Mistakes.Add(empty.Mistake("the list is empty. Give at least one radius, such as 500 ft."));
        var radii = (node?["radius"]?.Items ?? [])
            .Select(item => context.Length(item, minMetres: 0.1, maxMetres: 10_000))
            .OfType<Length>()
            .Distinct()
            .OrderBy(radius => radius.Metres)
            .ToList();
        var origin = context.Value(node?["from"], text => Keywords.Choice(text, Origins), defaults.From);
        return new NotificationRule(origin, radii.Count > 0 ? radii : defaults.Radii);
    }

    private static List<AddressFeature> ReadAddresses(Node? node, string kind, ReadContext context)
    {
        bool isParcel = kind == AddressFeature.OfParcel;
        var ids = new Identifiers(isParcel ? "P" : "A");
        var features = context.ReadLayers(node, PlotKeys, layer => ReadAddressLayer(layer, kind, ids, context));
        ids.Report(isParcel ? kind : "address point", context.Notes);
        return features;
    }

    private static IEnumerable<AddressFeature> ReadAddressLayer(
        Layer layer,
        string kind,
        Identifiers ids,
        ReadContext context
    )
    {
        bool isParcel = kind == AddressFeature.OfParcel;
        layer = PackedTags.Unpack(layer, Tags.Known, context.Notes);
        var id = AttributeReader.Find(layer, "id", "id");
        var addresses = new AddressReader(layer, new Tags(layer), context.Notes);
        if (!addresses.HasSource && !isParcel)
            throw layer.Source.Node.Mistake(
                $"{layer.Source.Name} has no field \"address\". It has: {TextFormat.List(layer.Fields)}. "
                    + "Name one, as in address: {field: ADDR} or address: {template: \"{number} {street}\"}."
            );
        var unit = AttributeReader.Find(layer, "unit", UnitNames);
        var recipient = AttributeReader.Find(layer, "recipient");
        var locality = AttributeReader.Find(layer, "locality");
        var features = context.PlaceFeatures(layer, isParcel ? GeometryKind.Areas : GeometryKind.Any);
        foreach (var ((feature, geometry), address) in features.Zip(addresses.Read(features)))
        {
            string uniqueId = ids.Next(id?.Text(feature));
            string fullAddress = WithUnit(address.Usable, unit?.Text(feature).Trim() ?? "");
            yield return new AddressFeature(uniqueId, kind, geometry, fullAddress)
            {
                UnusableAddress = address.Unusable,
                Locality = locality?.Text(feature) ?? "",
                Recipient = recipient?.Text(feature) ?? "",
            };
        }
    }

    /// <summary>Adds the unit, unless the address ends with it already.</summary>
    private static string WithUnit(string address, string unit)
    {
        if (address.Length == 0 || Keywords.IsMissing(unit))
            return address;
        string labelled = AddressKey.Of(unit).StartsWith("unit ", StringComparison.Ordinal) ? unit : $"Unit {unit}";
        bool hasUnit = AddressKey.Of(address).EndsWith(" " + AddressKey.Of(labelled), StringComparison.Ordinal);
        return hasUnit ? address : $"{address}, {labelled}";
    }
}
