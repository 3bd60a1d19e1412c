using NetTopologySuite.Geometries;
using NoiseVib.Units;

namespace NoiseVib.Studies;

/// <summary>What a notification radius is measured from.</summary>
internal enum RadiusOrigin
{
    /// <summary>The site or, with no site, the work.</summary>
    Site,

    /// <summary>Every machine's location.</summary>
    Work,

    /// <summary>The locations of the machines that work at night.</summary>
    NightWork,
}

/// <summary>Radii, rising, and what they are measured from.</summary>
internal sealed record NotificationRule(RadiusOrigin From, IReadOnlyList<Length> Radii);

/// <summary>An address point or a parcel. Its address may be empty.</summary>
internal sealed record AddressFeature(string Id, string Kind, Geometry Geometry, string Address)
{
    public const string OfAddress = "address",
        OfParcel = "parcel",
        OfBuilding = "building";

    /// <summary>The town and postcode.</summary>
    public string Locality { get; init; } = "";

    /// <summary>Whom a letter is made out to. It goes on the post alone, and never into what is public.</summary>
    public string Recipient { get; init; } = "";
}

internal sealed record NotificationSettings
{
    public NotificationRule Rule { get; init; } = new(RadiusOrigin.Site, [Length.FromFeet(500)]);

    /// <summary>The phases that have a rule of their own, by name.</summary>
    public IReadOnlyDictionary<string, NotificationRule> PhaseRules { get; init; } =
        new Dictionary<string, NotificationRule>();

    /// <summary>The Leq, in dBA, that has an address notified however far off it is.</summary>
    public double? Above { get; init; }

    public IReadOnlyList<AddressFeature> Plots { get; init; } = [];

    /// <summary>The largest radius of all.</summary>
    public Length Reach => Length.FromMetres(PhaseRules.Values.Append(Rule).Max(rule => rule.Radii[^1].Metres));
}
