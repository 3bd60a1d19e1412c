using NetTopologySuite.Geometries;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Zones;

/// <summary>A building to survey.</summary>
/// <param name="Building">The building.</param>
/// <param name="FromSite">Its distance from the site or, with no site, from the nearest work.</param>
/// <param name="Worst">The phase with its highest vibration, and those levels; null where nothing vibrates.</param>
/// <param name="Reason">Why it is listed, in words.</param>
internal sealed record SurveyEntry(
    Building Building,
    Length FromSite,
    (Phase Phase, VibrationLevels Levels)? Worst,
    string Reason
)
{
    /// <summary>The PPV limit that lists it; null where only its nearness to the site does.</summary>
    public Velocity? Limit { get; init; }

    /// <summary>The damage limit of its own category that it comes nearest to, where the criteria give one.</summary>
    public Velocity? DamageLimit { get; init; }

    /// <summary>
    /// The distance that lists it: from the machine or, where no PPV limit is reached, from the site.
    /// </summary>
    public Length Distance => Limit is not null && Worst is { } worst ? worst.Levels.Distance : FromSite;
}

/// <summary>
/// The buildings to survey before work starts, highest PPV first. The list comes from exact distances; the zone is only
/// for drawing.
/// </summary>
internal sealed record Survey(IReadOnlyList<SurveyEntry> Entries, Once<Geometry> Zone)
{
    /// <summary>A buffer of zero would make a point or a line vanish. In metres.</summary>
    private const double MinBufferRadius = 0.001;

    /// <summary>How far from the work the survey limit and the survey distance reach.</summary>
    public static Length Reach(Study study) =>
        Length.FromMetres(Buffers(study).Select(buffer => buffer.Radius).DefaultIfEmpty().Max());

    public static IEnumerable<Rule> DamageRules(Study study) =>
        study.Rules.Where(rule => rule is { IsDamage: true, Measure: Measure.Ppv });

    /// <summary>The lowest damage limit of any category, in m/s.</summary>
    public static double? LowestLimit(Study study) =>
        DamageRules(study).SelectMany(rule => rule.Cases()).Min(found => (double?)found.Value);

    /// <summary>The furthest from the work that a PPV can be reached, even if all phases overlap.</summary>
    public static Length DistanceTo(Study study, Velocity ppv) =>
        new VibrationModel(study.Machines, study.Combination)
            .DistancesTo(ppv)
            .DefaultIfEmpty()
            .MaxBy(distance => distance.Metres);

    public static Survey Compute(Study study)
    {
        var selector = new SurveySelector(study);
        var entries = new List<SurveyEntry>();
        var outlying = new List<Geometry>();
        foreach (var building in BuildingsNear(study, selector.Reach))
        {
            Cancellation.ThrowIfRequested();
            if (selector.Examine(building, out bool isOutlying) is not { } entry)
                continue;
            entries.Add(entry);
            if (isOutlying)
                outlying.Add(building.Footprint);
        }

        var sorted = entries
            .OrderByDescending(entry => entry.Worst?.Levels.Ppv.MetresPerSecond)
            .ThenBy(entry => entry.FromSite.Metres);
        return new Survey([.. sorted], new(() => DrawZone(study, outlying)));
    }

    /// <summary>Every building within a distance of the work, and some that are further off.</summary>
    public static IEnumerable<Building> BuildingsNear(Study study, Length distance) =>
        new Footprints(study.Scene.Buildings).Near(Planar.Grown(study.Work.EnvelopeInternal, distance.Metres + 1));

    private static Geometry DrawZone(Study study, List<Geometry> outlying)
    {
        var widest = Buffers(study)
            .GroupBy(buffer => buffer.Around, buffer => buffer.Radius)
            .Select(radii => Planar.Buffer(radii.Key, radii.Max()));
        return Planar.Union(widest.Concat(outlying));
    }

    /// <summary>Each machine's distance to the survey limit, and the survey distance round the site.</summary>
    private static IEnumerable<(Geometry Around, double Radius)> Buffers(Study study)
    {
        foreach (var phase in study.Phases)
        {
            Cancellation.ThrowIfRequested();
            var model = new VibrationModel(phase, study.Combination);
            foreach (var (source, distance) in model.Sources.Zip(model.DistancesTo(study.Survey.Ppv)))
            {
                if (distance.Metres >= VibrationEmission.MinDistance)
                    yield return (source.Machine.Location, distance.Metres);
            }
        }
        if (study.Survey.Distance is { } surveyDistance)
            yield return (study.Site ?? study.Work, Math.Max(surveyDistance.Metres, MinBufferRadius));
    }
}
