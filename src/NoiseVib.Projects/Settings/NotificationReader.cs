using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Projects.Settings;

/// <summary>Reads who is notified: <c>notification</c>, for the project and its phases, <c>addresses</c> and <c>parcels</c>.</summary>
internal static class NotificationReader
{
    public static (string Name, RadiusOrigin Origin)[] Origins { get; } =
    [("site", RadiusOrigin.Site), ("work", RadiusOrigin.Work), ("night-work", RadiusOrigin.NightWork)];

    public static IReadOnlyList<string> Keys { get; } = ["radius", "from", "above", .. OutreachReader.Keys];

    public static IReadOnlyList<string> PhaseKeys { get; } = ["radius", "from", .. OutreachReader.PhaseKeys];

    public static IReadOnlyList<string> PlotKeys { get; } = ["id", "address", "unit", "locality", "recipient"];

    public static NotificationSettings Read(Node root, ReadContext context)
    {
        var node = context.Section(root["notification"], Keys);
        var rule = Rule(node, new NotificationSettings().Rule, context);
        return new NotificationSettings
        {
            Rule = rule,
            PhaseRules = OfPhases(root)
                .ToDictionary(
                    phase => phase.Name,
                    phase => Rule(context.Section(phase.Node, PhaseKeys), rule, context)
                ),
            Above = context.Value<double?>(node?["above"], text => Quantity.Decibels(text, 30, 140), null),
            Plots =
            [
                .. Plots(root["addresses"], AddressFeature.OfAddress, context),
                .. Plots(root["parcels"], AddressFeature.OfParcel, context),
            ],
        };
    }

    /// <summary>The <c>notification</c> of each phase that has one.</summary>
    public static IEnumerable<(string Name, Node Node)> OfPhases(Node root) =>
        (root["phases"]?.Items ?? [])
            .SelectMany(
                (phase, i) =>
                    phase["notification"] is { } own
                        ? [(phase["name"]?.Value is string { Length: > 0 } name ? name : $"phase-{i + 1}", own)]
                        : Array.Empty<(string Name, Node)>()
            )
            .DistinctBy(phase => phase.Name);

    /// <summary>What shows only once the hours of the night are known.</summary>
    public static void Check(Node root, Study study, ReadContext context)
    {
        var own = OfPhases(root).Where(phase => phase.Node["from"] is not null).ToList();
        if (NotificationBuffer.Of(study).Count == 0)
            throw (own.FirstOrDefault().Node ?? root["notification"] ?? root).Mistake(
                $"nothing works at night ({study.Night}), so nobody would be notified. Give the night work its \"hours\", or use \"from: site\"."
            );
        foreach (
            var (name, node) in own.Where(each =>
                study.Notification.PhaseRules[each.Name].From == RadiusOrigin.NightWork
            )
        )
        {
            if (study.Phases.All(phase => phase.Name != name || NightWork.Of(study, phase) is null))
                context.Notes.Warn(
                    node.Describe($"phase {name} has no night work, so nobody is notified of it. Check its \"hours\".")
                );
        }
    }

    private static NotificationRule Rule(Node? node, NotificationRule standard, ReadContext context)
    {
        if (node?["radius"] is { Items: [] } empty)
            context.Mistakes.Add(empty.Mistake("the list is empty. Give at least one radius, such as 500 ft."));
        List<Length> radii =
        [
            .. (node?["radius"]?.Items ?? [])
                .Select(item => context.Length(item, 0.1, 10_000))
                .OfType<Length>()
                .Distinct()
                .OrderBy(radius => radius.Metres),
        ];
        return new(
            context.Value(node?["from"], text => Keywords.Choice(text, Origins), standard.From),
            radii.Count > 0 ? radii : standard.Radii
        );
    }

    private static List<AddressFeature> Plots(Node? node, string kind, ReadContext context)
    {
        bool isParcel = kind == AddressFeature.OfParcel;
        var ids = new Identifiers(isParcel ? "P" : "A");
        var plots = context.Each(node, PlotKeys, layer =>
        {
            var (id, address) = (
                AttributeReader.Of(layer, "id", "id"),
                AttributeReader.Of(layer, "address", "address", "fulladdress", "streetaddress", "siteaddress", "addr")
            );
            if (address is null && !isParcel)
                throw layer.Source.Node.Mistake(
                    $"{layer.Source.Name} has no field \"address\". It has: {TextFormat.List(layer.Fields)}. Name one, as in address: {{field: ADDR}} or address: {{template: \"{{number}} {{street}}\"}}."
                );
            var (unit, recipient) = (
                AttributeReader.Of(layer, "unit", "unit", "apt", "apartment", "suite", "flat", "addrunit"),
                AttributeReader.Of(layer, "recipient")
            );
            var locality = AttributeReader.Of(layer, "locality");
            return context
                .Placed(layer, isParcel ? GeometryKind.Areas : GeometryKind.Any)
                .Select(placed => new AddressFeature(
                    ids.Next(id?.Text(placed.Feature)),
                    kind,
                    placed.Geometry,
                    WithUnit(address?.Text(placed.Feature).Trim() ?? "", unit?.Text(placed.Feature).Trim() ?? "")
                )
                {
                    Locality = locality?.Text(placed.Feature) ?? "",
                    Recipient = recipient?.Text(placed.Feature) ?? "",
                });
        });
        ids.Report(isParcel ? kind : "address point", context.Notes);
        return plots;
    }

    /// <summary>Adds the unit, unless the address ends with it already.</summary>
    private static string WithUnit(string address, string unit)
    {
        string named = AddressKey.Of(unit).StartsWith("unit ", StringComparison.Ordinal) ? unit : $"Unit {unit}";
        return
            address.Length == 0
            || Keywords.IsMissing(unit)
            || AddressKey.Of(address).EndsWith(" " + AddressKey.Of(named), StringComparison.Ordinal)
            ? address
            : $"{address}, {named}";
    }
}
