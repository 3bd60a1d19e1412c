using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Zones;

/// <summary>
/// A place's distance from a buffer's origin, with the smallest radius that contains it or, if none does, the largest.
/// </summary>
internal sealed record BufferPosition(NotificationBuffer Buffer, Length Distance, Length Radius)
{
    public bool IsInside => LimitTolerance.IsWithin(Distance, Radius);
}

/// <summary>The ground within some radii of the work of some phases.</summary>
internal sealed class NotificationBuffer(
    RadiusOrigin origin,
    Geometry from,
    IReadOnlyList<Length> radii,
    IReadOnlyList<Phase> phases
)
{
    private readonly DistanceIndex index = new(from);

    /// <summary>What distances are from, in words.</summary>
    public string Name =>
        origin switch
        {
            RadiusOrigin.Site => "the site",
            RadiusOrigin.Work => "the work",
            _ => "the night work",
        };

    public RadiusOrigin Origin => origin;

    public Geometry From => from;

    public IReadOnlyList<Length> Radii => radii;

    public IReadOnlyList<Phase> Phases => phases;

    /// <summary>
    /// One for each rule in force. A phase that is measured from night work, and has none, is in none.
    /// </summary>
    public static List<NotificationBuffer> Of(Study study)
    {
        NotificationRule RuleOf(Phase phase)
        {
            var rule = study.Notification.PhaseRules.GetValueOrDefault(phase.Name, study.Notification.Rule);
            return rule.From == RadiusOrigin.Site && study.Site is null ? rule with { From = RadiusOrigin.Work } : rule;
        }

        static (RadiusOrigin Origin, string Radii) KeyOf(NotificationRule rule) =>
            (rule.From, string.Join(' ', rule.Radii.Select(radius => radius.Metres)));

        return study
            .Phases.GroupBy(phase => KeyOf(RuleOf(phase)))
            .Select(group => Of(study, group.Key.Origin, RuleOf(group.First()).Radii, group))
            .OfType<NotificationBuffer>()
            .ToList();
    }

    /// <summary>Null where none of the phases has work to measure from.</summary>
    public static NotificationBuffer? Of(
        Study study,
        RadiusOrigin origin,
        IReadOnlyList<Length> radii,
        IEnumerable<Phase> phases
    )
    {
        IReadOnlyList<Machine> MachinesOf(Phase phase) =>
            origin == RadiusOrigin.NightWork ? NightWork.Find(study, phase)?.Machines ?? [] : phase.Machines;

        var working = phases
            .Select(phase => (Phase: phase, Machines: MachinesOf(phase)))
            .Where(each => each.Machines.Count > 0)
            .ToList();
        if (working.Count == 0)
            return null;

        var locations = working.SelectMany(each => each.Machines).Select(machine => machine.Location).Distinct();
        var from = origin == RadiusOrigin.Site && study.Site is { } site ? site : Planar.Collect(locations);
        return new(origin, from, radii, working.ConvertAll(each => each.Phase));
    }

    /// <summary>The nearest buffer that contains a place or, if none does, the one that it misses by least.</summary>
    public static BufferPosition Locate(IEnumerable<NotificationBuffer> buffers, Geometry place) =>
        buffers
            .Select(buffer => buffer.Locate(place))
            .OrderBy(position => !position.IsInside)
            .ThenBy(position => position.Distance.Metres - (position.IsInside ? 0 : position.Radius.Metres))
            .First();

    /// <summary>Such as <c>500 ft of the site</c>.</summary>
    public static string Describe(Study study) =>
        string.Join(" or ", Of(study).Select(buffer => $"{study.Units.Show(buffer.Radii[^1])} of {buffer.Name}"));

    public BufferPosition Locate(Geometry place)
    {
        var distance = Length.FromMetres(index.DistanceTo(place));
        var radius = radii.FirstOrDefault(radius => LimitTolerance.IsWithin(distance, radius), radii[^1]);
        return new(this, distance, radius);
    }

    /// <summary>The point of a place that its distance is taken at.</summary>
    public Coordinate NearestOf(Geometry place) => index.NearestOf(place);

    /// <summary>A quick test by envelopes, with a metre to spare. If it is false, the place is outside.</summary>
    public bool MayContain(Geometry place) =>
        place.EnvelopeInternal.Distance(from.EnvelopeInternal) <= radii[^1].Metres + 1;
}
