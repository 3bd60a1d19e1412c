using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Zones;

/// <summary>How a place lies to a catchment. Its radius is the smallest that holds the place or, failing that, the largest.</summary>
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
    private readonly DistanceIndex reach = new(from);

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

    /// <summary>One for each rule in force. A phase that is measured from night work, and has none, is in none.</summary>
    public static List<NotificationBuffer> Of(Study study) =>
        [
            .. study
                .Phases.Select(phase =>
                    (
                        Phase: phase,
                        Rule: study.Notification.PhaseRules.GetValueOrDefault(phase.Name, study.Notification.Rule)
                    )
                )
                .GroupBy(each =>
                    (
                        Origin: each.Rule.From == RadiusOrigin.Site && study.Site is null
                            ? RadiusOrigin.Work
                            : each.Rule.From,
                        string.Join(' ', each.Rule.Radii.Select(radius => radius.Metres))
                    )
                )
                .Select(alike =>
                    Of(study, alike.Key.Origin, alike.First().Rule.Radii, alike.Select(each => each.Phase))
                )
                .OfType<NotificationBuffer>(),
        ];

    /// <summary>The nearest catchment that holds a place or, if none does, the one that it misses by least.</summary>
    public static BufferPosition Locate(IEnumerable<NotificationBuffer> catchments, Geometry place) =>
        catchments
            .Select(buffer => buffer.Locate(place))
            .OrderBy(standing => !standing.IsInside)
            .ThenBy(standing => standing.Distance.Metres - (standing.IsInside ? 0 : standing.Radius.Metres))
            .First();

    /// <summary>Such as <c>500 ft of the site</c>.</summary>
    public static string Describe(Study study) =>
        string.Join(" or ", Of(study).Select(buffer => $"{study.Units.Show(buffer.Radii[^1])} of {buffer.Name}"));

    public static NotificationBuffer? Of(
        Study study,
        RadiusOrigin origin,
        IReadOnlyList<Length> radii,
        IEnumerable<Phase> phases
    )
    {
        var working = phases
            .Select(phase =>
                (
                    Phase: phase,
                    Machines: origin == RadiusOrigin.NightWork
                        ? NightWork.Of(study, phase)?.Machines ?? []
                        : phase.Machines
                )
            )
            .Where(each => each.Machines.Count > 0)
            .ToList();
        return working.Count == 0
            ? null
            : new(
                origin,
                origin == RadiusOrigin.Site && study.Site is { } site
                    ? site
                    : Planar.Collect(
                        working.SelectMany(each => each.Machines).Select(machine => machine.Location).Distinct()
                    ),
                radii,
                [.. working.Select(each => each.Phase)]
            );
    }

    public BufferPosition Locate(Geometry place)
    {
        var distance = Length.FromMetres(reach.DistanceTo(place));
        return new(
            this,
            distance,
            radii.FirstOrDefault(radius => LimitTolerance.IsWithin(distance, radius), radii[^1])
        );
    }

    /// <summary>The point of a place that its distance is taken at.</summary>
    public Coordinate NearestOf(Geometry place) => reach.NearestOf(place);

    public bool MayHold(Geometry place) =>
        place.EnvelopeInternal.Distance(from.EnvelopeInternal) <= radii[^1].Metres + 1;
}
