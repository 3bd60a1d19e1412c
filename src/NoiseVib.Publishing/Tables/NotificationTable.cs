using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>notification.csv</c>: who is notified of the work, and why.</summary>
internal static class NotificationTable
{
    /// <summary>Features with one address that are further apart than this are unlikely to share a letterbox.</summary>
    private const double MaxSpreadMetres = 100;

    /// <summary>Also warns of addresses that are given to features far apart.</summary>
    public static ResultTable Build(OutputContext run)
    {
        var entries = run.Calculation.Notification.Entries;
        WarnOfScatteredAddresses(entries, run.Project.Notes);
        return Columns(run.Study.Units).Build(entries);
    }

    public static TableBuilder<NotificationEntry> Columns(UnitSystem units) =>
        new TableBuilder<NotificationEntry>(units)
            .Text("id", "Id", entry => entry.Nearest.Id)
            .Text("address", "Address", entry => entry.Address)
            .Length("distance", "Distance", entry => entry.Distance)
            .Text("use", "Use", Use)
            .Length("radius", "Radius", entry => entry.Position.IsInside ? entry.Position.Radius : null)
            .Text("reason", "Reason", entry => Reason(entry, units))
            .Text("delivery", "Delivery", entry => entry.Addressee.HasAddress ? "mail" : "hand")
            .Text("kind", "Kind", entry => entry.Nearest.Kind)
            .Text("phases", "Phases", PhaseNames)
            .Text("merged", "Also", MergedFeatures);

    public static string PhaseNames(NotificationEntry entry) =>
        string.Join("; ", entry.Phases.Select(phase => phase.Name));

    /// <summary>The use of the first occupied building at the address, or else of the first building.</summary>
    private static string? Use(NotificationEntry entry) =>
        entry.Buildings.OrderBy(building => building.Occupancy.IsEmpty).FirstOrDefault()?.Occupancy.Use;

    private static string Reason(NotificationEntry entry, UnitSystem units) =>
        entry.Leq is { } leq
            ? $"noise of {leq:0.0} dBA"
            : $"within {units.Show(entry.Position.Radius)} of {entry.Position.Buffer.Name}";

    private static string MergedFeatures(NotificationEntry entry)
    {
        var others = FeaturesOf(entry).Where(feature => !ReferenceEquals(feature, entry.Nearest));
        return string.Join("; ", others.Select(feature => $"{feature.Kind} {feature.Id}"));
    }

    private static IEnumerable<AddressFeature> FeaturesOf(NotificationEntry entry) =>
        entry.Addressee.Features.Select(each => each.Feature);

    private static bool IsScattered(NotificationEntry entry) =>
        FeaturesOf(entry).Any(feature => !feature.Geometry.IsWithinDistance(entry.Nearest.Geometry, MaxSpreadMetres));

    private static void WarnOfScatteredAddresses(IEnumerable<NotificationEntry> entries, DiagnosticLog notes)
    {
        List<string> addresses = [.. entries.Where(IsScattered).Select(entry => entry.Address)];
        if (addresses.Count == 0)
            return;
        string subject = TextFormat.Count(addresses.Count, "listed address is", "listed addresses are each");
        notes.Warn(
            $"{subject} given to places far apart, which get one letter between them: "
                + $"{TextFormat.List(addresses, 5)}. Check for a missing house number or town."
        );
    }
}
