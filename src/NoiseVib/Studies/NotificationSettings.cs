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

/// <summary>Who is told of the work.</summary>
internal sealed record NotificationSettings
{
    public NotificationRule Rule { get; init; } = new(RadiusOrigin.Site, [Length.FromFeet(500)]);

    /// <summary>The phases that have a rule of their own, by name.</summary>
    public IReadOnlyDictionary<string, NotificationRule> PhaseRules { get; init; } =
        new Dictionary<string, NotificationRule>();

    /// <summary>An address whose Leq reaches this, in dBA, is notified however far off it is.</summary>
    public double? Above { get; init; }

    public IReadOnlyList<AddressFeature> Features { get; init; } = [];

    /// <summary>The largest radius of all.</summary>
    public Length Reach => Length.FromMetres(PhaseRules.Values.Append(Rule).Max(rule => rule.Radii[^1].Metres));
}
